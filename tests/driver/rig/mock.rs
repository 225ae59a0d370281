//! An `embedded-hal-mock` bus and delay, scripted in the datasheets' notation.

use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_mock::eh1::delay::{self, CheckedDelay};
use embedded_hal_mock::eh1::i2c;

pub use embedded_hal_mock::eh1::i2c::Mock as Bus;
pub type Delay = CheckedDelay;

pub struct Script {
    address: u8,
    pub bus: Bus,
    pub delay: Delay,
}

impl Script {
    pub fn new(address: u8) -> Self {
        Self {
            address,
            bus: Bus::new(&[]),
            delay: Delay::new(&[]),
        }
    }

    /// Checks that `call` does exactly what `steps` says. They are apart by `;`, and each is
    /// `W register values…`, `N …` for a write that is not acknowledged, `R register values…`, or
    /// `D microseconds`. Bytes are in hex.
    #[track_caller]
    pub fn expect<T>(&mut self, steps: &str, call: impl FnOnce() -> T) -> T {
        let (mut transfers, mut waits) = (Vec::new(), Vec::new());
        for step in steps
            .split(';')
            .map(str::trim)
            .filter(|step| !step.is_empty())
        {
            let (kind, rest) = step.split_at(1);
            let bytes = || -> Vec<u8> {
                rest.split_whitespace()
                    .map(|hex| u8::from_str_radix(hex, 16).unwrap())
                    .collect()
            };
            match kind {
                "W" => transfers.push(i2c::Transaction::write(self.address, bytes())),
                "N" => transfers.push(
                    i2c::Transaction::write(self.address, bytes())
                        .with_error(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data)),
                ),
                "R" => transfers.push(i2c::Transaction::write_read(
                    self.address,
                    bytes()[..1].to_vec(),
                    bytes()[1..].to_vec(),
                )),
                "D" => waits.push(delay::Transaction::delay_us(rest.trim().parse().unwrap())),
                _ => panic!("unknown step {step}"),
            }
        }
        self.bus.update_expectations(&transfers);
        self.delay.update_expectations(&waits);
        let result = call();
        self.bus.done();
        self.delay.done();
        result
    }
}
