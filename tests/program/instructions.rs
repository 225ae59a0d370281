use core::time::Duration;

use lp5xxx::program::paged::{Condition, Led, Variable};
use lp5xxx::program::{Error, Operand, Prescale, Triggers, compact, paged};

use crate::ms;

/// Checks every word, and counts those that decode exactly and those with ignored bits.
macro_rules! census {
    ($set:ident) => {{
        let (mut exact, mut ignored) = (0, 0);
        for word in 0..=u16::MAX {
            let lenient = $set::Instruction::decode_lenient(word);
            match $set::Instruction::decode(word) {
                Ok(instruction) => {
                    assert_eq!(instruction.encode(), Ok(word));
                    assert_eq!(lenient, Ok(instruction));
                    exact += 1;
                }
                Err(error) if error == (Error::IgnoredBits { word }) => {
                    let plain = lenient.unwrap().encode().unwrap();
                    assert_eq!(plain & word, plain, "{word:04X} only loses bits");
                    ignored += 1;
                }
                Err(error) => {
                    assert_eq!(error, Error::UndefinedWord { word });
                    assert_eq!(lenient, Err(error));
                }
            }
        }
        (exact, ignored)
    }};
}

#[test]
fn every_paged_word_round_trips_or_is_reported() {
    let timed = 62 * 2 * 255 + 62 + 64;
    let levels = 256 + 4;
    let mappings = 5 * 96 + 11 + 4;
    let flow = 1 + 64 * 96 + 4 * 96 + 1 + 4 + 256 + 4 * 32 * 16;
    let arithmetic = 3 * (3 * 256 + 2 * 16);
    let signed_waits_and_triggers = 62 + (8192 - 256);
    assert_eq!(
        census!(paged),
        (
            timed + levels + mappings + flow + arithmetic,
            signed_waits_and_triggers
        )
    );
}

#[test]
fn every_compact_word_round_trips_or_is_reported() {
    let exact = 126 * 2 * 127 + 126 + 256 + 1 + 64 * 16 + 4 + 256;
    let ignored = 126 + (8192 - 64 * 16) + (8192 - 4) + (8192 - 256);
    assert_eq!(census!(compact), (exact, ignored));
}

#[test]
fn the_datasheets_ramp_examples() {
    let step_time = paged::StepTime::nearest(ms(1500), 8);
    assert_eq!(
        (step_time.prescale(), step_time.count()),
        (Prescale::Slow, 12)
    );
    assert_eq!(
        paged::Instruction::Ramp {
            step_time,
            steps: 8
        }
        .encode(),
        Ok(0x5808)
    );

    let step_time = compact::StepTime::new(Prescale::Slow, 2).unwrap();
    assert_eq!(step_time.duration(), Duration::from_micros(31_250));
    for (steps, word) in [(5, 0x4204), (-5, 0x4284)] {
        assert_eq!(
            compact::Instruction::Ramp { step_time, steps }.encode(),
            Ok(word)
        );
    }
}

