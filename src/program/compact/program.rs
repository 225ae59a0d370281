//! A linked program, ready to load.

use core::marker::PhantomData;

use super::{ENGINE_WORDS, LedMap};
use crate::chip::Lp5562;
use crate::program::{Engine, Engines};

/// A program for the LP5521 or the LP5562, as `Chip` says: up to 16 words for each engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Program<Chip, const WORDS: usize = { 3 * ENGINE_WORDS }> {
    /// The engines' words, one engine after the other with no gap.
    words: [u16; WORDS],
    lens: [u8; 3],
    led_map: LedMap,
    chip: PhantomData<Chip>,
}

impl<Chip> Program<Chip> {
    /// For code that has packed the words itself. An engine's last word must not run on into
    /// memory that is not written.
    pub(crate) const fn from_parts(words: [u16; 3 * ENGINE_WORDS], lens: [u8; 3]) -> Self {
        Self {
            words,
            lens,
            led_map: LedMap::new(),
            chip: PhantomData,
        }
    }
}

impl<Chip, const WORDS: usize> Program<Chip, WORDS> {
    /// The words that `engine` uses; none if it has no code.
    pub const fn words(&self, engine: Engine) -> &[u16] {
        let skipped: usize = match engine {
            Engine::E1 => 0,
            Engine::E2 => self.lens[0] as usize,
            Engine::E3 => self.lens[0] as usize + self.lens[1] as usize,
        };
        let Some((_, rest)) = self.words.split_at_checked(skipped) else {
            return &[];
        };
        match rest.split_at_checked(self.lens[engine.index()] as usize) {
            Some((words, _)) => words,
            None => rest,
        }
    }

    /// The engines that have code.
    pub const fn engines(&self) -> Engines {
        let [e1, e2, e3]: [u8; 3] = self.lens;
        Engines::from_bits_retain((e1 != 0) as u8 | ((e2 != 0) as u8) << 1 | ((e3 != 0) as u8) << 2)
    }

    /// The packed words, each engine's share of them, and the map (unused on the LP5521).
    pub(crate) const fn parts(&self) -> (&[u16], [u8; 3], LedMap) {
        (&self.words, self.lens, self.led_map)
    }
}

impl<const WORDS: usize> Program<Lp5562, WORDS> {
    /// This program, with the map that loading it sets.
    #[must_use]
    pub const fn with_led_map(mut self, led_map: LedMap) -> Self {
        self.led_map = led_map;
        self
    }

    /// The map that loading this program sets.
    pub const fn led_map(&self) -> LedMap {
        self.led_map
    }
}
