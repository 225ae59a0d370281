//! Start-up, standby and taking over.

use embedded_hal::digital::OutputPin;

use super::Lp55xx;
use super::flavor::{DelayNs, Transport, bisync};
use crate::lp55xx::compact::{ALL_OUTPUTS, Compact, Model, unmapped};
use crate::lp55xx::control::{self, CHIP_EN, Mode, OP_MODE};
use crate::program::compact::LedMap;
use crate::waits::Wait;
use crate::{EnablePin, Engines, Error};

pub(super) const ALL_DIRECT: u8 = control::with_mode(0, Engines::all(), Mode::HaltOrDirect);

#[bisync]
impl<M: Model, BUS: Transport, DELAY: DelayNs, EN: EnablePin> Lp55xx<Compact<M>, BUS, DELAY, EN> {
    /// Resets the chip, checks that it answers, and enables it with `config`. It is then dark, at
    /// 17.5 mA an output, and ready for a colour or a program.
    ///
    /// # Errors
    ///
    /// As [`reset`](Self::reset) and [`wake`](Self::wake).
    pub async fn init(&mut self, config: M::Config) -> Result<(), Error<BUS::Error>> {
        self.config = config.into();
        self.reset().await?;
        self.start_up().await
    }

    /// Adopts a chip that a bootloader left running, in place of `init`. It only reads, so the
    /// light does not flicker.
    ///
    /// # Errors
    ///
    /// [`Error::NotEnabled`] if the chip is not running. Call `init` then.
    pub async fn take_over(&mut self) -> Result<(), Error<BUS::Error>> {
        let (enable, op_mode): (u8, u8) = self.begin_take_over().await?;
        let direct: u8 = control::in_mode(op_mode, Mode::HaltOrDirect).bits();
        self.chip.steady = match M::LED_MAP {
            None => direct,
            Some(register) => {
                let bits: u8 = self.link.read(register).await?;
                self.chip.led_map = LedMap::from_bits(bits);
                let as_after_reset: u8 = unmapped(LedMap::from_bits(bits ^ LedMap::new().bits()));
                unmapped(self.chip.led_map) | direct & as_after_reset
            }
        };
        self.enable = enable;
        Ok(())
    }

    /// Turns the colour off, stops the engines and puts the chip in standby, in the order that the
    /// datasheet asks for. Currents and programs are kept.
    pub async fn standby(&mut self) -> Result<(), Error<BUS::Error>> {
        self.disable_all().await?;
        self.clear_chip_enable().await
    }

    /// Leaves standby. Set a colour, or `start` the engines, to get light again.
    ///
    /// # Errors
    ///
    /// [`Error::StartupTimeout`] if the chip takes no write for about 10 ms.
    pub async fn wake(&mut self) -> Result<(), Error<BUS::Error>> {
        if self.is_enabled() {
            return Ok(());
        }
        // A standby that failed, or one entered by hand, may have left engines in run mode.
        self.take_back_outputs().await?;
        self.start_up().await
    }

    async fn start_up(&mut self) -> Result<(), Error<BUS::Error>> {
        self.begin_startup().await?;
        // These chips have no busy flag, and a slow one loses writes. So write until one sticks.
        for _ in 0..=Wait::POLLS {
            self.write_modes(ALL_DIRECT).await?;
            if self.link.read(OP_MODE).await? == ALL_DIRECT {
                self.enable |= CHIP_EN;
                self.chip.steady = ALL_OUTPUTS;
                return Ok(());
            }
            self.link.wait(Wait::POLL).await;
        }
        Err(Error::StartupTimeout)
    }
}

#[bisync]
impl<M: Model, BUS: Transport, DELAY: DelayNs, EN: OutputPin> Lp55xx<Compact<M>, BUS, DELAY, EN> {
    /// Goes to [`standby`](Self::standby), then lowers EN for the least current. `init` starts the
    /// chip again.
    pub async fn shutdown(&mut self) -> Result<(), Error<BUS::Error>> {
        // A chip that this driver did not start may be running all the same, or have EN low.
        if !self.is_enabled() {
            self.power_up().await?;
        }
        self.standby().await?;
        self.cut_power().await
    }
}
