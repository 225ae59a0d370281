//! A linked program, ready to load.

use super::{Leds, MEMORY_WORDS};
use crate::program::{Engine, Engines};

/// A program for the LP5523 or LP55231: the words from address 0 on, and where each engine starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Program<const WORDS: usize = MEMORY_WORDS> {
    words: [u16; WORDS],
    len: u8,
    engines: Engines,
    slots: [Slot; 3],
}

/// What one engine uses. All zero for an engine without a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Slot {
    /// Every LED that the engine may map.
    pub leds: Leds,
    pub start: u8,
    /// `first..end` covers every word that the engine may execute or read as a mapping row.
    pub first: u8,
    pub end: u8,
}

impl Slot {
    pub const UNUSED: Self = Self {
        leds: Leds::empty(),
        start: 0,
        first: 0,
        end: 0,
    };
}

/// `word` as it must read when the code and tables at `from` move to `to`. Branches are relative,
/// so only the mapping instructions that hold an address change.
pub(crate) const fn relocate(word: u16, from: u8, to: u8) -> u16 {
    match word {
        0x9C00..=0x9CFF | 0x9E00..=0x9E7F | 0x9F00..=0x9FFF => {
            let address: u8 = (word as u8).wrapping_sub(from).wrapping_add(to);
            word & 0xFF80 | (address & 0x7F) as u16
        }
        _ => word,
    }
}

impl Program {
    /// For code that has linked the words itself and so knows the slots.
    pub(crate) const fn from_parts(
        words: [u16; MEMORY_WORDS],
        len: u8,
        engines: Engines,
        slots: [Slot; 3],
    ) -> Self {
        Self {
            words,
            len,
            engines,
            slots,
        }
    }
}

impl<const WORDS: usize> Program<WORDS> {
    /// The words in use, from address 0.
    pub const fn words(&self) -> &[u16] {
        match self.words.split_at_checked(self.len as usize) {
            Some((in_use, _)) => in_use,
            None => &self.words,
        }
    }

    /// The engines that have code.
    pub const fn engines(&self) -> Engines {
        self.engines
    }

    /// The address of `engine`'s first instruction, if it has any.
    pub const fn start_address(&self, engine: Engine) -> Option<u8> {
        if self.engines.has(engine) {
            Some(self.slots[engine.index()].start)
        } else {
            None
        }
    }

    pub(crate) const fn slots(&self) -> &[Slot; 3] {
        &self.slots
    }
}
