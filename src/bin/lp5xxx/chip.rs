//! The chips that `--chip` names.

use std::fmt;

use clap::ValueEnum;
use lp5xxx::sim::Model;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Chip {
    Lp5521,
    Lp5523,
    Lp55231,
    Lp5562,
}

impl Chip {
    /// Whether the engines share one memory, as against having 16 words each.
    pub fn is_paged(self) -> bool {
        matches!(self, Self::Lp5523 | Self::Lp55231)
    }

    pub fn outputs(self) -> &'static [&'static str] {
        match self {
            Self::Lp5521 => &["R", "G", "B"],
            Self::Lp5562 => &["R", "G", "B", "W"],
            Self::Lp5523 | Self::Lp55231 => &["D1", "D2", "D3", "D4", "D5", "D6", "D7", "D8", "D9"],
        }
    }

    pub fn model(self) -> Model {
        match self {
            Self::Lp5521 => Model::Lp5521,
            Self::Lp5523 => Model::Lp5523,
            Self::Lp55231 => Model::Lp55231,
            Self::Lp5562 => Model::Lp5562,
        }
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lp5521 => "LP5521",
            Self::Lp5523 => "LP5523",
            Self::Lp55231 => "LP55231",
            Self::Lp5562 => "LP5562",
        })
    }
}
