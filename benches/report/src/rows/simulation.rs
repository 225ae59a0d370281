//! The simulator's speed: the one figure that depends on the host, and so is never checked.

use std::time::{Duration, Instant};

use jobs::ours::LP5523_PROGRAM;
use lp5xxx::lp5523::{Address, Config, Lp55231};
use lp5xxx::sim::{Model, Simulator};

use super::OURS;
use crate::Result;
use crate::table::{Figures, Table};

const HOUR: Duration = Duration::from_secs(3_600);

pub fn an_hour(table: &mut Table) -> Result<()> {
    table.add("Simulate an hour of breathing", OURS, || {
        timed(|sim: &Simulator| sim.advance(HOUR))
    })?;
    table.add(
        "Simulate an hour of breathing",
        "lp5xxx, stopping at each change",
        || {
            timed(|sim: &Simulator| {
                while sim.now() < HOUR {
                    sim.advance_to_next_change(HOUR);
                }
            })
        },
    )
}

fn timed(pass_an_hour: fn(&Simulator)) -> Result<Figures> {
    let sim: Simulator = Simulator::new(Model::Lp55231);
    let mut leds: Lp55231<_, _> = Lp55231::new(sim.i2c(), sim.delay(), Address::default());
    leds.init(Config::default())?;
    leds.run(&LP5523_PROGRAM)?;
    let start: Instant = Instant::now();
    pass_an_hour(&sim);
    let millis: u32 = start.elapsed().as_micros().div_ceil(1_000) as u32;
    Ok(Figures::default()
        .note(format!("took {millis} ms"))
        .at_most(millis, 1_000, "ms"))
}
