//! How a driver reaches its registers.
//!
//! Every `embedded-hal` I²C bus is a [`Transport`] already. Wrap it in a [`WriteLimit`] if its
//! controller cannot send long writes, or implement the trait to bring another bus.

#[path = "."]
mod blocking {
    use crate::flavor::blocking as flavor;
    pub(super) mod bus;
}
pub use blocking::bus::Transport;

/// The transport of the async drivers.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::flavor::asynch as flavor;
    mod bus;
    pub use bus::Transport;
}

/// A bus whose writes must not be longer than some number of bytes.
///
/// The driver splits its bursts to fit. Reads are never longer than 32 bytes.
///
/// ```
/// use lp5xxx::lp5523::{Address, Lp55231};
/// use lp5xxx::transport::WriteLimit;
///
/// # fn connect(i2c: impl embedded_hal::i2c::I2c, delay: impl embedded_hal::delay::DelayNs) {
/// let leds = Lp55231::new(WriteLimit::new(i2c, 32), delay, Address::default());
/// # }
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WriteLimit<BUS> {
    bus: BUS,
    bytes: u8,
}

impl<BUS> WriteLimit<BUS> {
    /// Limits each write on `bus` to `bytes`, counting the register's address but not the chip's.
    ///
    /// Under 2, `init` and `take_over` fail with [`Error::WriteLimit`](crate::Error::WriteLimit).
    pub const fn new(bus: BUS, bytes: u8) -> Self {
        Self { bus, bytes }
    }

    /// Gives the bus back.
    pub fn release(self) -> BUS {
        self.bus
    }
}
