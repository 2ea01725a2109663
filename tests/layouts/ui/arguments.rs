use puzzlemill::{long_division, long_multiplication};

fn main() {
    let row = "??";
    long_multiplication!("AB * C = ??", row);
    long_multiplication!("AB * C = ??", "??", extra = "A < B");
    long_multiplication!("AB * C = ??", "??", extra = [row]);
    long_multiplication!("AB * C = ??", "??", extra = ["A < B"], extra = ["B < C"]);
    long_multiplication!("AB * C = ??", extra = ["A < B", "B +"], "??");
    long_multiplication!("AB * C = ??", "??", extra = ["A < B"], |D_| D_ > 0);
    long_division!("AB / C = D", "AB - ?? = 0", assign = [('E', 1)]);
    long_division!("AB / C = D", "AB - ?? = 0", symbols = "ABC");
    long_division!("AB / C = D", "AB - ?? = 0", digits = 1..=3);
    long_division!("AB / C = D", "AB - ?? = 0", remainder = 0);
}
