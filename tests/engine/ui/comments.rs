use puzzlemill::ae_program;

fn main() {
    let _ = ae_program! {
        # the sum (see
        ADD v0 v1 -> v2
        # below)
        HALT
    };
}
