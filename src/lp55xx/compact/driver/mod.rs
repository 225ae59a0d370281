//! The methods that the LP5521 and LP5562 share.

mod color;
mod power;
mod programs;

use super::{Lp55xx, flavor};
