//! Lovelace's program against her recurrence.

use puzzlemill::engine::{
    BigRational, Column, Engine, Number, Program, RunError, RunOptions, Tally,
};

use crate::{assemble, shown};

const WITH_DATA_CARDS: &str = include_str!("../../examples/engine/note-g.ae");
const WITH_INDEX_REGISTER: &str = include_str!("../../examples/engine/note-g-indexed.ae");

/// 0 = A0 + A1 B1 + A3 B3 + ... + B(2n-1), in num-rational's own arithmetic.
fn recurrence(count: i64) -> Vec<BigRational> {
    let ratio = |above: i64, below: i64| BigRational::new(above.into(), below.into());
    let mut numbers: Vec<BigRational> = Vec::new();
    for n in 1..=count {
        let (mut sum, mut a) = (ratio(1 - 2 * n, 4 * n + 2), ratio(n, 1));
        for (k, b) in (1..).step_by(2).zip(&numbers) {
            sum += &a * b;
            a *= ratio((2 * n - k) * (2 * n - k - 1), (k + 2) * (k + 3));
        }
        numbers.push(-sum);
    }
    numbers
}

/// The first numbers, from both listings.
fn both<N: Number>(count: u64) -> Vec<N> {
    let (mut attended, mut unattended) = (Engine::<N>::new(), Engine::<N>::new());
    let rounds = RunOptions::new().rounds(count).restart("next");
    attended.run_with(&assemble(WITH_DATA_CARDS).with("n", 1).unwrap(), &rounds).unwrap();
    unattended.run(&assemble(WITH_INDEX_REGISTER).with("count", count).unwrap()).unwrap();
    assert_eq!(attended.printed(), unattended.printed());
    assert_eq!(attended.printed(), &unattended.store()[21..][..count as usize]);
    attended.printed().to_vec()
}

#[test]
fn exact_fractions_give_the_bernoulli_numbers() {
    // As text, so that a fraction not in lowest terms would differ.
    assert_eq!(shown(&both::<BigRational>(60)), shown(&recurrence(60)));
}

#[test]
fn columns_give_them_to_twenty_places() {
    let tolerance = BigRational::new(1.into(), 10_i128.pow(20).into());
    for (column, exact) in both::<Column<10, 40>>(15).iter().zip(recurrence(15)) {
        let error = column.to_rational() - exact;
        assert!(-&tolerance < error && error < tolerance, "{column}");
    }
}

fn b7(program: &Program) -> (String, Tally) {
    let (mut engine, mut tally) = (Engine::<BigRational>::new(), Tally::new());
    engine.set_data(recurrence(3)).unwrap();
    let outcome = engine.watch(&program.with("n", 4).unwrap(), &RunOptions::new(), |step| {
        tally.record(&step);
        Ok::<(), RunError>(())
    });
    outcome.map(|()| (engine.store()[24].to_string(), tally)).unwrap()
}

#[test]
fn b7_takes_thirty_six_operations() {
    let (b7, tally) = b7(&assemble(WITH_DATA_CARDS));
    assert_eq!(b7, "-1/30");
    assert_eq!(
        ["ADD", "SUB", "MUL", "DIV"].map(|name| tally.cards(name)),
        [10, 11, 8, 7].map(Some)
    );
    assert_eq!(tally.babbage_time().as_secs(), 21 + 15 * 60);
}

#[test]
fn the_diagram_as_printed_misses_b7() {
    let as_printed = WITH_DATA_CARDS.replace("DIV v4. v5.", "DIV v5. v4.");
    assert_eq!(b7(&assemble(&as_printed)).0, "139/630");
}
