//! Writing and comparing one run of program memory: an LP5523 page, or another chip's engine.

use super::Lp55xx;
use super::flavor::{DelayNs, Transport, bisync};
use crate::lp55xx::family::Family;
use crate::{EnablePin, Error};

const RUN_WORDS: usize = 16;
const RUN_BYTES: usize = 2 * RUN_WORDS;

#[bisync]
impl<CHIP: Family, BUS: Transport, DELAY: DelayNs, EN: EnablePin> Lp55xx<CHIP, BUS, DELAY, EN> {
    /// Writes up to 16 `words` from `register` on, each passed through `adjust`.
    pub(crate) async fn write_words(
        &mut self,
        register: u8,
        words: &[u16],
        adjust: impl Fn(u16) -> u16,
    ) -> Result<(), Error<BUS::Error>> {
        let mut bytes: [u8; 1 + RUN_BYTES] = [register; 1 + RUN_BYTES];
        let mut len: usize = 1;
        for &word in words {
            if let Some([high, low, ..]) = bytes.get_mut(len..) {
                [*high, *low] = adjust(word).to_be_bytes();
                len += 2;
            }
        }
        match bytes.get_mut(..len) {
            Some(bytes @ [_, _, ..]) => self.link.burst(bytes).await,
            _ => Ok(()),
        }
    }

    /// Compares up to 16 `words` with the memory from `register` on, where word `address` lies.
    pub(crate) async fn compare_words(
        &mut self,
        register: u8,
        words: &[u16],
        address: u8,
    ) -> Result<(), Error<BUS::Error>> {
        let mut read: [[u8; 2]; RUN_WORDS] = [[0; 2]; RUN_WORDS];
        let mut next: u8 = register;
        for piece in read[..RUN_WORDS.min(words.len())]
            .as_flattened_mut()
            .chunks_mut(CHIP::MEMORY_READ_LIMIT)
        {
            self.link.read_into(next, piece).await?;
            next = next.wrapping_add(CHIP::MEMORY_READ_LIMIT as u8);
        }
        let differs =
            |(read, word): (&[u8; 2], &u16)| -> bool { u16::from_be_bytes(*read) != *word };
        match read.iter().zip(words).position(differs) {
            Some(offset) => Err(Error::VerifyFailed {
                address: address.wrapping_add(offset as u8),
            }),
            None => Ok(()),
        }
    }
}
