//! Colours and times, compiled into engine programs.

mod rgb_leds;

pub use rgb_leds::{OverlapError, RgbLeds};
