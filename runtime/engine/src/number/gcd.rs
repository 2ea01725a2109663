//! Greatest common divisors, where exact fractions spend their time.
//!
//! num-bigint's takes a step for each bit of the larger number, even when the other is small.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::word;

pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (large, small) = if a.bits() >= b.bits() { (a, b) } else { (b, a) };
    match small.magnitude().to_u64() {
        Some(0) => large.abs(),
        Some(word) => gcd_with_word(large, word).into(),
        None => {
            let mut pair = (small.abs(), (large % small).abs());
            while pair.1.bits() > 64 {
                pair = lehmer_step(pair);
            }
            gcd(&pair.0, &pair.1)
        }
    }
}

/// The word is not zero.
#[inline]
pub fn gcd_with_word(number: &BigInt, divisor: u64) -> u64 {
    if divisor == 1 {
        return 1;
    }
    let words = number.iter_u64_digits().rev();
    word::gcd(divisor, words.fold(0, |high, low| word::divide(high, low, divisor).1))
}

/// Takes as many of Euclid's steps as the leading words decide, all at once.
fn lehmer_step((large, small): (BigInt, BigInt)) -> (BigInt, BigInt) {
    let shift = large.bits() - 62;
    let leading = |number: &BigInt| (number >> shift).to_i64().expect("62 bits are left");
    let (mut x, mut y) = (leading(&large), leading(&small));
    let (mut a, mut b, mut c, mut d) = (1, 0, 0, 1);
    while y + c != 0 && y + d != 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    if b == 0 {
        let remainder = large % &small;
        return (small, remainder);
    }
    (&large * a + &small * b, large * c + small * d)
}
