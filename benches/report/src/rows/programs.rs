//! Loading programs, and the flash that they take.

use jobs::ours::{LP5523_PROGRAM, LP5562_PROGRAM};
use lp5xxx::lp5523::{self, Lp55231};
use lp5xxx::lp5562::{self, Lp5562};
use lp5xxx::sim::Model;
use lp5xxx::{Address, Engine};

use super::{OURS, add_counted, counted, traffic};
use crate::Result;
use crate::firmware::Builds;
use crate::table::{Figures, Table};
use crate::traffic::{Cost, Event, Recorder};

const COREBOOT: Cost = counted(20, 246, 4_500);
const CHROMEOS: Cost = counted(108, 328, 0);

/// The same in both instruction sets.
const WAIT: u16 = 0x7E00;
const RESTART: u16 = 0x0000;

pub fn loading(table: &mut Table) -> Result<()> {
    let row: &str = "LP5523: load and start 96 words";
    table.add(row, OURS, || {
        let mut code: [u16; 32] = [WAIT; 32];
        code[31] = RESTART;
        let program: lp5523::Program =
            lp5523::Program::from_words(&code.repeat(3), [Some(0), Some(32), Some(64)])?;
        let recorder: Recorder = Recorder::new(Model::Lp55231);
        let mut leds: Lp55231<_, _> = Lp55231::new(&recorder, &recorder, Address::default());
        leds.init(lp5523::Config::default())?;
        let cost: Cost = recorder.cost_of(|| Ok(leds.run(&program)?))?;
        require_running(&recorder, program.words())?;
        let limit: u32 = COREBOOT.total_micros() * 70 / 100;
        Ok(traffic(cost).at_most(cost.total_micros(), limit, "µs (0.70 × coreboot)"))
    })?;
    add_counted(table, row, "coreboot", COREBOOT)?;

    let row: &str = "LP5562: load and start 48 words";
    table.add(row, OURS, || {
        let mut code: [u16; 16] = [WAIT; 16];
        code[15] = RESTART;
        let program: lp5562::Program = lp5562::Program::from_words([&code; 3])?;
        let recorder: Recorder = Recorder::new(Model::Lp5562);
        let mut leds: Lp5562<_, _> = Lp5562::new(&recorder, &recorder, Address::default());
        leds.init(lp5562::Config::default())?;
        let cost: Cost = recorder.cost_of(|| Ok(leds.run(&program)?))?;
        require_running(&recorder, &code.repeat(3))?;
        let limit: u32 = CHROMEOS.total_micros() * 60 / 100;
        Ok(traffic(cost).at_most(cost.total_micros(), limit, "µs (0.60 × ChromeOS EC)"))
    })?;
    add_counted(table, row, "ChromeOS EC", CHROMEOS)?;
    add_counted(table, row, "Linux", counted(108, 330, 1_300))
}

/// Fails unless `words` fill the chip's memory and all its engines run.
fn require_running(recorder: &Recorder, words: &[u16]) -> Result<()> {
    let running = |engine: Engine| recorder.sim.chip().is_running(engine);
    if recorder.sim.chip().snapshot().program() == words && Engine::ALL.into_iter().all(running) {
        Ok(())
    } else {
        Err("the chip does not run the program".into())
    }
}

/// Each firmware here is the one for start-up and a colour, with one call added.
pub fn flash(table: &mut Table, builds: &Builds) -> Result<()> {
    for (chip, model, words) in [
        ("LP5523", Model::Lp55231, LP5523_PROGRAM.len() as u32),
        ("LP5562", Model::Lp5562, LP5562_PROGRAM.len() as u32),
    ] {
        let color: String = chip.to_lowercase();
        let program: String = format!("{color}-program");
        let added = |job: &str, base: &str| -> Result<(Figures, u32)> {
            if Recorder::new(model).run(job).contains(&Event::Failure) {
                return Err("the job failed".into());
            }
            let flash: u32 = builds.flash(job)? - builds.flash(base)?;
            Ok((
                Figures {
                    flash: Some(flash),
                    ..Figures::default()
                },
                flash,
            ))
        };
        let row: String = format!("{chip}: add a `const` program");
        table.add(&row, "lp5xxx, with `shrink!`", || {
            let (figures, flash): (Figures, u32) = added(&program, &color)?;
            Ok(figures.at_most(
                flash,
                400 + 2 * words,
                &format!("flash (400 + 2 × {words} words)"),
            ))
        })?;
        table.add(&row, "lp5xxx, without", || {
            Ok(added(&format!("{color}-unshrunk"), &color)?.0)
        })?;
        table.add(
            &format!("{chip}: compile its pattern at run time instead"),
            OURS,
            || {
                let (figures, flash): (Figures, u32) =
                    added(&format!("{color}-pattern"), &program)?;
                Ok(figures.at_most(flash, 4_096, "flash"))
            },
        )?;
    }
    Ok(())
}
