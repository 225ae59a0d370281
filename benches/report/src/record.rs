//! The recorded figures, which are the table in docs/costs.md.

use std::fs;

use crate::table::{Cells, FLASH, HEADINGS, RAM, TRAFFIC, Table};
use crate::{Result, firmware};

const PAGE: &str = "docs/costs.md";
const BEGIN: &str = "<!-- Written by benches/run --update -->\n";
const END: &str = "<!-- End of the written part -->\n";

/// How much larger another compiler's code may be, in per cent and then in bytes.
const OTHER_COMPILER: (u32, u32) = (15, 16);

pub fn update(table: &Table) -> Result<()> {
    let page: String = fs::read_to_string(PAGE)?;
    let [before, _, after]: [&str; 3] = split(&page)?;
    let (table, compiler): (String, String) = (table.markdown(), compiler_line()?);
    Ok(fs::write(
        PAGE,
        format!("{before}{BEGIN}\n{table}\n{compiler}\n\n{END}{after}"),
    )?)
}

pub fn check(table: &Table) -> Result<()> {
    let page: String = fs::read_to_string(PAGE)?;
    let [_, record, _]: [&str; 3] = split(&page)?;
    let same_compiler: bool = record.contains(&compiler_line()?);
    if !same_compiler {
        let (percent, bytes): (u32, u32) = OTHER_COMPILER;
        println!(
            "{PAGE} is not from {}: flash and RAM may exceed it by {percent}% and {bytes} bytes",
            firmware::compiler()?
        );
    }
    let faults: Vec<String> = compare(table.rows(), &parse(record), same_compiler);
    if faults.is_empty() {
        println!("No figure is above the one in {PAGE}.");
        return Ok(());
    }
    let faults: String = faults.join("\n");
    Err(
        format!("{PAGE} no longer holds:\n{faults}\nIf that is meant, run benches/run --update.")
            .into(),
    )
}

fn compiler_line() -> Result<String> {
    Ok(format!("Compiler: {}.", firmware::compiler()?))
}

/// What is before, between and after the two marks.
fn split(page: &str) -> Result<[&str; 3]> {
    let missing = || format!("{PAGE} has lost the marks around its table");
    let (before, rest): (&str, &str) = page.split_once(BEGIN).ok_or_else(missing)?;
    let (record, after): (&str, &str) = rest.split_once(END).ok_or_else(missing)?;
    Ok([before, record, after])
}

fn parse(record: &str) -> Vec<Cells> {
    record
        .lines()
        .filter_map(|line: &str| {
            let cells = line.strip_prefix('|')?.strip_suffix('|')?.split('|');
            let cells: Vec<String> = cells.map(|cell: &str| cell.trim().into()).collect();
            cells.try_into().ok()
        })
        .skip(2)
        .collect()
}

fn compare(measured: &[Cells], recorded: &[Cells], same_compiler: bool) -> Vec<String> {
    let mut faults: Vec<String> = Vec::new();
    for old in recorded
        .iter()
        .filter(|old: &&Cells| twin(old, measured).is_none())
    {
        faults.push(format!("{}, {}: not measured", old[0], old[1]));
    }
    for new in measured {
        let name: String = format!("{}, {}", new[0], new[1]);
        let Some(old) = twin(new, recorded) else {
            faults.push(format!("{name}: not recorded"));
            continue;
        };
        for column in TRAFFIC.chain([FLASH, RAM]) {
            let exact: bool = same_compiler || TRAFFIC.contains(&column);
            let (percent, bytes): (u32, u32) = if exact { (0, 0) } else { OTHER_COMPILER };
            let holds: bool = match (new[column].parse::<u32>(), old[column].parse::<u32>()) {
                (Ok(new), Ok(old)) => new <= old + old * percent / 100 + bytes,
                _ => new[column] == old[column],
            };
            if !holds {
                let (heading, old, new): (&str, &str, &str) =
                    (HEADINGS[column], &old[column], &new[column]);
                faults.push(format!("{name}: {heading} went from '{old}' to '{new}'"));
            }
        }
    }
    faults
}

/// The row of `rows` with the same job and code.
fn twin<'a>(row: &Cells, rows: &'a [Cells]) -> Option<&'a Cells> {
    rows.iter().find(|other: &&Cells| other[..2] == row[..2])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(job: &str, bytes: &str, flash: &str) -> Vec<Cells> {
        let heading = "| h | h | h | h | h | h | h | h | h |\n";
        parse(&format!(
            "{heading}{heading}| {job} | ours | 1 | {bytes} | 0 | 9 | {flash} |  |  |"
        ))
    }

    fn faults(measured: Vec<Cells>, same_compiler: bool) -> usize {
        compare(&measured, &table("colour", "5", "200"), same_compiler).len()
    }

    #[test]
    fn a_figure_may_fall_but_not_rise() {
        assert_eq!(faults(table("colour", "5", "200"), true), 0);
        assert_eq!(faults(table("colour", "4", "196"), true), 0);
        assert_eq!(faults(table("colour", "6", "201"), true), 2);
    }

    #[test]
    fn another_compiler_has_leeway_in_flash_only() {
        assert_eq!(faults(table("colour", "5", "246"), false), 0);
        assert_eq!(faults(table("colour", "5", "247"), false), 1);
        assert_eq!(faults(table("colour", "6", "200"), false), 1);
    }

    #[test]
    fn rows_and_figures_may_not_go_missing() {
        assert_eq!(faults(table("frame", "5", "200"), true), 2);
        assert_eq!(faults(table("colour", "5", ""), true), 1);
    }
}
