//! Words that TI's own tools made. They are not ours to publish, so these tests run only with
//! `--ignored`, and with `LP5XXX_REFERENCE` naming a folder that has them.

use std::fs;
use std::path::PathBuf;

use crate::tool::lp5xxx;

fn path(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("LP5XXX_REFERENCE").expect("LP5XXX_REFERENCE is not set"))
        .join(name)
}

/// The first three columns of each row under the header.
fn table(name: &str) -> Vec<[String; 3]> {
    let text = fs::read_to_string(path(name)).unwrap();
    let rows: Vec<[String; 3]> = (text.lines().skip(1))
        .map(|line| [0, 1, 2].map(|column| line.split('\t').nth(column).unwrap().to_owned()))
        .collect();
    assert!(!rows.is_empty());
    rows
}

fn hex_digits(image: &str) -> String {
    image.split_whitespace().collect::<String>().to_uppercase()
}

#[test]
#[ignore = "needs LP5XXX_REFERENCE"]
fn each_line_gives_tis_word() {
    for [chip, line, word] in table("encodings.tsv") {
        let hex = lp5xxx(&format!("asm - --chip {chip}"), &line).ok();
        assert_eq!(hex_digits(&hex)[..4], word, "{line}");
    }
}

#[test]
#[ignore = "needs LP5XXX_REFERENCE"]
fn each_program_survives_disassembly_and_assembly() {
    for [file, chip, _] in table("programs/INDEX.tsv") {
        let image = fs::read_to_string(path("programs").join(&file)).unwrap();
        let source = lp5xxx(&format!("disasm - --chip {chip}"), &image).ok();
        let again = hex_digits(&lp5xxx(&format!("asm - --chip {chip}"), source).ok());
        let rest = again
            .strip_prefix(&hex_digits(&image))
            .unwrap_or_else(|| panic!("{file}"));
        // A string gains the zeros that fill the memory, and on the LP5523 its start address.
        assert!(
            ["", "@00PROGRAM1"].contains(&rest.trim_start_matches('0')),
            "{file}"
        );
    }
}
