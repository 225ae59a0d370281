//! Start-up, steady colours and frames.

use lp5xxx::lp50xx::{Address, Config, Frame, Lp5024};
use lp5xxx::sim::Model;

use super::{OURS, add_counted, counted, traffic};
use crate::firmware::Builds;
use crate::table::{Figures, Table};
use crate::traffic::{COLORS, Cost, Event, Recorder};
use crate::{Result, baseline};

struct Family {
    name: &'static str,
    model: Model,
    /// The simulator's outputs for red, green and blue.
    outputs: [usize; 3],
    /// The fewest bytes that the datasheet allows for a colour on those outputs.
    fewest_bytes: u32,
    /// Other jobs of ours, by their suffix, that send the same bytes.
    variants: &'static [(&'static str, &'static str)],
    /// Each peer's name, job and chip.
    peers: &'static [(&'static str, &'static str, Model)],
    /// Each C driver's name, and its costs of start-up and of a colour.
    counted: &'static [(&'static str, Cost, Cost)],
}

const ASYNC: (&str, &str) = ("lp5xxx, async", "async");
const THREE_WRITES: Cost = counted(3, 9, 0);

const FAMILIES: [Family; 4] = [
    Family {
        name: "LP5521",
        model: Model::Lp5521,
        outputs: [0, 1, 2],
        fewest_bytes: 5,
        variants: &[],
        peers: &[],
        counted: &[("Linux", counted(13, 41, 21_500), THREE_WRITES)],
    },
    Family {
        name: "LP5523",
        model: Model::Lp55231,
        outputs: [6, 0, 1],
        // Its PWM registers take no bursts.
        fewest_bytes: 9,
        variants: &[("lp5xxx, three `set_pwm`", "set-pwm"), ASYNC],
        peers: &[("`lp55231` 0.2.1", "lp5523-peer", Model::Lp55231)],
        counted: &[
            ("Linux", counted(135, 417, 15_000), THREE_WRITES),
            ("SparkFun", THREE_WRITES, THREE_WRITES),
        ],
    },
    Family {
        name: "LP5562",
        model: Model::Lp5562,
        outputs: [0, 1, 2],
        fewest_bytes: 5,
        variants: &[ASYNC],
        peers: &[],
        counted: &[
            ("Linux", counted(14, 43, 11_200), THREE_WRITES),
            ("ChromeOS EC", counted(3, 9, 500), THREE_WRITES),
        ],
    },
    Family {
        name: "LP5024",
        model: Model::Lp5024,
        outputs: [0, 1, 2],
        fewest_bytes: 5,
        variants: &[ASYNC],
        peers: &[
            ("`lp50xx` 0.1.1, on an LP5012", "lp5012-peer", Model::Lp5012),
            ("`lp50xx-async` 0.1.0", "lp5024-peer-async", Model::Lp5024),
        ],
        counted: &[
            ("Linux", counted(2, 6, 500), counted(4, 12, 0)),
            ("Zephyr", counted(4, 13, 500), counted(1, 5, 0)),
        ],
    },
];

impl Family {
    fn job(&self) -> String {
        self.name.to_lowercase()
    }

    /// As [`costs`], for a job that must also keep the chip's rules and give the right light.
    fn checked_costs(&self, job: &str) -> Result<[Cost; 2]> {
        let recorder: Recorder = Recorder::new(self.model);
        let costs: [Cost; 2] = costs(&recorder, job)?;
        recorder.require_no_violation()?;
        let shown: [u8; 3] = self
            .outputs
            .map(|output: usize| recorder.sim.chip().levels()[output]);
        if Some(&shown) != COLORS.last() {
            return Err(format!("the chip shows {shown:?}").into());
        }
        Ok(costs)
    }
}

/// The costs of start-up with the first colour, and of the second colour.
fn costs(recorder: &Recorder, job: &str) -> Result<[Cost; 2]> {
    let events: Vec<Event> = recorder.run(job);
    let phases: Vec<&[Event]> = events
        .split(|event: &Event| *event == Event::NextColor)
        .collect();
    match phases[..] {
        [start, first, second, []] => Ok([Cost::of(&[start, first].concat()), Cost::of(second)]),
        _ => Err(format!("the job failed: {events:02X?}").into()),
    }
}

