//! Currents, temperatures and voltages, as integers.

use core::fmt;

/// An LED current.
///
/// ```
/// use lp5xxx::units::Current;
///
/// assert_eq!(Current::from_milliamps(5), Current::from_microamps(5_000));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Current {
    microamps: u32,
}

impl Current {
    /// A current in mA.
    pub const fn from_milliamps(milliamps: u16) -> Self {
        Self::from_microamps(milliamps as u32 * 1000)
    }

    /// A current in µA.
    pub const fn from_microamps(microamps: u32) -> Self {
        Self { microamps }
    }

    /// The current in µA.
    pub const fn as_microamps(self) -> u32 {
        self.microamps
    }
}

/// A temperature in whole degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Temperature {
    celsius: i8,
}

impl Temperature {
    /// A temperature in °C.
    pub const fn from_celsius(celsius: i8) -> Self {
        Self { celsius }
    }

    /// The temperature in °C.
    pub const fn as_celsius(self) -> i8 {
        self.celsius
    }
}

/// A voltage to ground.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Voltage {
    millivolts: u16,
}

impl Voltage {
    /// A voltage in mV.
    pub const fn from_millivolts(millivolts: u16) -> Self {
        Self { millivolts }
    }

    /// The voltage in mV.
    pub const fn as_millivolts(self) -> u16 {
        self.millivolts
    }
}

impl fmt::Display for Current {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} µA", self.microamps)
    }
}

impl fmt::Display for Temperature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} °C", self.celsius)
    }
}

impl fmt::Display for Voltage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} mV", self.millivolts)
    }
}
