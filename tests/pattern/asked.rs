//! What a pattern should look like, worked out in floating point without the crate's help.

use std::time::Duration;

use lp5xxx::pattern::{Pattern, Step};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Red, green, blue and white.
pub type Color = [u8; 4];

pub const BLACK: Color = [0; 4];

pub fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(5523),
        failure_persistence: None,
        ..Config::default()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Ask {
    Set(Color),
    Fade(Color, Duration),
    Hold(Duration),
}

/// One step as a line from one time and colour to another. Times are in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub ask: Ask,
    pub start: f64,
    pub end: f64,
    pub from: Color,
    pub to: Color,
}

impl Line {
    pub fn level(&self, channel: usize, time: f64) -> f64 {
        let (from, to) = (f64::from(self.from[channel]), f64::from(self.to[channel]));
        if time >= self.end {
            return to;
        }
        from + (to - from) * ((time - self.start) / (self.end - self.start)).max(0.0)
    }
}

#[derive(Clone, Debug)]
pub struct Asked {
    pub asks: Vec<Ask>,
    /// `None` is for ever.
    pub passes: Option<u16>,
}

impl Asked {
    pub fn forever(asks: &[Ask]) -> Self {
        Self {
            asks: asks.to_vec(),
            passes: None,
        }
    }

    pub fn steps(&self) -> Vec<Step> {
        let rgb = |[r, g, b, _]: Color| [r, g, b];
        let white = |step: Step, color: Color| match color[3] {
            0 => step,
            level => step.with_white(level),
        };
        let step = |ask: &Ask| match *ask {
            Ask::Set(color) => white(Step::set(rgb(color)), color),
            Ask::Fade(color, time) => white(Step::fade(rgb(color), time), color),
            Ask::Hold(time) => Step::hold(time),
        };
        self.asks.iter().map(step).collect()
    }

    pub fn with_pattern<T>(&self, act: impl FnOnce(Pattern) -> T) -> T {
        let steps = self.steps();
        let pattern = Pattern::new(&steps);
        act(self.passes.map_or(pattern, |passes| pattern.times(passes)))
    }

    pub fn last_color(&self) -> Color {
        let color = |ask: &Ask| match *ask {
            Ask::Set(color) | Ask::Fade(color, _) => Some(color),
            Ask::Hold(_) => None,
        };
        self.asks.iter().rev().find_map(color).unwrap_or(BLACK)
    }

    pub fn lines(&self) -> Vec<Line> {
        let mut color = if self.passes == Some(1) {
            BLACK
        } else {
            self.last_color()
        };
        let mut now = Duration::ZERO;
        let line = |&ask: &Ask| {
            let (from, start) = (color, now);
            match ask {
                Ask::Set(to) => color = to,
                Ask::Fade(to, time) => (color, now) = (to, now + time),
                Ask::Hold(time) => now += time,
            }
            Line {
                ask,
                start: start.as_secs_f64(),
                end: now.as_secs_f64(),
                from,
                to: color,
            }
        };
        self.asks.iter().map(line).collect()
    }

    pub fn period(&self) -> f64 {
        self.lines().last().unwrap().end
    }
}

/// Any level, with the ends of the range and their neighbours made common.
pub fn level() -> impl Strategy<Value = u8> {
    prop_oneof![4 => any::<u8>(), 1 => Just(0), 1 => Just(255), 1 => 0..4u8, 1 => 252..=255u8]
}

pub fn rgb() -> impl Strategy<Value = Color> {
    [level(), level(), level()].prop_map(|[r, g, b]| [r, g, b, 0])
}

/// From 5 ms to `longest`, as often short as long, and seldom a whole number of ticks.
pub fn time(longest: Duration) -> impl Strategy<Value = Duration> {
    (0.005f64.ln()..longest.as_secs_f64().ln()).prop_map(|log| Duration::from_secs_f64(log.exp()))
}

pub fn any_pattern(steps: usize, longest: Duration) -> impl Strategy<Value = Asked> {
    let ask = prop_oneof![
        1 => rgb().prop_map(Ask::Set),
        2 => (rgb(), time(longest)).prop_map(|(color, time)| Ask::Fade(color, time)),
        2 => time(longest).prop_map(Ask::Hold),
    ];
    let passes = prop_oneof![Just(None), Just(Some(1)), (2..5u16).prop_map(Some)];
    (prop::collection::vec(ask, 1..=steps), passes)
        .prop_map(|(asks, passes)| Asked { asks, passes })
        .prop_filter("takes some time", |asked| asked.period() > 0.0)
}

/// Hold, fade, hold, fade between any two colours: fades of 0.3 to 2.5 s, holds under 1 s.
pub fn two_fades() -> impl Strategy<Value = Asked> {
    let hold = || (0..1000u64).prop_map(ms);
    let fade = || (300..=2500u64).prop_map(ms);
    (hold(), rgb(), fade(), hold(), rgb(), fade()).prop_map(|(rest, peak, up, stay, base, down)| {
        Asked::forever(&[
            Ask::Hold(rest),
            Ask::Fade(peak, up),
            Ask::Hold(stay),
            Ask::Fade(base, down),
        ])
    })
}
