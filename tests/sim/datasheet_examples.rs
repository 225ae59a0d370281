//! The datasheets' worked examples, write for write.

use embedded_hal::digital::OutputPin;
use lp5xxx::sim::{Conditions, Model};
use lp5xxx::units::{Current, Temperature, Voltage};

use crate::bench::*;

fn powered_up(model: Model) -> Bench<'static> {
    let bench = Bench::new(model);
    bench.chip.en_pin().set_high().unwrap();
    if model == Model::Lp5562 {
        bench.wait(ms(1));
    }
    bench.write(0x00, 0x40).wait(us(500))
}

const THREE_LEVELS: [(u8, u8); 3] = [(0x02, 0x80), (0x03, 0xC0), (0x04, 0xFF)];

#[test]
fn lp5521_direct_control() {
    let bench = powered_up(Model::Lp5521).write_each(&[(0x08, 0x11), (0x01, 0x3F)]);
    bench.write_each(&THREE_LEVELS).shows(&[0x80, 0xC0, 0xFF]);
    assert_eq!(bench.chip.currents(), [Current::from_microamps(17_500); 3]);
    bench.broke_nothing();
}

#[test]
fn lp5562_direct_control() {
    let bench = powered_up(Model::Lp5562).write_each(&[(0x08, 0x01), (0x70, 0x00)]);
    bench.write_each(&THREE_LEVELS).shows(&[0xFF, 0xC0, 0x80]);
    bench.broke_nothing();
}

#[test]
fn the_blink_program() {
    for (model, config, output) in [(Model::Lp5521, 0x38, 0), (Model::Lp5562, 0x20, 2)] {
        let bench = powered_up(model).configure(|c| c.external_clock = true);
        // The sequence counts on the bus's own time to space its two writes to OP_MODE.
        bench.sim.set_bus_speed(400_000);
        bench.write(0x01, 0x10);
        for (register, byte) in (0x10..).zip([0x03, 0x7F, 0x4D, 0x00, 0x03, 0xFF, 0x60, 0x00]) {
            bench.write(register, byte);
        }
        bench.write_each(&[(0x08, config), (0x01, 0x20), (0x00, 0x60)]);

        // 128 steps of 48 cycles, 13 × 512, the same steps down, 32 × 512, and 16 to restart.
        let (top, fall, period) = (6144, 6144 + 6656, 35_344);
        for start in [0, period, 1000 * period] {
            for (cycle, level) in [
                (47, 0),
                (48, 1),
                (top - 1, 127),
                (top, 128),
                (fall + 47, 128),
                (fall + 48, 127),
                (fall + 6144, 0),
            ] {
                let mut levels = [0; 3];
                levels[output] = level;
                bench.at(cycles(start + cycle)).shows(&levels);
            }
        }
        bench.broke_nothing();
    }
}

#[test]
fn two_ramps_of_five_steps() {
    let bench = Bench::ready(Model::Lp5521).run_compact(&[&[0x4003, 0x4204, 0x4284, 0xC000]]);
    for (step, level) in (0..).zip([3, 4, 5, 6, 7, 8, 7, 6, 5, 4, 3, 3]) {
        bench.at(cycles(16 + 1024 * step)).shows(&[level]);
    }
}

#[test]
fn lp5523_ramps_from_140_to_148_in_one_and_a_half_seconds() {
    let bench = Bench::paged(&[0x9D01, 0x408C, 0x5808, 0xC000]);
    for step in 1..=8 {
        let due = cycles(32) + us(187_500) * u32::from(step);
        bench.at(due - us(1)).shows(&[139 + step]);
        bench.at(due).shows(&[140 + step]);
    }
    bench.at(ms(5000)).shows(&[148]);
}

#[test]
fn lp5523_compensates_90_per_cent_to_21_at_minus_ten_degrees() {
    let cold = |c: &mut Conditions| c.temperature = Temperature::from_celsius(-10);
    let measured = Bench::ready(Model::Lp5523).configure(cold);
    measured.write(0x3E, 0x04).wait(ms(20));
    let supplied = Bench::ready(Model::Lp5523).write_each(&[(0x40, 0xF6), (0x3E, 0x01)]);
    for bench in [measured, supplied] {
        bench.write_each(&[(0x16, 230), (0x06, 0x0F)]).shows(&[230]);
        assert_eq!(u32::from(bench.chip.duties()[0]) * 1000 / 65_535, 214);
    }
}

#[test]
fn lp5523_reads_three_and_a_half_volts_as_166() {
    let bench = Bench::ready(Model::Lp5523).configure(|c| c.vdd = Voltage::from_millivolts(3500));
    assert_eq!(bench.write(0x41, 0x90).wait(us(2700)).read(0x42), 166);
}
