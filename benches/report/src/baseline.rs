//! The proof that a hand-written baseline does what the driver does.

use std::time::Duration;

use lp5xxx::sim::{Conditions, Model, ResetResponse};

use crate::Result;
use crate::traffic::{Event, Recorder};

type Change = fn(&mut Conditions);

/// A good chip, and one for each check that the drivers make at start-up.
const CHIPS: [(&str, Change); 9] = [
    ("meets its datasheet", |_| {}),
    ("acknowledges its reset", |chip| {
        chip.reset_response = ResetResponse::Acknowledged
    }),
    ("does not acknowledge its reset", |chip| {
        chip.reset_response = ResetResponse::NotAcknowledged
    }),
    ("fails the transfer after its reset", |chip| {
        chip.reset_response = ResetResponse::FailsNextTransfer
    }),
    ("starts late", |chip| {
        chip.startup_time = Duration::from_millis(3)
    }),
    ("never starts", |chip| chip.startup_time = Duration::MAX),
    ("is absent", |chip| chip.absent = true),
    ("reads as zeros", |chip| chip.reads_as = Some(0x00)),
    ("reads as ones", |chip| chip.reads_as = Some(0xFF)),
];

/// Fails unless both jobs make the same transfers and waits, and end alike, on every chip above.
pub fn require_same(model: Model, driver: &str, by_hand: &str) -> Result<()> {
    for (chip, change) in CHIPS {
        let [ours, theirs]: [Vec<Event>; 2] = [driver, by_hand].map(|job: &str| {
            let recorder: Recorder = Recorder::new(model);
            recorder.sim.chip().configure(change);
            recorder.run(job)
        });
        if ours != theirs {
            return Err(format!(
                "the two differ on a chip that {chip}\n{driver}: {ours:02X?}\n{by_hand}: {theirs:02X?}"
            )
            .into());
        }
    }
    Ok(())
}
