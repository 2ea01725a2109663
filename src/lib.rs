//! Compiles puzzles: alphametics, programs for Babbage's Analytical Engine, and queens.

#[cfg(feature = "engine")]
pub mod engine;
#[cfg(feature = "queens")]
pub mod queens;

pub use puzzlemill_runtime::{Shard, ShardError};
#[cfg(feature = "queens")]
pub use queens::{bit_permutations, smallest_factor};
