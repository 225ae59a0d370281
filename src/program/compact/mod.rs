//! The LP5521 and LP5562 instruction set: each engine has 16 words of its own.

mod led_map;
mod program;

pub use led_map::{LedMap, Source};
pub use program::Program;

/// The words of program memory that each engine has.
pub const ENGINE_WORDS: usize = 16;
