//! Queens on a square board: counting, listing and completing solutions, and the most moves.
//!
//! Depend on `puzzlemill`, which re-exports the stable parts of this crate.

mod board;
mod complete;
mod count;
mod diagram;
mod error;
mod journal;
mod list;
mod merge;
mod moves;
mod numbers;
mod shard_result;
mod square;

pub use self::board::Board;
pub use self::complete::complete;
pub use self::count::{Counter, Counts, Kernel, Method, count};
pub use self::diagram::Diagram;
pub use self::error::Error;
pub use self::list::{Boards, boards};
pub use self::merge::Merge;
pub use self::moves::{MostMoves, most_moves};
pub use self::numbers::{BitPermutations, bit_permutations, smallest_factor};
pub use self::shard_result::ShardResult;
pub use self::square::Square;

/// The largest board whose rows fit a machine word, for counting and listing.
const MAX_COUNTED: usize = 32;

fn check_size(n: usize, most: usize) -> Result<(), Error> {
    if (1..=most).contains(&n) { Ok(()) } else { Err(Error::Size { n, most }) }
}
