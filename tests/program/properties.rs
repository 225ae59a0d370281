use core::time::Duration;

use lp5xxx::program::paged::{Builder, Condition, Leds, Program, Variable};
use lp5xxx::program::{Problem, Timing};
use lp5xxx::{Engine, Engines};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::played::{READINGS, Stage};
use crate::{Compact, ms, on_compact, on_paged, run_time, ticks};

fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config {
        cases,
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&strategy, |value| {
        test(value);
        Ok(())
    });
    result.unwrap();
}

/// From microseconds to six days, each order of magnitude alike.
fn times() -> impl Strategy<Value = Duration> {
    (0..1u64 << 39, 0..32u32).prop_map(|(micros, shift)| Duration::from_micros(micros >> shift))
}

#[test]
fn times_are_as_near_as_promised_and_as_reported() {
    let steps = prop_oneof![Just(0), 1..6i16, -255..=255i16];
    for_all(
        3000,
        (times(), steps, any::<bool>()),
        |(time, steps, exact)| {
            macro_rules! check {
                ($builder:expr) => {
                    let builder = if exact {
                        $builder.exact_times()
                    } else {
                        $builder
                    };
                    let builder = builder.set_pwm(9).ramp(time, steps);
                    let achieved = builder.last_rounding().unwrap().achieved;
                    let possible = time.max(ticks(steps.unsigned_abs().into()));
                    let slack = match (exact, steps) {
                        (true, _) => Duration::ZERO,
                        (false, 0) => (time / 50).min(ticks(16)),
                        (false, _) => time / 50,
                    };
                    assert!(
                        achieved.abs_diff(possible) <= slack + ticks(1) * 52 / 100,
                        "{achieved:?}"
                    );
                    match builder.try_build() {
                        Ok(program) => assert!(
                            run_time(program.check()).abs_diff(achieved + ticks(2))
                                < ticks(1) / 100
                        ),
                        Err(error) => assert!(steps != 0 && time > ms(1000), "{error}"),
                    }
                };
            }
            check!(on_paged());
            check!(on_compact());
        },
    );
}

#[test]
fn ramps_reach_their_level_when_reported() {
    let time = (0..1u64 << 19, 0..12u32).prop_map(|(millis, shift)| ms(millis >> shift));
    for_all(
        300,
        (time, any::<u8>(), prop_oneof![-4..5i16, -255..=255i16]),
        |(time, level, steps)| {
            let paged = on_paged()
                .map(Leds::D1)
                .wait(ms(5))
                .set_pwm(level)
                .ramp(time, steps)
                .build();
            let compact = on_compact()
                .wait(ms(5))
                .set_pwm(level)
                .ramp(time, steps)
                .build();
            for (stage, report) in [
                (Stage::paged(&paged, READINGS[1]), paged.check()),
                (Stage::compact(&compact), compact.check()),
            ] {
                assert!(stage.ends_at(Engine::E1, run_time(report)));
                assert_eq!(
                    i16::from(stage.0.chip().levels()[0]),
                    (i16::from(level) + steps).clamp(0, 255)
                );
            }
        },
    );
}

#[test]
fn every_loop_count_is_exact() {
    for_all(500, any::<u16>(), |times| {
        let program = on_compact()
            .repeat(times)
            .wait(ms(500))
            .end_repeat()
            .build();
        let longer = on_compact()
            .repeat(times)
            .wait(ms(750))
            .end_repeat()
            .build();
        assert_eq!(
            run_time(longer.check()) - run_time(program.check()),
            ms(250) * times.into()
        );
    });
}

