//! The LP5521 and LP5562 instruction set: each engine has 16 words of its own.

mod builder;
mod instruction;
mod led_map;
mod program;

pub use builder::Builder;
pub use instruction::Instruction;
pub use led_map::{LedMap, Source};
pub use program::Program;

/// The words of program memory that each engine has.
pub const ENGINE_WORDS: usize = 16;

/// The time of a wait or of one step of a ramp: 0.488 ms to 984 ms.
pub type StepTime = super::StepTime<63>;
