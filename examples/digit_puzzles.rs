//! Two puzzles that once kept a programmable calculator busy for minutes.

use puzzlemill::{NotUnique, alphametic};

/// The four-digit number whose second digit is three times its first, whose third is the sum of
/// those two, and whose last is three times its second.
fn four_digits() -> Result<i64, NotUnique> {
    let s = alphametic!("B = 3 * A", "C = A + B", "D = 3 * B", "ABCD >= 1000", distinct = []);
    Ok(s.unique()?.ABCD)
}

/// A product that uses each of the ten digits once, with the 5 given.
fn ten_digit_product() -> Result<[i64; 3], NotUnique> {
    let s = alphametic!("ABC * D5 = EFGHI", digits = [0..=4, 6..=9]).unique()?;
    Ok([s.ABC, s.D5, s.EFGHI])
}

fn main() -> Result<(), NotUnique> {
    println!("{}", four_digits()?);
    let [a, b, product] = ten_digit_product()?;
    println!("{a} * {b} = {product}");
    Ok(())
}

#[test]
fn the_answers_are_the_published_ones() {
    assert_eq!((four_digits(), ten_digit_product()), (Ok(1349), Ok([396, 45, 17820])));
}
