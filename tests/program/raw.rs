use lp5xxx::program::paged::{Leds, Program};
use lp5xxx::program::{Error, compact};
use lp5xxx::{Engine, Engines, chip};

use crate::Compact;

pub fn one_engine(words: &[u16], start: u8) -> Program {
    Program::from_words(words, [Some(start), None, None]).unwrap()
}

#[test]
fn zeros_count_only_if_an_engine_can_reach_them() {
    assert_eq!(one_engine(&[0x9D01, 0xC000, 0, 0], 0).len(), 2);
    assert_eq!(one_engine(&[0x9D01, 0xA000, 0, 0], 0).len(), 2);
    assert_eq!(
        one_engine(&[0x9D01, 0xA080], 0).words(),
        [0x9D01, 0xA080, 0]
    );
    assert_eq!(one_engine(&[0x9D01, 0xC000, 0, 0x1234], 0).len(), 4);
    // A conditional jump over the end.
    assert_eq!(one_engine(&[0x8811, 0xC000], 0).len(), 3);
}

#[test]
fn blank_rows_are_in_use() {
    let program = one_engine(&[0x9C04, 0x9C86, 0x9D80, 0xA002, 0x0101], 0);
    assert_eq!(program.len(), 7);
    assert_eq!(program.leds(Engine::E1), Leds::D1 | Leds::D9);
}

#[test]
fn each_engine_has_the_leds_that_it_can_reach() {
    let words = [
        0x0003, 0x0004, 0x0008, 0x9F80, 0xC000, 0x9D09, 0x9C01, 0x9C82, 0x9DC0, 0xC000,
    ];
    let program = Program::from_words(&words, [Some(3), None, Some(6)]).unwrap();
    assert_eq!(
        Engine::ALL.map(|engine| program.leds(engine)),
        [Leds::D1 | Leds::D2, Leds::empty(), Leds::D3 | Leds::D4]
    );
    assert_eq!(program.engines(), Engines::E1 | Engines::E3);
    assert_eq!(
        one_engine(&[0x9D80, 0xC000], 0).leds(Engine::E1),
        Leds::all()
    );
}

#[test]
fn only_what_cannot_be_loaded_is_refused() {
    assert_eq!(one_engine(&[0xFFFF; 96], 95).len(), 96);
    assert_eq!(
        Program::from_words(&[0xC000; 97], [None; 3]),
        Err(Error::DoesNotFit {
            engine: None,
            needed: 97,
            available: 96
        })
    );
    assert_eq!(
        Program::from_words(&[], [None, Some(96), None]),
        Err(Error::StartOutsideMemory {
            engine: Engine::E2,
            address: 96
        })
    );
    assert_eq!(
        Compact::from_words([&[], &[], &[0x4001; 17]]),
        Err(Error::DoesNotFit {
            engine: Some(Engine::E3),
            needed: 17,
            available: 16
        })
    );
}

#[test]
fn the_lp5562_refuses_the_pin_where_it_is_reached() {
    let lp5562 = |words| compact::Program::<chip::Lp5562>::from_words([&[], words, &[]]);
    assert_eq!(
        lp5562(&[0x4001, 0xF000]),
        Err(Error::NoExternalTrigger {
            engine: Engine::E2,
            address: 1
        })
    );
    assert!(lp5562(&[0xC000, 0xF000]).is_ok());
    assert!(Compact::from_words([&[0xF000], &[], &[]]).is_ok());
}

#[test]
fn compact_engines_keep_their_own_words() {
    // The branch has its ignored bits set.
    let program = Compact::from_words([&[0; 16], &[0x4001, 0xA070, 0], &[0x4002; 16]]).unwrap();
    assert_eq!(program.engines(), Engines::E2 | Engines::E3);
    assert_eq!(program.words(Engine::E2), [0x4001, 0xA070]);
    assert_eq!(program.words(Engine::E3), [0x4002; 16]);
    assert_eq!(
        program.shrink::<18>().unwrap().words(Engine::E3),
        [0x4002; 16]
    );
    assert_eq!(program.shrink::<17>(), None);
}

#[test]
fn a_program_costs_its_words_and_a_small_header() {
    assert_eq!(size_of::<Program<5>>(), 2 * 5 + 20);
    assert_eq!(size_of::<compact::Program<chip::Lp5562, 5>>(), 2 * 5 + 4);
    let program = one_engine(&[0x9D01, 0xC000], 0);
    assert_eq!(program.shrink::<2>().unwrap().shrink(), Some(program));
    assert_eq!(program.shrink::<1>(), None);
}
