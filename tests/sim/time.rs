//! Virtual time.

use std::time::Duration;

use lp5xxx::sim::{Model, Simulator};

use crate::bench::*;

#[test]
fn a_day_of_breathing_ends_on_the_exact_step() {
    let breath = |led: u16, step: u16| [0x9D00 | led, step << 9 | 0xFF, step << 9 | 0x1FF, 0xA001];
    let words = [breath(1, 4), breath(2, 5), breath(3, 7)].concat();
    let bench = Bench::ready(Model::Lp5523).run_paged(&words, &[0, 4, 8]);
    let ticks = 24 * 3600 * 2048;
    let expected = [4, 5, 7].map(|step: u64| {
        let steps = (ticks - 1) % (510 * step + 1) / step;
        steps.min(510 - steps) as u8
    });
    bench.after(ticks).shows(&expected);
}

#[test]
fn the_next_change_is_the_next_step_that_shows() {
    let bench = Bench::paged(&[0x9D01, 0x40FE, 0x0405, 0x4000, 0xC000]);
    let start = bench.chip.engines_started_at().unwrap();
    for (ticks, level) in [(2, 254), (4, 255), (13, 0)] {
        let time = bench.sim.advance_to_next_change(ms(10));
        assert_eq!(time, Some(start + cycles(16 * ticks)));
        bench.shows(&[level]);
    }
    let before = bench.sim.now();
    assert_eq!(bench.sim.advance_to_next_change(ms(10)), None);
    assert_eq!(bench.sim.now(), before + ms(10));
}

#[test]
fn the_engines_start_when_mode_exec_and_power_all_allow_it() {
    let bench = Bench::new(Model::Lp5562).write_each(&[(0x08, 0x01), (0x01, 0x20), (0x00, 0x60)]);
    assert_eq!(bench.chip.engines_started_at(), None);
    assert_eq!(bench.wait(ms(10)).chip.engines_started_at(), Some(us(500)));
    assert_eq!(
        bench.write(0x00, 0x60).chip.engines_started_at(),
        Some(us(500))
    );
}

#[test]
fn time_neither_overflows_nor_runs_backwards() {
    let sim = Simulator::new(Model::Lp5523);
    sim.advance(Duration::MAX);
    let end = sim.now();
    assert!(end > Duration::from_secs(9 * 365 * 86_400));
    Bench::on(&sim, 0).enable().sim.advance_to(ms(1));
    assert_eq!(
        (sim.advance_to_next_change(Duration::MAX), sim.now()),
        (None, end)
    );
}
