//! Several chips on one bus, through `embedded-hal-bus`.

use std::cell::RefCell;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_bus::i2c::RefCellDevice;
use lp5xxx::lp50xx::{Frame, Lp5012, Modules};
use lp5xxx::lp5523::{Lp55231, Program};
use lp5xxx::sim::{Model, Simulator};
use lp5xxx::{Address, Engines};

use crate::rig::ms;

#[test]
fn four_lp5012_take_their_own_frames_and_one_broadcast() {
    let sim = Simulator::with_chips(Address::ALL.map(|pins| (Model::Lp5012, pins)));
    let bus = RefCell::new(sim.i2c());
    for (pins, level) in Address::ALL.into_iter().zip(1..) {
        let mut ring = Lp5012::new(RefCellDevice::new(&bus), sim.delay(), pins);
        ring.init(Default::default()).unwrap();
        let mut frame = Frame::new();
        frame.fill([level; 3]);
        ring.flush(&mut frame).unwrap();
    }
    let mut all = Lp5012::broadcast(RefCellDevice::new(&bus), sim.delay());
    all.set_bank_color([7, 8, 9]).unwrap();
    all.set_bank_modules(Modules::M0).unwrap();
    for (chip, level) in sim.chips().into_iter().zip(1..) {
        assert_eq!(*chip.levels(), [&[7, 8, 9][..], &[level; 9]].concat());
    }
    assert_eq!(sim.violations(), []);
}

#[test]
fn two_lp55231_take_turns_on_trig() {
    // Wait for TRIG, light D1 for 250 ms, send TRIG and an interrupt, and again.
    let words = [
        0x9D01, 0xF000, 0x40FF, 0x6000, 0x4000, 0xE040, 0xC400, 0xA001,
    ];
    let program = Program::from_words(&words, [Some(0), None, None]).unwrap();
    let pins = [Address::Pins00, Address::Pins01];
    let sim = Simulator::with_chips(pins.map(|pins| (Model::Lp55231, pins)));
    let bus = RefCell::new(sim.i2c());
    let mut drivers = pins.map(|pins| Lp55231::new(RefCellDevice::new(&bus), sim.delay(), pins));
    let lit = || sim.chips().map(|chip| chip.levels()[0]);

    drivers[0].init(Default::default()).unwrap();
    drivers[0].run(&program).unwrap();
    sim.advance(ms(100));
    assert_eq!(lit(), [0, 0]);
    sim.trig_pin().set_low().unwrap();
    sim.delay().delay_us(100);
    sim.trig_pin().set_high().unwrap();
    drivers[1].init(Default::default()).unwrap();
    drivers[1].run(&program).unwrap();

    sim.advance(ms(100));
    for turn in 0..10 {
        assert_eq!(lit(), [[255, 0], [0, 255]][turn % 2], "turn {turn}");
        sim.advance(ms(252));
        assert_eq!(sim.chips()[turn % 2].int_pin().is_low(), Ok(true));
        assert_eq!(drivers[turn % 2].take_interrupts(), Ok(Engines::E1));
    }
    assert_eq!(sim.violations(), []);
}
