//! `asm` and `disasm`.

use std::borrow::Cow;
use std::io::Write;

use crate::args::{Asm, Disasm};
use crate::input::{self, Loaded};
use crate::report::{Failure, Message};
use crate::{export, output};

pub fn asm(args: &Asm, out: &mut dyn Write) -> Result<(), Failure> {
    let loaded: Loaded = input::load(&args.input)?;
    loaded.warn();
    let name: Cow<'_, str> = args
        .input
        .file
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    export::write(&loaded.program, &name, &args.export, out)
}

pub fn disasm(args: &Disasm, out: &mut dyn Write) -> Result<(), Failure> {
    let loaded: Loaded = input::load(&args.input)?;
    loaded.warnings.iter().for_each(Message::print);
    output::write(&args.destination.output, &loaded.program.disassemble(), out)
}
