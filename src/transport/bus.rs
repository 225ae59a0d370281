//! The transport trait and its implementations.

use super::flavor::{I2c, bisync, eventually};
use crate::transport::WriteLimit;

/// Reads and writes runs of 8-bit registers.
///
/// A call must not return before its transfer has ended, as the drivers count the datasheets'
/// waits from then. Every slice that a driver passes is in RAM, where DMA can reach it.
#[bisync]
#[allow(async_fn_in_trait, reason = "as embedded-hal-async does")]
pub trait Transport {
    /// What a failed transfer gives.
    type Error: core::fmt::Debug;

    /// Sends `bytes` in one transfer to the chip at the 7-bit `address`: the first register's
    /// address, then a value for it and for each register after it.
    async fn write_registers(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Fills `values` in one transfer, from register `first` on.
    async fn read_registers(
        &mut self,
        address: u8,
        first: u8,
        values: &mut [u8],
    ) -> Result<(), Self::Error>;

    /// The most bytes that [`write_registers`](Self::write_registers) can take.
    fn write_limit(&self) -> usize {
        usize::MAX
    }
}

// Only `write` and `write_read`: several HALs mishandle adjacent writes in a `transaction`.
#[bisync]
impl<BUS: I2c> Transport for BUS {
    type Error = BUS::Error;

    fn write_registers(
        &mut self,
        address: u8,
        bytes: &[u8],
    ) -> eventually!(Result<(), BUS::Error>) {
        self.write(address, bytes)
    }

    async fn read_registers(
        &mut self,
        address: u8,
        first: u8,
        values: &mut [u8],
    ) -> Result<(), BUS::Error> {
        self.write_read(address, &[first], values).await
    }
}

#[bisync]
impl<BUS: Transport> Transport for WriteLimit<BUS> {
    type Error = BUS::Error;

    fn write_registers(
        &mut self,
        address: u8,
        bytes: &[u8],
    ) -> eventually!(Result<(), BUS::Error>) {
        self.bus.write_registers(address, bytes)
    }

    fn read_registers(
        &mut self,
        address: u8,
        first: u8,
        values: &mut [u8],
    ) -> eventually!(Result<(), BUS::Error>) {
        self.bus.read_registers(address, first, values)
    }

    fn write_limit(&self) -> usize {
        self.bus.write_limit().min(usize::from(self.bytes))
    }
}
