//! Letting time pass in few words.

use super::isa::{Isa, MAX_PASSES, step_within};
use super::math::div;

/// A stretch of time made of one step time, over and over.
#[derive(Clone, Copy)]
pub struct Pause {
    pub ticks: u32,
    pub step: u32,
    /// The branches around a wait of `step`. All but the outermost count [`MAX_PASSES`].
    pub loops: u32,
    /// The passes of the outermost loop. Without loops, the steps of a ramp that cannot move.
    pub count: u32,
}

impl Pause {
    /// A pause of `least..=most` ticks if one can be found, else the longest that is shorter.
    ///
    /// At a level of 0 or 255, `saturated`, a ramp outwards is a long wait in a single word.
    pub const fn find<I: Isa>(least: u32, most: u32, saturated: bool) -> Self {
        let step: u32 = step_within::<I>(most);
        let mut best: Self = Self {
            ticks: step,
            step,
            loops: 0,
            count: 1,
        };
        let mut loops: u32 = 0;
        if !saturated || least > const { I::LONGEST * MAX_PASSES } {
            // Two waits are exact, and no longer than a loop.
            if least <= const { I::LONGEST + I::FINE } {
                return best;
            }
            let mut body: u32 = least;
            while body > const { I::LONGEST + 1 } {
                body /= MAX_PASSES;
                loops = loops.wrapping_add(1);
            }
        }
        let mut count: u32 = MAX_PASSES;
        while count > 1 && best.ticks < least {
            let pause: Self = Self::within::<I>(most, loops, count);
            if pause.ticks > best.ticks && pause.ticks <= most {
                best = pause;
            }
            count -= 1;
        }
        best
    }

    const fn within<I: Isa>(most: u32, loops: u32, count: u32) -> Self {
        // A pass of the outermost loop is `scale` waits, and `branches` ticks spent on branches.
        let (mut scale, mut branches): (u32, u32) = (1, (loops > 0) as u32);
        let mut inner: u32 = loops;
        while inner > 1 {
            scale = scale.wrapping_mul(MAX_PASSES);
            branches = branches.wrapping_add(scale);
            inner -= 1;
        }
        let step: u32 = step_within::<I>(div(div(most, count).saturating_sub(branches), scale));
        Self {
            ticks: step
                .wrapping_mul(scale)
                .wrapping_add(branches)
                .wrapping_mul(count),
            step,
            loops,
            count,
        }
    }
}
