//! Patterns, played through the drivers into the simulator and compared with what was asked.

mod asked;
mod chase;
mod constants;
mod errors;
mod promises;
mod ready_made;
mod rig;
mod sampling;
mod white;
