//! The LP5562's four outputs on three engines.

use lp5xxx::Engines;
use lp5xxx::pattern::{Error, Pattern, Step};
use lp5xxx::program::compact::LedMap;
use lp5xxx::sim::Model;
use proptest::prelude::*;

use crate::asked::{Ask, Asked, ms, seeded};
use crate::rig::{Rig, STALE};

proptest! {
    #![proptest_config(seeded(400))]

    /// Each output takes one of four curves, or none.
    #[test]
    fn white_plays_unless_four_engines_are_needed(curves in [0..5usize, 0..5, 0..5, 1..5]) {
        let a = curves.map(|curve| [0, 255, 90, 90, 0][curve]);
        let b = curves.map(|curve| [0, 10, 200, 201, 60][curve]);
        let asked = Asked::forever(&[Ask::Fade(a, ms(600)), Ask::Hold(ms(200)), Ask::Fade(b, ms(900))]);
        let distinct = (1..5).filter(|curve| curves.contains(curve)).count();
        match asked.with_pattern(|pattern| Rig::play(Model::Lp5562, &pattern)) {
            Ok(rig) => {
                rig.assert_plays(&asked, 4);
                let engines = asked.with_pattern(|pattern| pattern.compile_lp5562().program().engines());
                prop_assert_eq!(engines.iter().count(), distinct);
            }
            Err(error) => prop_assert_eq!((error, distinct), (Error::TooManyChannels, 4)),
        }
    }
}

#[test]
fn a_pattern_without_white_keeps_the_map_and_leaves_white_alone() {
    let pattern = Pattern::blink([50, 50, 0], ms(100), ms(100));
    let program = pattern.compile_lp5562().into_program();
    assert_eq!(
        (program.led_map(), program.engines()),
        (LedMap::from_bits(0x39), Engines::all())
    );
    assert_eq!(
        Rig::play(Model::Lp5562, &pattern)
            .unwrap()
            .go_to(0.05)
            .color(),
        [50, 50, 0, STALE]
    );
}

#[test]
fn white_named_as_0_is_put_out() {
    let steps = [Step::set([5, 0, 6]).with_white(0)];
    let rig = Rig::play(Model::Lp5562, &Pattern::new(&steps)).unwrap();
    assert_eq!(rig.go_to(1.0).color(), [5, 0, 6, 0]);
}

#[test]
fn other_chips_leave_white_out() {
    let steps = [Step::set([1, 2, 3]).with_white(4)];
    for model in [Model::Lp5521, Model::Lp5523] {
        assert_eq!(
            Rig::play(model, &Pattern::new(&steps))
                .unwrap()
                .go_to(1.0)
                .color(),
            [1, 2, 3, 0]
        );
    }
}
