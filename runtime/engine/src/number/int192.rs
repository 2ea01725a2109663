//! Three-word integers, which hold a column of up to 57 figures.
//!
//! A fixed-point mill spends its time dividing double-length products, which the operators of the
//! wide-integer crates do more slowly. These are nanoseconds on a Zen 3, for 1,000 random pairs of
//! 44 and 43 digits at 40 places. ethnum's 256 bits cannot hold such a product.
//!
//! | Operation | `Int192` | ruint 1.21 | bnum 0.14 | ethnum 1.5 |
//! |---|--:|--:|--:|--:|
//! | Sum | 1.4 | 1.1 | 1.1 | 1.6 |
//! | Product, scaled down | 17 | 65 | 83 | |
//! | Quotient, scaled up | 31 | 73 | 83 | |
//! | Quotient by a whole number of 3 digits | 9.7 | 13 | 24 | 29 |
//!
//! Everything is inlined, because a call passes the words through memory.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;

use super::word::{self, pair};

/// A two's complement integer, least significant word first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Int192(pub(super) [u64; 3]);

impl Int192 {
    pub const ZERO: Self = Self([0; 3]);

    /// Up to 10^57.
    pub const fn power_of_ten(exponent: usize) -> Self {
        if exponent == 0 {
            return Self([1, 0, 0]);
        }
        let [low, middle, high] = Self::power_of_ten(exponent - 1).0;
        let low = low as u128 * 10;
        let middle = middle as u128 * 10 + (low >> 64);
        Self([low as u64, middle as u64, high * 10 + (middle >> 64) as u64])
    }

    #[inline(always)]
    pub fn product(left: i64, right: i64) -> Self {
        let product = i128::from(left) * i128::from(right);
        Self::join((product >> 64).cast_unsigned(), product as u64)
    }

    #[inline(always)]
    pub fn to_i64(self) -> Option<i64> {
        let low = self.0[0].cast_signed();
        let extension = (low >> 63).cast_unsigned();
        ((self.0[1] ^ extension) | (self.0[2] ^ extension) == 0).then_some(low)
    }

    pub fn to_f64(self) -> f64 {
        let size =
            self.abs().0.iter().rev().fold(0.0, |high, &word| high * 2_f64.powi(64) + word as f64);
        if self.is_negative() { -size } else { size }
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0[0] | self.0[1] | self.0[2] == 0
    }

    /// Whether the magnitude is below a positive limit. The top words nearly always tell.
    #[inline(always)]
    pub fn is_within(self, limit: &Self) -> bool {
        let top = self.0[2] ^ (self.0[2].cast_signed() >> 63).cast_unsigned();
        top + 1 < limit.0[2] || self.abs().is_below(*limit)
    }

    #[inline(always)]
    pub fn words(self) -> [u64; 3] {
        self.0
    }

    /// A copy made a word at a time. The compiler would move two words at once, which stalls the
    /// processor when they have just been written one by one.
    #[inline(always)]
    #[expect(unsafe_code, reason = "a volatile read is the one that is never widened")]
    pub fn copy(&self) -> Self {
        // SAFETY: the pointer comes from a reference.
        Self([self.0[0], unsafe { std::ptr::read_volatile(&self.0[1]) }, self.0[2]])
    }

    #[inline(always)]
    pub fn wrapping_add(self, other: Self) -> Self {
        self.overflowing_add(other).0
    }

    #[inline(always)]
    pub fn wrapping_sub(self, other: Self) -> Self {
        self.overflowing_sub(other).0
    }

    #[inline(always)]
    pub(super) fn overflowing_add(self, other: Self) -> (Self, bool) {
        let (low, carry) = self.0[0].overflowing_add(other.0[0]);
        let (middle, carry) = self.0[1].carrying_add(other.0[1], carry);
        let (high, carry) = self.0[2].carrying_add(other.0[2], carry);
        (Self([low, middle, high]), carry)
    }

    #[inline(always)]
    pub(super) fn overflowing_sub(self, other: Self) -> (Self, bool) {
        let (low, borrow) = self.0[0].overflowing_sub(other.0[0]);
        let (middle, borrow) = self.0[1].borrowing_sub(other.0[1], borrow);
        let (high, borrow) = self.0[2].borrowing_sub(other.0[2], borrow);
        (Self([low, middle, high]), borrow)
    }

    /// Compares as unsigned numbers.
    #[inline(always)]
    pub fn is_below(self, other: Self) -> bool {
        self.overflowing_sub(other).1
    }

    #[inline(always)]
    pub fn is_negative(self) -> bool {
        self.0[2].cast_signed() < 0
    }

    #[inline(always)]
    pub fn polarity(self) -> Ordering {
        if self.is_negative() { Ordering::Less } else { true.cmp(&self.is_zero()) }
    }

    #[inline(always)]
    pub fn negate_if(self, negate: bool) -> Self {
        if negate { Self::ZERO.wrapping_sub(self) } else { self }
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self.negate_if(self.is_negative())
    }

    /// The unsigned product, if it fits.
    #[inline(always)]
    pub fn times_word(self, factor: u64) -> Option<Self> {
        let (low, carry) = self.0[0].carrying_mul(factor, 0);
        let (middle, carry) = self.0[1].carrying_mul(factor, carry);
        let (high, carry) = self.0[2].carrying_mul(factor, carry);
        (carry == 0).then_some(Self([low, middle, high]))
    }

    /// The unsigned quotient, and whether there is a remainder.
    #[inline(always)]
    pub fn over_word(self, divisor: u64) -> (Self, bool) {
        let [low, middle, high] = self.0;
        if divisor.is_power_of_two() {
            let down = |high, low| (pair(high, low) >> (divisor.trailing_zeros() % 64)) as u64;
            let quotient = Self([down(middle, low), down(high, middle), down(0, high)]);
            return (quotient, low & (divisor - 1) != 0);
        }
        let (high, rest) = if high < divisor { (0, high) } else { word::divide(0, high, divisor) };
        let (middle, rest) = word::divide(rest, middle, divisor);
        let (low, rest) = word::divide(rest, low, divisor);
        (Self([low, middle, high]), rest != 0)
    }

    #[inline(always)]
    pub(super) fn high(self) -> u128 {
        pair(self.0[2], self.0[1])
    }

    #[inline(always)]
    pub(super) fn join(high: u128, low: u64) -> Self {
        Self([low, high as u64, (high >> 64) as u64])
    }

    /// The low 192 bits.
    pub fn wrapping_from(number: &BigInt) -> Self {
        let mut words = number.iter_u64_digits();
        Self([(); 3].map(|()| words.next().unwrap_or(0))).negate_if(*number < BigInt::ZERO)
    }
}

impl From<i64> for Int192 {
    #[inline(always)]
    fn from(number: i64) -> Self {
        let extension = (number >> 63).cast_unsigned();
        Self([number.cast_unsigned(), extension, extension])
    }
}

impl From<Int192> for BigInt {
    fn from(number: Int192) -> Self {
        Self::from_signed_bytes_le(number.0.map(u64::to_le_bytes).as_flattened())
    }
}

impl fmt::Display for Int192 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_i64() {
            Some(small) => small.fmt(f),
            None => BigInt::from(*self).fmt(f),
        }
    }
}
