use puzzlemill::alphametic;

const BASE: u32 = 11;

fn main() {
    alphametic!(A + B = C);
    alphametic!("A + B = C" "A < B");
    alphametic!("A + B = C", bass = 11);
    alphametic!("A + B = C", base = BASE);
    alphametic!("A + B = C", base = 11, base = 12);
    alphametic!("A + B = C", base = 1);
    alphametic!("A9 + B = C", base = 8);
    alphametic!("A + B = C", digits = [1, 2, 10]);
    alphametic!("A + B = C", digits = 9..=1);
    alphametic!("A + B = C", digits = []);
    alphametic!("A + B = C", symbols = "AB");
    alphametic!("A + B = C", symbols = "A, B, C");
    alphametic!("A + B = C", assign = [("A", 1)]);
    alphametic!("A + B = C", assign = [('Z', 1)]);
    alphametic!("A + B = C", assign = [('A', 1), ('A', 2)]);
    alphametic!("A + B = C", invalid = [(0, "AZ")]);
    alphametic!("A + B = C", distinct = "AB");
    alphametic!("A + B = C", leading_zeros = 1);
}
