//! The most that the assembler and the engine accept.

/// Cards in a program, or in a deck with all that it includes.
pub const MAX_DECK: usize = 1_000_000;

/// Variables in the store.
pub const MAX_STORE: usize = 1_000_000;

/// Digits in a constant, a column, an integer, or each part of a fraction.
pub const MAX_DIGITS: usize = 100_000;

/// Printed numbers that a run keeps, for its caller or as data cards for its next round; and
/// points on a sheet of paper.
pub const MAX_KEPT: usize = 1_000_000;
