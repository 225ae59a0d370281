//! The drivers' state, their statics and their futures.

use super::OURS;
use crate::Result;
use crate::firmware::{Builds, Item};
use crate::table::{Figures, Table};

/// Each row's name, and the drivers that it covers by how their names begin.
const FAMILIES: [(&str, &str); 4] = [
    ("LP5521", "Lp5521"),
    ("LP5523", "Lp5523"),
    ("LP5562", "Lp5562"),
    ("LP50xx", "Lp50"),
];

pub fn add(table: &mut Table, builds: &Builds) -> Result<()> {
    for (family, drivers) in FAMILIES {
        let largest = |of_state: bool| -> Result<&Item> {
            let items = builds.items()?.iter().filter(|item: &&Item| {
                item.driver.starts_with(drivers) && (item.name == "state") == of_state
            });
            Ok(items
                .max_by_key(|item: &&Item| item.bytes)
                .ok_or("no size was printed")?)
        };
        table.add(&format!("{family}: driver state"), OURS, || {
            Ok(ram(largest(true)?.bytes, 32))
        })?;
        table.add(
            &format!("{family}: largest future"),
            "lp5xxx, async",
            || {
                let Item { name, bytes, .. }: &Item = largest(false)?;
                Ok(ram(*bytes, 256).note(format!("`{name}`")))
            },
        )?;
    }
    table.add("Statics, in all these firmwares together", OURS, || {
        let ours = jobs::NAMES
            .iter()
            .filter(|job: &&&str| !job.contains("peer"));
        Ok(ram(
            ours.map(|job: &&str| Ok(builds.size(job)?.statics))
                .sum::<Result<u32>>()?,
            0,
        ))
    })
}

fn ram(bytes: u32, limit: u32) -> Figures {
    Figures {
        ram: Some(bytes),
        ..Figures::default()
    }
    .at_most(bytes, limit, "RAM")
}
