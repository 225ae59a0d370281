//! Each call's bytes and waits, against the datasheets' register maps.

use super::{Finish, d50xx, d5521, d5523, d5562};

/// `check!(script, "W 16 80", call)` expects success, and `check!(… => value)` that result.
macro_rules! check {
    ($script:expr, $steps:expr, $call:expr) => {
        check!($script, $steps, $call => Ok(()))
    };
    ($script:expr, $steps:expr, $call:expr => $result:expr) => {
        assert_eq!($script.expect(&$steps, || $call.done()), $result)
    };
}

mod compact;
mod lp50xx;
mod lp5523;
