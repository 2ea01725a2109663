use puzzlemill::ae_program;

fn main() {
    let _ = ae_program! {};
    let _ = ae_program! { MULT v0 v2 -> v2 };
    let _ = ae_program! {
        SET v0 <- 1
        halt
    };
    let _ = ae_program! {
        SET v0 <- 1
        JUMP start
    };
    let _ = ae_program! {
        ADD v0 v1 -> v2;
        HALT
    };
}
