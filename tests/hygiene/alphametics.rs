//! The alphametic and layout macros.

use mill::{alphametic, assert_solutions, long_division, long_multiplication, solve};

#[no_implicit_prelude]
#[expect(
    dead_code,
    unused_macros,
    non_camel_case_types,
    non_upper_case_globals,
    reason = "only here to be in the way"
)]
mod shadowed {
    mod core {}
    mod std {}
    mod puzzlemill {}
    mod rt {}
    struct Option;
    struct Result;
    struct Some;
    struct Vec;
    struct Solution;
    struct FnMut;
    struct u8;
    struct bool;
    struct usize;
    trait Iterator {}
    const cursor: () = ();
    const digits: () = ();
    const v0: () = ();
    const digit_A: () = ();
    const LEGEND: i64 = 3;
    macro_rules! write {
        () => {};
    }

    ::mill::assert_solutions!(1, "A = 1");

    pub fn values() -> [i64; 2] {
        let found = ::mill::alphametic!("A + A = B", |A| A == LEGEND).unique();
        [found.unwrap().B, ::mill::solve!("A = 1").A]
    }
}

macro_rules! count_in_base {
    ($text:expr, $option:ident, $base:literal, $closure:expr) => {
        alphametic!($text, $option = $base, $closure).count()
    };
}

fn generic<T: Into<i64> + Copy, const N: usize>(wanted: [T; N]) -> usize {
    alphametic!("A < B", |AB| wanted.iter().any(|&one| one.into() == AB)).count()
}

#[test]
fn shadowed_names_do_not_matter() {
    assert_eq!(shadowed::values(), [6, 1]);
}

#[test]
fn it_works_inside_macros_generic_functions_and_itself() {
    assert_eq!(count_in_base!("A < B", base, 4, |A| A > 0), 3);
    assert_eq!(generic([12_u8, 21, 34]), 2);
    assert_eq!(alphametic!("A < 9", |A| alphametic!("B * B = C").any(|s| s.C == A)).count(), 1);
}

#[test]
fn words_may_be_keywords_or_generated_names() {
    let s = alphametic!("fn + if = in + 11", "self > Self > 0", |r#fn| r#fn > 0, distinct = [])
        .next()
        .unwrap();
    assert_eq!(s.r#fn + s.r#if, s.r#in + 11);
    assert!(s.word("self") > s.word("Self"));
    let s = alphametic!(
        "cursor + digits + new + word + v0 + rt + Solution + LEGEND > gen",
        distinct = []
    )
    .next()
    .unwrap();
    assert_eq!(
        [s.cursor, s.word, s.v0, s.Solution].map(Some),
        ["cursor", "word", "v0", "Solution"].map(|word| s.word(word))
    );
}

#[test]
fn words_may_be_in_any_script() {
    let s = alphametic!("два + два = 246", |да| да == 13).unique().unwrap();
    assert_eq!((s.word("два"), s.digit('в')), (Some(123), Some(2)));
}

/// Each of these generates code of another shape, for the lints to read.
#[test]
fn every_kind_of_search_is_clean() {
    const WIDE: i128 = solve!("A0000000000000000000 = 7 * 10 ^ 19").A0000000000000000000;
    assert_solutions!(7, "TWO + TWO = FOUR");
    let lucky = |n: i64| n % 7 == 0;
    let counts = [
        alphametic!("SEND + MORE = MONEY").count(),
        alphametic!("SEND + MORE = MONEY", reorder = false).count(),
        alphametic!("A * BC = DEF", "is_prime(BC)", "A = 6", "D = 1").count(),
        alphametic!("A + B = 9; A - B = 3").count(),
        alphametic!("A / B + B / A = 5 / 2 and not A in (1, 2)").count(),
        alphametic!("A ^ 60 - 1 = 3 ^ 60 - B").count(),
        alphametic!("is_square(A?)").count(),
        alphametic!("A + B = 250", base = 128).count(),
        alphametic!("A = 1", |AB| lucky(AB)).count(),
        alphametic!("2 + 2 = 5").count(),
        long_division!("????? / ?x = ??x", "??? - ?? = ?", "", "??? - ??x = 0").count(),
        long_multiplication!("1? * 1?1 = 1???", "??", "", "??").count(),
    ];
    assert_eq!((counts, WIDE / 10_i128.pow(19)), ([1, 1, 1, 1, 5, 1, 6, 4, 1, 0, 1, 10], 7));
}
