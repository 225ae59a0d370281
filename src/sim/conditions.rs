//! What a test can choose about a chip and its surroundings.

use core::time::Duration;

use super::Model;
use crate::units::{Current, Temperature, Voltage};

/// A chip's surroundings and faults. Change them with [`Chip::configure`](super::Chip::configure).
///
/// A chip ignores those that do not apply to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Conditions {
    /// The chip does not acknowledge its address. It keeps running.
    pub absent: bool,
    /// Every byte read has this value, such as 00h or FFh. Writes still land.
    pub reads_as: Option<u8>,
    /// How a write to the reset register ends. At first only the LP5521 does not acknowledge it.
    pub reset_response: ResetResponse,
    /// How long an LP55xx starts up after CHIP_EN is set: at first the datasheets' 500 µs.
    ///
    /// A chip that takes longer loses every write but a reset until it is done. A write lost
    /// after the first 500 µs is no violation.
    pub startup_time: Duration,
    /// How long ENGINE_BUSY lasts when an LP5523 engine enters load mode: at first the
    /// datasheet's bound of 1 ms. A write lost after that bound is no violation.
    pub engine_busy_time: Duration,
    /// Neither start-up nor ENGINE_BUSY comes to an end while this is set.
    pub stuck_busy: bool,
    /// A 32,768 Hz clock is on the CLK pin. At first there is none, and an LP55xx that is told
    /// to use it stays dark.
    pub external_clock: bool,
    /// What the LP5523's sensor measures: at first 25 °C.
    pub temperature: Temperature,
    /// The supply, for the LP5523's ADC: at first 3.6 V.
    pub vdd: Voltage,
    /// The voltage on the INT pin, for the LP5523's ADC: at first 0 V.
    pub int_voltage: Voltage,
    /// What is on D1 to D9, for the LP5523's ADC: at first LEDs of 3 V on D1 to D6, and of 2 V on
    /// D7 to D9.
    pub loads: [Load; 9],
    /// The current that an LP50xx's IREF resistor sets: at first 20 mA.
    pub iref_current: Current,
    /// The answers to the questions that the datasheets leave open.
    pub readings: Readings,
}

impl Conditions {
    pub(super) fn of(model: Model) -> Self {
        const BLUE: Load = Load::Led(Voltage::from_millivolts(3000));
        const RED: Load = Load::Led(Voltage::from_millivolts(2000));
        Self {
            absent: false,
            reads_as: None,
            reset_response: match model {
                Model::Lp5521 => ResetResponse::NotAcknowledged,
                _ => ResetResponse::Acknowledged,
            },
            startup_time: Duration::from_micros(500),
            engine_busy_time: Duration::from_millis(1),
            stuck_busy: false,
            external_clock: false,
            temperature: Temperature::from_celsius(25),
            vdd: Voltage::from_millivolts(3600),
            int_voltage: Voltage::from_millivolts(0),
            loads: [BLUE, BLUE, BLUE, BLUE, BLUE, BLUE, RED, RED, RED],
            iref_current: Current::from_milliamps(20),
            readings: Readings::FIRST,
        }
    }
}

/// How a write to the reset register ends. The chip is reset in each case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ResetResponse {
    /// The write succeeds.
    Acknowledged,
    /// The data byte is not acknowledged.
    NotAcknowledged,
    /// The write succeeds, and the next transfer on the bus fails without reaching a chip. Some
    /// controllers report the missing acknowledgement that way.
    FailsNextTransfer,
}

/// What is connected to an output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Load {
    /// An LED with this forward voltage.
    Led(Voltage),
    /// Nothing: when driven, the output rises to its supply.
    Open,
    /// A short to ground.
    Shorted,
}

/// Answers to questions that the datasheets leave open, or on which users' reports differ.
///
/// Firmware that gives the same light under [`FIRST`](Self::FIRST) and [`SECOND`](Self::SECOND)
/// depends on none of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Readings {
    /// An LP5523 ramp moves each LED from its own level, rather than from the engine's last.
    pub ramp_starts_from_led: bool,
    /// An LP5523 `end` with reset clears the mapping and the table's pointers, rather than
    /// keeping them.
    pub end_clears_mapping: bool,
    /// A step time of 0 counts as one more than the longest, rather than as 1.
    pub zero_step_time_is_longest: bool,
    /// Bit 15 of an LP5523 mapping row maps the GPO pin, rather than nothing.
    pub row_maps_gpo: bool,
    /// Program memory reads back as zeros, rather than as written.
    pub sram_reads_zeros: bool,
}

impl Readings {
    /// Every field clear. A chip starts with these.
    pub const FIRST: Self = Self::all(false);
    /// Every field set.
    pub const SECOND: Self = Self::all(true);

    const fn all(second: bool) -> Self {
        Self {
            ramp_starts_from_led: second,
            end_clears_mapping: second,
            zero_step_time_is_longest: second,
            row_maps_gpo: second,
            sram_reads_zeros: second,
        }
    }
}
