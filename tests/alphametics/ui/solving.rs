use puzzlemill::{assert_solutions, solve};

const NONE: i64 = solve!("A + A = 3").A;
const SEVERAL: i64 = solve!("TWO + TWO = FOUR").TWO;
const CLOSURE: i64 = solve!("A < 2", |A| A > 0).A;

assert_solutions!(3, "A * B = 6", "A < B");
assert_solutions!("A = 1");
assert_solutions!(1, "A + = 1");
assert_solutions!(1, "ABCDEFGHIJKLMNOP > 5", distinct = []);
assert_solutions!(0, "gcd(ABCDEFGH, IJKLMNOP) = 1234567891", base = 16);
assert_solutions!(0, "is_prime(10 ^ 3000 + ABCD)");

fn main() {}
