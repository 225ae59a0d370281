//! The names that differ between blocking and async code.
//!
//! Driver code is written once, as async, and compiled twice: inside a `blocking` module, where
//! `#[bisync]` drops every `async` and `.await`, and inside an `asynch` module, where it does
//! nothing. Each of the two imports one of the modules below as `flavor`.

pub mod blocking {
    pub use bisync2::synchronous::{bisync, only_async};
    pub use embedded_hal::{delay::DelayNs, i2c::I2c};
    #[cfg(feature = "smart-leds")]
    pub use smart_leds_trait::SmartLedsWrite;

    pub use crate::transport::Transport;
}

#[cfg(feature = "async")]
pub mod asynch {
    pub use bisync2::asynchronous::{bisync, only_async};
    pub use embedded_hal_async::{delay::DelayNs, i2c::I2c};
    #[cfg(feature = "smart-leds")]
    pub use smart_leds_trait::SmartLedsWriteAsync as SmartLedsWrite;

    pub use crate::transport::asynch::Transport;
}
