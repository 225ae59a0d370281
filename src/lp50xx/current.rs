//! The arithmetic between the IREF resistor and the LED current.

use crate::units::Current;

/// K_IREF × V_IREF = 105 × 0.7 V, in µV.
const SCALED_REFERENCE: u32 = 73_500_000;
const MOST_MICROAMPS: u32 = 35_000;

const fn divide_reference(divisor: u32) -> u32 {
    (SCALED_REFERENCE + divisor / 2) / divisor
}

/// The IREF resistor, to the nearest ohm, that gives each output `current`; `None` for no current or
/// more than 35 mA. Above 25.5 mA the chip also needs [`CurrentLimit::High`](super::CurrentLimit).
///
/// ```
/// use lp5xxx::{lp50xx, units::Current};
///
/// const OHMS: u32 = lp50xx::resistor_for_current(Current::from_milliamps(15)).unwrap();
/// assert_eq!(OHMS, 4_900);
/// ```
pub const fn resistor_for_current(current: Current) -> Option<u32> {
    match current.as_microamps() {
        microamps @ 1..=MOST_MICROAMPS => Some(divide_reference(microamps)),
        _ => None,
    }
}

/// The current of each output, to the nearest µA, with an IREF resistor of `ohms`; `None` if that
/// would be more than 35 mA.
pub const fn current_for_resistor(ohms: u32) -> Option<Current> {
    if ohms < SCALED_REFERENCE / MOST_MICROAMPS {
        return None;
    }
    Some(Current::from_microamps(divide_reference(ohms)))
}
