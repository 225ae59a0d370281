//! The table, and how it is printed.

use crate::Result;
use crate::traffic::Cost;

pub const HEADINGS: [&str; 9] = [
    "Job",
    "Code",
    "Transfers",
    "Bytes",
    "Waits, µs",
    "Total, µs",
    "Flash",
    "RAM",
    "Target",
];
pub const TRAFFIC: std::ops::RangeInclusive<usize> = 2..=5;
pub const FLASH: usize = 6;
pub const RAM: usize = 7;

pub type Cells = [String; HEADINGS.len()];

/// What was measured of one way to do one job.
#[derive(Default)]
pub struct Figures {
    pub traffic: Option<Cost>,
    pub flash: Option<u32>,
    pub ram: Option<u32>,
    /// Targets with their verdicts, and remarks.
    pub notes: Vec<String>,
}

impl Figures {
    /// Notes whether `value` keeps to `limit`. `unit` names both, and may go on to say more.
    pub fn at_most(mut self, value: u32, limit: u32, unit: &str) -> Self {
        self.notes.push(match value.checked_sub(limit) {
            None | Some(0) => format!("≤ {limit} {unit}: met"),
            Some(excess) => format!("≤ {limit} {unit}: **missed by {excess}**"),
        });
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }
}

pub struct Table {
    words: Vec<String>,
    rows: Vec<Cells>,
}

impl Table {
    /// A table that takes only the rows whose job and code contain all `words`.
    pub fn new(words: &[&str]) -> Self {
        Self {
            words: words
                .iter()
                .map(|word: &&str| word.to_lowercase())
                .collect(),
            rows: Vec::new(),
        }
    }

    /// Calls `measure` only if the row is wanted.
    pub fn add(
        &mut self,
        job: &str,
        code: &str,
        measure: impl FnOnce() -> Result<Figures>,
    ) -> Result<()> {
        let name: String = format!("{job} {code}").to_lowercase();
        if !self.words.iter().all(|word: &String| name.contains(word)) {
            return Ok(());
        }
        let figures: Figures = measure().map_err(|error| format!("{job}, {code}: {error}"))?;
        let cell = |value: Option<u32>| value.map_or(String::new(), |value: u32| value.to_string());
        let traffic = |part: fn(Cost) -> u32| cell(figures.traffic.map(part));
        self.rows.push([
            job.into(),
            code.into(),
            traffic(|cost: Cost| cost.transfers),
            traffic(|cost: Cost| cost.bytes),
            traffic(|cost: Cost| cost.wait_micros),
            traffic(Cost::total_micros),
            cell(figures.flash),
            cell(figures.ram),
            figures.notes.join("; "),
        ]);
        Ok(())
    }

    pub fn rows(&self) -> &[Cells] {
        &self.rows
    }

    /// For a terminal.
    pub fn aligned(&self) -> String {
        let headings: Cells = HEADINGS.map(String::from);
        let rows = || std::iter::once(&headings).chain(&self.rows);
        let widths: [usize; HEADINGS.len()] = std::array::from_fn(|column: usize| {
            rows()
                .map(|row: &Cells| row[column].chars().count())
                .max()
                .unwrap_or(0)
        });
        let mut text: String = String::new();
        for row in rows() {
            let mut line: String = String::new();
            for (column, (cell, width)) in row.iter().zip(widths).enumerate() {
                line += &if is_figure(column) {
                    format!("{cell:>width$}  ")
                } else {
                    format!("{cell:<width$}  ")
                };
            }
            text += line.replace("**", "").trim_end();
            text.push('\n');
        }
        text
    }

    pub fn markdown(&self) -> String {
        let rule: Cells = std::array::from_fn(|column: usize| {
            if is_figure(column) { "--:" } else { "---" }.into()
        });
        [HEADINGS.map(String::from), rule]
            .iter()
            .chain(&self.rows)
            .map(|row: &Cells| format!("| {} |\n", row.join(" | ")))
            .collect()
    }
}

fn is_figure(column: usize) -> bool {
    (*TRAFFIC.start()..=RAM).contains(&column)
}
