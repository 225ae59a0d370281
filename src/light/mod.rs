//! One RGB light, whichever LP55xx is behind it.
//!
//! Code that is written against [`RgbLight`] survives a change of chip. The LP5521 and LP5562 drivers
//! are such a light; an LP5523 or LP55231 is one once [`Wired`] says which outputs have which colour.
//!
//! ```
//! use core::time::Duration;
//! use lp5xxx::light::{RgbLight, Wired};
//! use lp5xxx::lp5523::{Address, Config, Led, Lp55231, RgbLeds};
//! use lp5xxx::pattern::Pattern;
//! use lp5xxx::sim::{Model, Simulator};
//!
//! fn show_link<L: RgbLight>(light: &mut L, connected: bool) -> Result<(), L::Error> {
//!     const HALF: Duration = Duration::from_millis(500);
//!     if connected {
//!         light.set_color([0, 40, 0])
//!     } else {
//!         light.play(&Pattern::blink([255, 60, 0], HALF, HALF))
//!     }
//! }
//!
//! let sim = Simulator::new(Model::Lp55231);
//! let mut leds = Lp55231::new(sim.i2c(), sim.delay(), Address::default());
//! leds.init(Config::default())?;
//! let mut light = Wired::new(leds, [RgbLeds::new(Led::D7, Led::D1, Led::D2)]);
//! show_link(&mut light, false)?;
//! show_link(&mut light, true)?;
//! assert_eq!(sim.chip().levels(), [40, 0, 0, 0, 0, 0, 0, 0, 0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With the feature `smart-leds`, these lights and the LP50xx drivers also implement
//! `smart-leds-trait`, blocking and async. More colours than there are LEDs are
//! [`Error::OutOfRange`](crate::Error::OutOfRange), with nothing put on the bus.

mod wired;

pub use wired::Wired;

#[path = "."]
mod blocking {
    use crate::flavor::blocking as flavor;
    use crate::lp55xx::Lp55xx;
    pub(super) mod rgb_light;
    #[cfg(feature = "smart-leds")]
    use crate::lp50xx::Lp50xx;
    #[cfg(feature = "smart-leds")]
    mod smart_leds;
}
pub use blocking::rgb_light::RgbLight;

/// The trait for the async drivers.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::flavor::asynch as flavor;
    use crate::lp55xx::asynch::Lp55xx;
    mod rgb_light;
    #[cfg(feature = "smart-leds")]
    use crate::lp50xx::asynch::Lp50xx;
    pub use rgb_light::RgbLight;
    #[cfg(feature = "smart-leds")]
    mod smart_leds;
}
