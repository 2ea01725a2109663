use std::cmp::Reverse;

use puzzlemill::queens::{Square, most_moves};

/// Walks every queen in every direction.
fn moves(n: usize, queens: &[Square]) -> usize {
    let walk = |queen: &Square, across: isize, up: isize| {
        let step = |distance: isize| {
            let column = queen.column.checked_add_signed(across * distance)?;
            let row = queen.row.checked_add_signed(up * distance)?;
            Some(Square { column, row }).filter(|to| column.max(row) < n && !queens.contains(to))
        };
        (1..).map_while(step).count()
    };
    let all_ways = |queen| (0..9).map(|way| walk(queen, way / 3 - 1, way % 3 - 1)).sum::<usize>();
    queens.iter().map(all_ways).sum()
}

#[test]
fn brute_force_agrees() {
    for n in 1..=4 {
        let score = |set: u32| {
            let places = (0..n * n).filter(|at| set >> at & 1 == 1);
            let queens: Vec<_> = places.map(|at| Square { column: at % n, row: at / n }).collect();
            (moves(n, &queens), Reverse(queens.len()))
        };
        let best = most_moves(n).unwrap();
        let wanted = (0..1 << (n * n)).map(score).max();
        assert_eq!(Some((best.moves, Reverse(best.queens.len()))), wanted);
    }
}

#[test]
fn larger_boards_have_the_published_moves() {
    // OEIS A275815.
    for (n, wanted) in [(5, (76, 11)), (6, (128, 20)), (7, (200, 24)), (8, (288, 28))] {
        let best = most_moves(n).unwrap();
        assert_eq!((best.moves, best.queens.len()), wanted);
    }
}

#[test]
fn the_placement_has_the_moves_claimed() {
    for n in (1..=13).chain([32]) {
        let best = most_moves(n).unwrap();
        assert_eq!(moves(n, &best.queens), best.moves);
    }
}
