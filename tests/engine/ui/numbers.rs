use puzzlemill::ae_program;

fn main() {
    let _ = ae_program! { SET v0 <- n };
    let _ = ae_program! { SET v0 <- COUNT };
    let _ = ae_program! { SET v0 <- 0x10 };
    let _ = ae_program! { SET v0 <- (1 + 2) };
    let _ = ae_program! { SET v0 <- -1/0 };
    let _ = ae_program! { SET v0 <- 1e100000 };
    let _ = ae_program! { SET i 1.5 };
    let _ = ae_program! { SET v0 <- {} };
    let _ = ae_program! { SET v0 <- 1/{3} };
    let _ = ae_program! { LOAD v[{3}] };
    let _ = ae_program! { SET v0 <- {[1, 2]} };
}
