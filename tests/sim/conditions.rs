//! Bad chips.

use embedded_hal::i2c::{ErrorKind, I2c, NoAcknowledgeSource};
use lp5xxx::sim::{Model, Readings, ResetResponse, Rule};

use crate::bench::*;

#[test]
fn a_reset_happens_however_it_is_answered() {
    let nack = |source| Err(ErrorKind::NoAcknowledge(source));
    for (response, outcomes) in [
        (ResetResponse::Acknowledged, [Ok(()), Ok(()), Ok(())]),
        (
            ResetResponse::NotAcknowledged,
            [nack(NoAcknowledgeSource::Data), Ok(()), Ok(())],
        ),
        (
            ResetResponse::FailsNextTransfer,
            [Ok(()), nack(NoAcknowledgeSource::Unknown), Ok(())],
        ),
    ] {
        let bench = Bench::ready(Model::Lp55231).configure(|c| c.reset_response = response);
        let writes = [[0x3D, 0xFF], [0x48, 1], [0x49, 1]];
        assert_eq!(
            writes.map(|bytes| bench.sim.i2c().write(0x32, &bytes)),
            outcomes
        );
        bench.holds(0x00, 0).holds(0x48, outcomes[1].is_ok().into());
    }
}

#[test]
fn a_slow_start_loses_writes_through_no_fault_of_the_host() {
    for model in LP55XX {
        let bench = Bench::new(model).configure(|c| c.startup_time = ms(3));
        bench.enable().wait(us(2499)).write(0x06, 1);
        assert_ne!(bench.read(0x06), 1);
        bench
            .wait(us(1))
            .write(0x06, 1)
            .holds(0x06, 1)
            .broke_nothing();
    }
}

#[test]
fn a_slow_start_does_not_excuse_a_host_that_does_not_wait() {
    let bench = Bench::new(Model::Lp5523).configure(|c| c.startup_time = ms(3));
    bench
        .write(0x00, 0x40)
        .write(0x16, 1)
        .broke(Rule::WriteDuringStartup);
    bench
        .wait(us(2999))
        .holds(0x3A, 0x60)
        .wait(us(1))
        .holds(0x3A, 0x40);
}

#[test]
fn a_stuck_chip_stays_busy_until_it_is_freed() {
    let starting = Bench::new(Model::Lp5523)
        .configure(|c| c.stuck_busy = true)
        .enable();
    let loading = Bench::ready(Model::Lp5523).configure(|c| c.stuck_busy = true);
    for (bench, status) in [(starting, 0x60), (loading.write(0x01, 0x10), 0x50)] {
        bench
            .wait(ms(60_000))
            .holds(0x3A, status)
            .write(0x4C, 1)
            .holds(0x4C, 0);
        bench
            .configure(|c| c.stuck_busy = false)
            .holds(0x3A, 0x40)
            .broke_nothing();
    }
}

#[test]
fn a_quick_chip_may_be_loaded_as_soon_as_it_says_so() {
    let bench = Bench::ready(Model::Lp5523).configure(|c| c.engine_busy_time = us(100));
    bench.write(0x01, 0x10).wait(us(100)).holds(0x3A, 0x40);
    bench.write(0x50, 1).holds(0x50, 1).broke_nothing();
}

#[test]
fn a_brown_out_resets_the_chip_and_keeps_its_conditions() {
    let bench = Bench::paged(&[0x9D01, 0x40FF]).configure(|c| c.external_clock = true);
    bench.after(2).shows(&[255]).chip.brown_out();
    assert_eq!(
        bench.chip.snapshot(),
        Bench::new(Model::Lp5523).chip.snapshot()
    );
    assert_eq!(bench.chip.engines_started_at(), None);
    assert!(bench.chip.conditions().external_clock);
}

#[test]
fn a_chip_can_be_absent_or_read_as_one_value() {
    let bench = Bench::new(Model::Lp5521).configure(|c| c.absent = true);
    assert!(bench.sim.i2c().write(0x32, &[0x05, 1]).is_err());
    bench.holds(0x05, 0xAF).configure(|c| c.absent = false);
    for value in [0x00, 0xFF] {
        bench.configure(|c| c.reads_as = Some(value)).write(0x05, 1);
        assert_eq!(bench.holds(0x05, 1).read_burst(0x05), [value; 2]);
    }
}

#[test]
fn program_memory_may_read_back_as_zeros() {
    for (model, sram) in [(Model::Lp5523, 0x50), (Model::Lp5562, 0x10)] {
        let bench = Bench::ready(model).configure(|c| c.readings = Readings::SECOND);
        bench.write(0x01, 0x15).wait(ms(1)).write(sram, 7);
        assert_eq!(bench.holds(sram, 7).read(sram), 0);
        bench.broke_nothing();
    }
}

#[test]
fn without_its_clock_a_chip_is_dark_and_its_engines_stand_still() {
    let bench = Bench::paged(&[0x9D01, 0x02FF]).after(11).write(0x36, 0x50);
    bench.wait(ms(50)).shows(&[]);
    bench.configure(|c| c.external_clock = true).shows(&[10]);
    bench.wait(cycles(16)).shows(&[11]);
}

#[test]
fn automatic_clock_selection_reports_an_external_clock() {
    for (model, config, status) in [(Model::Lp5523, 0x36, 0x3A), (Model::Lp5521, 0x08, 0x0C)] {
        let bench = Bench::ready(model).write(config, 0x02);
        assert_eq!(bench.read(status) & 0x08, 0);
        bench.configure(|c| c.external_clock = true);
        assert_eq!(bench.read(status) & 0x08, 0x08);
    }
}
