//! The register sequences of coreboot's and Linux's drivers, with their shortest waits.
//!
//! Those drivers run on real chips, so the simulator must give the light that they intend.

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use lp5xxx::Address;
use lp5xxx::sim::{Load, Model, Readings, ResetResponse, Simulator};

use crate::bench::*;
use crate::lp50xx::LAYOUTS;

/// coreboot, `src/drivers/i2c/ww_ring/ww_ring.c`.
mod coreboot {
    use super::*;

    fn init(bench: Bench<2>) {
        let (mut i2c, address) = (bench.sim.i2c(), bench.chip.i2c_address());
        assert_eq!(bench.read(0x3D), 0);
        _ = i2c.write(address, &[0x3D, 0xFF]);
        _ = i2c.write_read(address, &[0x3D], &mut [0]);
        bench.write(0x00, 0x40).write(0x36, 0x4B);
        for current in 0x26..=0x2E {
            assert_eq!(bench.read(current), 0xAF);
        }
        bench.write(0x3C, 0xB4);
    }

    fn set_mode(bench: Bench<2>, mode: u8) {
        bench.write(0x01, mode).wait(us(1500));
    }

    fn run(bench: Bench<2>, words: &[u16], starts: [u8; 3]) {
        set_mode(bench.write(0x00, 0x40), 0x00);
        set_mode(bench, 0x15);
        for (page, words) in (0..).zip(words.chunks(16)) {
            bench.write(0x4F, page).burst(0x50, &bytes_of(words));
        }
        bench.write_each(&[(0x4C, starts[0]), (0x4D, starts[1]), (0x4E, starts[2])]);
        set_mode(bench.write(0x00, 0x6A), 0x2A);
    }

    #[test]
    fn shows_one_pattern_after_another_on_two_chips() {
        for response in [
            ResetResponse::Acknowledged,
            ResetResponse::NotAcknowledged,
            ResetResponse::FailsNextTransfer,
        ] {
            let addresses = [Address::Pins00, Address::Pins01];
            let sim = Simulator::with_chips(addresses.map(|address| (Model::Lp55231, address)));
            let ring = [0, 1].map(|index| Bench::on(&sim, index));
            for bench in ring {
                init(bench.configure(|c| c.reset_response = response));
            }
            for level in [200, 30] {
                let mut words = vec![0x0105; 20];
                words.extend([0x9F80, 0x4000 | u16::from(level), 0xA001, 0xC000]);
                ring.into_iter().for_each(|bench| set_mode(bench, 0x00));
                for bench in ring {
                    run(bench, &words, [20, 23, 23]);
                    bench.shows(&[level, 0, level, 0, 0, 0, 0, 0, level]);
                }
            }
            ring[0].holds(0x3C, 0xB4).broke_nothing();
        }
    }
}

/// Linux, `drivers/leds/leds-lp5521.c`, `leds-lp5523.c`, `leds-lp5562.c` and `leds-lp50xx.c`.
mod linux {
    use super::*;

    const BLINK: [u16; 4] = [0x40C8, 0x4800, 0x4000, 0x4800];

