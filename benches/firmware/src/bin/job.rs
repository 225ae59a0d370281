//! The firmware whose flash is measured: the one job that `$JOB` names when it is built.
#![no_std]
#![no_main]

use core::hint::black_box;
use core::panic::PanicInfo;
use core::pin::Pin;

use board::{Bus, Delay};
use jobs::{Board, Job};

struct Target;

impl Board for Target {
    type Bus = Bus;
    type Delay = Delay;

    fn bus(&self) -> Bus {
        Bus::default()
    }

    fn delay(&self) -> Delay {
        Delay
    }

    #[inline(never)]
    fn next_color(&self) -> Option<[u8; 3]> {
        black_box(None)
    }

    fn fail<E>(&self, error: E) {
        black_box(error);
    }

    fn block_on(&self, task: Pin<&mut dyn Future<Output = ()>>) {
        board::block_on(task);
    }
}

// Chosen at compile time, so that the optimiser never sees the other jobs.
const JOB: Job<Target> = jobs::named(match option_env!("JOB") {
    Some(name) => name,
    None => "nothing",
});

#[cortex_m_rt::entry]
fn main() -> ! {
    board::keep_linked();
    JOB(&Target);
    halt()
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    halt()
}

fn halt() -> ! {
    loop {
        core::hint::spin_loop();
    }
}
