/// An LP5521 program, written by `lp5xxx`.
pub const PROGRAM: lp5xxx::lp5521::Program = match lp5xxx::lp5521::Program::from_words([
    &[
        0x6000, 0x0000,
    ],
    &[],
    &[],
]) {
    Ok(program) => program,
    Err(_) => panic!("these words are not an LP5521 program"),
};
