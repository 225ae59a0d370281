//! The rows of the table, with their targets.

mod colors;
mod programs;
mod ram;
mod simulation;

use crate::Result;
use crate::firmware::Builds;
use crate::table::{Figures, Table};
use crate::traffic::Cost;

const OURS: &str = "lp5xxx";

pub fn add_all(table: &mut Table) -> Result<()> {
    let builds: Builds = Builds::default();
    colors::start_up(table, &builds)?;
    colors::one_color(table)?;
    colors::frames(table)?;
    programs::loading(table)?;
    programs::flash(table, &builds)?;
    ram::add(table, &builds)?;
    simulation::an_hour(table)
}

fn traffic(cost: Cost) -> Figures {
    Figures {
        traffic: Some(cost),
        ..Figures::default()
    }
}

/// A row for a driver in C, whose figures were counted from its source and not measured.
fn add_counted(table: &mut Table, job: &str, driver: &str, cost: Cost) -> Result<()> {
    table.add(
        job,
        driver,
        || Ok(traffic(cost).note("counted from source")),
    )
}

const fn counted(transfers: u32, bytes: u32, wait_micros: u32) -> Cost {
    Cost {
        transfers,
        bytes,
        wait_micros,
    }
}
