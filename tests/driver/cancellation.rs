//! Drops each async operation at each await.

use lp5xxx::{Engine, Engines, Error};

use crate::asynch::both::faults::with_interrupt_pending;
use crate::asynch::both::operations::{self, Subject, state_of};
use crate::rig::Event;
use crate::rig::finish::Outcome;
use crate::rig::finish::asynch::{DROP_AT, Finish};
use crate::samples;

fn every_await<D>(subject: &Subject<D>) {
    let mut tried = 0;
    for case in subject.cases() {
        let (rig, mut driver) = case.stage(u8::MAX);
        let clean = case.call(&mut driver, &rig);
        let clean_state = state_of(&rig);
        for polls in 1.. {
            let context = format!("{case}, dropped at await {polls}");
            let (rig, mut driver) = case.stage(u8::MAX);
            DROP_AT.set(Some(polls));
            if case.call(&mut driver, &rig) != Outcome::Dropped {
                break;
            }
            let outcome = case.call(&mut driver, &rig);
            if !case.may_count_twice() {
                assert_eq!(outcome, clean, "{context}");
                assert_eq!(state_of(&rig), clean_state, "{context}");
            }
            assert_eq!(rig.sim().violations(), [], "{context}");
            tried += 1;
        }
    }
    assert!(tried > 0);
    println!("drops tried: {tried}");
}
for_each_chip!(every_await: operations);

#[test]
fn an_interrupt_read_by_a_dropped_future_is_kept() {
    let subject = operations::lp55xx::lp5523();
    let raise = |leds: &mut lp5xxx::lp5523::asynch::Lp5523<_, _, _>| {
        leds.run(&samples::paged_finite()).done().unwrap()
    };
    for name in [
        "take_interrupts",
        "measure_voltage",
        "load",
        "read_register",
    ] {
        for polls in 1.. {
            let (rig, mut leds) = with_interrupt_pending(&subject, raise);
            DROP_AT.set(Some(polls));
            if subject.call(name, &mut leds, &rig) != Outcome::Dropped {
                break;
            }
            assert_eq!(
                leds.take_interrupts().done(),
                Ok(Engines::E2),
                "{name} at await {polls}"
            );
        }
    }
}

#[test]
fn waiting_on_the_int_pin_leaves_the_bus_idle_and_survives_drops_and_faults() {
    let subject = operations::lp55xx::lp5521();
    let stage = || {
        let (rig, mut led) = subject.stage(subject.scene("lit"), u8::MAX);
        led.run(&samples::compact_finite()).done().unwrap();
        rig.take_events();
        (rig, led)
    };
    let (rig, mut led) = stage();
    let mut int = rig.chip().int_pin();
    assert_eq!(
        led.wait_for_interrupt_on(Engine::E2, &mut int).done(),
        Ok(Engines::E2)
    );
    assert_eq!(
        rig.take_events(),
        [Event::Read(0x0C, 1), Event::Read(0x0C, 1)]
    );
    assert_eq!(rig.chip().levels()[1], 77);
    // Nothing more will come, and the simulator's pin gives up.
    assert_eq!(
        led.wait_for_interrupt_on(Engine::E2, &mut int).done(),
        Err(Error::Pin)
    );

    for point in 0..6 {
        let (rig, mut led) = stage();
        let mut int = rig.chip().int_pin();
        match point {
            0 | 1 => rig.fail(point, crate::rig::Fault::AddressNack),
            _ => DROP_AT.set(Some(point - 1)),
        }
        assert!(
            !led.wait_for_interrupt_on(Engine::E2, &mut int)
                .outcome()
                .is_ok()
        );
        assert_eq!(
            led.wait_for_interrupt_on(Engine::E2, &mut int).done(),
            Ok(Engines::E2)
        );
    }
}

#[test]
fn an_int_line_stuck_low_ends_in_a_timeout() {
    let subject = operations::lp55xx::lp5521();
    let (rig, mut led) = subject.stage(subject.scene("lit"), u8::MAX);
    embedded_hal::i2c::I2c::write(&mut rig.clone(), 0x32, &[0x0E, 0x04]).unwrap();
    let result = led
        .wait_for_interrupt_on(Engines::all(), &mut rig.chip().int_pin())
        .done();
    assert_eq!(result, Err(Error::InterruptTimeout));
    assert!(rig.sim().now() < crate::rig::ms(1100));

    led.set_int_mode(lp5xxx::lp5521::IntMode::High)
        .done()
        .unwrap();
    let result = led
        .wait_for_interrupt_on(Engines::all(), &mut rig.chip().int_pin())
        .done();
    assert_eq!(result, Err(Error::IntIsOutput));
}