#[test]
fn paged_words_follow_the_datasheets_tables() {
    use Variable::{A, B, C, D};
    use paged::Instruction::*;
    let jump = |condition| Jump {
        condition,
        left: B,
        right: C,
        skip: 17,
    };
    for (instruction, word) in [
        (
            RampVariable {
                prescale: Prescale::Slow,
                step_time: B,
                down: false,
                steps: D,
            },
            0x8427,
        ),
        (
            RampVariable {
                prescale: Prescale::Fast,
                step_time: C,
                down: true,
                steps: A,
            },
            0x8418,
        ),
        (SetPwm(0x5A), 0x405A),
        (SetPwmVariable(D), 0x8463),
        (MuxLdStart(95), 0x9E5F),
        (MuxMapStart(1), 0x9C01),
        (MuxLdEnd(2), 0x9C82),
        (MuxSel(Led::D7), 0x9D07),
        (MuxSelGpo, 0x9D10),
        (MuxClr, 0x9D00),
        (MuxMapNext, 0x9D80),
        (MuxMapPrev, 0x9DC0),
        (MuxLdNext, 0x9D81),
        (MuxLdPrev, 0x9DC1),
        (MuxLdAddr(3), 0x9F03),
        (MuxMapAddr(4), 0x9F84),
        (Restart, 0x0000),
        (
            Branch {
                count: 63,
                target: 95,
            },
            0xBFDF,
        ),
        (
            BranchVariable {
                count: B,
                target: 95,
            },
            0x877D,
        ),
        (Interrupt, 0xC400),
        (
            End {
                interrupt: true,
                reset: false,
            },
            0xD000,
        ),
        (
            End {
                interrupt: false,
                reset: true,
            },
            0xC800,
        ),
        (
            Trigger {
                send: Triggers::E1 | Triggers::EXTERNAL,
                wait: Triggers::E3,
            },
            0xE242,
        ),
        (jump(Condition::NotEqual), 0x8916),
        (jump(Condition::Less), 0x8B16),
        (jump(Condition::GreaterOrEqual), 0x8D16),
        (jump(Condition::Equal), 0x8F16),
        (
            Load {
                target: C,
                value: 7,
            },
            0x9807,
        ),
        (
            Add {
                target: B,
                value: 7,
            },
            0x9507,
        ),
        (
            Sub {
                target: A,
                value: 7,
            },
            0x9207,
        ),
        (
            AddVariables {
                target: A,
                left: D,
                right: B,
            },
            0x930D,
        ),
        (
            SubVariables {
                target: C,
                left: A,
                right: C,
            },
            0x9B12,
        ),
    ] {
        assert_eq!(instruction.encode(), Ok(word), "{instruction:?}");
    }
}

#[test]
fn operands_out_of_range_are_named() {
    let operand = |result| match result {
        Err(Error::OutOfRange { operand, .. }) => operand,
        other => panic!("{other:?}"),
    };
    for steps in [0, 1, -1, 129, i16::MIN] {
        let ramp = compact::Instruction::Ramp {
            step_time: compact::StepTime::MIN,
            steps,
        };
        assert_eq!(operand(ramp.encode()), Operand::Steps);
    }
    assert_eq!(
        operand(
            compact::Instruction::Branch {
                count: 1,
                target: 16
            }
            .encode()
        ),
        Operand::Target
    );
    assert_eq!(
        operand(
            paged::Instruction::Branch {
                count: 64,
                target: 0
            }
            .encode()
        ),
        Operand::LoopCount
    );
    assert_eq!(
        operand(paged::Instruction::MuxLdEnd(96).encode()),
        Operand::Address
    );
    assert_eq!(
        operand(
            paged::Instruction::Load {
                target: Variable::D,
                value: 0
            }
            .encode()
        ),
        Operand::Variable
    );
    assert_eq!(paged::StepTime::new(Prescale::Fast, 32), None);
    assert_eq!(compact::StepTime::new(Prescale::Fast, 0), None);
}

#[test]
fn no_step_time_is_nearer_than_the_nearest() {
    let all: Vec<_> = [Prescale::Fast, Prescale::Slow]
        .into_iter()
        .flat_map(|prescale| {
            (1..=63).filter_map(move |count| compact::StepTime::new(prescale, count))
        })
        .collect();
    for (millis, steps) in (0..4000)
        .step_by(7)
        .flat_map(|millis| [(millis, 1), (millis, 3), (millis, 100)])
    {
        let error = |step: &compact::StepTime| {
            (u64::from(step.ticks()) * steps * 1000).abs_diff(millis * 2048)
        };
        let nearest = compact::StepTime::nearest(ms(millis), steps as u16);
        assert_eq!(
            Some(error(&nearest)),
            all.iter().map(error).min(),
            "{millis} ms, {steps}"
        );
    }
    assert_eq!(
        paged::StepTime::nearest(Duration::MAX, 0),
        paged::StepTime::MAX
    );
}
