//! Floating point, kept finite.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Arithmetic, Fault, Number, Operation, Outcome, Small, fraction};

impl Number for f64 {}

impl Arithmetic for f64 {
    type Rules = ();

    type Small = Self;

    fn rules() {}

    #[inline]
    fn small(&self) -> Option<Self> {
        Some(*self)
    }

    #[inline]
    fn set_small(&mut self, value: Self) {
        *self = value;
    }

    fn nought((): &()) -> Self {
        0.0
    }

    fn read(text: &str, (): &()) -> Result<Self, Fault> {
        let (numerator, denominator) = fraction(text)?;
        finite(BigRational::new_raw(numerator, denominator).to_f64().ok_or(Fault::Overflow)?)
    }

    #[inline]
    fn whole(number: i64, (): &()) -> Option<Self> {
        Some(number as f64)
    }

    #[inline]
    fn operate(&mut self, left: &Self, how: Operation, right: &Self, (): &()) -> Outcome {
        if how == Operation::Divide && *right == 0.0 {
            return Err(Fault::DivisionByZero);
        }
        *self = Small::operate(*left, how, *right, &()).ok_or(Fault::Overflow)?;
        Ok(())
    }

    #[inline]
    fn polarity(&self) -> Ordering {
        self.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }
}

impl Small<()> for f64 {
    #[inline]
    fn operate(self, how: Operation, right: Self, (): &()) -> Option<Self> {
        let result = match how {
            Operation::Add => self + right,
            Operation::Subtract => self - right,
            Operation::Multiply => self * right,
            Operation::Divide => self / right,
        };
        finite(result).ok()
    }

    #[inline]
    fn sign(self) -> Ordering {
        self.polarity()
    }
}

#[inline]
fn finite(value: f64) -> Result<f64, Fault> {
    if value.is_finite() { Ok(value) } else { Err(Fault::Overflow) }
}
