//! Seeded arguments for the table of operations.

use lp5xxx::lp5523::{Led, Leds};
use lp5xxx::{Engine, Engines};

/// SplitMix64.
#[derive(Clone)]
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % limit as u64) as usize
    }

    pub fn byte(&mut self) -> u8 {
        self.below(256) as u8
    }

    pub fn flip(&mut self) -> bool {
        self.below(2) == 1
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn color(&mut self) -> [u8; 3] {
        [self.byte(), self.byte(), self.byte()]
    }

    pub fn engine(&mut self) -> Engine {
        self.pick(&Engine::ALL)
    }

    pub fn engines(&mut self) -> Engines {
        Engines::from_bits_truncate(1 + self.below(7) as u8)
    }

    pub fn led(&mut self) -> Led {
        self.pick(&Led::ALL)
    }

    pub fn leds(&mut self) -> Leds {
        Leds::only(self.led()) | Leds::only(self.led())
    }
}
