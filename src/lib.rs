//! Drivers for TI's I²C LED drivers.
#![no_std]
#![warn(missing_docs)]
#![allow(
    clippy::duplicate_mod,
    reason = "blocking and async drivers come from the same files"
)]

mod macros;

mod address;
pub mod chip;
mod error;
mod flavor;
pub mod light;
mod link;
pub mod lp50xx;
pub mod lp5521;
pub mod lp5523;
pub mod lp5562;
pub mod lp55xx;
pub mod pattern;
pub mod pins;
pub mod program;
pub mod register;
#[cfg(feature = "sim")]
pub mod sim;
pub mod transport;
pub mod units;
mod waits;

pub use address::Address;
pub use error::Error;
pub use light::RgbLight;
pub use link::{EnablePin, NoPin};
pub use program::{Engine, Engines};
pub use rgb::RGB8;
