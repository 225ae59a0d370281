//! The LP5523's ADC and temperature sensor.

use embedded_hal::digital::InputPin;
use lp5xxx::sim::{Load, Model};
use lp5xxx::units::{Temperature, Voltage};

use crate::bench::*;

#[track_caller]
fn assert_measures(bench: Bench, channel: u8, millivolts: i32) {
    let result = bench.write(0x41, 0x80 | channel).wait(us(2700)).read(0x42);
    let measured = i32::from(result) * 30 - 1478;
    assert!((measured - millivolts).abs() <= 15, "{measured} mV");
}

#[test]
fn a_conversion_takes_2700_microseconds_and_may_interrupt() {
    for (control, interrupts) in [(0x90, false), (0xD0, true)] {
        let bench = Bench::ready(Model::Lp5523).write(0x41, control);
        let mut int = bench.chip.int_pin();
        bench
            .wait(us(2699))
            .holds(0x3A, 0x40)
            .holds(0x42, 0)
            .wait(us(1));
        assert_eq!(int.is_low(), Ok(interrupts));
        assert_eq!(bench.read(0x3A), 0xC0);
        assert_eq!(int.is_low(), Ok(false));
        bench.wait(ms(10)).holds(0x3A, 0x40);
    }
}

#[test]
fn vout_follows_the_charge_pump() {
    let bench = Bench::ready(Model::Lp5523).write(0x16, 255);
    for (misc, millivolts) in [(0x41, 0), (0x49, 3600), (0x51, 4500), (0x59, 3600)] {
        assert_measures(bench.write(0x36, misc), 0x0F, millivolts);
    }
    bench.configure(|c| c.vdd = Voltage::from_millivolts(2800));
    assert_measures(bench, 0x0F, 4200);
}

#[test]
fn a_driven_output_shows_its_load() {
    let bench = Bench::ready(Model::Lp5523).configure(|c| {
        c.loads[0] = Load::Led(Voltage::from_millivolts(3210));
        c.loads[1] = Load::Shorted;
        c.loads[5] = Load::Open;
        c.loads[8] = Load::Open;
    });
    for (output, millivolts) in [(0, 3210), (1, 0), (5, 4500), (6, 2000), (8, 3600)] {
        assert_measures(bench, output, 0);
        assert_measures(bench.write(0x16 + output, 255), output, millivolts);
    }
}

#[test]
fn continuous_conversion_of_int_can_feed_variable_d() {
    let bench = Bench::paged(&[0x9D01, 0x8463, 0xA001])
        .write(0x36, 0xD1)
        .write(0x41, 0xB1);
    for (millivolts, result) in [(1522, 100), (22, 50)] {
        bench.configure(|c| c.int_voltage = Voltage::from_millivolts(millivolts));
        bench.wait(ms(4)).shows(&[result]);
    }
}

#[test]
fn the_sensor_takes_20_milliseconds_once_or_over_and_over() {
    for (control, later) in [(0x04, 0xD8), (0x06, 89)] {
        let bench = Bench::ready(Model::Lp5523).write(0x3E, control);
        bench.configure(|c| c.temperature = Temperature::from_celsius(-40));
        assert_eq!(
            bench.wait(us(19_999)).read_burst(0x3E),
            [0x80 | control, 25]
        );
        assert_eq!(bench.wait(us(1)).read_burst(0x3E), [control, 0xD8]);
        bench.configure(|c| c.temperature = Temperature::from_celsius(120));
        bench.wait(ms(20)).holds(0x3F, later);
    }
}
