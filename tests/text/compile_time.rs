//! Sources become programs in a `const`.

use lp5xxx::{Engine, Engines};

use crate::{Lp5521, Lp5523, Lp5562};

#[test]
fn the_examples_assemble() {
    const SCANNER: Lp5523 = Lp5523::assemble(include_str!("../../examples/programs/scanner.src"));
    const RAINBOW: Lp5562 = Lp5562::assemble(include_str!("../../examples/programs/rainbow.src"));
    const BEAT: Lp5521 = Lp5521::assemble(include_str!("../../examples/programs/heartbeat.src"));
    assert_eq!(SCANNER.start_address(Engine::E1), Some(16));
    assert_eq!(RAINBOW.engines(), Engines::all());
    assert_eq!(BEAT.engines(), Engines::E1 | Engines::E3);
}

/// Each name makes a labelled row and three labelled, commented statements.
macro_rules! wordy_source {
    ($($name:ident)*) => {
        concat!(
            $("row_of_leds_", stringify!($name), ": dw 0000000101010101b", wordy_source!(@talk),)*
            ".segment program1\n",
            $(
                "map_the_row_", stringify!($name), ": mux_map_addr row_of_leds_", stringify!($name),
                wordy_source!(@talk),
                "fade_the_row_", stringify!($name), ": ramp 1.234567, -255", wordy_source!(@talk),
                "do_it_again_", stringify!($name), ": branch 3, fade_the_row_", stringify!($name),
                wordy_source!(@talk),
            )*
        )
    };
    (@talk) => {
        "                ; A remark beside the statement, as long as an editor's window is wide.
        ; Then a paragraph under it, of the kind that a careful author writes to say why the
        ; statement is there, what the light does meanwhile, and what was tried before it.
        ; Ninety-six of these make a source several times the size of any that people write.
"
    };
}

#[test]
fn a_full_memory_with_many_comments_stays_under_the_compilers_limit() {
    const SOURCE: &str = wordy_source!(a b c d e f g h i j k l m n o p q r s t u v w x);
    const PROGRAM: Lp5523 = Lp5523::assemble(SOURCE);
    assert!(SOURCE.len() > 36_000);
    assert_eq!(PROGRAM.words()[93..], [0x9F97, 0x15FF, 0xA1C6]);
}
