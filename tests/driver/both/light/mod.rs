//! The light that the drivers give in the simulator, and what it costs on the bus.

use super::{Finish, d50xx, d5521, d5523, d5562};

mod compact;
mod lp50xx;
mod lp5523;