pub fn start_up(table: &mut Table, builds: &Builds) -> Result<()> {
    let figures = |job: &str, [cost, _]: [Cost; 2]| -> Result<Figures> {
        Ok(Figures {
            flash: Some(builds.flash(job)?),
            ..traffic(cost)
        })
    };
    for family in &FAMILIES {
        let row: String = format!("{}: start-up and a colour", family.name);
        let (job, by_hand): (String, String) = (family.job(), family.job() + "-by-hand");
        table.add(&row, OURS, || {
            baseline::require_same(family.model, &job, &by_hand)?;
            let costs: [Cost; 2] = family.checked_costs(&job)?;
            let flash: u32 = builds.flash(&job)?;
            Ok(figures(&job, costs)?
                .at_most(costs[0].total_micros(), 3_000, "µs")
                .at_most(flash, 400, "flash")
                .at_most(
                    flash,
                    builds.flash(&by_hand)? * 5 / 4,
                    "flash (1.25 × hand-written)",
                ))
        })?;
        for (code, suffix) in family.variants {
            let job: String = format!("{job}-{suffix}");
            table.add(&row, code, || {
                let figures: Figures = figures(&job, family.checked_costs(&job)?)?;
                if job != "lp5024-async" {
                    return Ok(figures);
                }
                let limit: u32 = builds.flash("lp5024-peer-async")? - 1;
                Ok(figures.at_most(builds.flash(&job)?, limit, "flash (under `lp50xx-async`)"))
            })?;
        }
        table.add(&row, "hand-written", || {
            figures(&by_hand, family.checked_costs(&by_hand)?)
        })?;
        for &(code, job, model) in family.peers {
            table.add(&row, code, || {
                figures(job, costs(&Recorder::new(model), job)?)
            })?;
        }
        for &(code, start, color) in family.counted {
            let both: Cost = counted(
                start.transfers + color.transfers,
                start.bytes + color.bytes,
                start.wait_micros + color.wait_micros,
            );
            add_counted(table, &row, code, both)?;
        }
    }
    Ok(())
}

pub fn one_color(table: &mut Table) -> Result<()> {
    for family in &FAMILIES {
        let row: String = format!("{}: a colour", family.name);
        table.add(&row, OURS, || {
            let [_, cost]: [Cost; 2] = family.checked_costs(&family.job())?;
            Ok(traffic(cost).at_most(cost.bytes, family.fewest_bytes, "bytes"))
        })?;
        for &(code, job, model) in family.peers {
            table.add(&row, code, || {
                Ok(traffic(costs(&Recorder::new(model), job)?[1]))
            })?;
        }
    }
    Ok(())
}

pub fn frames(table: &mut Table) -> Result<()> {
    // A write takes two bytes beside its levels.
    let cases: [(&str, &[usize], u32); 2] = [
        ("LP5024: a whole frame", &[0, 1, 2, 3, 4, 5, 6, 7], 2 + 24),
        (
            "LP5024: a frame with modules 0, 1 and 5 changed",
            &[0, 1, 5],
            2 + 6 + 2 + 3,
        ),
    ];
    for (row, changed, fewest_bytes) in cases {
        table.add(row, OURS, || {
            let recorder: Recorder = Recorder::new(Model::Lp5024);
            let mut ring: Lp5024<_, _> = Lp5024::new(&recorder, &recorder, Address::default());
            let mut frame: Frame<8> = Frame::new();
            ring.init(Config::default())?;
            ring.flush(&mut frame)?;
            for &module in changed {
                frame.set_color(module, COLORS[0])?;
            }
            let cost: Cost = recorder.cost_of(|| Ok(ring.flush(&mut frame)?))?;
            Ok(traffic(cost).at_most(cost.bytes, fewest_bytes, "bytes"))
        })?;
    }
    Ok(())
}
