//! The instructions and modes of the LP5521 and LP5562.

use lp5xxx::Engine;
use lp5xxx::sim::{Model, Rule};

use crate::bench::*;

fn lp5521(programs: &[&[u16]]) -> Bench<'static> {
    Bench::ready(Model::Lp5521).run_compact(programs)
}

#[test]
fn a_ramp_takes_one_step_more_than_its_field_and_0_waits() {
    let bench = lp5521(&[&[0x0101, 0x3F00, 0x4009, 0xC000]]);
    bench.after(2).shows(&[2]).after(65).shows(&[2]);
    bench.after(66).shows(&[9]);
}

#[test]
fn a_saturated_ramp_runs_to_its_end() {
    let bench = lp5521(&[&[0x40FA, 0x017F, 0x4001, 0xC000]]);
    bench.after(6).shows(&[255]).after(129).shows(&[255]);
    bench.after(130).shows(&[1]);
}

#[test]
fn a_branch_runs_its_body_once_more_than_its_count_and_ignores_bits_6_to_4() {
    let bench = lp5521(&[&[0x0101, 0xA170, 0xA1D0, 0xC000]]);
    bench.wait(ms(100)).shows(&[2 * 3 * 4]);
}

#[test]
fn the_pc_wraps_within_an_engine() {
    let bench = lp5521(&[&[0x0101; 16], &[0xC000]]);
    bench.after(100).shows(&[100]);
}

#[test]
fn end_holds_and_may_interrupt_and_reset() {
    let bench = lp5521(&[&[0x4010, 0xC000], &[0x4020, 0xD000], &[0x4030, 0xCFFF]]);
    bench.after(1).shows(&[0x10, 0x20, 0x30]);
    assert!(bench.chip.is_running(Engine::E1));
    bench.after(2).shows(&[0x10, 0x20, 0]).holds(0x00, 0x40);
    assert!(!bench.chip.is_running(Engine::E1));
    assert_eq!(bench.read_burst(0x09), [0, 0, 0, 0b010]);
    assert_eq!(bench.read(0x0C), 0);
    bench.broke_nothing();
}

#[test]
fn an_engine_waits_for_all_its_triggers_and_stores_early_ones() {
    let waiter = [0xE300, 0x40FF, 0xE300, 0x4000];
    let bench = lp5521(&[&waiter, &[0xE002, 0xC000], &[0x0900, 0xE002, 0xC000]]);
    bench.after(10).shows(&[0]).after(11).shows(&[255]);
    bench.wait(ms(1000)).shows(&[255]);
}

#[test]
fn the_lp5562_ignores_the_external_trigger_bits() {
    let words: &[u16] = &[0xF000, 0x40FF, 0xC000];
    let bench = Bench::ready(Model::Lp5562).run_compact(&[words]);
    bench.after(2).shows(&[0, 0, 255]);
    lp5521(&[words]).wait(ms(1000)).shows(&[]);
}

#[test]
fn the_lp5562_maps_any_output_to_any_engine_or_its_register() {
    let programs: [&[u16]; 3] = [&[0x4001], &[0x4002], &[0x4003]];
    let bench = Bench::ready(Model::Lp5562).run_compact(&programs);
    bench.burst(0x02, &[10, 20, 30]).write(0x0E, 40);
    bench.after(1).shows(&[3, 2, 1, 40]);
    bench.write(0x70, 0b10_01_00_11).shows(&[1, 20, 3, 2]);
    bench.write(0x01, 0x00).shows(&[0, 20]);
    bench
        .wait(us(153))
        .write(0x01, 0x3F)
        .shows(&[10, 20, 30, 20]);
}

#[test]
fn load_mode_freezes_the_other_engines() {
    let bench = lp5521(&[&[0x017F, 0xC000]]).after(10).write(0x01, 0x24);
    bench.wait(ms(100)).shows(&[10]).write(0x01, 0x20);
    bench.wait(cycles(16 * 5)).shows(&[15]).broke_nothing();
}

#[test]
fn the_host_can_choose_where_an_engine_starts() {
    let bench = lp5521(&[&[0xC000, 0x4055, 0xC000]]).after(1);
    bench
        .write(0x09, 1)
        .write(0x00, 0x60)
        .after(1)
        .shows(&[0x55]);
    bench.write(0x01, 0x00).holds(0x09, 0).shows(&[]);
}

#[test]
fn a_word_that_begins_100_is_undefined() {
    let (engine, word) = (Engine::E2, 0x9D01);
    let bench = lp5521(&[&[0xC000], &[word, 0x4007]]).after(2);
    bench.broke(Rule::UndefinedInstruction { engine, word });
    bench.shows(&[0, 7]);
}
