//! What the cards do, and how a run fails.

use puzzlemill::engine::{BigInt, Column, Engine, Fault, RunError, RunOptions};

use crate::{assemble, prints, shown};

#[test]
fn each_branch_tests_the_sign_of_the_result() {
    let taken = [
        ("BRZ", [false, true, false]),
        ("BRN", [true, false, true]),
        ("BRP", [false, false, true]),
        ("BRM", [true, false, false]),
        ("BRA", [true, true, true]),
    ];
    for (branch, wanted) in taken {
        let skips = |value| format!("SET 0 {value}\nADD 0 1\n{branch} 1\nPRINT\nHALT");
        let listings = ["-5", "0", "5"].map(skips);
        for run in [prints::<Column<3>>, prints::<Column<99>>, prints::<BigInt>, prints::<f64>] {
            assert_eq!(listings.each_ref().map(|listing| run(listing).unwrap().is_empty()), wanted);
        }
    }
}

#[test]
fn a_zeroing_read_empties_the_variable_before_the_next_load() {
    assert_eq!(
        prints::<BigInt>("SET 0 7\nADD 0. 0\nPRINT\nADD 0 0\nPRINT\nHALT").unwrap(),
        ["7", "0"]
    );
}

#[test]
fn an_operation_stays_set_and_the_first_operand_stays_loaded() {
    let listing = "SET 0 7\nMUL\nLOAD 0\nSET 0 2\nLOAD 0\nPRINT\nLOAD 0\nLOAD 0\nPRINT\n\
                   LOAD 0\nSUB\nSTORE 0\nLOAD 0\nPRINT\nLOAD 0\nADD 1 0\nPRINT\nHALT";
    assert_eq!(prints::<BigInt>(listing).unwrap(), ["14", "4", "-2", "4"]);
}

#[test]
fn the_index_register_offsets_any_variable() {
    let mut engine = Engine::<BigInt>::new();
    let listing = "SET i -1\nSET v[1 + i] 5\nINC i\nINC i\nMUL v0 v0. -> v[i] v[1 + i]\nHALT";
    engine.run(&assemble(listing)).unwrap();
    assert_eq!(shown(&engine.store()[..4]), ["0", "25", "25", "0"]);
}

#[test]
fn each_failure_names_its_card_and_line_and_leaves_the_store_readable() {
    let cases = [
        ("MUL 0 0", Fault::Overflow, 4),
        ("SET 1 1000", Fault::Overflow, 2),
        ("DIV 0 1", Fault::DivisionByZero, 4),
        ("ADD 0 DATA", Fault::NoData, 4),
        ("STORE 0", Fault::NoResult, 2),
        ("PRINT", Fault::NoResult, 2),
        ("BRZ -1", Fault::NoResult, 2),
        ("LOAD 0\rLOAD 0", Fault::NoOperation, 3),
        ("LOAD 1000", Fault::OutOfStore, 2),
        ("SET i -1\rLOAD v[i]", Fault::OutOfStore, 3),
        ("SET i 9223372036854775807\rLOAD v[9 + i]", Fault::OutOfStore, 3),
        ("SET i 9223372036854775807\rINC i", Fault::Overflow, 3),
        ("ADD", Fault::OffTheDeck, 2),
        ("BRA -1", Fault::CardLimit, 2),
    ];
    for (cards, fault, card) in cases {
        let mut engine = Engine::<Column<3>>::new();
        let program = assemble(&format!("SET 0 500\n\n{cards}"));
        let error = engine.run_with(&program, &RunOptions::new().max_cards(99)).unwrap_err();
        assert_eq!(
            (error.fault(), error.card(), error.line()),
            (fault, Some(card), Some(3)),
            "{cards}"
        );
        assert_eq!(engine.store()[0].to_string(), "<+500>");
    }
}

#[test]
fn a_run_that_cannot_start_changes_nothing() {
    let mut engine = Engine::<f64>::new();
    let unset = engine.run(&assemble("SET 0 1\nSET 1 {n}")).unwrap_err();
    assert_eq!((unset.fault(), unset.line()), (Fault::UnsetParameter, Some(2)));
    let options = RunOptions::new().rounds(2).restart("nowhere");
    let lost = engine.run_with(&assemble("SET 0 1\nHALT"), &options).unwrap_err();
    assert_eq!((lost.fault(), engine.store()[0]), (Fault::UnknownLabel, 0.0));
}

#[test]
fn a_failed_run_keeps_its_prints_and_does_not_spoil_the_next() {
    let mut engine = Engine::<f64>::new();
    engine.set(0, 3).unwrap();
    engine.run(&assemble("ADD 0 0\nPRINT\nDIV 0 1")).unwrap_err();
    assert_eq!(engine.printed(), [6.0]);
    engine.run(&assemble("SUB 1 0\nPRINT\nHALT")).unwrap();
    assert_eq!(engine.printed(), [-3.0]);
}

#[test]
fn the_card_limit_is_exact_and_covers_every_round() {
    let program = assemble("ADD 0 0\nHALT");
    for limit in 0..=12 {
        let mut count = 0;
        let options = RunOptions::new().rounds(3).max_cards(limit);
        let outcome = Engine::<f64>::new().watch(&program, &options, |step| {
            count += 1;
            assert_eq!((step.count(), step.card() as u64), (count, (count - 1) % 4 + 1));
            Ok::<(), RunError>(())
        });
        assert_eq!((count, outcome.is_ok()), (limit, limit == 12));
    }
}

#[test]
fn prints_join_the_data_cards_only_for_their_own_run() {
    let mut engine = Engine::<f64>::new();
    engine.set_data([5]).unwrap();
    let program = assemble("ADD DATA 0\nPRINT\nHALT\n:again\nADD DATA DATA\nPRINT\nHALT");
    engine.run_with(&program, &RunOptions::new().rounds(2).restart("again")).unwrap();
    assert_eq!(engine.printed(), [5.0, 10.0]);
    let error = engine.run_with(&program, &RunOptions::new().start("again")).unwrap_err();
    assert_eq!(error.fault(), Fault::NoData);
}
