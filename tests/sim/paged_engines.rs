//! The instructions and modes of the LP5523.

use lp5xxx::Engine;
use lp5xxx::sim::{Model, Readings, Rule};

use crate::bench::*;

const MAP_D1: u16 = 0x9D01;
const END: u16 = 0xC000;

fn under(readings: Readings, words: &[u16]) -> Bench<'static> {
    let bench = Bench::ready(Model::Lp5523).configure(|c| c.readings = readings);
    bench.run_paged(words, &[0])
}

fn mapping(bench: Bench) -> u16 {
    u16::from_be_bytes(bench.read_burst(0x70))
}

#[test]
fn ramps_take_the_steps_of_their_field_in_either_direction() {
    let bench = Bench::paged(&[MAP_D1, 0x0405, 0x0302, 0x4301, END]);
    bench.after(2).shows(&[0]).after(3).shows(&[1]);
    bench.after(11).shows(&[5]).after(13).shows(&[3]);
    bench.after(44).shows(&[3]).after(45).shows(&[2]);
}

#[test]
fn a_wait_takes_one_step_whatever_its_sign() {
    let bench = Bench::paged(&[MAP_D1, 0x3E00, 0x4300, 0x4009, END]);
    bench.after(64).shows(&[]).after(65).shows(&[9]);
}

#[test]
fn a_ramp_captures_its_variables_when_it_starts() {
    // A = 22h, of which five bits count; ramp A, D; then a slow one down by B, B.
    let words = [MAP_D1, 0x9022, 0x9401, 0x8403, 0x8435, END];
    let bench = Bench::ready(Model::Lp5523).write(0x3C, 10);
    bench.run_paged(&words, &[0]).after(5).shows(&[1]);
    bench.write(0x3C, 200).after(23).shows(&[10]);
    bench.after(54).shows(&[10]).after(55).shows(&[9]);
}

#[test]
fn arithmetic_wraps() {
    for (words, result) in [
        ([0x90FA, 0x910A, 0x9400], 4),
        ([0x9003, 0x9205, 0x9400], 254),
        ([0x9407, 0x9809, 0x9306], 16),
        ([0x9407, 0x9809, 0x9316], 254),
        ([0x9407, 0x9705, 0x9301], 14),
    ] {
        let bench = Bench::paged(&[&words[..], &[MAP_D1, 0x8460, END]].concat());
        bench.after(6).holds(0x45, result).shows(&[result]);
    }
}

#[test]
fn variables_a_and_b_are_local_and_c_is_shared() {
    let first = [0x9001, 0x9402, 0x9803, END];
    let second = [0x0A00, 0x9301, 0x9302, END];
    let bench = Bench::ready(Model::Lp5523).run_paged(&[first, second].concat(), &[0, 4]);
    bench.wait(ms(10)).holds(0x45, 1).holds(0x46, 3);
}

#[test]
fn conditional_jumps_skip_forward() {
    let (jne, jl, jge, je) = (0x8800, 0x8A00, 0x8C00, 0x8E00);
    for (jump, taken_for) in [(jne, &[4, 6][..]), (jl, &[4]), (jge, &[5, 6]), (je, &[5])] {
        for a in 4..=6 {
            let words = [
                MAP_D1,
                0x9000 | a,
                0x9405,
                jump | 0x21,
                0x4001,
                END,
                0x4002,
                END,
            ];
            let level = 1 + u8::from(taken_for.contains(&a));
            Bench::paged(&words).after(5).shows(&[level]);
        }
    }
}

#[test]
fn loops_nest_and_count_from_the_start_address() {
    let words = [0, 0, 0, MAP_D1, 0x9403, 0x0201, 0xA102, 0x8609, END];
    let bench = Bench::ready(Model::Lp5523).run_paged(&words, &[3]);
    bench.wait(ms(100)).shows(&[3 * 4]).holds(0x00, 0x40);
}

#[test]
fn rst_and_the_end_of_memory_go_back_to_the_start_address() {
    let mut words = [END; 96];
    words[94..].copy_from_slice(&[0x9101, 0x9400]);
    words[10..12].copy_from_slice(&[0x9101, 0x0000]);
    let bench = Bench::ready(Model::Lp5523).run_paged(&words, &[94, 10]);
    bench.after(20).holds(0x45, 10).holds(0x46, 10);
}

#[test]
fn every_mapping_instruction() {
    let script = [
        (0x9D09, 0x100), // mux_sel 9
        (0x9D00, 0x000), // mux_clr
        (0x9C20, 0x003), // mux_map_start
        (0x9CA2, 0x003), // mux_ld_end
        (0x9D80, 0x018), // mux_map_next
        (0x9D81, 0x018), // mux_ld_next
        (0x9D80, 0x003), // ... which rolls over
        (0x9DC0, 0x180), // mux_map_prev, likewise
        (0x9DC1, 0x180), // mux_ld_prev
        (0x9DC0, 0x003),
        (0x9FA1, 0x018), // mux_map_addr
        (0x9F22, 0x018), // mux_ld_addr
        (0x9D80, 0x003),
        (0x9E21, 0x003), // mux_ld_start
        (0x9DC0, 0x180),
        (0x9D80, 0x018),
    ];
    let mut words = script.map(|(word, _)| word).to_vec();
    words.resize(0x20, END);
    words.extend([0x003, 0x018, 0x180]);
    let bench = Bench::paged(&words);
    for (count, (word, expected)) in (1..).zip(script) {
        assert_eq!(mapping(bench.after(count)), expected, "{word:04X}");
    }
    bench.shows(&[]).broke_nothing();
}

