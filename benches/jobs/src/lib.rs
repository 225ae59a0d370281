//! The jobs that are measured. Each runs twice from the same source: in a Cortex-M0 firmware for
//! its flash, and against the simulator for its traffic.
#![no_std]

mod hand_written;
pub mod ours;
mod peers;

use core::pin::{Pin, pin};

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c};

/// What a job runs on.
pub trait Board {
    type Bus: I2c + embedded_hal_async::i2c::I2c;
    type Delay: DelayNs + embedded_hal_async::delay::DelayNs;

    fn bus(&self) -> Self::Bus;
    fn delay(&self) -> Self::Delay;
    /// The next colour to show, if there is one.
    fn next_color(&self) -> Option<[u8; 3]>;
    /// Takes the error that ended the job.
    fn fail<E>(&self, error: E);
    fn block_on(&self, task: Pin<&mut dyn Future<Output = ()>>);
}

type BusError<B> = <<B as Board>::Bus as ErrorType>::Error;

/// Starts a chip, then shows the board's colours.
pub type Job<B> = fn(&B);

macro_rules! jobs {
    (blocking: $($name:literal => $job:path,)* async: $($async_name:literal => $async_job:path,)*) => {
        /// The name of every job.
        pub const NAMES: &[&str] = &[$($name,)* $($async_name,)*];

        /// The job called `name`.
        pub const fn named<B: Board>(name: &str) -> Job<B> {
            $(if same(name, $name) {
                return |board: &B| finish(board, $job(board));
            })*
            $(if same(name, $async_name) {
                return |board: &B| {
                    board.block_on(pin!(async { finish(board, $async_job(board).await) }))
                };
            })*
            panic!("there is no such job")
        }
    };
}

jobs! {
    blocking:
    "nothing" => nothing,
    "lp5521" => ours::lp5521,
    "lp5521-by-hand" => hand_written::lp5521,
    "lp5523" => ours::lp5523,
    "lp5523-set-pwm" => ours::lp5523_set_pwm,
    "lp5523-by-hand" => hand_written::lp5523,
    "lp5523-peer" => peers::lp55231,
    "lp5562" => ours::lp5562,
    "lp5562-by-hand" => hand_written::lp5562,
    "lp5024" => ours::lp5024,
    "lp5024-by-hand" => hand_written::lp5024,
    "lp5012-peer" => peers::lp50xx,
    "lp5523-program" => ours::lp5523_program,
    "lp5523-unshrunk" => ours::lp5523_unshrunk,
    "lp5523-pattern" => ours::lp5523_pattern,
    "lp5562-program" => ours::lp5562_program,
    "lp5562-unshrunk" => ours::lp5562_unshrunk,
    "lp5562-pattern" => ours::lp5562_pattern,
    async:
    "nothing-async" => nothing_async,
    "lp5024-async" => ours::lp5024_async,
    "lp5024-peer-async" => peers::lp50xx_async,
    "lp5523-async" => ours::lp5523_async,
    "lp5562-async" => ours::lp5562_async,
}

/// The firmware without a driver.
fn nothing(board: &impl Board) -> Result<(), ()> {
    let _bus = board.bus();
    while board.next_color().is_some() {}
    Ok(())
}

async fn nothing_async(board: &impl Board) -> Result<(), ()> {
    nothing(board)
}

fn finish<E>(board: &impl Board, result: Result<(), E>) {
    if let Err(error) = result {
        board.fail(error);
    }
}

const fn same(left: &str, right: &str) -> bool {
    left.as_bytes().eq_ignore_ascii_case(right.as_bytes())
}
