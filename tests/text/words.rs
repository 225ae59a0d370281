//! Each form gives the word that the datasheets' bit tables give.

use std::time::Duration;

use lp5xxx::Engine::{self, E1, E2, E3};
use lp5xxx::Engines;

use crate::{Lp5521, Lp5523, Lp5562};

fn starts(program: &Lp5523) -> [Option<u8>; 3] {
    Engine::ALL.map(|engine| program.start_address(engine))
}

#[test]
fn lp5523_statements() {
    for (line, word) in [
        ("ramp 1.5, 8", 0x5808),
        ("ramp 1.5,-8", 0x5908),
        ("ramp .125, +255", 0x02FF),
        ("ramp 0.25, 0", 0x6000),
        ("wait 0.484", 0x7E00),
        ("wait 0.5", 0x7E00),
        ("wait 0.0005", 0x0200),
        ("ramp ra, pre=1, -rb", 0x8431),
        ("ramp rd, pre = 0, +rc", 0x840E),
        ("set_pwm 200", 0x40C8),
        ("set_pwm C8h", 0x40C8),
        ("set_pwm 0Bh", 0x400B),
        ("set_pwm 0x1b", 0x401B),
        ("set_pwm 101b", 0x4005),
        ("set_pwm 0b101", 0x4005),
        ("set_pwm rd", 0x8463),
        ("mux_ld_start there", 0x9E03),
        ("mux_map_start there", 0x9C03),
        ("mux_ld_end there", 0x9C83),
        ("mux_ld_addr there", 0x9F03),
        ("mux_map_addr there", 0x9F83),
        ("map_addr 2", 0x9F82),
        ("load_end there", 0x9C83),
        ("mux_sel 4", 0x9D04),
        ("map_sel 16", 0x9D10),
        ("mux_sel 0", 0x9D00),
        ("mux_clr", 0x9D00),
        ("map_next", 0x9D80),
        ("mux_map_prev", 0x9DC0),
        ("mux_ld_next", 0x9D81),
        ("mux_ld_prev", 0x9DC1),
        ("rst", 0x0000),
        ("branch 63, there", 0xBF83),
        ("branch rb, there", 0x860D),
        ("int", 0xC400),
        ("end i", 0xD000),
        ("end r", 0xC800),
        ("end i, r", 0xD800),
        ("trigger s{1}", 0xE002),
        ("trigger w{2|3}", 0xE300),
        ("trigger w{e}, s{ 1 | e }", 0xF042),
        ("trigger s{2} w{3}", 0xE204),
        ("jne ra, rb, there", 0x8821),
        ("jl rb, rc, there", 0x8A26),
        ("jge rc, rd, there", 0x8C2B),
        ("je rd, ra, there", 0x8E2C),
        ("ld rc, 255", 0x98FF),
        ("add ra, 5", 0x9105),
        ("sub rb, 5", 0x9605),
        ("add ra, rb, rc", 0x9306),
        ("sub rc, ra, rd", 0x9B13),
        ("dw 0FFFFh", 0xFFFF),
    ] {
        let source = format!(".segment a\n{line}\nds 2\nthere: end");
        let program = Lp5523::try_assemble(&source).unwrap_or_else(|e| panic!("{line}: {e}"));
        assert_eq!(program.words(), [word, 0, 0, 0xC000], "{line}");
    }
}

#[test]
fn lp5521_statements() {
    for (line, word) in [
        ("ramp 156.25, 5", 0x4204),
        ("ramp 156.25,-5", 0x4284),
        ("ramp 187.5, 128", 0x037F),
        ("ramp 2000, 2", 0x7F01),
        ("wait 999", 0x7F00),
        ("wait 0.5", 0x0100),
        ("set_pwm 23", 0x4017),
        ("start", 0x0000),
        ("branch 5,there", 0xA281),
        ("trigger s1,w3", 0xE202),
        ("trigger sgb", 0xE00C),
        ("trigger se, wre", 0xF0C0),
        ("end I", 0xD000),
        ("end R,I", 0xD800),
        ("end, r", 0xC800),
    ] {
        let source = format!(".RED\n{line}\nthere: end");
        let program = Lp5521::try_assemble(&source).unwrap_or_else(|e| panic!("{line}: {e}"));
        assert_eq!(program.words(E1), [word, 0xC000], "{line}");
    }
}

