//! The nine outputs, one at a time and as a set.

use crate::macros::flag_set;

/// One output of an LP5523 or LP55231. D1 to D6 hang on the charge pump, D7 to D9 on VDD.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Led {
    /// Output D1.
    D1,
    /// Output D2.
    D2,
    /// Output D3.
    D3,
    /// Output D4.
    D4,
    /// Output D5.
    D5,
    /// Output D6.
    D6,
    /// Output D7.
    D7,
    /// Output D8.
    D8,
    /// Output D9.
    D9,
}

impl Led {
    /// The outputs in order.
    pub const ALL: [Self; 9] = [
        Self::D1,
        Self::D2,
        Self::D3,
        Self::D4,
        Self::D5,
        Self::D6,
        Self::D7,
        Self::D8,
        Self::D9,
    ];

    /// The output with this number in the datasheet, 1 to 9.
    pub const fn from_number(number: u8) -> Option<Self> {
        match number {
            1..=9 => Some(Self::ALL[number as usize - 1]),
            _ => None,
        }
    }

    /// The output's number in the datasheet, 1 to 9.
    pub const fn number(self) -> u8 {
        self as u8 + 1
    }
}

flag_set! {
    /// A set of outputs. Its bits are those of a row in a mapping table.
    pub struct Leds: u16 {
        /// Output D1.
        const D1 = 1 << 0;
        /// Output D2.
        const D2 = 1 << 1;
        /// Output D3.
        const D3 = 1 << 2;
        /// Output D4.
        const D4 = 1 << 3;
        /// Output D5.
        const D5 = 1 << 4;
        /// Output D6.
        const D6 = 1 << 5;
        /// Output D7.
        const D7 = 1 << 6;
        /// Output D8.
        const D8 = 1 << 7;
        /// Output D9.
        const D9 = 1 << 8;
    }
}

impl Leds {
    /// The set that holds only `led`.
    pub const fn only(led: Led) -> Self {
        Self::from_bits_retain(1 << led as u8)
    }

    /// Whether `led` is in the set.
    pub const fn has(self, led: Led) -> bool {
        self.intersects(Self::only(led))
    }
}

impl From<Led> for Leds {
    fn from(led: Led) -> Self {
        Self::only(led)
    }
}
