//! Puzzlemill's parser, planner and two back ends.
//!
//! A puzzle flows one way: `syntax` makes a tree, `model` checks it and builds a `graph` of integer
//! expressions, `plan` orders the steps, and `emit` writes them as Rust or `search` runs them.
//!
//! Depend on `puzzlemill`, which re-exports the stable parts of this crate.

#[cfg(feature = "parallel")]
pub mod compose;
mod emit;
#[cfg(feature = "enigma")]
#[doc(hidden)]
pub mod enigma;
mod error;
mod graph;
mod layout;
mod limits;
mod model;
mod options;
mod plan;
mod puzzle;
mod random;
mod search;
mod syntax;

#[doc(hidden)]
pub use puzzlemill_runtime::wording::counted;

pub use self::error::{Error, ErrorKind};
#[doc(hidden)]
pub use self::layout::Operation;
pub use self::model::Answer;
pub use self::options::Options;
pub use self::puzzle::{Puzzle, Search, Solution, Solutions, Stopped};
