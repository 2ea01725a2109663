//! What `alphametic!`, `solve!` and `assert_solutions!` give.

use std::collections::HashSet;

use puzzlemill::{BigInt, NotUnique, alphametic, assert_solutions, solve};

assert_solutions!(7, "TWO + TWO = FOUR");
assert_solutions!(0, "A + A = 3");
assert_solutions!(1, "Donald + Gerald = Robert", ignore_case = true, digits = [..5, 5..=9]);

const MONEY: i64 = solve!("SEND + MORE = MONEY").MONEY;

#[test]
fn the_compiler_solves_constants() {
    assert_solutions!(2, "A * B = 6", "A < B");
    let solution = solve!("A * B = 6", "1 < A < B");
    assert_eq!((MONEY, solution.to_string()), (10652, "(2 * 3 = 6) (1 < 2 < 3) / A=2 B=3".into()));
}

#[test]
fn fields_are_as_wide_as_their_words() {
    let s = alphametic!(
        "AAAAAAAAAAAAAAAAAA < B5BBBBBBBBBBBBBBBBB < AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA",
        "A = B + 8"
    )
    .unique()
    .unwrap();
    let fields: (i64, i128, BigInt) = (
        s.AAAAAAAAAAAAAAAAAA,
        s.B5BBBBBBBBBBBBBBBBB,
        s.AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA.clone(),
    );
    assert_eq!(
        fields,
        (10_i64.pow(18) - 1, 1_511_111_111_111_111_111, BigInt::from(10).pow(39) - 1)
    );
    assert_eq!(
        (s.word("BA"), s.word("C"), s.digit('A'), s.digit('C')),
        (Some(19.into()), None, Some(9), None)
    );
}

#[test]
fn the_iterator_is_lazy() {
    let endless = || alphametic!("ABCDEFGHIJKLMNOP > 5", distinct = []);
    assert_eq!(endless().take(3).collect::<HashSet<_>>().len(), 3);
    assert_eq!(endless().unique(), Err(NotUnique::Several));
    assert_eq!(alphametic!("A + A = 3").unique(), Err(NotUnique::NoSolution));
}

#[test]
fn folding_goes_on_from_where_taking_stopped() {
    let mut solutions = alphametic!("A + B = C");
    let first: i64 = solutions.by_ref().take(5).map(|s| s.C).sum();
    assert_eq!(
        solutions.fold(first, |sum, s| sum + s.C),
        (3..=9).map(|c| c * ((c - 1) / 2) * 2).sum::<i64>()
    );
    let mut spent = alphametic!("A = 1");
    assert_eq!(
        [spent.next(), spent.next(), spent.next()].map(|s| s.map(|s| s.A)),
        [Some(1), None, None]
    );
}

#[test]
fn a_closure_captures_and_brings_in_words() {
    let (lucky, names) = (|n: i64| n % 7 == 0, vec![14, 21, 22]);
    let found = alphametic!("A + B = 5", |AB| lucky(AB), move |BC: i64, A| names.contains(&BC)
        || A == 1 && BC == 40);
    assert_eq!(found.map(|s| (s.AB, s.BC)).collect::<Vec<_>>(), [(14, 40)]);
    assert_eq!(alphametic!(|XY| XY < 13).count(), 2);
}

#[test]
fn a_closure_is_called_once_as_soon_as_its_words_are_known() {
    let mut calls = Vec::new();
    let mut solutions = alphametic!("ABCD > 0", |A| {
        calls.push(A);
        A == 3
    });
    assert_eq!(std::iter::from_fn(|| solutions.next()).count(), 9 * 8 * 7);
    drop(solutions);
    assert_eq!(calls, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
}

#[test]
fn many_variables_still_compile() {
    let digits = alphametic!(
        "???????????????????????????????????????????????????????????????????????????????????????????????????? > 0"
    );
    assert_eq!(digits.take(3).count(), 3);
}
