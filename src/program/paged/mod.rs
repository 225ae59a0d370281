//! The LP5523 and LP55231 instruction set: three engines share 96 words in six pages.

mod led;
mod program;

pub use led::{Led, Leds};
pub use program::Program;
pub(crate) use program::{Slot, relocate};

/// The words of program memory.
pub const MEMORY_WORDS: usize = 96;
