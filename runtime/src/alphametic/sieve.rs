//! Sets of digits, held as bits in a number.

use super::number::Number;

/// The set less one digit, which is one that such a set can hold.
#[inline]
pub fn without<N: Number>(digits: N, digit: N) -> N {
    digits & !N::bit(digit.to_u32().unwrap_or(0))
}

/// The digits in both sets.
#[inline]
pub fn both<N: Number>(a: N, b: N) -> N {
    a & b
}

/// The set of `digit` alone, or no digits if it is out of range.
#[inline]
pub fn only<N: Number>(digit: N) -> N {
    let from = |digit: N| N::digits_from(digit.max(N::zero()));
    from(digit.clone()) & !from(digit + N::one())
}

/// The digits `d` of the set for which `slope * d + offset >= 0`.
#[inline]
pub fn satisfying<N: Number>(digits: N, slope: N, offset: N) -> N {
    if slope.is_positive() {
        let shortfall = (slope.clone() - N::one() - offset).max(N::zero());
        digits & N::digits_from(shortfall / slope)
    } else if slope.is_negative() {
        let room = (offset - slope.clone()).max(N::zero());
        digits & !N::digits_from(room / -slope)
    } else if offset.is_negative() {
        N::zero()
    } else {
        digits
    }
}

/// Whether the set holds `digit`, which may be any number.
#[inline]
pub fn holds<N: Number>(digits: N, digit: N) -> bool {
    digit.to_u64().is_some_and(|digit| digit < 128) && digits.shifted_right(digit).is_odd()
}

/// The least digit of a set; 0 if it is empty.
#[inline]
pub fn lowest<N: Number>(digits: N) -> N {
    let digits = digits.to_i128().unwrap_or(0);
    N::from((digits.trailing_zeros() % 128).into())
}

/// The greatest digit of a set; 0 if it is empty.
#[inline]
pub fn highest<N: Number>(digits: N) -> N {
    let digits = digits.to_i128().unwrap_or(0) as u128;
    N::from((digits | 1).ilog2().into())
}

/// The digits of a set, rising.
pub struct Digits<N>(pub N);

/// A type that a loop holds its set of digits in.
pub trait Bits: Number + Copy {
    /// Bit `d` is set for the digit `d`.
    fn bits(self) -> u128;

    /// Removes the least digit.
    fn take_lowest(&mut self) -> Option<u32>;

    /// Removes the greatest digit.
    fn take_highest(&mut self) -> Option<u32>;
}

macro_rules! hold_digits {
    ($($set:ty),*) => {$(
        impl Bits for $set {
            #[inline]
            fn bits(self) -> u128 {
                self.cast_unsigned().into()
            }

            #[inline]
            fn take_lowest(&mut self) -> Option<u32> {
                if *self == 0 {
                    return None;
                }
                let digit = self.trailing_zeros();
                *self &= self.wrapping_sub(1);
                Some(digit)
            }

            #[inline]
            fn take_highest(&mut self) -> Option<u32> {
                let digit = self.cast_unsigned().checked_ilog2()?;
                *self ^= 1 << digit;
                Some(digit)
            }
        }
    )*};
}

hold_digits!(i64, i128);

impl<M: Bits> Iterator for Digits<M> {
    type Item = i64;

    #[inline]
    fn next(&mut self) -> Option<i64> {
        self.0.take_lowest().map(i64::from)
    }
}

impl<M: Bits> DoubleEndedIterator for Digits<M> {
    #[inline]
    fn next_back(&mut self) -> Option<i64> {
        self.0.take_highest().map(i64::from)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    #[test]
    fn satisfying_keeps_exactly_the_digits_that_satisfy() {
        for (slope, offset) in (-4..=4).flat_map(|s| (-600..=600).map(move |o| (s, o))) {
            let wanted = (0..128).filter(|d| slope * d + offset >= 0);
            let wide = satisfying(-1_i128, slope.into(), offset.into());
            assert!(Digits(wide).eq(wanted));
            assert_eq!(i128::from(satisfying(1023, slope, offset)), wide & 1023);
            assert_eq!(satisfying(BigInt::from(-1), slope.into(), offset.into()), wide.into());
        }
    }

    #[test]
    fn a_set_holds_nothing_out_of_range() {
        assert_eq!([-1, 0, 127, 128].map(|d| holds(-1_i128, d)), [false, true, true, false]);
        assert_eq!([-64, 9, 10, 64].map(|d| holds(1023_i64, d)), [false, true, false, false]);
    }
}
