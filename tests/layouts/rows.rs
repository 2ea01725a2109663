//! What rows mean, and which are refused.

use puzzlemill::Options;

use crate::{read, solve, sorted};

#[test]
fn seven_sevens_needs_a_short_search() {
    let rows = [
        "??7??????? / ????7? = ??7??",
        "??7??? - ?????? = ??????",
        "?????7? - ??????? = ?7???",
        "?7???? - ?7???? = ??????",
        "??????? - ????7?? = ?????",
        "?????? - ?????? = 0",
    ];
    let puzzle = read(&rows, &[], &Options::new()).unwrap();
    let found: Vec<_> = puzzle.search().max_steps(500_000).map(Result::unwrap).collect();
    assert_eq!(found.len(), 1);
    assert_eq!(found[0].numbers()[..4], [7_375_428_413_i64, 125_473, 58_781, 0].map(Into::into));
}

#[test]
fn a_difference_is_below_the_divisor() {
    assert_eq!(
        solve(&["17 / 3 = ?", "17 - ?? = ?"], &Options::new()),
        ["17 / 3 = 5 (rem 2) [17 - 15 = 2]"]
    );
}

#[test]
fn digits_brought_down_last_belong_to_the_remainder() {
    let found = solve(&["48?3 / 24 = ???", "?? - ?? = ?", "", ""], &Options::new());
    let line = |remainder| format!("48{remainder:02} / 24 = 200 (rem {remainder}) [48 - 48 = 0]");
    assert_eq!(found, [3, 13, 23].map(line));
}

#[test]
fn letters_that_the_rows_make_equal_count_once() {
    let rows = ["A2 / 6 = 7", "B2 - 42 = 0"];
    assert_eq!(solve(&rows, &Options::new()), [""; 0]);
    assert_eq!(
        solve(&rows, &Options::new().distinct(&[])),
        ["42 / 6 = 7 (rem 0) [42 - 42 = 0] / A=4 B=4"]
    );
}

#[test]
fn the_allowed_digits_bind_each_blank_and_no_fixed_digit() {
    let odd = Options::new().digits([1, 3, 5, 7, 9]);
    assert_eq!(solve(&["2? / 4 = 7", "2? - 28 = 1"], &odd).len(), 1);
    assert_eq!(solve(&["2? / 4 = 7", "?? - 28 = 1"], &odd).len(), 0);
}

#[test]
fn the_options_of_the_language_apply() {
    let zeros = Options::new().leading_zeros(true);
    let padded = ["1?5 / 5 = 21", "10 - 10 = 00", "05 - 05 = 00"];
    assert_eq!(solve(&padded, &zeros), ["105 / 5 = 21 (rem 0) [10 - 10 = 00, 05 - 05 = 00]"]);
    assert_eq!(solve(&["5 / 7 = ?", ""], &zeros), ["5 / 7 = 0 (rem 5) []"]);
    let folded = Options::new().ignore_case(true).base(16).assign('a', 15);
    assert_eq!(solve(&["a * A = ??", "??"], &folded), ["F * F = E1 [E1] / A=15"]);
    let symbolic = Options::new().symbols("12").reorder(false);
    assert_eq!(
        solve(&["1 * 1 = 2", "2"], &symbolic),
        ["2 * 2 = 4 [4] / 1=2 2=4", "3 * 3 = 9 [9] / 1=3 2=9"]
    );
}

#[test]
fn extra_constraints_may_have_new_words_and_blanks() {
    let puzzle =
        read(&["?A * 3 = 8?", "??"], &["A + B = 1?", "B < 3"], &Options::new().answer("AB"))
            .unwrap();
    let line = "28 * 3 = 84 [84] (8 + 2 = 10) (2 < 3) / A=8 B=2";
    assert_eq!(sorted(puzzle.solutions())[0], line);
    assert_eq!(sorted(puzzle.solutions().map(|s| s.answer().unwrap())), ["82", "91", "92"]);
}

#[test]
fn signs_from_print_mean_the_same() {
    let plain = solve(&["8? / 7 = 1?", "8 - 7 = 1", "1? - 14 = 0"], &Options::new());
    assert_eq!(solve(&[" ８？÷7==1? ", "8\u{a0}− 7 ＝ 1,", "1?–14=0."], &Options::new()), plain);
    let times =
        puzzlemill::Puzzle::long_multiplication(&["1x x x = 1?4", "???"], &[], &Options::new());
    assert_eq!(sorted(times.unwrap().solutions()), ["18 * 8 = 144 [144] / x=8"]);
}

