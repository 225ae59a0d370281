//! What the disassembler writes, and that it assembles back.

use crate::{Lp5521, Lp5523, Lp5562};

#[test]
fn lp5523_rows_jumps_and_engines_out_of_order() {
    let words = [
        0x9D01, 0x8811, 0x1D00, 0xD800, 0x9F87, 0x01FF, 0xA181, 0x0100,
    ];
    let program = Lp5523::from_words(&words, [Some(4), None, Some(0)]).unwrap();
    let expected = "\
.segment program3, 3
        mux_sel 1                   ;  0: 9D01
        jne ra, rb, at_3            ;  1: 8811
        dw 01D00h                   ;  2: 1D00  wait 0.00684
at_3:   end i, r                    ;  3: D800

.segment program1
        mux_map_addr at_7           ;  4: 9F87
at_5:   dw 001FFh                   ;  5: 01FF  not an instruction
        branch 3, at_5              ;  6: A181  4 times in all
at_7:   dw 00100h                   ;  7: 0100  not an instruction
        rst                         ;  8: 0000
";
    let text = program.disassemble().to_string();
    assert_eq!(text, expected);
    assert_eq!(Lp5523::assemble(expected), program);
}

#[test]
fn lp5562_sections_and_map() {
    let sections: [&[u16]; 3] = [&[], &[0x4204, 0xA090, 0xA000], &[0x4100, 0xE202, 0xC000]];
    let map = lp5xxx::program::compact::LedMap::from_bits(0xF9);
    let program = Lp5562::from_words(sections).unwrap().with_led_map(map);
    let expected = "\
.led_map 0F9h

.ENGINE2
at_16:  ramp 156, 5                 #  0: 4204  156.25 ms
        branch 1, at_16             #  1: A090  2 times in all
        branch 0, 0                 #  2: A000  for ever

.ENGINE3
        dw 04100h                   #  0: 4100  wait 15.6
        trigger s1, w3              #  1: E202
        end                         #  2: C000
";
    assert_eq!(program.disassemble().to_string(), expected);
    assert_eq!(Lp5562::assemble(expected), program);
}

#[test]
fn every_word_assembles_back() {
    for word in 0..=u16::MAX {
        let paged = Lp5523::from_words(&[word], [Some(0), None, None]).unwrap();
        let text = paged.disassemble().to_string();
        assert_eq!(Lp5523::try_assemble(&text), Ok(paged), "{text}");

        let compact = Lp5521::from_words([&[], &[word], &[]]).unwrap();
        let text = compact.disassemble().to_string();
        assert_eq!(Lp5521::try_assemble(&text), Ok(compact), "{text}");
    }
}

#[test]
fn every_lp5523_ramp_is_written_with_a_time() {
    for word in (0x0200..0x4000)
        .chain(0x4200..0x8000)
        .filter(|word| word & 0x1FF != 0x100)
    {
        let program = Lp5523::from_words(&[word], [Some(0), None, None]).unwrap();
        assert!(
            !program.disassemble().to_string().contains("dw"),
            "{word:04X}"
        );
    }
}

#[test]
fn empty_programs_assemble_back() {
    let paged = Lp5523::from_words(&[], [None; 3]).unwrap();
    assert_eq!(Lp5523::assemble(&paged.disassemble().to_string()), paged);
    let compact = Lp5562::from_words([&[]; 3]).unwrap();
    assert_eq!(
        Lp5562::assemble(&compact.disassemble().to_string()),
        compact
    );
}
