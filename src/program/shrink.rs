//! Constants that take no more flash than their words.

/// A constant program of either instruction set, cut down at compile time to the words in use.
/// It then takes 2 bytes of flash a word, instead of room for the whole memory.
///
/// ```
/// use lp5xxx::program::paged::Program;
///
/// const FULL: Program = match Program::from_words(&[0x9D01, 0x40FF, 0xC000], [Some(0), None, None]) {
///     Ok(program) => program,
///     Err(_) => panic!(),
/// };
/// const SMALL: Program<{ FULL.len() }> = lp5xxx::shrink!(FULL);
/// assert_eq!(size_of_val(&FULL) - size_of_val(&SMALL), 2 * (96 - 3));
/// ```
///
/// A length that is too small is a compile error:
///
/// ```compile_fail,E0080
/// # use lp5xxx::program::paged::Program;
/// # const FULL: Program = match Program::from_words(&[0x9D01, 0x40FF, 0xC000], [Some(0), None, None]) {
/// #     Ok(program) => program,
/// #     Err(_) => panic!(),
/// # };
/// const SMALL: Program<2> = lp5xxx::shrink!(FULL);
/// ```
#[macro_export]
macro_rules! shrink {
    ($program:expr) => {
        const {
            match $program.shrink() {
                ::core::option::Option::Some(program) => program,
                ::core::option::Option::None => {
                    ::core::panic!(
                        "the program has more words than its type: use `{ PROGRAM.len() }`"
                    )
                }
            }
        }
    };
}
