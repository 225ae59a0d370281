//! The four parts of a colour, and which engine plays which.

/// Red, green, blue or white, as its lowest bit in [`Levels`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Channel(u32);

impl Channel {
    // In the order of the fields of the LP5562's map.
    pub const BLUE: Self = Self(0);
    pub const GREEN: Self = Self(8);
    pub const RED: Self = Self(16);
    pub const WHITE: Self = Self(24);

    /// From white down to blue.
    pub const fn next(self) -> Option<Self> {
        match self.0.checked_sub(8) {
            Some(bit) => Some(Self(bit)),
            None => None,
        }
    }
}

/// A level for each [`Channel`], in one register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Levels(u32);

impl Levels {
    pub const BLACK: Self = Self(0);

    pub const fn rgb([red, green, blue]: [u8; 3]) -> Self {
        Self(u32::from_le_bytes([blue, green, red, 0]))
    }

    pub const fn with_white(self, level: u8) -> Self {
        Self(self.0 & 0x00FF_FFFF | (level as u32) << Channel::WHITE.0)
    }

    pub const fn of(self, channel: Channel) -> u8 {
        self.0.wrapping_shr(channel.0) as u8
    }
}

/// The channel that each engine plays, from engine 1 up. Packed in one register, the list needs
/// no bounds checks.
#[derive(Clone, Copy)]
pub(super) struct Channels {
    packed: u32,
    pub len: u32,
}

impl Channels {
    pub const NONE: Self = Self { packed: 0, len: 0 };
    pub const RGB: Self = Self::NONE
        .and(Channel::RED)
        .and(Channel::GREEN)
        .and(Channel::BLUE);
    pub const BGR: Self = Self::NONE
        .and(Channel::BLUE)
        .and(Channel::GREEN)
        .and(Channel::RED);

    /// These, and `channel` on the next engine.
    pub const fn and(self, channel: Channel) -> Self {
        Self {
            packed: self.packed | channel.0.wrapping_shl(self.len << 3),
            len: self.len.wrapping_add(1),
        }
    }

    /// The channel of the engine with this index.
    pub const fn of(self, engine: u32) -> Channel {
        Channel(self.packed.wrapping_shr(engine << 3) & 0x18)
    }

    /// The engines in use, a bit each.
    pub const fn engines(self) -> u32 {
        !u32::MAX.wrapping_shl(self.len)
    }
}
