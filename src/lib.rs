//! Compiles puzzles: alphametics, programs for Babbage's Analytical Engine, and queens.

#[cfg(feature = "solver")]
pub mod compose;
#[cfg(feature = "engine")]
pub mod engine;
mod layouts;
mod macros;
#[cfg(feature = "queens")]
pub mod queens;

pub use puzzlemill_runtime::alphametic::{BigInt, NotUnique};
pub use puzzlemill_runtime::{Shard, ShardError};
#[cfg(feature = "enigma")]
#[doc(hidden)]
pub use puzzlemill_solver::enigma;
#[cfg(feature = "solver")]
pub use puzzlemill_solver::{
    Answer, Error, ErrorKind, Options, Puzzle, Search, Solution, Solutions, Stopped,
};
#[cfg(feature = "queens")]
pub use queens::{bit_permutations, smallest_factor};

/// What generated code needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use puzzlemill_alphametic_macros as macros;
    pub use puzzlemill_runtime::alphametic;
}
