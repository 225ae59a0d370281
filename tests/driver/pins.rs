//! Outputs as `embedded-hal` pins.

use std::cell::RefCell;

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::pwm::SetDutyCycle;
use lp5xxx::lp50xx::Lp5009;
use lp5xxx::lp5521::{Channel, Lp5521};
use lp5xxx::pins::{Gpo, IntOutput, Pwm};
use lp5xxx::sim::{Model, Simulator};
use lp5xxx::{Address, Error};

#[test]
fn pins_share_a_driver() {
    let sim = Simulator::new(Model::Lp5521);
    let led = RefCell::new(Lp5521::new(sim.i2c(), sim.delay(), Address::default()));
    led.borrow_mut().init(Default::default()).unwrap();
    let (mut blue, mut gpo, mut int) = (
        Pwm::new(&led, Channel::Blue),
        Gpo::new(&led),
        IntOutput::new(&led),
    );

    blue.set_duty_cycle_fraction(1, 5).unwrap();
    assert_eq!(sim.chip().levels(), [0, 0, 51]);
    assert_eq!(blue.set_duty_cycle(256), Err(Error::OutOfRange));
    for (gpo_high, int_high) in [(true, false), (false, true)] {
        gpo.set_state(gpo_high.into()).unwrap();
        int.set_state(int_high.into()).unwrap();
        assert_eq!(
            (sim.chip().gpo(), sim.chip().int_pin().is_high()),
            (gpo_high, Ok(int_high))
        );
    }

    let _elsewhere = led.borrow();
    assert_eq!(gpo.set_high(), Err(Error::DriverInUse));
}

#[test]
fn an_lp50xx_output_is_an_index() {
    let sim = Simulator::new(Model::Lp5009);
    let mut ring = Lp5009::new(sim.i2c(), sim.delay(), Address::default());
    ring.init(Default::default()).unwrap();
    Pwm::new(&mut ring, 8).set_duty_cycle_fully_on().unwrap();
    assert_eq!(sim.chip().levels()[8], 255);
    assert_eq!(
        Pwm::new(&mut ring, 9).set_duty_cycle(1),
        Err(Error::OutOfRange)
    );
}
