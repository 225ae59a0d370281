//! Drivers for TI's I²C LED drivers.
#![no_std]
#![warn(missing_docs)]

mod macros;

mod address;
pub mod chip;
mod error;
pub mod pattern;
pub mod program;
#[cfg(feature = "sim")]
pub mod sim;
pub mod units;

pub use address::Address;
pub use error::Error;
pub use program::{Engine, Engines};
pub use rgb::RGB8;
