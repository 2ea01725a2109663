//! Primality at any size.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::arithmetic::truth;
use super::number::Number;

/// Past 64 bits a composite passes all the rounds with a chance below 2^-128.
const ROUNDS: usize = 64;

/// Whether `n` is prime, as 0 or 1.
#[inline]
pub fn is_prime<N: Number>(n: N) -> N {
    truth(match n.to_u64() {
        Some(n) => machine_prime::is_prime(n),
        None => n.is_positive() && passes_miller_rabin(&n.into()),
    })
}

fn passes_miller_rabin(n: &BigInt) -> bool {
    if (2..50_u32).any(|factor| (n % factor).is_zero()) {
        return false;
    }
    let last: BigInt = n - 1;
    let twos = last.trailing_zeros().unwrap_or(0);
    let odd = &last >> twos;
    // The witnesses depend on `n`, since composites are known that pass any fixed list.
    let witnesses =
        std::iter::successors(Some(n / 3), |w: &BigInt| Some((w * w + 3) % (n - 3) + 2));
    witnesses.take(ROUNDS).all(|witness| {
        let first = witness.modpow(&odd, n);
        let mut squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % n));
        first.is_one() || (0..twos).any(|_| squares.next().as_ref() == Some(&last))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_primes_from_composites_past_64_bits() {
        let mersenne = |exponent: u32| (1_i128 << exponent) - 1;
        assert_eq!([67, 89, 101, 107].map(|e| is_prime(mersenne(e))), [0, 1, 0, 1]);
        // A strong pseudoprime to every prime base up to 41.
        assert_eq!(is_prime(3_317_044_064_679_887_385_961_981_i128), 0);
        assert_eq!([-7_i64, 0, 1, 2].map(is_prime), [0, 0, 0, 1]);
    }
}
