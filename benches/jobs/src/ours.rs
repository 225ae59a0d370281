//! The jobs, done with this crate.

use core::hint::black_box;
use core::time::Duration;

use lp5xxx::lp50xx::{self, Lp5024};
use lp5xxx::lp5521::Lp5521;
use lp5xxx::lp5523::{self, Led, Lp55231, RgbLeds};
use lp5xxx::lp5562::{self, Lp5562};
use lp5xxx::pattern::Pattern;
use lp5xxx::{Address, Error, shrink};

use crate::{Board, BusError};

type Outcome<B> = Result<(), Error<BusError<B>>>;

/// The outputs that show the colours.
const STEADY: RgbLeds = RgbLeds::new(Led::D7, Led::D1, Led::D2);
/// The outputs that play the programs.
pub const ANIMATED: RgbLeds = RgbLeds::new(Led::D8, Led::D3, Led::D4);

pub const BREATHE: Pattern<'_> = Pattern::breathe(
    [255, 80, 20],
    Duration::from_secs(2),
    Duration::from_secs(3),
);
pub const LP5523_PROGRAM: lp5523::Program = BREATHE.compile_lp5523(ANIMATED).into_program();
pub const LP5562_PROGRAM: lp5562::Program = BREATHE.compile_lp5562().into_program();
const LP5523_SHRUNK: lp5523::Program<{ LP5523_PROGRAM.len() }> = shrink!(LP5523_PROGRAM);
const LP5562_SHRUNK: lp5562::Program<{ LP5562_PROGRAM.len() }> = shrink!(LP5562_PROGRAM);

/// A job that calls `init`, then the method after `first`, then those after `each` for each colour.
macro_rules! job {
    (
        fn $name:ident: $driver:ty
        $(, first $first:ident($($once:expr),*))?
        , each $color:pat => $($method:ident($($argument:expr),*)),+
    ) => {
        pub(crate) fn $name<B: Board>(board: &B) -> Outcome<B> {
            let mut leds: $driver = <$driver>::new(board.bus(), board.delay(), Address::default());
            leds.init(Default::default())?;
            $(leds.$first($($once),*)?;)?
            while let Some($color) = board.next_color() {
                $(leds.$method($($argument),*)?;)+
            }
            Ok(())
        }
    };
    (async fn $name:ident: $driver:ty, each $color:pat => $method:ident($($argument:expr),*)) => {
        pub(crate) async fn $name<B: Board>(board: &B) -> Outcome<B> {
            let mut leds: $driver = <$driver>::new(board.bus(), board.delay(), Address::default());
            leds.init(Default::default()).await?;
            while let Some($color) = board.next_color() {
                leds.$method($($argument),*).await?;
            }
            Ok(())
        }
    };
}

job!(fn lp5521: Lp5521<_, _>, each color => set_color(color));
job!(fn lp5523: Lp55231<_, _>, each color => set_color(STEADY, color));
job!(fn lp5562: Lp5562<_, _>, each color => set_color(color));
job!(fn lp5024: Lp5024<_, _>, each color => set_color(0, color));
job!(fn lp5523_set_pwm: Lp55231<_, _>,
    each [r, g, b] => set_pwm(Led::D1, g), set_pwm(Led::D2, b), set_pwm(Led::D7, r));

job!(async fn lp5523_async: lp5523::asynch::Lp55231<_, _>, each color => set_color(STEADY, color));
job!(async fn lp5562_async: lp5562::asynch::Lp5562<_, _>, each color => set_color(color));
job!(async fn lp5024_async: lp50xx::asynch::Lp5024<_, _>, each color => set_color(0, color));

job!(fn lp5523_program: Lp55231<_, _>, first run(&LP5523_SHRUNK),
    each color => set_color(STEADY, color));
job!(fn lp5523_unshrunk: Lp55231<_, _>, first run(&LP5523_PROGRAM),
    each color => set_color(STEADY, color));
job!(fn lp5562_program: Lp5562<_, _>, first run(&LP5562_SHRUNK), each color => set_color(color));
job!(fn lp5562_unshrunk: Lp5562<_, _>, first run(&LP5562_PROGRAM), each color => set_color(color));

// The pattern is opaque, so the whole compiler is linked.
job!(fn lp5523_pattern: Lp55231<_, _>, first play(ANIMATED, black_box(&BREATHE)),
    each color => set_color(STEADY, color));
job!(fn lp5562_pattern: Lp5562<_, _>, first play(black_box(&BREATHE)),
    each color => set_color(color));