/// One call to the builder, chosen by `kind`. Each engine has three LEDs of its own.
fn call(builder: Builder, engine: u16, (kind, number): (u8, u16)) -> Builder {
    let small = number as u8;
    let leds = |bits: u16| Leds::from_bits_truncate((bits & 7) << (3 * engine));
    let label = ["a", "b"][usize::from(number % 2)];
    match kind {
        0 | 1 => builder.set_pwm(small),
        2 | 3 => builder.ramp(ms((number % 300).into()), small.into()),
        4 => builder.ramp(ms((number % 300).into()), -i16::from(small)),
        5 => builder.wait(ms((number % 1500).into())),
        6 | 7 => builder.map(leds(number)),
        8 => builder
            .map_table(&[leds(number), leds(number >> 3), leds(number >> 6)])
            .repeat(number % 4)
            .map_next()
            .end_repeat(),
        9 => builder.sync(Engines::all()),
        10 => builder.send_trigger(Engines::from_bits_truncate(small)),
        11 => call(
            builder.repeat(number % 70),
            engine,
            (small % 11, number / 3),
        )
        .end_repeat(),
        12 => builder.add(Variable::A, small),
        13 => builder.repeat(number),
        14 => builder.end_repeat(),
        15 => builder.repeat_forever(),
        16 => builder.label(label),
        17 => builder.jump(label),
        18 => builder.jump_if(Variable::A, Condition::Less, Variable::C, label),
        19 => builder.branch_variable(Variable::A, label),
        20 => builder.map_previous(),
        21 => builder.wait(Duration::from_secs(u64::from(number) * 10)),
        22 => builder.ramp(Duration::from_secs(number.into()), number as i16 % 300),
        _ => builder.end(),
    }
}

fn build(engines: &[Vec<(u8, u16)>]) -> Option<Program> {
    let add_engine = |builder: Builder, (engine, calls): (Engine, &Vec<(u8, u16)>)| {
        let builder = builder.engine(engine).wait(ms(5)).map(Leds::empty());
        calls
            .iter()
            .fold(builder, |builder, step| call(builder, engine as u16, *step))
    };
    Engine::ALL
        .into_iter()
        .zip(engines)
        .fold(Builder::new(), add_engine)
        .try_build()
        .ok()
}

#[test]
fn built_programs_play_alike_under_both_readings_and_end_when_reported() {
    let played = std::cell::Cell::new(0);
    for_all(400, vec(vec((0..13u8, any::<u16>()), 0..8), 3), |engines| {
        let Some(program) = build(&engines) else {
            return;
        };
        let report = program.check();
        for finding in report.findings() {
            assert!(
                matches!(
                    finding.problem,
                    Problem::NoSender { .. } | Problem::NoLedMapped
                ),
                "{finding}"
            );
        }
        let [first, second] = READINGS.map(|readings| Stage::paged(&program, readings));
        for time in (10..3000).step_by(37).map(ms) {
            assert_eq!(first.levels_at(time), second.levels_at(time));
        }
        for engine in Engine::ALL {
            if let Some(Timing::Ends(time)) = report.timing(engine) {
                assert!(Stage::paged(&program, READINGS[0]).ends_at(engine, time));
                played.set(played.get() + 1);
            }
        }
    });
    assert!(played.get() > 300, "only {} engines ended", played.get());
}

#[test]
fn any_calls_give_a_sound_program_or_an_error() {
    let calls = prop_oneof![
        vec((0..24u8, any::<u16>()), 0..6),
        vec((0..24u8, any::<u16>()), 0..200)
    ];
    for_all(1000, vec(calls, 1..3), |engines| {
        if let Some(program) = build(&engines) {
            assert!(!program.check().has_errors());
        }
    });
}

#[test]
fn any_words_load_and_can_be_checked() {
    let word = prop_oneof![
        any::<u16>(),
        0x8400..0xA000u16,
        0x9C00..0xA200u16,
        0xE000..=0xE3FFu16,
        0x4000..0x4400u16
    ];
    for_all(
        600,
        (vec(word, 0..=96), [0..96u8, 0..8u8, 0..48u8]),
        |(words, starts)| {
            let program = Program::from_words(&words, starts.map(Some)).unwrap();
            assert_eq!(
                Program::from_words(program.words(), starts.map(Some)),
                Ok(program)
            );
            for finding in program.check().findings() {
                assert!(usize::from(finding.address) < program.len(), "{finding}");
            }
            let mut sections = words.chunks(16);
            let program =
                Compact::from_words([(); 3].map(|()| sections.next().unwrap_or(&[]))).unwrap();
            for finding in program.check().findings() {
                assert!(
                    usize::from(finding.address) < program.words(finding.engine).len(),
                    "{finding}"
                );
            }
        },
    );
}
