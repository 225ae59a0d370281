//! When each colour is due, in ticks. All engines follow the same timeline.

use super::isa::Isa;
use super::math::{max, min};
use super::pause::Pause;
use crate::pattern::step::Levels;
use crate::pattern::{Error, Pattern, Step};

/// A fade's ticks times a level must fit 32 bits.
const MAX_FADE_SECONDS: u32 = 2 * 60 * 60;
const MAX_PASS_SECONDS: u32 = 7 * 24 * 60 * 60;
const TICKS_PER_SECOND: u32 = 2048;

/// A rounded hold changes by at most one part in so many, which keeps the period within 1%.
const HOLD_TOLERANCE: u32 = 110;
/// Up to here a fade can make up for the hold before it, so nothing is gained by rounding that.
const LONG_HOLD: u32 = 60 * TICKS_PER_SECOND;

/// The sum of steps' times. Rounding the sum, not the steps, keeps errors from adding up.
#[derive(Clone, Copy)]
struct Clock {
    seconds: u32,
    nanos: u32,
}

impl Clock {
    const ZERO: Self = Self {
        seconds: 0,
        nanos: 0,
    };

    /// Goes to the end of `step`, and gives the nearest tick.
    const fn pass(&mut self, step: &Step) -> u32 {
        self.seconds = self.seconds.wrapping_add(step.seconds);
        self.nanos = self.nanos.wrapping_add(step.nanos);
        if let Some(nanos) = self.nanos.checked_sub(1_000_000_000) {
            (self.seconds, self.nanos) = (self.seconds.wrapping_add(1), nanos);
        }
        // A tick is a whole number of quarter nanoseconds.
        const TICK: u32 = 4_000_000_000 / TICKS_PER_SECOND;
        let fraction: u32 = (self.nanos << 2).wrapping_add(TICK / 2) / TICK;
        self.seconds
            .wrapping_mul(TICKS_PER_SECOND)
            .wrapping_add(fraction)
    }
}

/// What has to be known of a pass before its first step is compiled.
#[derive(Clone, Copy)]
pub struct Outline {
    /// The colour to set first, unless the first step does that.
    origin: Option<Levels>,
    /// The colours to show, each of which takes a tick at the least.
    pub changes: u32,
    pub ticks: u32,
}

impl Outline {
    pub const fn of(pattern: &Pattern<'_>) -> Result<Self, Error> {
        let mut clock: Clock = Clock::ZERO;
        let (mut changes, mut ticks): (u32, u32) = (0, 0);
        let (mut last, mut opens_with_set): (Levels, bool) = (Levels::BLACK, false);
        let mut index: usize = 0;
        while let Some(step) = pattern.step(index) {
            let mut limit: u32 = MAX_PASS_SECONDS;
            if !step.holds {
                (last, limit, changes) = (step.levels, MAX_FADE_SECONDS, changes.wrapping_add(1));
            }
            ticks = clock.pass(&step);
            if step.seconds.saturating_add((step.nanos > 0) as u32) > limit
                || ticks > MAX_PASS_SECONDS * TICKS_PER_SECOND
            {
                return Err(Error::TooSlow);
            }
            opens_with_set |= index == 0 && step.is_set();
            index = index.wrapping_add(1);
        }
        if index == 0 {
            return Err(Error::Empty);
        }
        Ok(Self {
            origin: if opens_with_set {
                None
            } else {
                Some(pattern.origin(last))
            },
            changes: changes.wrapping_add(!opens_with_set as u32),
            ticks,
        })
    }
}

/// A set or a fade, placed in time.
#[derive(Clone, Copy)]
pub struct Change {
    pub levels: Levels,
    /// Where the straight line starts, and how long it is. A set has no length.
    pub start: u32,
    pub ticks: u32,
    /// Levels may move after this tick, up to and including `deadline`. So there is a tick, from
    /// `deadline` on, in which all engines show the colour together.
    pub after: u32,
    pub deadline: u32,
    /// Whether a hold comes next, whose wait can take in any time that is left over.
    pub rests: bool,
}

/// The changes of one pass, in order.
pub struct Timeline<'a> {
    pattern: &'a Pattern<'a>,
    /// What is still to come of the pass.
    outline: Outline,
    /// The ticks that the loop itself takes at the end of a pass.
    closing: u32,
    rounds_holds: bool,
    index: usize,
    clock: Clock,
    /// Where the last step ended.
    now: u32,
    last_deadline: u32,
    /// What rounding has added to the holds so far; it wraps if negative.
    shift: u32,
    pub worst_shift: u32,
}

impl<'a> Timeline<'a> {
    pub const fn new(
        pattern: &'a Pattern<'a>,
        outline: &Outline,
        closing: u32,
        rounds_holds: bool,
    ) -> Self {
        Self {
            pattern,
            outline: *outline,
            closing,
            rounds_holds,
            index: 0,
            clock: Clock::ZERO,
            now: 0,
            last_deadline: 0,
            shift: 0,
            worst_shift: 0,
        }
    }

    /// The tick at which the steps must be over, for the loop to close on time.
    pub const fn end(&self) -> u32 {
        let end: u32 = self.outline.ticks.wrapping_add(self.shift);
        max(end.saturating_sub(self.closing), self.last_deadline)
    }

    pub const fn next<I: Isa>(&mut self) -> Option<Change> {
        let mut start: u32 = self.now;
        let mut rests: bool = false;
        let levels: Levels = loop {
            if let Some(origin) = self.outline.origin.take() {
                break origin;
            }
            let Some(step) = self.pattern.step(self.index) else {
                return None;
            };
            self.index = self.index.wrapping_add(1);
            self.now = self.clock.pass(&step).wrapping_add(self.shift);
            let next: Option<Step> = self.pattern.step(self.index);
            if !step.holds {
                rests = matches!(next, Some(Step { holds: true, .. }));
                break step.levels;
            }
            let ticks: u32 = self.now.wrapping_sub(start);
            let (cut, closing): (bool, u32) = match &next {
                Some(next) => (next.is_set(), 0),
                None => (true, self.closing),
            };
            if self.rounds_holds && (cut || ticks > LONG_HOLD) {
                // The set before the hold takes its first tick.
                self.round_hold::<I>(ticks.saturating_sub(closing.wrapping_add(1)));
            }
            start = self.now;
        };
        self.outline.changes = self.outline.changes.wrapping_sub(1);
        let latest: u32 = self.end().saturating_sub(self.outline.changes);
        let due: u32 = min(max(self.now, start.wrapping_add(1)), latest);
        let deadline: u32 = max(due, self.last_deadline.wrapping_add(1));
        let after: u32 = max(min(start, deadline.wrapping_sub(1)), self.last_deadline);
        self.last_deadline = deadline;
        Some(Change {
            levels,
            start,
            ticks: self.now.wrapping_sub(start),
            after,
            deadline,
            rests,
        })
    }

    /// Moves the end of a hold so that its wait of `ticks` becomes a single [`Pause`], if one is
    /// near enough.
    const fn round_hold<I: Isa>(&mut self, ticks: u32) {
        let leeway: u32 = ticks / HOLD_TOLERANCE;
        let least: u32 = ticks.wrapping_sub(leeway);
        let pause: Pause = Pause::find::<I>(least, ticks.wrapping_add(leeway), false);
        if leeway > 0 && pause.ticks >= least {
            let added: u32 = pause.ticks.wrapping_sub(ticks);
            self.now = self.now.wrapping_add(added);
            self.shift = self.shift.wrapping_add(added);
            self.worst_shift = max(self.worst_shift, (self.shift as i32).unsigned_abs());
        }
    }
}
