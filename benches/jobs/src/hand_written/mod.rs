//! The jobs as plain register code: the same bytes, waits and checks as the drivers, for one chip
//! at one address, with no state. The report fails if the two ever differ.

mod lp50xx;
mod lp55xx;

use embedded_hal::i2c::I2c;

pub use lp50xx::lp5024;
pub use lp55xx::{lp5521, lp5523, lp5562};

#[expect(dead_code, reason = "the fields are for the firmware's error log")]
pub enum Error<E> {
    Bus(E),
    WrongChip(u8),
    Timeout,
}

struct Chip<Bus, const ADDRESS: u8>(Bus);

impl<Bus: I2c, const ADDRESS: u8> Chip<Bus, ADDRESS> {
    fn send(&mut self, bytes: &[u8]) -> Result<(), Error<Bus::Error>> {
        self.0.write(ADDRESS, bytes).map_err(Error::Bus)
    }

    fn write(&mut self, register: u8, value: u8) -> Result<(), Error<Bus::Error>> {
        self.send(&[register, value])
    }

    fn read(&mut self, register: u8) -> Result<u8, Error<Bus::Error>> {
        let mut value: [u8; 1] = [0];
        self.0
            .write_read(ADDRESS, &[register], &mut value)
            .map_err(Error::Bus)?;
        Ok(value[0])
    }
}