#[test]
fn numbers_may_pass_128_bits() {
    let (ones, blanks) = ("1".repeat(50), "?".repeat(50));
    let found = solve(&[&format!("{blanks} * 7 = {}", "7".repeat(50)), &blanks], &Options::new());
    assert_eq!(found.len(), 1);
    assert!(found[0].starts_with(&format!("{ones} * 7")));
}

#[test]
fn wide_letters_and_large_bases_keep_their_columns() {
    let puzzle = read(
        &["一二 * 2 = ??", "??"],
        &[],
        &Options::new().base(60).assign('一', 3).assign('二', 40),
    );
    let lines = [
        "  一二         3 40",
        " *   2      *     2",
        "------    ---------",
        "   ? ?         7 20",
        "------    ---------",
        "   ? ?         7 20",
    ];
    assert_eq!(puzzle.unwrap().solutions().unique().unwrap().layout(), lines.join("\n"));
}

#[test]
fn a_refusal_names_its_cause() {
    let long = format!("{} / 1 = 1", "?".repeat(201));
    let blanks = "?".repeat(200);
    let many = format!("{blanks} * ? = {blanks}");
    let cases: [(&[&str], &str); 9] = [
        (&[], "the layout has no rows"),
        (&[""], "expected a number, but the row ends"),
        (&["??? / ?_ = ?", ""], "expected `=`, but found `_`"),
        (
            &["??? / ? = ??", "?? - ?? = ?"],
            "the quotient has 2 digits, but the layout has 1 subtraction",
        ),
        (
            &["??? / ? = ??", "?? - ? = ??", "? - ? = 0"],
            "row 3 doesn't line up: the rows above bring down ???",
        ),
        (
            &["??? / ? = ??", "", "?? - ?? = 0"],
            "row 2 is empty, but its digit of the quotient can't be 0",
        ),
        (
            &["?? * ?? = ???", "??", "???"],
            "row 3 doesn't line up: with its shift it takes 4 places, but the product has 3 places",
        ),
        (&[&long, ""], "the number is too long: it has 201 places, and the limit is 200"),
        (&[&many, &blanks], "too many `?` places: the limit is 512"),
    ];
    for (rows, message) in cases {
        assert_eq!(read(rows, &[], &Options::new()).unwrap_err().message(), message);
    }
}

#[test]
fn mangled_rows_are_solved_or_refused() {
    let mut random = fastrand::Rng::with_seed(7);
    let layouts =
        [["??7? / ?a = ??", "??? - ?? = ?", "?? - ?a = 0"], ["?7? * a? = ????", "???", "????"]];
    let mut refusals = 0;
    for round in 0..3000 {
        let mut rows = layouts[round % 2].map(|row| row.chars().collect::<Vec<char>>());
        for _ in 0..random.usize(1..5) {
            let row = &mut rows[random.usize(..3)];
            let at = random.usize(..=row.len());
            let cut = at..row.len().min(at + random.usize(..3).pow(4));
            row.splice(
                cut,
                random
                    .choice("??????00ab1 =é一²\n{".chars().collect::<Vec<_>>())
                    .filter(|_| random.bool()),
            );
        }
        let rows = rows.map(String::from_iter);
        match read(
            &rows.each_ref().map(String::as_str),
            &[],
            &Options::new().leading_zeros(random.bool()),
        ) {
            Ok(puzzle) => {
                puzzle.solutions().take(1).for_each(|s| assert!(s.layout().contains('-')))
            }
            Err(error) => refusals += usize::from(error.to_string().contains("\nhelp: ")),
        }
    }
    assert!((1000..2900).contains(&refusals), "{refusals}");
}

#[test]
fn the_plain_strategy_does_not_loop_over_the_rows() {
    let options = Options::new().digits([2, 3, 5, 7]).reorder(false);
    assert_eq!(
        solve(&["??? * ?? = ?????", "????", "????"], &options),
        ["775 * 33 = 25575 [2325, 2325]"]
    );
}
