use puzzlemill::ae_program;
use puzzlemill::engine::Program;

const N: u32 = 40;
const PROGRAM: Program = ae_program! { SET v0 <- {N} HALT };

fn main() {
    println!("{PROGRAM}");
}
