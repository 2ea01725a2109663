use puzzlemill::ae_program;
use puzzlemill::engine::{Engine, Program};

static BROKEN: Program = ae_program! { STOP };

fn main() {
    let n = 40;
    let program = ae_program! { SET v0 <- {n} BRA nowhere };
    println!("{program} {}", program.card_count());
    Engine::<f64>::new().run(&program).unwrap();
    Engine::<f64>::new().run(&BROKEN).unwrap();
}
