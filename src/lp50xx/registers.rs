//! The [registers](crate::register) of the LP50xx. The driver that one is passed to picks the model.
//!
//! A function gives `None` for an index that the model does not have.

use super::Config;
use super::model::{self, Model};
use crate::register::{Register, WriteOnly, register_value};

register_value! {
    /// The value of [`enable`].
    pub struct Enable = 0x00 {
        /// Whether the chip is on, rather than in standby.
        chip_enabled, with_chip_enabled: bool = 6;
    }
}

/// DEVICE_CONFIG0.
pub const fn enable<const MODULES: usize>() -> Register<Model<MODULES>, Enable> {
    Register::new(model::CONFIG0, 0x00)
}

/// DEVICE_CONFIG1. Bit 3, auto-increment, must stay set.
pub const fn config<const MODULES: usize>() -> Register<Model<MODULES>, Config> {
    Register::new(model::CONFIG1, 0x3C)
}

/// LED_CONFIG0 or LED_CONFIG1: a bit for each of eight modules that puts it in the bank.
pub const fn bank_enable<const MODULES: usize>(
    index: usize,
) -> Option<Register<Model<MODULES>, u8>> {
    indexed(model::FIRST_BANK_ENABLE, index, MODULES.div_ceil(8), 0x00)
}

/// BANK_BRIGHTNESS.
pub const fn bank_brightness<const MODULES: usize>() -> Register<Model<MODULES>, u8> {
    Register::new(Model::<MODULES>::LAYOUT.bank_brightness, 0xFF)
}

/// BANK_A_COLOR, BANK_B_COLOR or BANK_C_COLOR, for `index` 0, 1 or 2.
pub const fn bank_color<const MODULES: usize>(
    index: usize,
) -> Option<Register<Model<MODULES>, u8>> {
    indexed(Model::<MODULES>::LAYOUT.bank_brightness + 1, index, 3, 0x00)
}

/// A module's LEDx_BRIGHTNESS.
pub const fn brightness<const MODULES: usize>(
    module: usize,
) -> Option<Register<Model<MODULES>, u8>> {
    indexed(
        Model::<MODULES>::LAYOUT.first_brightness,
        module,
        MODULES,
        0xFF,
    )
}

/// An output's OUTx_COLOR. FFh is fully on.
pub const fn pwm<const MODULES: usize>(output: usize) -> Option<Register<Model<MODULES>, u8>> {
    indexed(
        Model::<MODULES>::LAYOUT.first_color,
        output,
        3 * MODULES,
        0x00,
    )
}

/// RESET. Writing FFh resets the chip.
pub const fn reset<const MODULES: usize>() -> Register<Model<MODULES>, u8, WriteOnly> {
    Register::new(Model::<MODULES>::LAYOUT.reset, 0x00)
}

const fn indexed<Map>(
    first: u8,
    index: usize,
    count: usize,
    reset: u8,
) -> Option<Register<Map, u8>> {
    if index < count {
        Some(Register::new(first + index as u8, reset))
    } else {
        None
    }
}
