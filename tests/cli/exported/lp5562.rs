/// An LP5562 program, written by `lp5xxx`.
pub const PROGRAM: lp5xxx::lp5562::Program = match lp5xxx::lp5562::Program::from_words([
    &[],
    &[
        0x40FF, 0xC000,
    ],
    &[],
]) {
    Ok(program) => program.with_led_map(lp5xxx::lp5562::LedMap::from_bits(0xB9)),
    Err(_) => panic!("these words are not an LP5562 program"),
};
