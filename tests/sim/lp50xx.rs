//! The six LP50xx.

use embedded_hal::i2c::I2c;
use lp5xxx::Address;
use lp5xxx::sim::{Model, Simulator};
use lp5xxx::units::Current;

use crate::bench::*;

/// Model, modules, bank brightness, first module brightness, first colour.
pub const LAYOUTS: [(Model, u8, u8, u8, u8); 6] = [
    (Model::Lp5009, 3, 0x03, 0x07, 0x0B),
    (Model::Lp5012, 4, 0x03, 0x07, 0x0B),
    (Model::Lp5018, 6, 0x03, 0x07, 0x0F),
    (Model::Lp5024, 8, 0x03, 0x07, 0x0F),
    (Model::Lp5030, 10, 0x04, 0x08, 0x14),
    (Model::Lp5036, 12, 0x04, 0x08, 0x14),
];

#[test]
fn colours_show_when_enabled_and_not_globally_off() {
    for (model, modules, _, _, colors) in LAYOUTS {
        let frame: Vec<u8> = (1..=3 * modules).collect();
        let bench = Bench::new(model).burst(colors, &frame).shows(&[]);
        bench.write(0x00, 0x40).shows(&frame);
        assert_eq!(*bench.chip.brightness(), frame);
        bench.write(0x01, 0x3D).shows(&[]).broke_nothing();
    }
}

#[test]
fn the_last_module_follows_its_brightness_or_the_bank() {
    for (model, modules, bank, brightness, colors) in LAYOUTS {
        let last = modules - 1;
        let bench = Bench::ready(model).burst(colors + 3 * last, &[250, 100, 0]);
        let light = || bench.chip.brightness()[3 * usize::from(last) - 1..].to_vec();
        bench
            .write(brightness + last, 51)
            .burst(bank, &[102, 10, 20, 30]);
        assert_eq!(light(), [0, 50, 20, 0]);
        bench
            .write(0x02 + last / 8, 1 << (last % 8))
            .broke_nothing();
        assert_eq!(light(), [0, 4, 8, 12]);
    }
}

#[test]
fn the_current_is_irefs_up_to_the_chosen_limit() {
    let bench = Bench::ready(Model::Lp5024);
    bench.configure(|c| c.iref_current = Current::from_milliamps(30));
    assert_eq!(bench.chip.currents(), [Current::from_microamps(25_500); 24]);
    bench.write(0x01, 0x3E);
    assert_eq!(bench.chip.currents(), [Current::from_milliamps(30); 24]);
}

#[test]
fn a_broadcast_reaches_its_own_family() {
    for (broadcast, family) in [(0x0C, 0), (0x3C, 1), (0x1C, 2)] {
        let sim = Simulator::with_chips(std::array::from_fn::<_, 6, _>(|index| {
            (LAYOUTS[index].0, Address::ALL[index % 2])
        }));
        sim.i2c().write(broadcast, &[0x00, 0x40]).unwrap();
        for (index, chip) in sim.chips().into_iter().enumerate() {
            assert_eq!(chip.register(0x00) == 0x40, index / 2 == family);
        }
    }
}

#[test]
fn in_a_broadcast_read_a_0_wins() {
    let sim = Simulator::with_chips(Address::ALL.map(|address| (Model::Lp5024, address)));
    Bench::on(&sim, 0).write(0x03, 0x0F);
    Bench::on(&sim, 3).write(0x03, 0x3C);
    let mut value = [0];
    sim.i2c().write_read(0x3C, &[0x03], &mut value).unwrap();
    assert_eq!(value, [0x0C]);
}
