//! `check`, and how messages point into a file.

use crate::tool::lp5xxx;

const DEADLOCK: &str = ".ENGINE1\ntrigger w2\ntrigger s2\n.ENGINE2\ntrigger w1\ntrigger s1";

#[test]
fn the_examples_are_sound() {
    for (name, chip) in [
        ("scanner", "lp5523"),
        ("countdown", "lp55231"),
        ("rainbow", "lp5562"),
        ("heartbeat", "lp5521"),
    ] {
        lp5xxx(
            &format!("check examples/programs/{name}.src --chip {chip}"),
            "",
        )
        .quiet();
    }
}

#[test]
fn prints_the_words_and_the_datasheets_period() {
    let summary = lp5xxx("check - --chip LP5521", "03 7F 4D 00 03 FF 60 00").quiet();
    assert_eq!(
        summary,
        "5 of 48 words used\nengine 1: 5 of 16 words, period 1.079 s\n"
    );
}

#[test]
fn a_mistake_is_shown_in_its_line() {
    let expected = "\
error: this looks like a decimal comma: write a point
 --> <stdin>:2:6
  |
2 | wait 0,4 ; µ
  |      ^^^
";
    lp5xxx("asm - --chip lp5523", b"mux_sel 1\r\nwait 0,4 ; \xB5\r\n").fails(1, expected);
}

#[test]
fn warnings_fail_only_when_denied() {
    let source = "mux_sel 1\nramp 2, 50\nend";
    lp5xxx("check - --chip lp5523", source).says("warning: this takes 2.344 s, not 2 s");
    let denied = lp5xxx("check - --chip lp5523 --deny-warnings", source);
    assert_eq!(denied.code, Some(1));
    assert!(denied.stderr.contains("the program has 1 warning"));
}

#[test]
fn an_error_fails_check_and_flash_but_still_assembles() {
    let checked = lp5xxx("check - --chip lp5562", DEADLOCK);
    assert_eq!(checked.code, Some(1));
    assert!(
        checked.stderr.contains("5 | trigger w1\n  | ^^^^^^^^^^\n"),
        "{}",
        checked.stderr
    );

    lp5xxx("flash - --chip lp5562 --bus no-such-bus", DEADLOCK).fails(1, "has 2 errors");

    let hex = lp5xxx("asm - --chip lp5562", DEADLOCK).says("warning: engine 1, word 0: deadlock");
    assert!(hex.starts_with("E1 00 E0 04 00 00 00 00\n"));
}

#[test]
fn options_for_another_chip_are_bad_usage() {
    lp5xxx("check - --chip lp5521 --leds 1", "C000").fails(2, "--leds is for");
    lp5xxx("check - --chip lp5523 --led-map w=1", "C000").fails(2, "--led-map is for");
    lp5xxx("check - --chip lp5523 --leds 10", "C000").fails(2, "1 to 9");
    lp5xxx("check - --chip lp5024", "C000").fails(2, "possible values");
}
