//! The LP5521, LP5523 and LP5562.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

use super::{Chip, Error};
use crate::{Board, BusError};

const ENABLE: u8 = 0x00;
const CHIP_EN: u8 = 0x40;
const DEFAULT_CURRENT: u8 = 0xAF;

const STARTUP_US: u32 = 500;
const POLL_US: u32 = 500;
const POLLS: u8 = 20;

pub fn lp5523<B: Board>(board: &B) -> Result<(), Error<BusError<B>>> {
    const D1_PWM: u8 = 0x16;
    const D2_PWM: u8 = 0x17;
    const D7_PWM: u8 = 0x1C;
    const D1_CURRENT: u8 = 0x26;
    const MISC: u8 = 0x36;
    const STATUS: u8 = 0x3A;
    const RESET: u8 = 0x3D;
    const STARTUP_BUSY: u8 = 0x20;

    let mut chip: Chip<B::Bus, 0x32> = Chip(board.bus());
    let mut delay: B::Delay = board.delay();
    chip.reset(&mut delay, RESET, D1_CURRENT)?;
    chip.enable(&mut delay, MISC, 0x59)?;
    let mut polls: u8 = 0;
    while chip.read(STATUS)? & STARTUP_BUSY != 0 {
        if polls == POLLS {
            return Err(Error::Timeout);
        }
        polls += 1;
        delay.delay_us(POLL_US);
    }
    while let Some([r, g, b]) = board.next_color() {
        chip.write(D1_PWM, g)?;
        chip.write(D2_PWM, b)?;
        chip.write(D7_PWM, r)?;
    }
    Ok(())
}

/// R on the LP5521, B on the LP5562.
const FIRST_PWM: u8 = 0x02;

pub fn lp5521<B: Board>(board: &B) -> Result<(), Error<BusError<B>>> {
    const OP_MODE: u8 = 0x01;
    const ALL_DIRECT: u8 = 0x3F;

    let mut chip: Chip<B::Bus, 0x32> = Chip(board.bus());
    chip.start_direct(&mut board.delay(), 0x19, [OP_MODE, ALL_DIRECT])?;
    while let Some([r, g, b]) = board.next_color() {
        chip.send(&[FIRST_PWM, r, g, b])?;
    }
    Ok(())
}

pub fn lp5562<B: Board>(board: &B) -> Result<(), Error<BusError<B>>> {
    const LED_MAP: u8 = 0x70;
    const NO_ENGINES: u8 = 0x00;

    let mut chip: Chip<B::Bus, 0x30> = Chip(board.bus());
    chip.start_direct(&mut board.delay(), 0x01, [LED_MAP, NO_ENGINES])?;
    while let Some([r, g, b]) = board.next_color() {
        chip.send(&[FIRST_PWM, b, g, r])?;
    }
    Ok(())
}

impl<Bus: I2c, const ADDRESS: u8> Chip<Bus, ADDRESS> {
    /// The reset need not be acknowledged, so a changed current shows whether it happened.
    fn reset(
        &mut self,
        delay: &mut impl DelayNs,
        reset: u8,
        current: u8,
    ) -> Result<(), Error<Bus::Error>> {
        const MARK: u8 = 0x01;

        self.write(current, MARK)?;
        let sent: Result<(), Error<Bus::Error>> = self.write(reset, 0xFF);
        let mut polls: u8 = 0;
        loop {
            delay.delay_us(POLL_US);
            match self.read(current) {
                Ok(DEFAULT_CURRENT) => return Ok(()),
                _ if polls < POLLS => polls += 1,
                Ok(MARK) if sent.is_err() => return sent,
                found => return Err(Error::WrongChip(found?)),
            }
        }
    }

    fn enable(
        &mut self,
        delay: &mut impl DelayNs,
        register: u8,
        config: u8,
    ) -> Result<(), Error<Bus::Error>> {
        self.write(register, config)?;
        self.write(ENABLE, CHIP_EN)?;
        delay.delay_us(STARTUP_US);
        Ok(())
    }

    /// Starts an LP5521 or LP5562 with its outputs under direct control.
    fn start_direct(
        &mut self,
        delay: &mut impl DelayNs,
        config: u8,
        [register, direct]: [u8; 2],
    ) -> Result<(), Error<Bus::Error>> {
        const FIRST_CURRENT: u8 = 0x05;
        const CONFIG: u8 = 0x08;
        const RESET: u8 = 0x0D;
        const OP_MODE_US: u32 = 155;

        self.reset(delay, RESET, FIRST_CURRENT)?;
        self.enable(delay, CONFIG, config)?;
        let mut polls: u8 = 0;
        loop {
            self.write(register, direct)?;
            delay.delay_us(OP_MODE_US);
            if self.read(register)? == direct {
                return Ok(());
            }
            if polls == POLLS {
                return Err(Error::Timeout);
            }
            polls += 1;
            delay.delay_us(POLL_US);
        }
    }
}
