//! A case of the oracle as a `Puzzle`. The tests of steps and the benchmarks share this file.

use puzzlemill::{Options, Puzzle};
use puzzlemill_oracle::Case;

/// With the planner, or with the plain strategy.
pub fn at_run_time(case: &Case, reorder: bool) -> Puzzle {
    with_options(case, Options::new().reorder(reorder))
}

/// As `at_run_time`, on top of some other options.
pub fn with_options(case: &Case, mut options: Options) -> Puzzle {
    options = options.base(case.base).leading_zeros(case.leading_zeros);
    options = match &case.objective {
        Some((sense, value)) if sense == "maximize" => options.maximize(value),
        Some((_, value)) => options.minimize(value),
        None => options,
    };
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
    let texts = Some(&case.text).filter(|text| !text.is_empty());
    Puzzle::with_options(texts, &options).unwrap_or_else(|error| panic!("{case:?}: {error}"))
}
