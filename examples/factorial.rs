//! 40!, on the 50-digit columns that Babbage planned.

use puzzlemill::ae_program;
use puzzlemill::engine::{Column, Engine, RunError};

fn main() -> Result<(), RunError> {
    let n = 40;
    let factorial = ae_program! {
        SET v0 <- {n}
        SET v1 <- 1
        SET v2 <- 1
        :loop
        MUL v0 v2 -> v2
        SUB v0 v1 -> v0
        BRN loop
        HALT
    };
    let mut engine = Engine::<Column<50>>::new();
    engine.run(&factorial)?;
    println!("{n}! = {}", engine.store()[2]);
    Ok(())
}

#[test]
fn runs_without_a_fault() {
    main().unwrap();
}
