//! What an alphametic search calls, whether it was generated or runs from a plan.

mod arithmetic;
mod legend;
mod number;
mod primes;
mod reach;
mod sieve;
mod solutions;

pub use num_bigint::BigInt;

pub use self::arithmetic::*;
pub use self::legend::{Legend, Piece, pieces, word_big, word_i64, word_i128};
pub use self::number::{Number, convert};
pub use self::primes::is_prime;
pub use self::reach::{LazyReach, Reach};
pub use self::sieve::*;
pub use self::solutions::{Cursor, NotUnique, Solutions, unique};
