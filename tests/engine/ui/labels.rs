use puzzlemill::ae_program;

fn main() {
    let _ = ae_program! {
        :loop
        BRN lop
    };
    let _ = ae_program! { BRA nowhere };
    let _ = ae_program! {
        :loop
        PRINT
        :loop
        HALT
    };
    let _ = ae_program! {
        :24
        HALT
    };
    let _ = ae_program! {
        top:
        HALT
    };
    let _ = ae_program! {
        PRINT
        again:
        HALT
    };
    let _ = ae_program! {
        PRINT
        BRN -9
    };
    let _ = ae_program! {
        BRA end
        :end
    };
}
