//! Decimal numbers read eight digits at a time, since times are most of a dump's bytes.

use crate::import::text::EACH_BYTE;

const ZEROS: u64 = b'0' as u64 * EACH_BYTE;

/// Each byte of `digits` is from 0 to 9, and the lowest counts most. All eight are worked on at once.
#[inline(always)]
fn value_of(digits: u64) -> u64 {
    let pairs = (digits.wrapping_mul(10).wrapping_add(digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100).wrapping_add(pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours & 0xffff) * 10_000 + (fours >> 32)
}

/// Sets the top bit of each byte that is not from 0 to 9.
#[inline(always)]
fn non_digits(digits: u64) -> u64 {
    (digits | digits.wrapping_add(0x76 * EACH_BYTE)) & (0x80 * EACH_BYTE)
}

/// Reads rising times of up to 16 digits. A time nearly always has as many digits as the one before, and differs from
/// it only in the last eight, so that is tried first: the processor can then go on before the digits are counted.
#[derive(Default)]
pub struct Times {
    /// How many digits the last time had before its last eight, from 0 to 8.
    upper_count: usize,
    /// Those digits as they are written, the mask that picks them from a word, and what they add to the time.
    upper_text: u64,
    upper_mask: u64,
    upper_value: u64,
}

impl Times {
    /// The value of the leading digits, and how many they are. If they are over 16, it takes only that many.
    #[inline(always)]
    pub fn read(&mut self, text: &[u8; 17]) -> (u64, usize) {
        let word_at = |at: usize| u64::from_le_bytes(*text[at..].first_chunk().unwrap_or(&[0; 8]));
        let upper_count = self.upper_count.min(8);
        let first = word_at(0);
        let lower = word_at(upper_count) ^ ZEROS;
        if (first ^ self.upper_text) & self.upper_mask | non_digits(lower) == 0
            && !text[upper_count + 8].is_ascii_digit()
        {
            return (self.upper_value + value_of(lower), upper_count + 8);
        }
        let leading = |digits: u64| non_digits(digits).trailing_zeros() / 8;
        let value_of_first = |count: u32| value_of((first ^ ZEROS).unbounded_shl(64 - 8 * count));
        if let count @ ..8 = leading(first ^ ZEROS) {
            return (value_of_first(count), count as usize);
        }
        let count = leading(word_at(8) ^ ZEROS);
        *self = Self {
            upper_count: count as usize,
            upper_text: first,
            upper_mask: !u64::MAX.unbounded_shl(8 * count),
            upper_value: value_of_first(count) * 100_000_000,
        };
        (self.upper_value + value_of(word_at(self.upper_count) ^ ZEROS), self.upper_count + 8)
    }
}

#[cfg(test)]
mod tests {
    use super::Times;

    #[test]
    fn it_agrees_with_the_standard_library_at_every_length_before_any_byte_and_after_any_time() {
        let all = ["9999999999999999", "1029384756657483", "1029384856657483", "0000000100000000"];
        let numbers = || all.into_iter().flat_map(|digits| (0..=digits.len()).map(|length| &digits[..length]));
        let padded =
            |number: &str, next: u8| *[number.as_bytes(), &[next], &[b'7'; 16]].concat().first_chunk().unwrap();
        for (earlier, number) in numbers().flat_map(|earlier| numbers().map(move |number| (earlier, number))) {
            for next in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                let mut times = Times::default();
                times.read(&padded(earlier, b'\n'));
                assert_eq!(times.read(&padded(number, next)), (number.parse().unwrap_or(0), number.len()));
            }
        }
    }
}