    fn probe(model: Model, reset: u8, enable: u8) -> Bench<'static> {
        let bench = Bench::new(model);
        let mut en = bench.chip.en_pin();
        bench.wait(ms(1));
        en.set_high().unwrap();
        bench.wait(ms(1));
        _ = bench.send(&[reset, 0xFF]);
        assert_eq!(
            bench
                .wait(ms(10))
                .write(0x00, enable)
                .wait(ms(1))
                .read(0x00),
            enable
        );
        bench
    }

    fn update(bench: Bench, register: u8, mask: u8, bits: u8) -> Bench {
        bench.write(register, bench.read(register) & !mask | bits)
    }

    /// It writes a byte a transfer.
    fn write_words(bench: Bench, first: u8, words: &[u16], padded_to: usize) {
        let mut bytes = bytes_of(words);
        bytes.resize(padded_to, 0);
        for (register, byte) in (first..).zip(bytes) {
            bench.write(register, byte);
        }
    }

    fn lp5521() -> Bench<'static> {
        let bench = probe(Model::Lp5521, 0x0D, 0xC0).configure(|c| c.external_clock = true);
        bench.write_each(&[(0x01, 0x3F), (0x08, 0x3C), (0x02, 0), (0x03, 0), (0x04, 0)]);
        bench.write(0x00, 0xEA).wait(ms(1))
    }

    #[test]
    fn lp5521_sets_a_brightness_and_runs_one_engine_beside_it() {
        let bench = lp5521().write(0x03, 77).shows(&[0, 77]);
        for mode in [0x3F, 0x3F, 0x15] {
            bench.write(0x01, mode).wait(ms(1));
        }
        bench.burst(0x10, &bytes_of(&[BLINK, [0; 4], [0; 4], [0; 4]].concat()));
        // Loading and running are two writes to sysfs, with the user's time between them.
        bench.write(0x01, 0x3F).wait(ms(1));
        update(bench, 0x01, 0x30, 0x20);
        bench
            .at(ms(60))
            .shows(&[200, 77])
            .at(ms(190))
            .shows(&[0, 77]);
        update(bench, 0x01, 0x30, 0x30)
            .shows(&[0, 77])
            .broke_nothing();
    }

    #[test]
    fn lp5521_loads_a_pattern_over_a_running_one() {
        let bench = lp5521();
        for (first, lit) in [(0x10, [200, 0, 0]), (0x50, [0, 0, 200])] {
            bench.write(0x01, 0x15).wait(ms(1));
            for engine in [0x10, 0x30, 0x50] {
                write_words(bench, engine, &[], 2);
            }
            write_words(bench, first, &BLINK, 10);
            bench.write(0x01, 0x2A).wait(ms(1)).write(0x00, 0xEA);
            bench.at(ms(60)).shows(&lit);
        }
        bench.write(0x00, 0xC0).wait(ms(1)).write(0x01, 0x3F);
        bench.shows(&[]).broke_nothing();
    }

    #[test]
    fn lp5562_goes_from_a_colour_to_a_pattern_and_back() {
        let bench = probe(Model::Lp5562, 0x0D, 0xC0)
            .write(0x01, 0x3F)
            .wait(us(200));
        bench.write_each(&[
            (0x08, 0x61),
            (0x04, 0),
            (0x03, 0),
            (0x02, 0),
            (0x0E, 0),
            (0x70, 0),
        ]);
        bench.write(0x04, 11).write(0x0E, 44).shows(&[11, 0, 0, 44]);

        bench.write(0x01, 0x00).wait(us(200)).write(0x70, 0x1B);
        for shift in [4, 2, 0] {
            update(bench, 0x01, 3 << shift, 1 << shift).wait(us(200));
        }
        write_words(bench, 0x10, &BLINK, 10);
        bench.write(0x01, 0x2A).wait(us(200));
        update(bench, 0x00, 0x3F, 0x2A);
        bench
            .at(ms(30))
            .shows(&[200, 0, 0, 44])
            .at(ms(190))
            .shows(&[0, 0, 0, 44]);

        bench
            .write(0x00, 0xC0)
            .wait(us(500))
            .write(0x01, 0x00)
            .wait(us(200));
        bench.write(0x70, 0x00).write(0x01, 0x3F);
        bench.shows(&[11, 0, 0, 44]).broke_nothing();
    }

    /// At probe, each engine runs a program that only sets its table's pointers, and ends.
    fn lp5523(readings: Readings) -> Bench<'static> {
        let bench = probe(Model::Lp5523, 0x3D, 0x40).configure(|c| c.readings = readings);
        bench.write(0x00, 0x40).wait(ms(1));
        bench.write_each(&[(0x36, 0x7E), (0x04, 0x01), (0x05, 0xFF)]);
        bench.write_each(&[(0x4C, 0x00), (0x4D, 0x10), (0x4E, 0x20)]);
        for (page, shift, row) in [(0, 4, 0x30), (1, 2, 0x40), (2, 0, 0x50)] {
            update(bench, 0x01, 3 << shift, 1 << shift)
                .wait(ms(1))
                .write(0x4F, page);
            write_words(
                bench,
                0x50,
                &[0x9C00 | row, 0x9C80 | row, 0x9D80, 0xD800],
                32,
            );
        }
        update(bench.write(0x01, 0x2A).wait(ms(1)), 0x00, 0x3F, 0x2A);
        assert_eq!(bench.wait(ms(3)).read(0x3A) & 0x07, 0x07);
        bench.write(0x01, 0x00).wait(ms(1))
    }

    fn run_on_engine_2(bench: Bench, row: u16) -> Bench {
        update(bench, 0x01, 0x0C, 0x04).wait(ms(1));
        write_words(
            bench.write(0x4F, 1),
            0x50,
            &[&[0x9D80], &BLINK[..]].concat(),
            32,
        );
        write_words(bench.write(0x4F, 4), 0x50, &[row], 2);
        update(bench.write(0x01, 0x08).wait(ms(1)), 0x00, 0x3F, 0x08)
    }

    #[test]
    fn lp5523_relies_on_the_table_pointers_outliving_end_and_load() {
        let bench = run_on_engine_2(lp5523(Readings::FIRST), 0b110);
        bench.at(ms(30)).shows(&[0, 200, 200]).at(ms(90)).shows(&[]);
        update(bench.at(ms(150)), 0x01, 0x0C, 0x00).wait(ms(1));
        for pwm in 0x16..=0x1E {
            bench.write(pwm, 0);
        }
        bench.shows(&[]).broke_nothing();

        let other = run_on_engine_2(lp5523(Readings::SECOND), 0b110).at(ms(30));
        assert_ne!(other.chip.levels()[..3], [0, 200, 200]);
    }

    #[test]
    fn lp5523_self_test_finds_the_open_and_shorted_leds() {
        let bench = lp5523(Readings::FIRST).configure(|c| {
            (c.loads[1], c.loads[4], c.loads[8]) = (Load::Open, Load::Shorted, Load::Open);
        });
        let measure = |channel: u8| {
            assert_ne!(
                bench.write(0x41, 0x80 | channel).wait(ms(3)).read(0x3A) & 0x80,
                0
            );
            bench.read(0x42)
        };
        let vdd = measure(16) - 1;
        let fails = |&led: &u8| {
            bench.write(0x16 + led, 0xFF).wait(ms(2));
            let result = measure(led);
            bench.write(0x16 + led, 0x00);
            !(80..vdd).contains(&result)
        };
        assert_eq!((0..9).filter(fails).collect::<Vec<u8>>(), [1, 4, 8]);
        bench.broke_nothing();
    }

    #[test]
    fn lp50xx_drives_a_module_and_a_bank() {
        let resets = [0x17, 0x17, 0x27, 0x27, 0x38, 0x38];
        for ((model, modules, bank, brightness, colors), reset) in LAYOUTS.into_iter().zip(resets) {
            let bench = Bench::new(model);
            bench.chip.en_pin().set_high().unwrap();
            bench.wait(us(500)).write(reset, 0xFF).write(0x00, 0x40);
            let [low, high] = (1_u16 | 1 << (modules - 1)).to_le_bytes();
            bench.write(0x02, low);
            if modules > 8 {
                bench.write(0x03, high);
            }
            for (dimmer, first) in [((bank, 255), bank + 1), ((brightness + 1, 51), colors + 3)] {
                bench.write_each(&[dimmer, (first, 50), (first + 1, 100), (first + 2, 150)]);
            }
            let light = bench.chip.brightness();
            assert_eq!(light[..6], [50, 100, 150, 10, 20, 30]);
            assert_eq!(light[light.len() - 3..], [50, 100, 150]);
            bench.write(0x00, 0x00).shows(&[]).broke_nothing();
        }
    }
}
