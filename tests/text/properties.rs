//! Random programs and random text.

use lp5xxx::program::compact::LedMap;
use lp5xxx::program::text::{Error, Listing};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{Lp5521, Lp5523, Lp5562};

const SOURCES: &[&str] = &[
    include_str!("../../examples/programs/scanner.src"),
    include_str!("../../examples/programs/countdown.src"),
    include_str!("../../examples/programs/rainbow.src"),
    include_str!("../../examples/programs/heartbeat.src"),
];

const PIECES: &str = "\n|\r|\n|\n| |,|:|-|.|;|#|{|}|=|µ|\u{FEFF}|0|1|95|96|255|0.4|FFh|1b|\
    99999999999999999999|x|x:|ra|rd|pre|s|we|i|dw |ds |ramp |wait |branch |trigger |end|je |add |\
    mux_map_addr |.segment |.ENGINE3|.RED|.led_map ";

fn piece() -> impl Strategy<Value = &'static str> {
    select(PIECES.split('|').collect::<Vec<_>>())
}

fn mutated_source() -> impl Strategy<Value = String> {
    (
        select(SOURCES),
        vec((any::<Index>(), 0..6_usize, piece()), 1..4),
    )
        .prop_map(|(source, edits)| {
            let mut text: Vec<char> = source.chars().collect();
            for (at, removed, inserted) in edits {
                let at = at.index(text.len());
                text.splice(at..(at + removed).min(text.len()), inserted.chars());
            }
            text.into_iter().collect()
        })
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        1 => any::<String>(),
        2 => vec(piece(), 0..24).prop_map(|pieces| pieces.concat()),
        4 => mutated_source(),
    ]
}

/// Mostly words that refer to others, which chance alone would rarely give.
fn word() -> impl Strategy<Value = u16> {
    prop_oneof![
        any::<u16>(),
        0x8600..0x9000_u16,
        0x9C00..0xA100_u16,
        Just(0),
        Just(0xC000)
    ]
}

fn assert_points_into<P>(source: &str, result: Result<Listing<P>, Error>) {
    let spans = match result {
        Ok(listing) => (0..96)
            .filter_map(|address| listing.span(address))
            .collect(),
        Err(error) => vec![error.span()],
    };
    for span in spans {
        let before = source[..span.bytes().start].replace("\r\n", "\n");
        assert_eq!(
            before.matches(['\r', '\n']).count() + 1,
            span.line() as usize
        );
        assert!(!source[span.bytes()].contains(['\r', '\n']));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(5523),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_gives_a_program_or_an_error_in_the_text(source in text()) {
        assert_points_into(&source, Lp5523::listing(&source));
        assert_points_into(&source, Lp5521::listing(&source));
        assert_points_into(&source, Lp5562::listing(&source));
    }

    #[test]
    fn any_lp5523_program_assembles_back(
        words in vec(word(), 0..=96),
        starts in prop::array::uniform3(prop::option::of(0..96_u8)),
    ) {
        let program = Lp5523::from_words(&words, starts).unwrap();
        let text = program.disassemble().to_string();
        prop_assert_eq!(Lp5523::try_assemble(&text), Ok(program), "{}", text);
    }

    #[test]
    fn any_lp5521_or_lp5562_program_assembles_back(
        [a, b, c] in prop::array::uniform3(vec(word(), 0..=16)),
        map in any::<u8>(),
    ) {
        let program = Lp5521::from_words([&a, &b, &c]).unwrap();
        prop_assert_eq!(Lp5521::try_assemble(&program.disassemble().to_string()), Ok(program));
        if let Ok(program) = Lp5562::from_words([&a, &b, &c]) {
            let program = program.with_led_map(LedMap::from_bits(map));
            prop_assert_eq!(Lp5562::try_assemble(&program.disassemble().to_string()), Ok(program));
        }
    }
}
