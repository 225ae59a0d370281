//! `color_at`, for chips without an engine.

use std::time::Duration;

use lp5xxx::RGB8;
use lp5xxx::pattern::{Pattern, Step};
use proptest::prelude::*;

use crate::asked::{any_pattern, ms, seeded};

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn the_colour_is_the_nearest_to_the_line(
        asked in any_pattern(8, ms(10_000_000)), pass in prop_oneof![0..5u32, Just(999)], share in 0.0..1.0,
    ) {
        let within = share * asked.period();
        let time = Duration::from_secs_f64(f64::from(pass) * asked.period() + within);
        let line = asked.lines().into_iter().find(|line| within < line.end).unwrap();
        let is_over = asked.passes.is_some_and(|passes| pass >= passes.into());
        let color: [u8; 3] = asked.with_pattern(|pattern| pattern.color_at(time)).into();
        for (channel, level) in color.into_iter().enumerate() {
            let expected = if is_over { asked.last_color()[channel].into() } else { line.level(channel, within) };
            prop_assert!((f64::from(level) - expected).abs() <= 0.501);
        }
    }
}

#[test]
fn a_set_shows_from_its_very_moment() {
    let blink = Pattern::blink([1, 2, 3], ms(100), ms(200));
    let day = Duration::from_secs(86_400);
    assert_eq!(blink.color_at(day), RGB8::new(1, 2, 3));
    assert_eq!(
        blink.color_at(day - Duration::from_nanos(1)),
        RGB8::new(0, 0, 0)
    );
    assert_eq!(blink.color_at(day + ms(100)), RGB8::new(0, 0, 0));
    assert_eq!((blink.period(), blink.duration()), (ms(300), None));
    assert_eq!(blink.times(4).duration(), Some(ms(1200)));
    assert_eq!(blink.once().forever().duration(), None);
}

#[test]
fn white_is_sampled_too() {
    let steps = [Step::fade([0; 3], ms(1000)).with_white(200)];
    assert_eq!(Pattern::new(&steps).once().white_at(ms(250)), 50);
}

#[test]
fn odd_patterns_and_times_have_a_colour() {
    let steady = [Step::set([4, 5, 6])];
    assert_eq!(
        Pattern::new(&steady).color_at(Duration::MAX),
        RGB8::new(4, 5, 6)
    );
    assert_eq!(
        Pattern::new(&steady).times(0).color_at(ms(0)),
        RGB8::new(0, 0, 0)
    );
    assert_eq!(Pattern::new(&[]).color_at(ms(5)), RGB8::new(0, 0, 0));
    let endless = Pattern::blink([7; 3], Duration::MAX, Duration::MAX);
    assert_eq!(
        endless.color_at(Duration::from_secs(1 << 31)),
        RGB8::new(7, 7, 7)
    );
}
