//! Integers and fractions, as large as the limit on digits allows.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::LazyLock;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::gcd::gcd;
use super::{Arithmetic, Fault, Number, Operation, Outcome, fraction, power_of_ten};
use crate::engine::limits::MAX_DIGITS;

impl Number for BigInt {}

impl Arithmetic for BigInt {
    type Rules = ();

    fn rules() {}

    fn nought((): &()) -> Self {
        Self::ZERO
    }

    fn read(text: &str, (): &()) -> Result<Self, Fault> {
        fraction(text).map(|(numerator, denominator)| numerator / denominator)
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

impl Number for BigRational {}

impl Arithmetic for BigRational {
    type Rules = ();

    fn rules() {}

    fn nought((): &()) -> Self {
        Self::zero()
    }

    fn read(text: &str, (): &()) -> Result<Self, Fault> {
        let (numerator, denominator) = fraction(text)?;
        let (numerator, denominator) = cancel(&numerator, &denominator);
        Ok(Self::new_raw(numerator.into_owned(), denominator.into_owned()))
    }

    fn operate(&mut self, left: &Self, how: Operation, right: &Self, (): &()) -> Outcome {
        let (left, (c, d)) = ((left.numer(), left.denom()), (right.numer(), right.denom()));
        let (numerator, denominator) = match how {
            Operation::Add => sum(left, (c, d), |x, y| x + y),
            Operation::Subtract => sum(left, (c, d), |x, y| x - y),
            Operation::Multiply => product(left, (c, d)),
            Operation::Divide if c.is_zero() => return Err(Fault::DivisionByZero),
            Operation::Divide => match product(left, (d, c)) {
                (numerator, denominator) if c.is_negative() => (-numerator, -denominator),
                quotient => quotient,
            },
        };
        *self = Self::new_raw(bounded(numerator)?, bounded(denominator)?);
        Ok(())
    }

    /// Reuses the memory, which `Ratio::clone_from` does not.
    #[inline]
    fn assign(&mut self, other: &Self) {
        let empty = Self::new_raw(BigInt::ZERO, BigInt::ZERO);
        let (mut numerator, mut denominator) = std::mem::replace(self, empty).into_raw();
        numerator.clone_from(other.numer());
        denominator.clone_from(other.denom());
        *self = Self::new_raw(numerator, denominator);
    }

    #[inline]
    fn polarity(&self) -> Ordering {
        self.numer().polarity()
    }
}

/// A fraction in lowest terms.
type Parts<'a> = (&'a BigInt, &'a BigInt);

/// Only a factor common to the denominators can cancel, which keeps each gcd small.
fn sum((a, b): Parts, (c, d): Parts, add: impl Fn(&BigInt, &BigInt) -> BigInt) -> (BigInt, BigInt) {
    if b.is_one() && d.is_one() {
        return (add(a, c), BigInt::one());
    }
    let common = gcd(b, d);
    let (b_rest, d_rest) = (without(b, &common), without(d, &common));
    let numerator = add(&(a * &*d_rest), &(c * &*b_rest));
    let factor = gcd(&numerator, &common);
    let denominator = &*b_rest * &*without(d, &factor);
    (if factor.is_one() { numerator } else { numerator / factor }, denominator)
}

fn product((a, b): Parts, (c, d): Parts) -> (BigInt, BigInt) {
    let ((a, d), (c, b)) = (cancel(a, d), cancel(c, b));
    (&*a * &*c, &*b * &*d)
}

fn cancel<'a>(a: &'a BigInt, b: &'a BigInt) -> (Cow<'a, BigInt>, Cow<'a, BigInt>) {
    let factor = gcd(a, b);
    (without(a, &factor), without(b, &factor))
}

fn without<'a>(number: &'a BigInt, factor: &BigInt) -> Cow<'a, BigInt> {
    if factor.is_one() { Cow::Borrowed(number) } else { Cow::Owned(number / factor) }
}

/// Repeated squaring would otherwise fill any memory within forty cards.
fn bounded(number: BigInt) -> Result<BigInt, Fault> {
    static LIMIT: LazyLock<BigInt> = LazyLock::new(|| power_of_ten(MAX_DIGITS as u32));
    let fits = number.bits() <= 3 * MAX_DIGITS as u64 || number.magnitude() < LIMIT.magnitude();
    if fits { Ok(number) } else { Err(Fault::TooManyDigits) }
}
