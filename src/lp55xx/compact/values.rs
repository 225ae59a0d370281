//! The values of the registers that the LP5521 and LP5562 lay out alike.

use crate::lp55xx::Execution;
use crate::register::{field_enum, register_value};

register_value! {
    /// The value of ENABLE.
    pub struct Enable = 0x00 {
        /// Whether levels are on a logarithmic scale.
        log_scale, with_log_scale: bool = 7;
        /// Whether the chip is on, rather than in standby.
        chip_enabled, with_chip_enabled: bool = 6;
        /// How engine 1 executes.
        engine1, with_engine1: Execution = 4;
        /// How engine 2 executes.
        engine2, with_engine2: Execution = 2;
        /// How engine 3 executes.
        engine3, with_engine3: Execution = 0;
    }
}

field_enum! {
    /// An engine's field in OP_MODE.
    pub enum Mode {
        /// Off, with its output dark.
        Disabled = 0,
        /// Its program memory can be written, and all three engines pause.
        Load = 1,
        /// It executes as ENABLE says. Leave this mode by way of hold and `Disabled`.
        Run = 2,
        /// It passes a PWM register through.
        Direct = 3,
    }
    otherwise Direct
}

register_value! {
    /// The value of OP_MODE.
    pub struct OpMode = 0x00 {
        /// Engine 1's mode.
        engine1, with_engine1: Mode = 4;
        /// Engine 2's mode.
        engine2, with_engine2: Mode = 2;
        /// Engine 3's mode.
        engine3, with_engine3: Mode = 0;
    }
}

register_value! {
    /// The value of STATUS.
    pub struct Status = 0x00 {
        /// Whether the chip has detected an external clock.
        external_clock: bool = 3;
        /// Whether engine 1 has raised an interrupt.
        engine1_interrupt: bool = 2;
        /// Whether engine 2 has raised an interrupt.
        engine2_interrupt: bool = 1;
        /// Whether engine 3 has raised an interrupt.
        engine3_interrupt: bool = 0;
    }
}

/// Declares the shared registers in a chip's `registers` module, which has `Config` in scope.
macro_rules! shared_registers {
    ($chip:ty) => {
        pub use $crate::lp55xx::compact::values::{Enable, Mode, OpMode, Status};
        use $crate::lp55xx::{compact, control};
        use $crate::register::{ReadOnly, Register, WriteOnly};

        /// ENABLE, 00h.
        pub const ENABLE: Register<$chip, Enable> = Register::new(control::ENABLE, 0x00);
        /// OP_MODE, 01h.
        pub const OP_MODE: Register<$chip, OpMode> = Register::new(control::OP_MODE, 0x00);
        /// CONFIG, 08h.
        pub const CONFIG: Register<$chip, Config> = Register::new(compact::CONFIG, 0x00);
        /// STATUS, 0Ch. Reading it clears the interrupts.
        pub const STATUS: Register<$chip, Status, ReadOnly> = Register::new(compact::STATUS, 0x00);
        /// RESET, 0Dh. Writing FFh resets the chip.
        pub const RESET: Register<$chip, u8, WriteOnly> = Register::new(compact::RESET, 0x00);

        /// An engine's program counter, 09h to 0Bh.
        pub const fn program_counter(engine: $crate::Engine) -> Register<$chip, u8> {
            Register::new(compact::FIRST_PC + engine as u8, 0x00)
        }

        /// One of an engine's 32 bytes of program memory, 10h to 6Fh. A word's high byte is first.
        pub const fn program_memory(
            engine: $crate::Engine,
            byte: u8,
        ) -> Option<Register<$chip, u8>> {
            if byte >= compact::ENGINE_BYTES {
                return None;
            }
            Some(Register::new(
                compact::MEMORY + engine as u8 * compact::ENGINE_BYTES + byte,
                0x00,
            ))
        }
    };
}
pub(crate) use shared_registers;
