//! The simulator, driven by raw register writes and no driver.

mod bench;
mod bus;
mod compact_engines;
mod conditions;
mod datasheet_examples;
mod lp50xx;
mod outputs;
mod paged_engines;
mod pins;
mod random;
mod rules;
mod sensors;
mod shipped_drivers;
mod time;
