//! Queens on a square board. Needs the `queens` feature, which is on by default.
//!
//! | To | Use |
//! |---|---|
//! | count the solutions | [`count`], or [`Counter`] for methods, kernels, shards, journals and progress |
//! | add up shards | [`Merge`] |
//! | go through the solutions | [`boards`] |
//! | find one, perhaps around given queens | [`complete`] |
//! | find the most moves | [`most_moves`] |
//! | draw a board | [`Diagram`] |
//!
//! ```
//! use puzzlemill::queens;
//!
//! assert_eq!(queens::count(12)?.total, 14_200);
//!
//! let board = queens::complete(6, &["a2".parse()?])?.expect("a solution");
//! assert_eq!(board.to_string(), "2 4 6 1 3 5");
//! println!("{}", board.diagram());
//! # Ok::<(), queens::Error>(())
//! ```

pub use puzzlemill_queens::{
    BitPermutations, Board, Boards, Counter, Counts, Diagram, Error, Kernel, Merge, Method,
    MostMoves, ShardResult, Square, bit_permutations, boards, complete, count, most_moves,
    smallest_factor,
};
