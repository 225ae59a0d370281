//! The LP5024.

use super::{Chip, Error};
use crate::{Board, BusError};

const CONFIG0: u8 = 0x00;
const CONFIG1: u8 = 0x01;
const OUT0_COLOR: u8 = 0x0F;
const RESET: u8 = 0x27;

const CHIP_EN: u8 = 0x40;
const CONFIG1_DEFAULT: u8 = 0x3C;

pub fn lp5024<B: Board>(board: &B) -> Result<(), Error<BusError<B>>> {
    let mut chip: Chip<B::Bus, 0x28> = Chip(board.bus());
    chip.write(RESET, 0xFF)?;
    match chip.read(CONFIG1)? {
        CONFIG1_DEFAULT => {}
        found => return Err(Error::WrongChip(found)),
    }
    chip.send(&[CONFIG0, CHIP_EN, CONFIG1_DEFAULT])?;
    while let Some([r, g, b]) = board.next_color() {
        chip.send(&[OUT0_COLOR, r, g, b])?;
    }
    Ok(())
}
