//! The Analytical Engine, through the library and `ae_program!`.

mod assembler;
mod limits;
mod machine;
mod macros;
mod note_g;
mod numbers;

use proptest::test_runner::{Config, RngSeed};
use puzzlemill::engine::{Engine, Number, Program, RunError};

fn assemble(listing: &str) -> Program {
    Program::assemble(listing).unwrap_or_else(|error| panic!("{error}"))
}

fn shown<N: Number>(numbers: &[N]) -> Vec<String> {
    numbers.iter().map(N::to_string).collect()
}

/// What a listing prints on a new engine.
fn prints<N: Number>(listing: &str) -> Result<Vec<String>, RunError> {
    let mut engine = Engine::<N>::new();
    engine.run(&assemble(listing)).map(|()| shown(engine.printed()))
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1843), failure_persistence: None, ..Config::default() }
}
