//! Exact fractions whose two parts are single words.

use std::cmp::Ordering;

use super::{Operation, Small, word};

/// In lowest terms, with a positive denominator.
#[derive(Clone, Copy)]
pub struct WordFraction {
    pub numerator: i64,
    pub denominator: i64,
}

impl Small<()> for WordFraction {
    #[inline(always)]
    fn operate(self, how: Operation, right: Self, (): &()) -> Option<Self> {
        let ((a, b), (c, d)) =
            ((self.numerator, self.denominator), (right.numerator, right.denominator));
        if b | d == 1 && how != Operation::Divide {
            return Some(Self { numerator: a.operate(how, c, &())?, denominator: 1 });
        }
        let (numerator, denominator) = match how {
            Operation::Add | Operation::Subtract => {
                (a.checked_mul(d)?.operate(how, c.checked_mul(b)?, &())?, b.checked_mul(d)?)
            }
            Operation::Multiply => (a.checked_mul(c)?, b.checked_mul(d)?),
            Operation::Divide if c == 0 => return None,
            Operation::Divide => (a.checked_mul(d * c.signum())?, b.checked_mul(c.checked_abs()?)?),
        };
        Some(match word::gcd(numerator.unsigned_abs(), denominator.unsigned_abs()).cast_signed() {
            1 => Self { numerator, denominator },
            factor => Self { numerator: numerator / factor, denominator: denominator / factor },
        })
    }

    #[inline(always)]
    fn sign(self) -> Ordering {
        self.numerator.cmp(&0)
    }
}
