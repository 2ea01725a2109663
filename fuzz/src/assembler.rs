//! Any listing is refused, or else runs and prints as a listing of the same cards.

#![no_main]

use std::hint::black_box;

use puzzlemill::engine::{BigRational, Column, Engine, Number, Program, RunOptions};

fn run<N: Number>(program: &Program, mut engine: Engine<N>) {
    let outcome = engine.run_with(program, &RunOptions::new().rounds(2).max_cards(40));
    black_box(outcome.map_err(|error| error.to_string())).ok();
}

libfuzzer_sys::fuzz_target!(|listing: &str| {
    match Program::assemble(listing) {
        Err(error) => drop(black_box(error.to_string())),
        Ok(program) => {
            let printed = program.to_string();
            assert_eq!(Program::assemble(&printed).unwrap().to_string(), printed);
            run(&program, Engine::<f64>::new());
            run(&program, Engine::<Column<10, 40>>::new());
            run(&program, Engine::<BigRational>::new());
        }
    }
});
