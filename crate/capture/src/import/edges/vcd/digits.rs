//! Decimal numbers read eight digits at a time, since times are most of a dump's bytes.

use crate::import::text::EACH_BYTE;

/// Each byte of `digits` is from 0 to 9, and the lowest counts most. All eight are worked on at once.
#[inline(always)]
fn value_of(digits: u64) -> u64 {
    let pairs = (digits.wrapping_mul(10).wrapping_add(digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100).wrapping_add(pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours & 0xffff) * 10_000 + (fours >> 32)
}

/// The value of the leading digits, and how many they are.
#[inline(always)]
pub fn leading_digits(text: &[u8; 16]) -> (u64, usize) {
    let (words, _) = text.as_chunks::<8>();
    let digits = u64::from_le_bytes(words[0]) ^ (0x30 * EACH_BYTE);
    let others = (digits | digits.wrapping_add(0x76 * EACH_BYTE)) & (0x80 * EACH_BYTE);
    if others != 0 {
        let count = others.trailing_zeros() / 8;
        return (value_of(digits.unbounded_shl(64 - 8 * count)), count as usize);
    }
    // Few digits are left as a rule, and so few are quicker one by one.
    let more = words[1].iter().take_while(|byte| byte.is_ascii_digit());
    more.fold((value_of(digits), 8), |(value, count), digit| (10 * value + u64::from(digit - b'0'), count + 1))
}

#[cfg(test)]
mod tests {
    use super::leading_digits;

    #[test]
    fn it_agrees_with_the_standard_library_at_every_length_and_before_any_byte() {
        for digits in ["9999999999999999", "1029384756657483", "0000000100000000"] {
            for length in 0..=digits.len() {
                for next in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                    let text = [&digits.as_bytes()[..length], &[next], &[b'7'; 16]].concat();
                    assert_eq!(
                        leading_digits(text.first_chunk().unwrap()),
                        (digits[..length].parse().unwrap_or(0), length)
                    );
                }
            }
        }
    }
}
