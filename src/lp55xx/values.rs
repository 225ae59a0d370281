//! Settings and states that more than one chip has.

use crate::register::{field_enum, register_value};

field_enum! {
    /// What times the engines.
    pub enum Clock {
        /// 32,768 Hz on the CLK pin. Without it the LEDs stay dark, and the driver's waits assume
        /// that it is no slower.
        External = 0,
        /// The chip's own oscillator, within 4% at 25 °C.
        Internal = 1,
        /// The CLK pin when the chip detects a clock there, and its own oscillator otherwise.
        Automatic = 2,
    }
    otherwise Internal
}

field_enum! {
    /// The gain of the charge pump.
    pub enum ChargePump {
        /// Off: the outputs that hang on it stay dark.
        Off = 0,
        /// 1×: the supply goes straight through.
        Bypass = 1,
        /// 1.5×, regulated to 4.5 V.
        Boost = 2,
        /// 1× or 1.5×, as the LEDs need.
        Automatic = 3,
    }
    otherwise Automatic
}

field_enum! {
    /// An engine's EXEC field in the ENABLE register. The chip itself sets it back to `Hold`.
    pub enum Execution {
        /// Finish the current instruction, then pause.
        Hold = 0,
        /// Execute one instruction and move on to the next.
        Step = 1,
        /// Run freely.
        Run = 2,
        /// Execute one instruction and stay on it.
        Once = 3,
    }
    otherwise Once
}

field_enum! {
    /// The PWM frequency of an LP5521 or LP5562.
    #[non_exhaustive]
    pub enum PwmFrequency {
        /// 256 Hz, from the engines' clock.
        Hz256 = 0,
        /// 558 Hz, from the chip's own oscillator.
        Hz558 = 1,
    }
    otherwise Hz558
}

/// What the INT pin does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum IntMode {
    /// Open drain, low while an interrupt is pending.
    #[default]
    Interrupt,
    /// An output, driven low.
    Low,
    /// An output, driven to VDD.
    High,
}

/// What an engine is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum EngineState {
    /// Disabled, or passing a steady level through.
    Stopped,
    /// In load mode, as after a load that failed. This pauses all three engines.
    Loading,
    /// Loaded and not started, put on hold, or at the end of its program.
    Held,
    /// Executing, which includes waiting for a time or a trigger.
    Running,
    /// Halted in the middle of an instruction (LP5523 and LP55231).
    Halted,
}

register_value! {
    /// The value of the register behind the INT and GPO pins.
    pub struct Outputs = 0x00 {
        /// Whether INT is an output rather than an interrupt line.
        int_is_output, with_int_is_output: bool = 2;
        /// Whether GPO is high. The LP55231 has no such pin and refuses it.
        gpo_high, with_gpo_high: bool = 1;
        /// Whether INT is high, if it is an output.
        int_high, with_int_high: bool = 0;
    }
}
