//! Lovelace's Note G: Bernoulli numbers, exactly and on columns, and the slip in her diagram.

use std::error::Error;

use puzzlemill::engine::{BigRational, Column, Engine, Number, Program, RunOptions};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const WITH_DATA_CARDS: &str = include_str!("engine/note-g.ae");
const WITH_INDEX_REGISTER: &str = include_str!("engine/note-g-indexed.ae");
const COUNT: u64 = 10;

fn main() -> Result<()> {
    let columns = bernoulli::<Column<10, 40>>()?;
    for (k, (column, exact)) in columns.iter().zip(bernoulli::<BigRational>()?).enumerate() {
        println!("B{:<2} = {column}, exactly {exact}", 2 * k + 1);
    }

    let as_printed = WITH_DATA_CARDS.replace("DIV v4. v5.", "DIV v5. v4.");
    println!("\nB7 with operation 4 as printed, V5 ÷ V4: {}", b7(&as_printed)?);
    println!("B7 with operation 4 corrected,  V4 ÷ V5: {}", b7(WITH_DATA_CARDS)?);
    Ok(())
}

/// Runs both listings, which must agree to the last place.
fn bernoulli<N: Number>() -> Result<Vec<N>> {
    let mut attended = Engine::<N>::new();
    let rounds = RunOptions::new().rounds(COUNT).restart("next");
    attended.run_with(&Program::assemble(WITH_DATA_CARDS)?.with("n", 1)?, &rounds)?;

    let mut unattended = Engine::<N>::new();
    unattended.run(&Program::assemble(WITH_INDEX_REGISTER)?.with("count", COUNT)?)?;

    assert_eq!(attended.printed(), unattended.printed());
    Ok(attended.printed().to_vec())
}

/// The run that her diagram shows: n = 4, with B1, B3 and B5 already known.
fn b7(listing: &str) -> Result<BigRational> {
    let mut engine = Engine::<BigRational>::new();
    engine.set_data(["1/6", "-1/30", "1/42"])?;
    engine.run(&Program::assemble(listing)?.with("n", 4)?)?;
    Ok(engine.store()[24].clone())
}

#[test]
fn runs_without_a_fault() {
    main().unwrap();
}
