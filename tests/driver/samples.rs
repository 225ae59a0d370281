//! Programs as words from the datasheets' instruction tables.
//!
//! Those that "park" set a level and then wait for a trigger that never comes, so the chip's state
//! does not depend on when a test looks.

use lp5xxx::chip::CompactChip;
use lp5xxx::program::{compact, paged};

/// Waits for engine 1, 2 or 3.
const PARK: [u16; 3] = [0xE080, 0xE100, 0xE200];

/// D1 at 10 from a table, D2 at 20, and D9 at 30.
pub fn paged_parked() -> paged::Program {
    #[rustfmt::skip]
    let words = [
        0x0001, 0x9F80, 0x400A, PARK[0], 0xC000,
        0x9D02, 0x4014, PARK[1], 0xC000,
        0x9D09, 0x401E, PARK[2], 0xC000,
    ];
    paged::Program::from_words(&words, [Some(1), Some(5), Some(9)]).unwrap()
}

/// All 96 words. Engine 1 sets D3 to 1, 2, … 88, and engines 2 and 3 set D4 and D5 to 99.
pub fn paged_full() -> paged::Program {
    let mut words = vec![0x9D03];
    words.extend((1..=88).map(|level| 0x4000 | level));
    words.extend([0xC000, 0x9D04, 0x4063, 0xC000, 0x9D05, 0x4063, 0xC000]);
    paged::Program::from_words(&words, [Some(0), Some(90), Some(93)]).unwrap()
}

/// Engine 2 sets D6 to 77 after 250 ms, and ends with an interrupt.
pub fn paged_finite() -> paged::Program {
    paged::Program::from_words(&[0x9D06, 0x6000, 0x404D, 0xD000], [None, Some(0), None]).unwrap()
}

/// Engine 1 breathes on D7 and D8 for ever.
pub fn paged_breathing() -> paged::Program {
    let words = [0x00C0, 0x9F80, 0x4000, 0x02FF, 0x03FF, 0xA002];
    paged::Program::from_words(&words, [Some(1), None, None]).unwrap()
}

/// The engines at 10, 20 and 30.
pub fn compact_parked<Chip: CompactChip>() -> compact::Program<Chip> {
    let words = [
        [0x400A, PARK[0], 0xC000],
        [0x4014, PARK[1], 0xC000],
        [0x401E, PARK[2], 0xC000],
    ];
    compact::Program::from_words([&words[0], &words[1], &words[2]]).unwrap()
}

/// All 48 words. The engines count up to 15, 115 and 215.
pub fn compact_full<Chip: CompactChip>() -> compact::Program<Chip> {
    let words = [0, 100, 200].map(|base| {
        (1..16)
            .map(|step| 0x4000 | (base + step))
            .chain([0xC000])
            .collect::<Vec<_>>()
    });
    compact::Program::from_words([&words[0], &words[1], &words[2]]).unwrap()
}

/// Engine 2 goes to 77 after 250 ms, and ends with an interrupt.
pub fn compact_finite<Chip: CompactChip>() -> compact::Program<Chip> {
    compact::Program::from_words([&[], &[0x5000, 0x404D, 0xD000], &[]]).unwrap()
}

/// The datasheets' "Program Load and Execution Example", on engine 1.
pub fn compact_blink<Chip: CompactChip>() -> compact::Program<Chip> {
    compact::Program::from_words([&[0x037F, 0x4D00, 0x03FF, 0x6000], &[], &[]]).unwrap()
}
