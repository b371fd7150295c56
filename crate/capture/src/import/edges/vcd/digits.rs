//! Decimal numbers read eight digits at a time, since times are most of a dump's bytes.

/// The value of the digits that eight bytes start with, and how many they are. All eight are worked on at once.
#[inline(always)]
fn eight_digits(bytes: [u8; 8]) -> (u64, usize) {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let values = u64::from_le_bytes(bytes) ^ (0x30 * EACH);
    let others = (values | values.wrapping_add(0x76 * EACH)) & (0x80 * EACH);
    let count = others.trailing_zeros() / 8;
    let digits = values.unbounded_shl(64 - 8 * count);
    let pairs = (digits.wrapping_mul(10).wrapping_add(digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100).wrapping_add(pairs >> 16)) & 0x0000_ffff_0000_ffff;
    ((fours & 0xffff) * 10_000 + (fours >> 32), count as usize)
}

/// The value of up to 16 leading digits, and how many they are; `None` too near the end of `text` to look.
#[inline(always)]
pub fn leading_number(text: &[u8]) -> Option<(u64, usize)> {
    const POWERS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let (first, rest) = text.split_first_chunk()?;
    let (high, count) = eight_digits(*first);
    if count < 8 {
        return Some((high, count));
    }
    let (low, count) = eight_digits(*rest.first_chunk()?);
    Some((high * POWERS[count] + low, 8 + count))
}

#[cfg(test)]
mod tests {
    use super::leading_number;

    #[test]
    fn it_agrees_with_the_standard_library_at_every_length_and_before_any_byte() {
        for digits in ["9999999999999999", "1029384756657483", "0000000100000000"] {
            for length in 0..=digits.len() {
                for next in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                    let text = [&digits.as_bytes()[..length], &[next], &[b'7'; 16]].concat();
                    assert_eq!(leading_number(&text), Some((digits[..length].parse().unwrap_or(0), length)));
                }
            }
        }
    }
}
