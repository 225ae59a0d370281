//! The chase across an LP5523's outputs.

use lp5xxx::pattern::{Chase, Error, RgbLeds};
use lp5xxx::program::paged::{Led, Leds};
use lp5xxx::sim::Readings;
use proptest::prelude::*;

use crate::asked::{ms, rgb, seeded};
use crate::rig::{Rig, STALE, TICK};

const MODULES: [[usize; 3]; 3] = [[6, 0, 1], [7, 2, 3], [8, 4, 5]];

fn module(index: usize) -> RgbLeds {
    let [red, green, blue] = MODULES[index].map(|output| Led::ALL[output]);
    RgbLeds::new(red, green, blue)
}

fn play(chase: Chase, second_reading: bool) -> Rig {
    let readings = if second_reading {
        Readings::SECOND
    } else {
        Readings::FIRST
    };
    Rig::lp5523(&chase.try_compile().unwrap(), 4, readings)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn one_output_is_lit_at_a_time(
        bits in 1..512u16, level in 1..=255u8, dwell in 10..3000u64, second_reading: bool,
    ) {
        let outputs: Vec<_> = (0..9).filter(|output| bits >> output & 1 == 1).collect();
        let rig = play(Chase::across(Leds::from_bits_retain(bits), level, ms(dwell)), second_reading);
        let stop = rig.period / outputs.len() as f64;
        prop_assert!((stop - dwell as f64 / 1000.0).abs() <= TICK / 2.0);
        for lap in [0.0, 1.0, 999.0] {
            for (index, &lit) in outputs.iter().enumerate() {
                let mut expected = [STALE; 9];
                outputs.iter().for_each(|&output| expected[output] = 0);
                expected[lit] = level;
                let time = lap * rig.period + (index as f64 + 0.5) * stop;
                prop_assert_eq!(rig.go_to(time).sim.chip().levels(), expected);
            }
        }
        prop_assert_eq!(rig.sim.violations(), []);
    }

    #[test]
    fn a_colour_fades_from_module_to_module(
        route in prop::collection::vec(0..3usize, 1..7), color in rgb(),
        fade in 300..2000u64, laps in 1..20u16, second_reading: bool,
    ) {
        let stops: Vec<_> = route.iter().map(|&index| module(index)).collect();
        let chase = Chase::new(&stops, [color[0], color[1], color[2]], ms(100));
        let rig = play(chase.with_fade(ms(fade), ms(fade)).times(laps).with_interrupt(), second_reading);
        let (fade, stop) = (fade as f64 / 1000.0, rig.period / route.len() as f64);
        prop_assert!((stop - 2.0 * fade - 0.1).abs() <= TICK);
        let mut dark = [STALE; 9];
        route.iter().flat_map(|&index| MODULES[index]).for_each(|output| dark[output] = 0);

        let visits = route.len() * usize::from(laps);
        for (visit, &index) in route.iter().cycle().take(visits).enumerate() {
            for (time, share, tolerance) in [(fade / 2.0, 0.5, 8.0), (fade + 0.05, 1.0, 0.0)] {
                let levels = rig.go_to(visit as f64 * stop + time).sim.chip().levels();
                for (output, &level) in levels.iter().enumerate() {
                    match MODULES[index].iter().position(|&lit| lit == output) {
                        Some(channel) => {
                            let asked = f64::from(color[channel]) * share;
                            prop_assert!((f64::from(level) - asked).abs() <= tolerance);
                        }
                        None => prop_assert_eq!(level, dark[output]),
                    }
                }
            }
        }
        let status = || rig.sim.chip().register(0x3A) & 0b111;
        prop_assert_eq!(status(), 0);
        prop_assert_eq!(rig.go_to(visits as f64 * stop + 0.05).sim.chip().levels(), dark);
        prop_assert_eq!(status(), 0b100);
        prop_assert_eq!(rig.sim.violations(), []);
    }
}

#[test]
fn mistakes_are_errors() {
    let error = |chase: Chase| chase.try_compile().unwrap_err();
    let chase = |stops| Chase::new(stops, [1, 2, 3], ms(100));
    assert_eq!(error(chase(&[])), Error::NoLeds);
    assert_eq!(
        error(Chase::across(Leds::empty(), 1, ms(100))),
        Error::NoLeds
    );
    assert_eq!(
        error(Chase::across(Leds::all(), 1, ms(100)).times(0)),
        Error::Empty
    );
    assert!(matches!(
        error(Chase::across(Leds::all(), 1, ms(0))),
        Error::TooFast { .. }
    ));

    let many = [module(0); 300];
    assert!(matches!(
        error(chase(&many)),
        Error::DoesNotFit {
            needed: 900..,
            available: 96
        }
    ));
    let crossed = [module(0), RgbLeds::new(Led::D1, Led::D3, Led::D4)];
    assert_eq!(
        error(chase(&crossed)).to_string(),
        "wired to more than one colour: D1"
    );
}

#[test]
fn forever_undoes_times() {
    let chase = Chase::across(Leds::all(), 255, ms(100));
    assert_ne!(chase.times(2), chase);
    assert_eq!(chase.times(2).forever(), chase);
}