#[test]
fn a_mapped_led_ignores_the_host_and_its_switch_and_keeps_its_level() {
    let bench = Bench::paged(&[MAP_D1, 0x4050, END]).after(3);
    bench.write(0x16, 1).write(0x17, 2).shows(&[0x50, 2]);
    bench.write(0x05, 0x00).shows(&[0x50]).write(0x05, 0xFF);
    assert_eq!(mapping(bench.write(0x01, 0x00)), 0);
    bench.shows(&[0x50, 2]).write(0x16, 1).shows(&[1, 2]);
}

#[test]
fn of_two_engines_on_one_led_the_later_step_shows() {
    // Engine 1 steps at every fourth tick, and engine 2 at every third.
    let words = [MAP_D1, 0x08FF, END, MAP_D1, 0x06FF, END];
    let start = || Bench::ready(Model::Lp5523).run_paged(&words, &[0, 3]);
    start().after(1 + 40).shows(&[10]);
    start().after(1 + 42).shows(&[14]);
}

#[test]
fn int_goes_on_and_end_with_reset_darkens_its_leds_and_its_fader() {
    let bench = Bench::paged(&[MAP_D1, 0x4050, 0xC400, 0xD800]);
    bench.write(0x17, 7).burst(0x48, &[9, 9]);
    assert_eq!(bench.after(3).shows(&[0x50, 7]).read(0x3A), 0x44);
    assert_eq!(bench.read(0x3A), 0x40);
    bench
        .after(4)
        .shows(&[0, 7])
        .holds(0x3A, 0x44)
        .holds(0x37, 0);
    assert_eq!(bench.read_burst(0x48), [0, 9]);
}

#[test]
fn step_moves_the_pc_and_execute_once_does_not() {
    let bench = Bench::ready(Model::Lp5523).load_paged(&[0x9101, 0x9110], &[0]);
    for (exec, pc, a) in [(0x70, 0, 1), (0x70, 0, 2), (0x50, 1, 3), (0x50, 2, 0x13)] {
        bench.write(0x00, exec).wait(ms(5));
        bench.holds(0x00, 0x40).holds(0x37, pc).holds(0x45, a);
    }
}

#[test]
fn hold_finishes_the_instruction_and_halt_or_disabling_aborts_it() {
    let ramping = || Bench::paged(&[MAP_D1, 0x0264, 0x4000]).after(11);
    let held = ramping().write(0x00, 0x40).wait(ms(100));
    held.shows(&[100]).holds(0x37, 2);
    ramping().write(0x01, 0x30).wait(ms(100)).shows(&[10]);
    ramping().write(0x01, 0x00).wait(ms(100)).shows(&[10]);
}

#[test]
fn disabling_forgets_triggers_and_loop_counters() {
    let restart = |bench: Bench| {
        bench.write(0x00, 0x40).write(0x01, 0x00).write(0x37, 0);
        bench.write(0x01, 0x20).write(0x00, 0x60).wait(ms(100));
    };
    let counting = Bench::paged(&[0x9101, 0xA200, END]).after(4);
    restart(counting);
    counting.holds(0x45, 2 + 5);

    let words = [0x3E00, 0xE100, 0x9001, END, 0xE002, END];
    let waiting = Bench::ready(Model::Lp5523).run_paged(&words, &[0, 4]);
    restart(waiting.after(5));
    waiting.holds(0x45, 0);
    let undisturbed = Bench::ready(Model::Lp5523).run_paged(&words, &[0, 4]);
    undisturbed.wait(ms(100)).holds(0x45, 1);
}

#[test]
fn undefined_words_are_reported_and_skipped() {
    let engine = Engine::E1;
    for word in [
        0x8000, 0x8440, 0x9320, 0x9C60, 0x9D0A, 0x9E80, 0xA060, 0xC001, 0xE001,
    ] {
        let bench = Bench::paged(&[word, 0x9001, END]).after(2).holds(0x45, 1);
        bench.broke(Rule::UndefinedInstruction { engine, word });
    }
}

#[test]
fn both_readings_of_a_ramp_after_a_new_mapping() {
    let words = [MAP_D1, 0x4050, 0x9D02, 0x0203, END];
    under(Readings::FIRST, &words).after(7).shows(&[0x50, 0x53]);
    under(Readings::SECOND, &words).after(7).shows(&[0x50, 3]);
}

#[test]
fn both_readings_of_end_with_reset() {
    let words = [MAP_D1, 0xC800];
    assert_eq!(mapping(under(Readings::FIRST, &words).after(2)), 1);
    assert_eq!(mapping(under(Readings::SECOND, &words).after(2)), 0);
}

#[test]
fn both_readings_of_step_time_0() {
    let (engine, word) = (Engine::E1, 0x00FF);
    for (readings, level) in [(Readings::FIRST, 64), (Readings::SECOND, 2)] {
        let bench = under(readings, &[MAP_D1, word]).after(65).shows(&[level]);
        bench.broke(Rule::ZeroStepTime { engine, word });
    }
}

#[test]
fn an_engine_drives_gpo_by_mux_sel_and_under_one_reading_by_a_row() {
    let bench = Bench::paged(&[0x9D10, 0x40FF, 0x9D00, END]);
    assert!(bench.after(2).holds(0x70, 0x80).chip.gpo());
    assert!(!bench.after(3).chip.gpo());
    let words = [0x9F83, 0x40FF, END, 0x8000];
    assert!(!under(Readings::FIRST, &words).after(3).chip.gpo());
    assert!(under(Readings::SECOND, &words).after(3).chip.gpo());
}
