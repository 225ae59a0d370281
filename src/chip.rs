//! Type-level names of the engine chips, which keep one chip's programs and registers from
//! another's driver. The aliases in each chip's module fill them in.

macro_rules! chips {
    ($($(#[$meta:meta])* $name:ident;)*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub struct $name;

        impl sealed::Sealed for $name {}
    )*};
}

chips! {
    /// The LP5521.
    Lp5521;
    /// The LP5523.
    Lp5523;
    /// The LP55231: an LP5523 without the GPO pin.
    Lp55231;
    /// The LP5562.
    Lp5562;
}

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// A chip whose engines have 16 words each: the LP5521 or the LP5562. Sealed.
pub trait CompactChip: sealed::Sealed + Copy {
    /// Whether the chip has a TRIG pin.
    const HAS_EXTERNAL_TRIGGER: bool;
}

impl CompactChip for Lp5521 {
    const HAS_EXTERNAL_TRIGGER: bool = true;
}

impl CompactChip for Lp5562 {
    const HAS_EXTERNAL_TRIGGER: bool = false;
}