#[test]
fn the_datasheets_blink_program() {
    let source = ".ENGINE2\nramp 200, 128\nwait 200\nramp 200, -128\nwait 500";
    let program = Lp5562::assemble(source);
    assert_eq!(program.engines(), Engines::E2);
    assert_eq!(program.words(E2), [0x037F, 0x4D00, 0x03FF, 0x6000, 0x0000]);
}

#[test]
fn branches_count_from_the_engine_and_rows_from_zero() {
    let program = Lp5523::assemble(
        "dw 1
         row: dw 2
         .segment first
         end
         .segment second
         mux_map_addr row
         again:
         wait 0.25
         branch 0, again",
    );
    assert_eq!(program.words(), [1, 2, 0xC000, 0x9F81, 0x6000, 0xA001]);
    assert_eq!(starts(&program), [Some(2), Some(3), None]);
}

#[test]
fn a_segment_is_the_next_engine_unless_it_has_a_number() {
    let by_order = Lp5523::assemble(".segment program3\nend");
    assert_eq!(starts(&by_order), [Some(0), None, None]);
    let by_number = Lp5523::assemble(".segment a, 3\nend\n.segment b\nend");
    assert_eq!(starts(&by_number), [Some(1), None, Some(0)]);
}

#[test]
fn code_without_sections_is_engine_1s() {
    assert_eq!(
        starts(&Lp5523::assemble("dw 1\nend")),
        [Some(1), None, None]
    );
    assert_eq!(Lp5562::assemble("end").engines(), Engines::E1);
}

#[test]
fn a_label_puts_the_engine_in_a_branchs_ignored_bits_and_a_number_does_not() {
    let program = Lp5521::assemble(".BLUE\nwait 500\nx: branch 1, x\nbranch 0, 1");
    assert_eq!(program.words(E3), [0x6000, 0xA0A1, 0xA001]);
}

#[test]
fn an_lp5562_source_may_set_the_led_map() {
    assert_eq!(Lp5562::assemble(".led_map 79h\nend").led_map().bits(), 0x79);
    assert_eq!(Lp5562::assemble("end").led_map().bits(), 0x39);
}

#[test]
fn layout_and_letter_case_change_nothing() {
    for source in [
        "\u{FEFF}.segment p\r\nx: set_pwm 2Fh\r\nbranch 0, x\r\n",
        ".segment p\rx: set_pwm 2Fh\rbranch 0, x\r\u{1A}",
        "\t.SEGMENT\tP\n\nX :\n\tSET_PWM\t2fH;größer\n\tBranch\u{A0}0 ,x# 5 µs",
    ] {
        assert_eq!(
            Lp5523::assemble(source).words(),
            [0x402F, 0xA000],
            "{source:?}"
        );
    }
}

#[test]
fn a_listing_knows_each_words_statement() {
    let source = ".ENGINE1\nend\n.ENGINE3\nx: set_pwm 1  # dim\n";
    let listing = Lp5562::listing(source).unwrap();
    let span = listing.span(32).unwrap();
    assert_eq!((span.line(), &source[span.bytes()]), (4, "set_pwm 1"));
    assert_eq!([1, 33, 255].map(|address| listing.span(address)), [None; 3]);
}

#[test]
fn only_times_over_5_percent_off_are_reported() {
    // 15.625 ms times 7 is 4.2% over 105 ms, and 5.2% over 104 ms.
    let listing = Lp5523::listing("wait 0.105\nwait 0.104\nwait 0\nend").unwrap();
    let found: Vec<_> = listing
        .roundings()
        .map(|(span, rounding)| (span.line(), rounding.achieved))
        .collect();
    let expected = [
        (2, Duration::from_micros(109_375)),
        (3, Duration::from_nanos(488_281)),
    ];
    assert_eq!(found, expected);
}
