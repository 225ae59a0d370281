//! What the LP5521 and LP5562 share beyond the other two: one register map, 16 words an engine, and
//! a steady colour that passes through the engines in direct mode.

pub mod values;

use core::marker::PhantomData;

use super::EngineState;
use super::control::{ENABLE, OP_MODE};
use super::family::Family;
use crate::Engines;
use crate::pattern::{self, Compiled, Pattern};
use crate::program::compact::{ENGINE_WORDS, LedMap, Program};
use crate::waits::Wait;

#[path = "."]
mod blocking {
    use crate::flavor::blocking as flavor;
    use crate::lp55xx::Lp55xx;
    mod driver;
}

#[cfg(feature = "async")]
#[path = "."]
mod asynch {
    use crate::flavor::asynch as flavor;
    use crate::lp55xx::asynch::Lp55xx;
    mod driver;
}

/// The three colours' PWM registers, in the order of the engines that pass them through.
pub const FIRST_PWM: u8 = 0x02;
pub const FIRST_CURRENT: u8 = 0x05;
pub const CONFIG: u8 = 0x08;
pub const FIRST_PC: u8 = 0x09;
pub const STATUS: u8 = 0x0C;
pub const RESET: u8 = 0x0D;
pub const MEMORY: u8 = 0x10;
pub const ENGINE_BYTES: u8 = 2 * ENGINE_WORDS as u8;

/// In a set of outputs, the three colours have the bits of their engines and white comes next.
pub const COLORS: u8 = 0b0111;
pub const ALL_OUTPUTS: u8 = 0b1111;

/// Where the two chips differ.
pub trait Model: Copy {
    type Config: Copy + Default + From<u8> + Into<u8>;

    const FIRST_ADDRESS: u8;
    const EN_HIGH: Wait;
    const OUTPUTS: Option<(u8, u8)>;
    const MEMORY_READ_LIMIT: usize;
    /// The register that maps outputs to engines, if they are not wired one to one.
    const LED_MAP: Option<u8>;

    /// Red, green and blue in the order of the registers.
    fn register_order(rgb: [u8; 3]) -> [u8; 3];

    fn compile(pattern: &Pattern<'_>) -> Result<Compiled<Program<Self>>, pattern::Error>;
}

/// What the driver remembers of an LP5521 or LP5562.
#[derive(Clone, Copy, Debug)]
pub struct Compact<M> {
    /// The outputs known to follow their PWM registers.
    pub(crate) steady: u8,
    /// The map that the loaded program wants.
    pub(crate) led_map: LedMap,
    model: PhantomData<M>,
}

/// The outputs that `map` leaves to their PWM registers.
pub const fn unmapped(map: LedMap) -> u8 {
    let zero: u8 = !(map.bits() | map.bits() >> 1);
    zero & 0b0001 | zero >> 1 & 0b0010 | zero >> 2 & 0b0100 | zero >> 3 & 0b1000
}

impl<M: Model> Family for Compact<M> {
    type Config = M::Config;
    type Map = M;

    const FIRST_ADDRESS: u8 = M::FIRST_ADDRESS;
    const CONFIG: u8 = CONFIG;
    const STATUS: u8 = STATUS;
    const RESET: u8 = RESET;
    const FIRST_CURRENT: u8 = FIRST_CURRENT;
    const FIRST_PC: u8 = FIRST_PC;
    const OUTPUTS: Option<(u8, u8)> = M::OUTPUTS;
    const AUTO_INCREMENT: u8 = 0;
    const PC_LIMIT: u8 = ENGINE_WORDS as u8;
    const MEMORY_READ_LIMIT: usize = M::MEMORY_READ_LIMIT;
    const FOURTH_MODE: EngineState = EngineState::Stopped;
    const EN_HIGH: Wait = M::EN_HIGH;
    const SPACED: bool = true;
    const LOAD_ENTRY: Wait = Wait::MODE_SPACING;
    const ENGINE_BUSY: u8 = 0;
    const DISABLING_REWINDS: bool = true;
    const BLANK: Self = Self {
        steady: 0,
        led_map: LedMap::new(),
        model: PhantomData,
    };

    fn claim_outputs(&mut self, engines: Engines) -> Option<(u8, u8)> {
        let Some(register) = M::LED_MAP else {
            self.steady &= !engines.bits();
            return None;
        };
        self.steady &= unmapped(self.led_map);
        Some((register, self.led_map.bits()))
    }

    fn adopt(&mut self, _: Engines) {}

    fn before_raw_write(&mut self, register: u8) {
        if matches!(register, ENABLE | OP_MODE) || Some(register) == M::LED_MAP {
            self.steady = 0;
        }
    }

    fn after_raw_write(&mut self, register: u8, value: u8) {
        if Some(register) == M::LED_MAP {
            self.led_map = LedMap::from_bits(value);
            self.steady = unmapped(self.led_map);
        }
    }

    fn ignores_in_standby(_: u8) -> bool {
        false
    }
}
