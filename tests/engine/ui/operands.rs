use puzzlemill::ae_program;

fn main() {
    let _ = ae_program! { MUL v0 -> v2 };
    let _ = ae_program! {
        MUL v0 v1 ->
        HALT
    };
    let _ = ae_program! {
        SET v0 <-
        HALT
    };
    let _ = ae_program! {
        BRN
        HALT
    };
    let _ = ae_program! { MUL v0 v1 v2 -> v3 };
    let _ = ae_program! { PRINT v2 };
    let _ = ae_program! { INC v2 };
    let _ = ae_program! { ADD v0 total -> v2 };
    let _ = ae_program! { ADD v0 N -> v2 };
    let _ = ae_program! { ADD v0, v1 -> v2 };
    let _ = ae_program! { ADD v0 0.5 -> v2 };
    let _ = ae_program! { LOAD v[20 - i] };
    let _ = ae_program! { LOAD v1000000 };
    let _ = ae_program! { ADD v0 v1 -> DATA };
    let _ = ae_program! { ADD v0 v1 -> v2. };
}
