//! Exact fractions, always in lowest terms with a positive denominator.
//!
//! Each operation cancels before it multiplies, as in Knuth's section 4.5.1, which keeps the gcds
//! small. A denominator or a common factor of one word is applied in place.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::gcd::{gcd, gcd_with_word};
use super::integer::{SAFE_BITS, bounded, magnitude_word};
use super::word_fraction::WordFraction;
use super::{Arithmetic, Fault, Number, Operation, Outcome, fraction};

impl Number for BigRational {}

impl Arithmetic for BigRational {
    type Rules = ();

    type Small = WordFraction;

    fn rules() {}

    #[inline(always)]
    fn small(&self) -> Option<WordFraction> {
        let numerator = self.numer().small()?;
        Some(WordFraction { numerator, denominator: self.denom().small()? })
    }

    #[inline(always)]
    fn set_small(&mut self, WordFraction { numerator, denominator }: WordFraction) {
        // An assignment would build it on the stack first, and copying that stalls the processor.
        let value = Self::new_raw(numerator.into(), denominator.cast_unsigned().into());
        drop(std::mem::replace(self, value));
    }

    fn nought((): &()) -> Self {
        Self::zero()
    }

    fn read(text: &str, (): &()) -> Result<Self, Fault> {
        let (numerator, denominator) = fraction(text)?;
        let factor = gcd(&numerator, &denominator);
        Ok(Self::new_raw(numerator / &factor, denominator / factor))
    }

    #[inline(always)]
    fn whole(number: i64, (): &()) -> Option<Self> {
        Some(Self::from_integer(number.into()))
    }

    fn operate(&mut self, left: &Self, how: Operation, right: &Self, (): &()) -> Outcome {
        in_full(self, left, how, right)
    }

    #[inline]
    fn assign(&mut self, other: &Self) {
        rewrite(self, |numerator, denominator| {
            numerator.clone_from(other.numer());
            denominator.clone_from(other.denom());
        });
    }

    #[inline]
    fn polarity(&self) -> Ordering {
        self.numer().polarity()
    }
}

/// Reuses a fraction's memory, which `Ratio` gives no way to borrow.
#[inline(always)]
fn rewrite(fraction: &mut BigRational, write: impl FnOnce(&mut BigInt, &mut BigInt)) {
    let empty = BigRational::new_raw(BigInt::ZERO, BigInt::ZERO);
    let (mut numerator, mut denominator) = std::mem::replace(fraction, empty).into_raw();
    write(&mut numerator, &mut denominator);
    *fraction = BigRational::new_raw(numerator, denominator);
}

#[inline(never)]
fn in_full(
    result: &mut BigRational,
    left: &BigRational,
    how: Operation,
    right: &BigRational,
) -> Outcome {
    let ((a, b), (c, d)) = ((left.numer(), left.denom()), (right.numer(), right.denom()));
    if how == Operation::Divide && c.is_zero() {
        return Err(Fault::DivisionByZero);
    }
    let write = |numerator: &mut BigInt, denominator: &mut BigInt| match how {
        Operation::Add | Operation::Subtract => sum((a, b), how, (c, d), (numerator, denominator)),
        Operation::Multiply => product((a, b), (c, d), (numerator, denominator)),
        Operation::Divide => {
            product((a, b), (d, c), (numerator, denominator));
            if c.is_negative() {
                *numerator *= -1;
                *denominator *= -1;
            }
        }
    };
    let words: usize = [a, b, c, d].iter().map(|part| part.iter_u64_digits().len()).sum();
    if (words as u64) < SAFE_BITS / 64 {
        rewrite(result, write);
    } else {
        // It may pass the limit, and the result must then be unchanged.
        let (mut numerator, mut denominator) = (BigInt::ZERO, BigInt::ZERO);
        write(&mut numerator, &mut denominator);
        *result = BigRational::new_raw(bounded(numerator)?, bounded(denominator)?);
    }
    Ok(())
}

type Parts<'a> = (&'a BigInt, &'a BigInt);
type Target<'a> = (&'a mut BigInt, &'a mut BigInt);

/// Only a factor common to the denominators can cancel.
fn sum((a, b): Parts, how: Operation, (c, d): Parts, (numerator, denominator): Target) {
    let common = Factor::common(b, d);
    let mut term = BigInt::ZERO;
    cancelled_product(numerator, (a, &Factor::ONE), (d, &common));
    cancelled_product(&mut term, (c, &Factor::ONE), (b, &common));
    if how == Operation::Add {
        *numerator += &term
    } else {
        *numerator -= &term
    }
    let factor = match &common {
        Factor::Word(word) => Factor::Word(gcd_with_word(numerator, *word)),
        Factor::Big(big) => Factor::common(numerator, big),
    };
    factor.cancel(numerator);
    cancelled_product(denominator, (b, &common), (d, &factor));
}

fn product((a, b): Parts, (c, d): Parts, (numerator, denominator): Target) {
    let (of_a_and_d, of_c_and_b) = (Factor::common(a, d), Factor::common(c, b));
    cancelled_product(numerator, (a, &of_a_and_d), (c, &of_c_and_b));
    cancelled_product(denominator, (b, &of_c_and_b), (d, &of_a_and_d));
}

/// Multiplies two numbers, each without one of its factors.
#[inline(always)]
fn cancelled_product(target: &mut BigInt, x: (&BigInt, &Factor), y: (&BigInt, &Factor)) {
    let in_word = |(number, factor): (&BigInt, &Factor)| match (number.small()?, factor) {
        (number, Factor::Word(1)) => Some(number),
        (number, Factor::Word(factor)) => Some(number / i64::try_from(*factor).ok()?),
        _ => None,
    };
    let (long, short) = match (in_word(x), in_word(y)) {
        (Some(x), Some(y)) => {
            return *target = x
                .checked_mul(y)
                .map_or_else(|| (i128::from(x) * i128::from(y)).into(), BigInt::from);
        }
        (None, Some(short)) => (x, short),
        (Some(short), None) => (y, short),
        (None, None) => return *target = &*x.1.removed_from(x.0) * &*y.1.removed_from(y.0),
    };
    target.clone_from(long.0);
    long.1.cancel(target);
    if short != 1 {
        *target *= short;
    }
}

/// A greatest common divisor.
enum Factor {
    Word(u64),
    Big(BigInt),
}

impl Factor {
    const ONE: Self = Self::Word(1);

    #[inline(always)]
    fn common(a: &BigInt, b: &BigInt) -> Self {
        match (magnitude_word(a), magnitude_word(b)) {
            (_, Some(word @ 1..)) => Self::Word(gcd_with_word(a, word)),
            (Some(word @ 1..), _) => Self::Word(gcd_with_word(b, word)),
            _ => Some(gcd(a, b)).filter(|factor| !factor.is_one()).map_or(Self::ONE, Self::Big),
        }
    }

    #[inline(always)]
    fn cancel(&self, number: &mut BigInt) {
        match self {
            Self::Word(1) => {}
            // num-bigint divides in place only by a `u32`.
            Self::Word(word) => match u32::try_from(*word) {
                Ok(half) => *number /= half,
                Err(_) => *number /= *word,
            },
            Self::Big(big) => *number /= big,
        }
    }

    #[inline(always)]
    fn removed_from<'a>(&self, number: &'a BigInt) -> std::borrow::Cow<'a, BigInt> {
        let mut number = std::borrow::Cow::Borrowed(number);
        if !matches!(self, Self::Word(1)) {
            self.cancel(number.to_mut());
        }
        number
    }
}
