//! Constants that take no more flash than their words.

/// A constant program of either instruction set, cut down at compile time to the words in use.
/// It then takes 2 bytes of flash a word, instead of room for the whole memory.
///
/// ```
/// use lp5xxx::Engine;
/// use lp5xxx::program::paged::{Leds, Program};
///
/// const FULL: Program = Program::builder().engine(Engine::E1).map(Leds::D1).set_pwm(255).build();
/// const SMALL: Program<{ FULL.len() }> = lp5xxx::shrink!(FULL);
/// assert_eq!(size_of_val(&FULL) - size_of_val(&SMALL), 2 * (96 - 3));
/// ```
///
/// A length that is too small is a compile error:
///
/// ```compile_fail,E0080
/// # use lp5xxx::{Engine, program::paged::{Leds, Program}};
/// # const FULL: Program = Program::builder().engine(Engine::E1).map(Leds::D1).set_pwm(255).build();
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
                        "the program has more words than its type: give it `len()` words"
                    )
                }
            }
        }
    };
}
