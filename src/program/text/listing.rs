//! Where in a source each word came from.

use core::fmt;
use core::ops::Range;
use core::time::Duration;

use crate::program::paged::MEMORY_WORDS;

/// A stretch of one line of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Span {
    line: u32,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Span {
    /// The empty span at the start of a source.
    pub(super) const START: Self = Self::new(1, 0, 0);

    pub(super) const fn new(line: u32, start: usize, end: usize) -> Self {
        Self { line, start, end }
    }

    /// This span, ending at `end` instead.
    pub(super) const fn up_to(self, end: usize) -> Self {
        Self::new(self.line, self.start, end)
    }

    /// The line, counted from 1.
    pub const fn line(self) -> u32 {
        self.line
    }

    /// The bytes, counted from the start of the source. Empty where something is missing.
    pub const fn bytes(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A wait or a ramp that takes over 5% more or less time than its line asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Rounding {
    /// The statement.
    pub span: Span,
    /// The time in the source.
    pub asked: Duration,
    /// The time that the word takes.
    pub achieved: Duration,
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (achieved, asked): (Millis, Millis) = (Millis(self.achieved), Millis(self.asked));
        write!(
            f,
            "line {}: this takes {achieved}, not {asked}",
            self.span.line
        )
    }
}

/// A time, shown to a hundredth of a millisecond.
pub(super) struct Millis(pub Duration);

impl fmt::Display for Millis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hundredths: u64 = ((self.0.as_micros() + 5) / 10) as u64;
        write!(f, "{} ms", super::number::Decimal::new(hundredths, 2))
    }
}

/// The statement behind one word. Its times are 0 unless it is a wait or a ramp.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Origin {
    pub span: Span,
    pub asked: Duration,
    pub achieved: Duration,
}

pub(super) type Origins = [Option<Origin>; MEMORY_WORDS];

/// An assembled program, with what a tool needs to point into its source.
///
/// ```
/// use lp5xxx::program::paged::Program;
///
/// let listing = Program::listing("mux_sel 1 \n ramp 2, 50 \n end")?;
/// assert_eq!(listing.program().words()[1], 0x4632);
/// assert_eq!(listing.span(1).map(|span| span.line()), Some(2));
///
/// let rounding = listing.roundings().next().unwrap();
/// assert_eq!(rounding.to_string(), "line 2: this takes 2343.75 ms, not 2000 ms");
/// # Ok::<(), lp5xxx::program::text::Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Listing<P> {
    pub(super) program: P,
    pub(super) origins: Origins,
}

impl<P> Listing<P> {
    /// The program.
    pub const fn program(&self) -> &P {
        &self.program
    }

    /// The statement that made the word at `address`, if one did. LP5521 and LP5562 engines begin
    /// at 0, 16 and 32.
    pub fn span(&self, address: u8) -> Option<Span> {
        let origin: Origin = (*self.origins.get(usize::from(address))?)?;
        Some(origin.span)
    }

    /// The times that came out far from what was asked, by address.
    pub fn roundings(&self) -> impl Iterator<Item = Rounding> + '_ {
        self.origins
            .iter()
            .flatten()
            .filter(|origin: &&Origin| origin.achieved.abs_diff(origin.asked) > origin.asked / 20)
            .map(|origin: &Origin| Rounding {
                span: origin.span,
                asked: origin.asked,
                achieved: origin.achieved,
            })
    }
}
