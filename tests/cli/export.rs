//! What `asm` and `disasm` write.

use std::fs;
use std::process::Command;

use lp5xxx::{lp5521, lp5523, lp5562};

use crate::tool::{command, finish, folder, lp5xxx};

const TWO_ROWS: &str = "\
a: dw 3
b: dw 100h
.segment one
mux_map_addr a
set_pwm 255
end
.segment three, 3
mux_map_addr b
x: ramp 0.125, 255
branch 0, x";

const WHITE: &str = ".led_map 0B9h\n.ENGINE2\nset_pwm 255\nend";

#[test]
fn hex_is_the_whole_memory() {
    let zeros = format!("{}00\n", "00 ".repeat(15)).repeat(11);
    let expected = format!(
        "00 03 01 00 9F 80 40 FF C0 00 9F 81 02 FF A0 01\n{zeros}@ 02 program1\n@ 05 program3\n"
    );
    assert_eq!(lp5xxx("asm - --chip lp5523", TWO_ROWS).quiet(), expected);

    let zeros = |rows| "00 00 00 00 00 00 00 00\n".repeat(rows);
    let expected = format!(
        "{}40 FF C0 00 00 00 00 00\n{}@ B9 led_map\n",
        zeros(4),
        zeros(7)
    );
    assert_eq!(
        lp5xxx("asm - --chip lp5562", WHITE).says("B9h to register 70h"),
        expected
    );
}

#[test]
fn sysfs_hands_each_engines_row_to_linux() {
    let strings = lp5xxx("asm - --chip lp5523 --format sysfs", TWO_ROWS).quiet();
    assert_eq!(
        strings,
        "engine1 9d8040ffc000 110000000\nengine3 9d8002ffa001 000000001\n"
    );
    let light =
        |file: &str| lp5xxx("run - --chip lp5523 --csv --for 200ms --step 1ms", file).quiet();
    assert_eq!(light(&strings), light(TWO_ROWS));
}

#[test]
fn sysfs_keeps_code_that_only_a_jump_reaches() {
    let source = "je ra, rb, x\nend\nx: int\nend\nint";
    let string = lp5xxx("asm - --chip lp5523 --format sysfs", source).quiet();
    assert_eq!(string, "8e11c000c400c000\n");
}

#[test]
fn a_string_of_only_zeros_and_ones_reads_back_as_hex() {
    let string = lp5xxx("asm - --chip lp5521 --format sysfs", "1001 1001 1001").quiet();
    assert!(
        lp5xxx("asm - --chip lp5521", string)
            .quiet()
            .starts_with("10 01 10 01 10 01 00")
    );
}

#[test]
fn sysfs_refuses_what_linux_cannot_take() {
    let sysfs = "--chip lp5523 --format sysfs";
    lp5xxx(&format!("asm examples/programs/scanner.src {sysfs}"), "").fails(1, "mapping table");
    let waits = |count| "wait 0.25\n".repeat(count) + "end";
    lp5xxx(&format!("asm - {sysfs}"), waits(15)).quiet();
    lp5xxx(&format!("asm - {sysfs}"), waits(16)).fails(1, "17 words, and Linux takes 16");
}

/// The files under `exported` are compiled here, and compared with what the tool writes now.
#[test]
fn rust_compiles_to_the_same_program() {
    macro_rules! exported {
        ($file:literal, $chip:literal, $source:expr) => {{
            let code = lp5xxx(concat!("asm - --format rust --chip ", $chip), $source).quiet();
            assert!(code.lines().eq(include_str!($file).lines()), "{code}");
            mod exported {
                include!($file);
            }
            exported::PROGRAM
        }};
    }
    assert_eq!(
        exported!("exported/lp5523.rs", "lp55231", TWO_ROWS),
        lp5523::Program::assemble(TWO_ROWS)
    );
    assert_eq!(
        exported!("exported/lp5562.rs", "lp5562", WHITE),
        lp5562::Program::assemble(WHITE)
    );
    assert_eq!(
        exported!("exported/lp5521.rs", "lp5521", "wait 500"),
        lp5521::Program::assemble("wait 500")
    );
}

/// Needs `cc`, which Rust links with on these systems.
#[test]
#[cfg(unix)]
fn c_compiles_whatever_the_files_name() {
    let folder = folder("c");
    for (file, chip, source, header) in [
        ("2\"rows\\*.src", "lp5523", TWO_ROWS, "rows.h"),
        ("Weiß-LED.src", "lp5562", WHITE, "white.h"),
    ] {
        fs::write(folder.join(file), source).unwrap();
        let mut asm = command(&format!("asm {file} --chip {chip} --format c -o {header}"));
        finish(asm.current_dir(&folder), "").ok();
    }
    let main = r#"#include <stdio.h>
#include "rows.h"
#include "white.h"
int main(void) {
    printf("%d %02X %d ", (int)sizeof program_2_rows_code, program_2_rows_code[4], program_2_rows_engine3_start);
    printf("%d %02X", (int)sizeof wei_led_engine2, wei_led_led_map);
    return 0;
}
"#;
    fs::write(folder.join("main.c"), main).unwrap();
    let flags = [
        "-std=c99",
        "-pedantic",
        "-Wall",
        "-Wextra",
        "-Werror",
        "main.c",
        "-o",
        "main",
    ];
    assert!(
        Command::new("cc")
            .args(flags)
            .current_dir(&folder)
            .status()
            .unwrap()
            .success()
    );
    let output = Command::new(folder.join("main")).output().unwrap();
    assert_eq!(output.stdout, b"16 9F 5 4 B9");
}

#[test]
fn a_disassembly_assembles_to_the_same_image() {
    for (chip, source) in [("lp5523", TWO_ROWS), ("lp5562", WHITE)] {
        let hex = lp5xxx(&format!("asm - --chip {chip}"), source).ok();
        let again = lp5xxx(&format!("disasm - --chip {chip}"), &hex).quiet();
        assert_eq!(lp5xxx(&format!("asm - --chip {chip}"), again).ok(), hex);
    }
}
