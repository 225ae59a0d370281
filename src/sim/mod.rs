//! The chips in software, for testing firmware without hardware.
//!
//! A [`Simulator`] gives out an [`I2c`] bus, a [`Delay`] and pins. Hand those to the code under
//! test, let virtual time pass, and look at the light through a [`Chip`]. Where the code breaks
//! a rule of the datasheet, the chip does what a real one may do (mostly, it loses the write)
//! and the simulator records a [`Violation`].
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use lp5xxx::sim::{Model, Simulator};
//!
//! let sim = Simulator::new(Model::Lp55231);
//! let (mut i2c, mut delay) = (sim.i2c(), sim.delay());
//!
//! i2c.write(0x32, &[0x36, 0x59])?; // internal clock, automatic charge pump
//! i2c.write(0x32, &[0x00, 0x40])?; // enable
//! delay.delay_us(500);
//! i2c.write(0x32, &[0x16, 128])?; // D1
//!
//! assert_eq!(sim.chip().levels(), [128, 0, 0, 0, 0, 0, 0, 0, 0]);
//! assert_eq!(sim.violations(), []);
//! # Ok::<(), embedded_hal::i2c::ErrorKind>(())
//! ```
//!
//! The simulator is written from the datasheets and shares no register address or decoder with
//! the drivers. It has not been compared with real chips.

mod board;
mod bus;
mod chip;
mod conditions;
mod device;
mod model;
mod outputs;
mod pins;
mod silicon;
mod simulator;
mod snapshot;
mod time;
mod trigger_line;
mod violation;

pub use bus::{Delay, I2c};
pub use chip::Chip;
pub use conditions::{Conditions, Load, Readings, ResetResponse};
pub use model::Model;
pub use outputs::Outputs;
pub use pins::{EnPin, IntPin, TrigPin, WaitTimedOut};
pub use simulator::Simulator;
pub use snapshot::Snapshot;
pub use violation::{Rule, Violation, Violations};

/// `Debug` for a handle, without the whole simulator behind it.
macro_rules! opaque_debug {
    ($($handle:ident),*) => {$(
        impl core::fmt::Debug for $handle<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($handle)).finish_non_exhaustive()
            }
        }
    )*};
}
use opaque_debug;
