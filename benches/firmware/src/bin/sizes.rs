//! Prints, under QEMU, the size of each driver and of each future: `DRIVER ITEM BYTES`.
#![no_std]
#![no_main]

use core::panic::PanicInfo;

use board::Transfer;
use calls::Visitor;
use cortex_m_semihosting::{debug, hprintln};
use lp5xxx::{lp50xx, lp5521, lp5523, lp5562};

struct Sizes;

impl Visitor for Sizes {
    fn plain<Output>(_: &str, _: &str, _: impl FnOnce() -> Output) {}

    fn future<Output: Future>(driver: &str, method: &str, _: impl FnOnce() -> Output) {
        print(
            driver,
            method,
            size_of::<Output>().saturating_sub(size_of::<Transfer<'_, '_, '_>>()),
        );
    }
}

fn print(driver: &str, item: &str, bytes: usize) {
    hprintln!("{} {} {}", driver, item, bytes);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    print("Lp5521", "state", size_of::<lp5521::Lp5521<(), ()>>());
    print("Lp5523", "state", size_of::<lp5523::Lp5523<(), ()>>());
    print("Lp5562", "state", size_of::<lp5562::Lp5562<(), ()>>());
    print("Lp5036", "state", size_of::<lp50xx::Lp5036<(), ()>>());
    calls::asynch::visit::<Sizes>();
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
