use puzzlemill::ae_program;

fn main() {
    let _ = ae_program!(
        "
        :loop
        SUB v0 v1 -> v0
        BRN lop
        "
    );
    let _ = ae_program!("SET v0 <- {n}", n = 40);
    let _ = ae_program!("SET v0 <- {f(1}");
    let _ = ae_program!("SET v0 <- {missing}");
    let _ = ae_program!(include_str!("factorial.ae"));
}
