//! The strapping of the address pins.

/// How a chip's two address pins are strapped: pin 1 first, then pin 0.
///
/// The driver works out the I²C address, so an 8-bit address cannot be passed by mistake.
///
/// | Chip | `Pins00` | `Pins01` | `Pins10` | `Pins11` |
/// |---|---|---|---|---|
/// | LP5521, LP5523, LP55231 | 32h | 33h | 34h | 35h |
/// | LP5562, LP5030, LP5036 | 30h | 31h | 32h | 33h |
/// | LP5009, LP5012 | 14h | 15h | 16h | 17h |
/// | LP5018, LP5024 | 28h | 29h | 2Ah | 2Bh |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Address {
    /// Both pins low.
    #[default]
    Pins00 = 0,
    /// Pin 1 low, pin 0 high.
    Pins01 = 1,
    /// Pin 1 high, pin 0 low.
    Pins10 = 2,
    /// Both pins high.
    Pins11 = 3,
}

impl Address {
    /// Every strapping, from the lowest address up.
    pub const ALL: [Self; 4] = [Self::Pins00, Self::Pins01, Self::Pins10, Self::Pins11];
}
