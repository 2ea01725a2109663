//! What ten times the cards costs.

use std::hint::black_box;

use anyhow::{Result, ensure};
use puzzlemill::ae_program;
use puzzlemill::engine::{Column, Engine, Program};

use crate::timing::seconds;

/// CPU seconds for each piece of work, and for ten times as much.
pub fn measure() -> Result<Vec<(&'static str, [f64; 2])>> {
    Ok(vec![
        ("Running 1,000,000 cards", [run(200_000)?, run(2_000_000)?]),
        ("Assembling 10,000 cards", [assemble(10_000)?, assemble(100_000)?]),
        ("Assembling 100,000 cards", [assemble(100_000)?, assemble(1_000_000)?]),
    ])
}

fn run(turns: u32) -> Result<f64> {
    let countdown = ae_program! {
        SET v0 <- {turns}
        SET v1 <- 1
        :loop
        SUB v0 v1 -> v0
        BRN loop
        HALT
    };
    let mut engine = Engine::<Column<50>>::new();
    seconds(|| Ok(black_box(&mut engine).run(black_box(&countdown))?))
}

/// Every ten cards have a label and a constant of their own, and branch far off.
fn assemble(cards: usize) -> Result<f64> {
    let blocks = cards / 10;
    let block = |at| {
        let far = (at + blocks / 2) % blocks;
        format!(
            ":part{at}\nSET 0 <- {at}\nMUL 0 1 -> 2 # product\nADD 2. v[3 + i] -> 4\nBRZ part{far}\n"
        )
    };
    let listing: String = (0..blocks).map(block).collect();
    seconds(|| {
        ensure!(Program::assemble(black_box(&listing))?.card_count() == cards, "cards were lost");
        Ok(())
    })
}
