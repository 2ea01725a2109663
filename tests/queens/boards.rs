use puzzlemill::queens::{self, Board, Error, Square, boards, complete};

use crate::{is_safe, plain_solutions};

fn squares(names: &str) -> Vec<Square> {
    names.split(',').map(|name| name.parse().unwrap()).collect()
}

fn assert_solves(board: &Board, n: usize, given: &[Square]) {
    let rows = board.rows();
    assert_eq!(rows.len(), n);
    assert!((0..n).all(|column| rows[column] < n && is_safe(&rows[..column], rows[column])));
    assert!(given.iter().all(|square| rows[square.column] == square.row));
}

#[test]
fn the_list_is_that_of_a_plain_search() {
    for n in 1..=9 {
        let listed: Vec<_> = boards(n).unwrap().map(|board| board.rows().to_vec()).collect();
        assert_eq!(listed, plain_solutions(n));
    }
}

#[test]
fn the_distinct_list_has_one_of_each_class() {
    for n in 1..=12 {
        let listed = boards(n).unwrap().distinct().count();
        assert_eq!(listed as u128, queens::count(n).unwrap().distinct);
    }
}

#[test]
fn the_list_is_lazy() {
    assert_solves(&boards(29).unwrap().next().unwrap(), 29, &[]);
}

#[test]
fn completion_succeeds_exactly_when_a_solution_has_the_queens() {
    let mut random = fastrand::Rng::with_seed(1);
    for n in 1..=10 {
        let solutions = plain_solutions(n);
        for count in (0..4).cycle().take(300) {
            let square = |_| Square { column: random.usize(..n), row: random.usize(..n) };
            let given: Vec<_> = (0..count).map(square).collect();
            let fits = |rows: &Vec<usize>| given.iter().all(|at| rows[at.column] == at.row);
            match complete(n, &given) {
                Ok(Some(board)) => assert_solves(&board, n, &given),
                Ok(None) | Err(Error::Attack(..)) => assert!(!solutions.iter().any(fits)),
                Err(error) => panic!("{error}"),
            }
        }
    }
}

#[test]
fn large_boards_are_completed() {
    for n in [30, 64, 257, 1000] {
        for given in [Vec::new(), squares("a1,c5,ab20")] {
            assert_solves(&complete(n, &given).unwrap().unwrap(), n, &given);
        }
    }
}

#[test]
fn bad_queens_are_named() {
    let message = |n, names| complete(n, &squares(names)).unwrap_err().to_string();
    assert_eq!(message(8, "a1,i2"), "i2 is off the 8 x 8 board");
    assert!(message(8, "a1,b3,h8").ends_with("the queens on a1 and h8 attack each other"));
    assert!(message(1001, "a1").contains("1 to 1000"));
}

#[test]
fn squares_keep_their_names() {
    for column in (0..1000).chain([usize::MAX - 1]) {
        let square = Square { column, row: column };
        assert_eq!(square.to_string().to_uppercase().parse::<Square>().unwrap(), square);
    }
    for name in ["", "a", "1", "a0", "1a", "a1b", "a-1", "é1", "zzzzzzzzzzzzzzzzzzzz1"] {
        assert!(matches!(name.parse::<Square>(), Err(Error::NotASquare(_))), "{name}");
    }
}

#[test]
fn the_svg_puts_each_queen_on_her_square() {
    let svg = boards(4).unwrap().next().unwrap().diagram().svg();
    assert_eq!(svg.matches("<use ").count(), 4);
    assert!(svg.contains(r#"x="40" y="-160"><title>b4</title>"#));
    assert!(svg.ends_with("</svg>\n"));
}
