//! Tests of the drivers. Those under `both` are compiled twice, for the blocking drivers and for the
//! async ones: they end each call with `.done()`, which for the async drivers runs the future.
#![allow(clippy::duplicate_mod)]

/// Makes a `#[test]` for each chip out of a function that is generic over the driver.
macro_rules! for_each_chip {
    ($test:ident: $($flavor:ident),+) => {
        mod $test {
            for_each_chip!(@chips $test ($($flavor),+)
                lp5521 lp55xx, lp5523 lp55xx, lp55231 lp55xx, lp5562 lp55xx,
                lp5009 lp50xx, lp5012 lp50xx, lp5018 lp50xx, lp5024 lp50xx, lp5030 lp50xx, lp5036 lp50xx);
        }
    };
    (@chips $test:ident $flavors:tt $($chip:ident $family:ident),+) => {
        $(for_each_chip!(@one $test $flavors $chip $family);)+
    };
    (@one $test:ident ($($flavor:ident),+) $chip:ident $family:ident) => {
        #[test]
        fn $chip() {
            super::$test($(&super::$flavor::$family::$chip()),+);
        }
    };
}

mod cancellation;
mod pins;
mod random;
mod rig;
mod samples;
mod shared_bus;

#[path = "."]
mod blocking {
    use crate::rig::finish::blocking::Finish;
    use lp5xxx::light::RgbLight;
    use lp5xxx::{lp50xx as d50xx, lp5521 as d5521, lp5523 as d5523, lp5562 as d5562};
    use smart_leds_trait::SmartLedsWrite;
    pub mod both;
}

#[path = "."]
mod asynch {
    use crate::rig::finish::asynch::Finish;
    use lp5xxx::light::asynch::RgbLight;
    use lp5xxx::lp50xx::asynch as d50xx;
    use lp5xxx::lp5521::asynch as d5521;
    use lp5xxx::lp5523::asynch as d5523;
    use lp5xxx::lp5562::asynch as d5562;
    use smart_leds_trait::SmartLedsWriteAsync as SmartLedsWrite;
    pub mod both;
}
