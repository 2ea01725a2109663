//! Classic alphametics, each compiled to a search of its own.

use puzzlemill::{NotUnique, alphametic};

fn main() -> Result<(), NotUnique> {
    // Dudeney, 1924.
    println!("{}", alphametic!("SEND + MORE = MONEY").unique()?);

    // A solution has a field for each word and symbol.
    let s = alphametic!("TOM * 13 = DALEY").unique()?;
    println!("TOM is {}, DALEY is {}, and T is {}", s.TOM, s.DALEY, s.T);

    for solution in alphametic!("FAREWELL + FREDALO = FLINTOFF", base = 11) {
        println!("{solution}");
    }

    // Conditions go in the puzzle language, or in Rust.
    let is_square = |n: i64| n.isqrt().pow(2) == n;
    let s =
        alphametic!("SEVEN - THREE = FOUR; is_prime(SEVEN); is_prime(FOUR)", |TEN| is_square(TEN));
    println!("{}", s.unique()?);

    let fractions = alphametic!("A/BC + D/EF + G/HI = 1", "A < D < G", digits = 1..=9);
    println!("{}", fractions.unique()?);

    let magic_squares = alphametic!(
        "A+B+C+D = 34; E+F+G+H = 34; I+J+K+L = 34; M+N+O+P = 34; A+F+K+P = 34",
        "A+E+I+M = 34; B+F+J+N = 34; C+G+K+O = 34; D+H+L+P = 34; D+G+J+M = 34",
        base = 17,
        digits = 1..=16,
    );
    println!("There are {} magic squares of order 4", magic_squares.count());
    Ok(())
}

#[test]
fn each_puzzle_has_its_one_answer() {
    assert_eq!(main(), Ok(()));
}
