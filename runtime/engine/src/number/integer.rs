//! Integers, as large as the limit on digits allows.

use std::cmp::Ordering;
use std::sync::LazyLock;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::Zero;

use super::{Arithmetic, Fault, Number, Operation, Outcome, Small, fraction, power_of_ten};
use crate::limits::MAX_DIGITS;

/// A number of this many bits is well within the limit on digits.
pub const SAFE_BITS: u64 = 3 * MAX_DIGITS as u64;

impl Number for BigInt {}

impl Arithmetic for BigInt {
    type Rules = ();

    type Small = i64;

    fn rules() {}

    #[inline(always)]
    fn small(&self) -> Option<i64> {
        let size = i64::try_from(magnitude_word(self)?).ok()?;
        Some(if self.sign() == Sign::Minus { -size } else { size })
    }

    #[inline(always)]
    fn set_small(&mut self, value: i64) {
        *self = value.into();
    }

    fn nought((): &()) -> Self {
        Self::ZERO
    }

    fn read(text: &str, (): &()) -> Result<Self, Fault> {
        fraction(text).map(|(numerator, denominator)| numerator / denominator)
    }

    fn whole(number: i64, (): &()) -> Option<Self> {
        Some(number.into())
    }

    fn operate(&mut self, left: &Self, how: Operation, right: &Self, (): &()) -> Outcome {
        *self = bounded(match how {
            Operation::Add => left + right,
            Operation::Subtract => left - right,
            Operation::Multiply => left * right,
            Operation::Divide if right.is_zero() => return Err(Fault::DivisionByZero),
            Operation::Divide => left.div_floor(right),
        })?;
        Ok(())
    }

    #[inline]
    fn polarity(&self) -> Ordering {
        self.sign().cmp(&Sign::NoSign)
    }
}

impl Small<()> for i64 {
    #[inline(always)]
    fn operate(self, how: Operation, right: Self, (): &()) -> Option<Self> {
        match how {
            Operation::Add => self.checked_add(right),
            Operation::Subtract => self.checked_sub(right),
            Operation::Multiply => self.checked_mul(right),
            Operation::Divide => (right > 0).then(|| self.div_euclid(right)),
        }
    }

    #[inline(always)]
    fn sign(self) -> Ordering {
        self.cmp(&0)
    }
}

/// The magnitude, if it fits a word.
#[inline(always)]
pub fn magnitude_word(number: &BigInt) -> Option<u64> {
    let mut words = number.iter_u64_digits();
    (words.len() <= 1).then(|| words.next().unwrap_or(0))
}

/// Repeated squaring would otherwise fill any memory within forty cards.
pub fn bounded(number: BigInt) -> Result<BigInt, Fault> {
    static LIMIT: LazyLock<BigInt> = LazyLock::new(|| power_of_ten(MAX_DIGITS as u32));
    let fits = number.bits() <= SAFE_BITS || number.magnitude() < LIMIT.magnitude();
    if fits { Ok(number) } else { Err(Fault::TooManyDigits) }
}
