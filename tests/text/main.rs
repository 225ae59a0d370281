//! The assembler and the disassembler.

mod compile_time;
mod disassembly;
mod mistakes;
mod properties;
mod words;

use lp5xxx::chip;
use lp5xxx::program::{compact, paged};

type Lp5523 = paged::Program;
type Lp5521 = compact::Program<chip::Lp5521>;
type Lp5562 = compact::Program<chip::Lp5562>;
