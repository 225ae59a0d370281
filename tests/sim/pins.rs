//! EN, INT, GPO and TRIG.

use embassy_futures::block_on;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::digital::Wait;
use lp5xxx::Address;
use lp5xxx::sim::{Model, Rule, Simulator, WaitTimedOut};

use crate::bench::*;

const SEND: u16 = 0xE040;
const AWAIT: u16 = 0xF000;

#[test]
fn en_low_silences_a_chip_and_only_an_lp55xx_keeps_its_registers() {
    for &model in Model::ALL {
        let bench = Bench::ready(model).write(0x06, 1);
        let mut en = bench.chip.en_pin();
        assert!(bench.send(&[]).is_err());
        en.set_high().unwrap();
        assert_eq!(bench.wait(ms(1)).read(0x00), 0);
        bench
            .holds(0x06, LP55XX.contains(&model).into())
            .broke_nothing();
    }
}

#[test]
fn waiting_on_int_advances_to_the_interrupt() {
    let lp5521 = Bench::ready(Model::Lp5521).run_compact(&[&[0x4200, 0xD000]]);
    for (bench, status) in [(lp5521, 0x0C), (Bench::paged(&[0x4400, 0xD000]), 0x3A)] {
        let mut int = bench.chip.int_pin();
        block_on(int.wait_for_falling_edge()).unwrap();
        let due = bench.chip.engines_started_at().unwrap() + cycles(1024 + 16);
        block_on(int.wait_for_low()).unwrap();
        assert_eq!(bench.sim.now(), due);
        bench.read(status);
        assert_eq!(int.is_high(), Ok(true));
    }
}

#[test]
fn a_wait_that_nothing_can_end_fails() {
    let idle = Simulator::new(Model::Lp5523);
    assert_eq!(
        block_on(idle.chip().int_pin().wait_for_low()),
        Err(WaitTimedOut)
    );
    assert_eq!(idle.now(), ms(3_600_000));

    let endless = Bench::paged(&[0xC400, 0xA000]);
    endless.sim.set_wait_limit(ms(100));
    let mut int = endless.chip.int_pin();
    assert_eq!(block_on(int.wait_for_any_edge()), Ok(()));
    assert_eq!(block_on(int.wait_for_rising_edge()), Err(WaitTimedOut));
}

#[test]
fn the_end_of_a_busy_spell_interrupts_when_unmasked() {
    let bench = Bench::new(Model::Lp5523).write(0x3A, 0x00).enable();
    let mut int = bench.chip.int_pin();
    assert_eq!(
        (int.is_low(), bench.read(0x3A), int.is_low()),
        (Ok(true), 0, Ok(false))
    );
    bench.write(0x01, 0x10).wait(ms(1));
    assert_eq!(int.is_low(), Ok(true));
}

#[test]
fn gpo_and_int_follow_their_register() {
    for (model, register) in [(Model::Lp5521, 0x0E), (Model::Lp5523, 0x3B)] {
        for (value, gpo, int) in [
            (0b010, true, true),
            (0b100, false, false),
            (0b101, false, true),
        ] {
            let chip = Bench::ready(model).write(register, value).chip;
            assert_eq!((chip.gpo(), chip.int_pin().is_high()), (gpo, Ok(int)));
        }
    }
}

#[test]
fn the_host_triggers_with_a_pulse_of_61_microseconds() {
    let bench = Bench::paged(&[AWAIT, 0x9101, 0xA000]).wait(ms(1));
    let mut trig = bench.sim.trig_pin();
    let mut pulse = |length| {
        trig.set_low().unwrap();
        bench.wait(length);
        trig.set_high().unwrap();
        bench.wait(ms(5))
    };
    pulse(us(60)).broke(Rule::TriggerTooShort).holds(0x45, 0);
    pulse(us(61)).holds(0x45, 1);
    pulse(ms(100)).holds(0x45, 2).broke_nothing();
}

#[test]
fn a_chip_pulls_trig_for_three_cycles_and_does_not_hear_itself() {
    let bench = Bench::paged(&[SEND | AWAIT, 0x9001]);
    for (cycle, is_low) in [(15, false), (16, true), (18, true), (19, false)] {
        assert_eq!(bench.at(cycles(cycle)).sim.trig_pin().is_low(), Ok(is_low));
    }
    bench.wait(ms(100)).holds(0x45, 0);
}

#[test]
fn two_chips_take_turns_over_trig() {
    let sim = Simulator::with_chips([
        (Model::Lp55231, Address::Pins00),
        (Model::Lp5521, Address::Pins01),
    ]);
    let [first, second] = [0, 1].map(|index| Bench::on(&sim, index).enable());
    first.run_paged(&[0x9D01, AWAIT, 0x40FF, 0x4800, 0x4000, SEND, 0xA001], &[0]);
    second.run_compact(&[&[SEND, AWAIT, 0x40FF, 0x4400, 0x4000]]);
    for turn in 0..100 {
        for level in [255, 0] {
            sim.advance_to_next_change(ms(70)).unwrap();
            let (lit, dark) = if turn % 2 == 0 {
                (first, second)
            } else {
                (second, first)
            };
            lit.shows(&[level]);
            dark.shows(&[]);
        }
    }
    first.broke_nothing();
}
