//! What it takes to light an LP55xx's output, and how bright it is then.

use lp5xxx::sim::Model;

use crate::bench::*;

#[test]
fn an_lp5523_needs_chip_en_a_clock_and_for_d1_to_d6_the_charge_pump() {
    let bench = Bench::new(Model::Lp5523).write(0x00, 0x40).wait(us(500));
    bench.write(0x1B, 6).write(0x1C, 7).shows(&[]);
    bench.write(0x36, 0x41).shows(&[0, 0, 0, 0, 0, 0, 7]);
    bench.write(0x36, 0x49).shows(&[0, 0, 0, 0, 0, 6, 7]);
    bench.write(0x00, 0x00).shows(&[]).holds(0x1B, 6);
}

#[test]
fn an_lp5521_without_its_charge_pump_lights_only_red_from_the_battery() {
    let bench = Bench::ready(Model::Lp5521).burst(0x01, &[0x3F, 1, 2, 3]);
    bench.shows(&[1, 2, 3]).write(0x08, 0x01).shows(&[]);
    bench.write(0x08, 0x05).shows(&[1]);
}

#[test]
fn d9_has_a_switch_of_its_own() {
    let bench = Bench::ready(Model::Lp55231).write(0x1D, 8).write(0x1E, 9);
    bench.write(0x05, 0x00).shows(&[0, 0, 0, 0, 0, 0, 0, 0, 9]);
    bench
        .burst(0x04, &[0x00, 0x80])
        .shows(&[0, 0, 0, 0, 0, 0, 0, 8]);
}

#[test]
fn a_fader_starts_at_0_and_scales_its_leds() {
    let bench = Bench::ready(Model::Lp5523);
    for pwm in 0x16..=0x19 {
        bench.write(pwm, 200);
    }
    bench
        .burst(0x06, &[0x00, 0x40, 0x80, 0xC0])
        .shows(&[200; 4]);
    assert_eq!(bench.chip.brightness()[..4], [200, 0, 0, 0]);
    bench.burst(0x48, &[255, 51, 102]);
    assert_eq!(bench.chip.brightness()[..4], [200, 200, 40, 80]);
}

#[test]
fn temperature_compensation_halves_the_duty_and_stays_within_bounds() {
    let bench = Bench::ready(Model::Lp5523)
        .write(0x16, 200)
        .write(0x3E, 0x01);
    for (celsius, slope, brightness) in [
        (75, 0x00, 200),
        (75, 0x10, 100),
        (75, 0x0A, 150),
        (75, 0x1A, 50),
        (127, 0x0F, 196),
        (-128_i8, 0x0F, 4),
    ] {
        bench.write(0x40, celsius as u8).write(0x06, slope);
        assert_eq!(bench.chip.brightness()[0], brightness, "{celsius} {slope}");
    }
}

#[test]
fn currents_come_in_the_order_of_the_outputs() {
    let microamps = |bench: Bench| -> Vec<u32> {
        let currents = bench.chip.currents().into_iter();
        currents.map(|current| current.as_microamps()).collect()
    };
    let set = |model, register| Bench::new(model).burst(register, &[1, 2, 3]);
    assert_eq!(microamps(set(Model::Lp5521, 0x05)), [100, 200, 300]);
    let lp5562 = set(Model::Lp5562, 0x05).write(0x0F, 255);
    assert_eq!(microamps(lp5562), [300, 200, 100, 25_500]);
    assert_eq!(
        microamps(set(Model::Lp5523, 0x2C))[5..],
        [17_500, 100, 200, 300]
    );
}
