//! The LP5521's [registers](crate::register).

use super::{Channel, Config};
use crate::chip::Lp5521;
pub use crate::lp55xx::Execution;
pub use crate::lp55xx::values::Outputs;

crate::lp55xx::compact::values::shared_registers!(Lp5521);

/// GPO, 0Eh.
pub const OUTPUTS: Register<Lp5521, Outputs> = Register::new(0x0E, 0x00);

/// An output's level in direct mode, 02h to 04h.
pub const fn pwm(channel: Channel) -> Register<Lp5521, u8> {
    Register::new(compact::FIRST_PWM + channel as u8, 0x00)
}

/// An output's current in steps of 100 µA, 05h to 07h.
pub const fn current(channel: Channel) -> Register<Lp5521, u8> {
    Register::new(
        compact::FIRST_CURRENT + channel as u8,
        control::RESET_CURRENT,
    )
}
