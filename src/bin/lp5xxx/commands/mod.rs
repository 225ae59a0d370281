//! One module for each subcommand.

pub mod check;
pub mod convert;
pub mod flash;
pub mod pattern;
pub mod run;
