/// An LP55231 program, written by `lp5xxx`.
pub const PROGRAM: lp5xxx::lp5523::Program = match lp5xxx::lp5523::Program::from_words(
    &[
        0x0003, 0x0100, 0x9F80, 0x40FF, 0xC000, 0x9F81, 0x02FF, 0xA001,
    ],
    [Some(2), None, Some(5)],
) {
    Ok(program) => program,
    Err(_) => panic!("these words are not an LP55231 program"),
};
