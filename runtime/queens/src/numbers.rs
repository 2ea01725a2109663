//! Two small tools that puzzle programs keep needing.

use std::iter::FusedIterator;

use machine_prime::is_prime;
use num_integer::Integer;

use super::Error;

/// Every `n`-bit pattern with exactly `k` bits set, in increasing order.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_queens as queens; }
/// use puzzlemill::queens::bit_permutations;
///
/// let patterns: Vec<u64> = bit_permutations(4, 2)?.collect();
/// assert_eq!(patterns, [0b0011, 0b0101, 0b0110, 0b1001, 0b1010, 0b1100]);
/// assert_eq!(bit_permutations(64, 1)?.last(), Some(1 << 63));
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
///
/// # Errors
/// If `n` is more than 64.
pub fn bit_permutations(n: u32, k: u32) -> Result<BitPermutations, Error> {
    if n > u64::BITS {
        return Err(Error::TooManyBits(n));
    }
    let first = u64::MAX.unbounded_shr(u64::BITS.saturating_sub(k));
    let last = first.unbounded_shl(n.saturating_sub(k));
    Ok(BitPermutations { next: (k <= n).then_some(first), last })
}

/// The iterator of [`bit_permutations`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct BitPermutations {
    next: Option<u64>,
    last: u64,
}

impl Iterator for BitPermutations {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        let pattern = self.next?;
        // The top bit of the lowest run of ones moves up, and the rest of the run drops to bit 0.
        self.next = (pattern != self.last).then(|| {
            let carried = pattern + (1 << pattern.trailing_zeros());
            carried | (pattern ^ carried) >> 2 >> pattern.trailing_zeros()
        });
        Some(pattern)
    }
}

impl FusedIterator for BitPermutations {}

/// The smallest prime that divides `n`, or `None` for 0 and 1.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_queens as queens; }
/// use puzzlemill::queens::smallest_factor;
///
/// assert_eq!(smallest_factor(91), Some(7));
/// assert_eq!(smallest_factor(97), Some(97));
/// assert_eq!(smallest_factor(4_294_967_279 * 4_294_967_291), Some(4_294_967_279));
/// ```
pub fn smallest_factor(n: u64) -> Option<u64> {
    if n < 2 {
        return None;
    }
    let small = (2..256).find(|&divisor| n.is_multiple_of(divisor));
    small.or_else(|| is_prime(n).then_some(n)).or_else(|| {
        let factor = (1..).find_map(|increment| pollard_rho(n, increment))?;
        smallest_factor(factor).min(smallest_factor(n / factor))
    })
}

/// A proper factor of a composite number, unless this increment is unlucky.
fn pollard_rho(n: u64, increment: u128) -> Option<u64> {
    let step = |x: u64| ((u128::from(x).pow(2) + increment) % u128::from(n)) as u64;
    let (mut slow, mut fast) = (2, 2);
    loop {
        (slow, fast) = (step(slow), step(step(fast)));
        match slow.abs_diff(fast).gcd(&n) {
            1 => {}
            factor => return (factor != n).then_some(factor),
        }
    }
}
