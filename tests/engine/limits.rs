//! Each limit refuses just above it and works at it, and a long run takes no more memory.

use std::io::{Write, sink};

use puzzlemill::engine::limits::{MAX_DECK, MAX_DIGITS, MAX_KEPT, MAX_STORE};
use puzzlemill::engine::{
    BigInt, BigRational, Column, Diagram, Engine, Fault, Mistake, Program, RunError, RunOptions,
};

use crate::{assemble, prints};

fn mistake(listing: &str) -> Mistake {
    Program::assemble(listing).unwrap_err().mistake()
}

#[test]
fn the_deck() {
    assert_eq!(assemble(&"HALT\n".repeat(MAX_DECK)).card_count(), MAX_DECK);
    assert_eq!(mistake(&"HALT\n".repeat(MAX_DECK + 1)), Mistake::TooManyCards);
    assert_eq!(mistake(&format!("ADD{}", " 0".repeat(MAX_DECK))), Mistake::TooManyCards);
}

#[test]
fn the_store() {
    let mut engine = Engine::<f64>::new();
    assert_eq!(engine.resize_store(MAX_STORE + 1), Err(Fault::StoreTooLarge));
    engine.resize_store(MAX_STORE).unwrap();
    engine.run(&assemble(&format!("SET {} 7\nHALT", MAX_STORE - 1))).unwrap();
    assert_eq!(engine.store().last(), Some(&7.0));
    assert_eq!(mistake(&format!("LOAD {MAX_STORE}")), Mistake::VariableTooLarge);
}

#[test]
fn constants_columns_and_exact_numbers() {
    let nines = "9".repeat(MAX_DIGITS);
    let plus = |addend| format!("SET 0 {nines}\nSET 1 {addend}\nADD 0 1\nPRINT\nHALT");
    assert_eq!(prints::<BigInt>(&plus(0)).unwrap(), [nines.as_str()]);
    assert_eq!(prints::<Column<MAX_DIGITS>>(&plus(0)).unwrap(), [format!("<+{nines}>")]);
    assert_eq!(prints::<BigInt>(&plus(1)).unwrap_err().fault(), Fault::TooManyDigits);
    for constant in [format!("9{nines}"), format!("1/9{nines}"), format!("1e{MAX_DIGITS}")] {
        assert_eq!(mistake(&format!("SET 0 {constant}")), Mistake::TooManyDigits);
    }
}

#[test]
fn repeated_squaring_stops_at_the_limit() {
    let squaring = "SET 0 2/3\n:again\nMUL 0 0 -> 0\nBRA again";
    assert_eq!(prints::<BigRational>(squaring).unwrap_err().fault(), Fault::TooManyDigits);
}

#[test]
fn kept_prints() {
    let mut engine = Engine::<f64>::new();
    let error = engine.run(&assemble("ADD 0 0\n:again\nPRINT\nBRA again")).unwrap_err();
    assert_eq!((error.fault(), engine.printed().len()), (Fault::TooManyPrints, MAX_KEPT));

    let (once, rounds) = (assemble("ADD 0 0\nPRINT\nHALT"), RunOptions::new().rounds(u64::MAX));
    let error = engine.watch(&once, &rounds, |_| Ok::<(), RunError>(())).unwrap_err();
    assert_eq!(error.fault(), Fault::TooManyPrints);
}

fn busy_loop(turns: u32) -> Program {
    let listing = "SET 0 {turns}\nSET 1 1\n:turn\nSET 2 -2/3\nDIV 1 2. -> 3\nMUL 3 3 -> 3\n\
                   SUB 0 1 -> 0\nBRN turn\nHALT";
    assemble(listing).with("turns", turns).unwrap()
}

#[test]
fn fifty_digit_columns_allocate_nothing_per_card() {
    let allocations = |turns| {
        let (mut engine, program) = (Engine::<Column<10, 40>>::new(), busy_loop(turns));
        allocation_counter::measure(|| engine.run(&program).unwrap()).count_total
    };
    assert_eq!(allocations(10_000), allocations(1));
}

#[test]
fn a_trace_and_a_table_take_no_more_memory_for_more_cards() {
    let peak = |turns| {
        let (mut engine, program) = (Engine::<Column<10, 40>>::new(), busy_loop(turns));
        let mut diagram = Diagram::new(&program);
        let watcher = |step: puzzlemill::engine::Step<'_, _>| {
            writeln!(sink(), "{:?}", (step.to_string(), diagram.record(&step))).unwrap();
            Ok::<(), RunError>(())
        };
        let run = || engine.watch(&program, &RunOptions::new(), watcher).unwrap();
        allocation_counter::measure(run).bytes_max
    };
    assert!(peak(3_000) < peak(30) + 500);
}
