//! The corpus and seeded random puzzles, compiled by `alphametic!` at build time.
//!
//! The lints are a strict caller's, so that clippy checks real expansions.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

#[cfg(test)]
mod agreement;

use std::hint::black_box;

use mill::{Options, Puzzle};
use puzzlemill_oracle::Case;

/// One expansion of the macro.
pub struct Compiled {
    /// Runs the loops straight through.
    pub count: fn() -> usize,
    /// Takes the solutions one at a time, stopping and resuming the loops.
    pub list: fn() -> Vec<String>,
}

macro_rules! compiled {
    ($($arguments:tt)*) => {{
        fn solutions() -> impl Iterator<Item: ToString> {
            mill::alphametic!($($arguments)*)
        }
        $crate::Compiled { count: || $crate::count(solutions()), list: || $crate::list(solutions()) }
    }};
}
#[cfg(test)]
use compiled;

/// The classics, planned.
pub const CLASSICS: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/classics.rs"));
/// The classics, with the plain strategy.
pub const PLAIN: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/plain.rs"));

/// Hides where the search starts from, so that the compiler can't run it ahead of time.
fn count(solutions: impl Iterator) -> usize {
    black_box(solutions).count()
}

fn list(mut solutions: impl Iterator<Item: ToString>) -> Vec<String> {
    std::iter::from_fn(|| solutions.next()).map(|solution| solution.to_string()).collect()
}

/// The same puzzle for the run-time search.
///
/// # Panics
///
/// If it is refused.
#[must_use]
pub fn at_run_time(case: &Case, reorder: bool) -> Puzzle {
    let mut options =
        Options::new().base(case.base).leading_zeros(case.leading_zeros).reorder(reorder);
    options = case.symbols.iter().fold(options, |options, symbols| options.symbols(symbols));
    options = case.digits.iter().fold(options, |options, digits| options.digits(digits.clone()));
    options =
        case.assign.iter().fold(options, |options, &(symbol, digit)| options.assign(symbol, digit));
    options = case
        .invalid
        .iter()
        .fold(options, |options, (digit, symbols)| options.invalid(*digit, symbols));
    if let Some(groups) = &case.distinct {
        options = options.distinct(&groups.iter().map(String::as_str).collect::<Vec<_>>());
    }
    Puzzle::with_options([&case.text], &options).unwrap_or_else(|error| panic!("{case:?}: {error}"))
}
