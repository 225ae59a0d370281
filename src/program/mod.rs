//! Programs for the LP55xx engines.

pub mod compact;
mod engine;
pub mod paged;

pub use engine::{Engine, Engines};
