//! Addresses, transfers and reset values.

use embassy_futures::block_on;
use embedded_hal::i2c::{ErrorKind, I2c, NoAcknowledgeSource, Operation};
use lp5xxx::Address;
use lp5xxx::sim::{Model, Simulator};

use crate::bench::*;

#[test]
fn a_chip_answers_only_at_its_addresses() {
    for (model, expected) in [
        (Model::Lp5521, &[0x34][..]),
        (Model::Lp5523, &[0x34]),
        (Model::Lp55231, &[0x34]),
        (Model::Lp5562, &[0x32]),
        (Model::Lp5009, &[0x0C, 0x16]),
        (Model::Lp5024, &[0x2A, 0x3C]),
        (Model::Lp5036, &[0x1C, 0x32]),
    ] {
        let sim = Simulator::with_chips([(model, Address::Pins10)]);
        let answers = |address: &u8| sim.i2c().write(*address, &[]).is_ok();
        assert_eq!((0..=255).filter(answers).collect::<Vec<u8>>(), expected);
        let nack = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
        assert_eq!(sim.i2c().read(0x50, &mut [0]), Err(nack));
    }
}

#[test]
fn reset_values() {
    for (model, registers) in [
        (Model::Lp5521, "05=AF 06=AF 07=AF"),
        (Model::Lp5562, "05=AF 06=AF 07=AF 0F=AF 70=39"),
        (Model::Lp5009, "01=3C 03=FF 07=FF 08=FF 09=FF"),
        (
            Model::Lp5523,
            "04=01 05=FF 26=AF 27=AF 28=AF 29=AF 2A=AF 2B=AF 2C=AF 2D=AF 2E=AF \
             36=40 3A=60 3F=19 4D=08 4E=10",
        ),
    ] {
        assert_eq!(
            format!("{:?}", Simulator::new(model).chip().snapshot()),
            format!("Snapshot {{ registers: {registers}, program: }}")
        );
    }
}

#[test]
fn only_ff_in_the_reset_register_resets() {
    let resets = [0x0D, 0x3D, 0x3D, 0x0D, 0x17, 0x17, 0x27, 0x27, 0x38, 0x38];
    for (&model, reset) in Model::ALL.iter().zip(resets) {
        let bench = Bench::ready(model).write(reset, 0xFE).holds(0x00, 0x40);
        let outcome = bench.send(&[reset, 0xFF]);
        assert_eq!(outcome.is_ok(), model != Model::Lp5521);
        assert_eq!(bench.chip.snapshot(), Bench::new(model).chip.snapshot());
        bench.enable().broke_nothing();
    }
}

#[test]
fn adjacent_operations_are_one_transfer() {
    let sim = Simulator::new(Model::Lp5024);
    let (mut first, mut second) = ([0], [0; 2]);
    let mut i2c = sim.i2c();
    let mut writes = [&[0x0F][..], &[1, 2], &[3]].map(Operation::Write);
    i2c.transaction(0x28, &mut writes).unwrap();
    i2c.write(0x28, &[0x0F]).unwrap();
    let mut reads = [Operation::Read(&mut first), Operation::Read(&mut second)];
    i2c.transaction(0x28, &mut reads).unwrap();
    assert_eq!((first, second), ([1], [2, 3]));
}

#[test]
fn without_auto_increment_a_burst_stays_on_one_register() {
    for (model, config, register) in [(Model::Lp5523, 0x36, 0x48), (Model::Lp5024, 0x01, 0x0F)] {
        let bench = Bench::new(model)
            .write(config, 0x00)
            .burst(register, &[1, 2]);
        bench.holds(register, 2).holds(register + 1, 0);
    }
}

#[test]
fn transfers_take_time_only_at_a_set_speed() {
    let bench = Bench::new(Model::Lp5024).write(0x00, 0x40);
    assert_eq!(bench.sim.now(), us(0));
    bench.sim.set_bus_speed(100_000);
    assert_eq!(bench.write(0x00, 0x40).sim.now(), us(3 * 90));
    bench.read(0x00);
    assert_eq!(bench.sim.now(), us(7 * 90));
}

#[test]
fn the_async_bus_and_delay_do_the_same() {
    let sim = Simulator::new(Model::Lp5024);
    block_on(async {
        let mut i2c = sim.i2c();
        embedded_hal_async::i2c::I2c::write(&mut i2c, 0x28, &[0x00, 0x40])
            .await
            .unwrap();
        embedded_hal_async::delay::DelayNs::delay_ms(&mut sim.delay(), 5000).await;
    });
    assert_eq!((sim.chip().register(0x00), sim.now()), (0x40, ms(5000)));
}

#[test]
fn a_clone_goes_its_own_way() {
    let bench = Bench::paged(&[0x9D01, 0x02FF]).after(11);
    let copy = bench.sim.clone();
    assert_eq!(copy.chip().snapshot(), bench.chip.snapshot());
    Bench::on(&copy, 0).after(21).shows(&[20]);
    assert_ne!(copy.chip().snapshot(), bench.shows(&[10]).chip.snapshot());
}

#[test]
fn a_chip_fits_a_small_microcontroller() {
    assert!(size_of::<Simulator>() <= 1536);
}
