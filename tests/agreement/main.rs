//! The macro, the run-time search, the plain strategy and the brute force all agree.
//!
//! The lints are a strict caller's, so that clippy checks real expansions.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

mod back_ends;

use puzzlemill_expand::each_case;
use puzzlemill_oracle::{Case, brute_force, classics, corpus, random};

use self::back_ends::{CLASSICS, Compiled, PLAIN, at_run_time, list};

const LANGUAGE: &[Compiled] = &each_case!(language);
const RANDOM: &[Compiled] = &each_case!(random);

/// `PUZZLEMILL_SEEDS=100000` runs more random puzzles than usual.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("PUZZLEMILL_SEEDS").map_or(usual, |seeds| seeds.parse().unwrap())
}

/// Checks both strategies at run time, and returns the planned one's lines.
fn check_run_time(case: &Case) -> Vec<String> {
    let wanted = brute_force(case);
    let [_, planned] = [false, true].map(|reorder| {
        let puzzle = at_run_time(case, reorder);
        let listed = |solution: puzzlemill::Solution| {
            solution
                .digits()
                .map(|(symbol, digit)| format!("{symbol}={digit}"))
                .collect::<Vec<_>>()
                .join(" ")
        };
        let mut found: Vec<String> = puzzle.solutions().map(listed).collect();
        found.sort();
        assert!(
            found == wanted,
            "{} for {}, reorder = {reorder}: {case:?}",
            found.len(),
            wanted.len()
        );
        assert_eq!(puzzle.solutions().count(), wanted.len(), "{case:?}");
        puzzle
    });
    list(planned.solutions())
}

fn check_both(case: &Case, compiled: &Compiled) -> usize {
    let [lines, from_macro] = [check_run_time(case), (compiled.list)()].map(|mut lines| {
        lines.sort();
        lines
    });
    assert!(from_macro == lines, "{case:?}");
    assert_eq!((compiled.count)(), lines.len(), "{case:?}");
    lines.len()
}

#[test]
fn the_corpus() {
    assert_eq!(corpus().len(), CLASSICS.len() + LANGUAGE.len());
    for ((count, case), compiled) in corpus().iter().zip(CLASSICS.iter().chain(LANGUAGE)) {
        assert_eq!(check_both(case, compiled), *count, "{case:?}");
    }
}

#[test]
fn the_plain_strategy_compiled() {
    for ((_, case), compiled) in classics().iter().zip(PLAIN) {
        assert_eq!((compiled.list)(), list(at_run_time(case, false).solutions()));
    }
}

#[test]
fn random_puzzles_through_the_macro() {
    let solvable = RANDOM
        .iter()
        .zip(0..)
        .filter(|(compiled, seed)| check_both(&random::small(*seed), compiled) > 0);
    assert!(solvable.count() > RANDOM.len() / 2);
}

#[test]
fn random_puzzles_at_run_time() {
    for seed in seeds(400) {
        check_run_time(&random::small(RANDOM.len() as u64 + seed));
    }
}

/// A lone product has a search of its own.
#[test]
fn random_products_at_run_time() {
    let solvable =
        seeds(600).filter(|&seed| !check_run_time(&random::small_products(seed)).is_empty());
    assert!(solvable.count() > seeds(600).count() / 2);
}

/// These are too large for the brute force, and long enough for the planner to tune.
#[test]
fn large_random_puzzles_against_the_plain_strategy() {
    for case in seeds(100).map(random::large) {
        let [plain, planned] =
            [false, true].map(|reorder| at_run_time(&case, reorder).solutions().count());
        assert_eq!(planned, plain, "{case:?}");
    }
}
