//! Measures everything and prints the table. `benches/run` starts it, from the checkout's root.

mod baseline;
mod firmware;
mod record;
mod rows;
mod table;
mod traffic;

use std::process::ExitCode;

use table::Table;

/// A failure is only ever shown, so it is a message.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: benches/run [--check | --update | WORD...]";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome: Result<()> = match arguments[..] {
        ["--check"] => measure(&[]).and_then(|table: Table| record::check(&table)),
        ["--update"] => measure(&[]).and_then(|table: Table| record::update(&table)),
        _ if arguments.iter().any(|word: &&str| word.starts_with('-')) => Err(USAGE.into()),
        _ => measure(&arguments).map(drop),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn measure(words: &[&str]) -> Result<Table> {
    let mut table: Table = Table::new(words);
    rows::add_all(&mut table)?;
    if table.rows().is_empty() {
        return Err(format!("no row matches '{}'", words.join(" ")).into());
    }
    print!("{}", table.aligned());
    Ok(table)
}
