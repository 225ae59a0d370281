//! Numbers and times as sources spell them. Values too large to hold saturate.

use core::fmt;

/// Reads `47`, `2Fh`, `101111b`, `0x2F` or `0b101111`.
pub(super) const fn integer(text: &[u8]) -> Option<u32> {
    let (mut digits, radix): (&[u8], u32) = match text {
        [digits @ .., b'h' | b'H'] | [b'0', b'x' | b'X', digits @ ..] => (digits, 16),
        [digits @ .., b'b' | b'B'] | [b'0', b'b' | b'B', digits @ ..] => (digits, 2),
        _ => (text, 10),
    };
    if digits.is_empty() {
        return None;
    }
    let mut value: u32 = 0;
    while let [first, rest @ ..] = digits {
        let Some(digit) = (*first as char).to_digit(radix) else {
            return None;
        };
        value = value.saturating_mul(radix).saturating_add(digit);
        digits = rest;
    }
    Some(value)
}

/// Reads `2`, `0.4` or `.4` as that many times `unit`, a power of ten.
pub(super) const fn decimal(mut text: &[u8], unit: u64) -> Option<u64> {
    if matches!(text, [] | [b'.']) {
        return None;
    }
    let mut value: u64 = 0;
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        value = value
            .saturating_mul(10)
            .saturating_add((*digit - b'0') as u64 * unit);
        text = rest;
    }
    if let [b'.', rest @ ..] = text {
        text = rest;
    }
    let mut place: u64 = unit;
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        place /= 10;
        value = value.saturating_add((*digit - b'0') as u64 * place);
        text = rest;
    }
    if text.is_empty() { Some(value) } else { None }
}

/// A number with a fraction, shown without zeros at its end.
#[derive(Clone, Copy)]
pub(super) struct Decimal {
    digits: u64,
    places: u32,
}

impl Decimal {
    /// `digits`, of which the last `places` follow the point. `places` is at most 9.
    pub const fn new(mut digits: u64, mut places: u32) -> Self {
        while places > 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        Self { digits, places }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one: u64 = 10_u64.pow(self.places);
        write!(f, "{}", self.digits / one)?;
        match self.places as usize {
            0 => Ok(()),
            places => write!(f, ".{:0places$}", self.digits % one),
        }
    }
}
