//! Arithmetic that is `const` and has no path to a panic.
//!
//! The compiler's sums and products are all `wrapping_…`, so that no overflow check is linked
//! whatever the profile. None but a signed shift of time wraps: the limits on a fade and a pass
//! keep them within 32 bits.

pub const fn min(a: u32, b: u32) -> u32 {
    if a < b { a } else { b }
}

pub const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}

/// `a / b`, or 0 if `b` is.
#[inline(never)]
pub const fn div(a: u32, b: u32) -> u32 {
    match b {
        0 => 0,
        _ => a / b,
    }
}

/// `a / b` rounded up.
pub const fn div_up(a: u32, b: u32) -> u32 {
    if a == 0 {
        0
    } else {
        div(a - 1, b).wrapping_add(1)
    }
}
