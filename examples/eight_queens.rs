//! Three ways to the 92 solutions of the eight queens problem, and what each costs.
//!
//! Two queens cannot share a column, so a board is the row of each column's queen.

use puzzlemill::queens;

const N: usize = 8;

#[derive(Debug, Default, PartialEq)]
struct Tally {
    tried: u64,
    diagonal_checks: u64,
    solutions: u64,
}

impl Tally {
    /// Whether a queen in this row of the next column is safe from the earlier ones.
    fn is_safe(&mut self, earlier: &[usize], row: usize) -> bool {
        if earlier.contains(&row) {
            return false;
        }
        self.diagonal_checks += 1;
        earlier.iter().rev().zip(1..).all(|(other, distance)| other.abs_diff(row) != distance)
    }
}

/// Sets out every whole board, and only then looks at it.
fn brute_force() -> Tally {
    let mut tally = Tally::default();
    for number in 0..N.pow(N as u32) {
        let rows: [usize; N] = std::array::from_fn(|column| number / N.pow(column as u32) % N);
        tally.tried += 1;
        if (0..N).all(|column| tally.is_safe(&rows[..column], rows[column])) {
            tally.solutions += 1;
        }
    }
    tally
}

/// Looks at each queen as she is placed, so that one attack rules out every board that has it.
fn backtrack(rows: &mut Vec<usize>, tally: &mut Tally) {
    if rows.len() == N {
        tally.solutions += 1;
        return;
    }
    for row in 0..N {
        tally.tried += 1;
        if tally.is_safe(rows, row) {
            rows.push(row);
            backtrack(rows, tally);
            rows.pop();
        }
    }
}

fn backtracking() -> Tally {
    let mut tally = Tally::default();
    backtrack(&mut Vec::new(), &mut tally);
    tally
}

fn main() -> Result<(), queens::Error> {
    let Tally { tried, solutions, .. } = brute_force();
    println!("Brute force:  {solutions} solutions from {} boards", grouped(tried));

    let Tally { tried, diagonal_checks, solutions } = backtracking();
    let (placements, checks) = (grouped(tried), grouped(diagonal_checks));
    print!("Backtracking: {solutions} solutions from {placements} placements");
    println!(" and {checks} diagonal checks");

    let queens::Counts { total, distinct } = queens::count(N)?;
    println!("Puzzlemill:   {total} solutions, {distinct} apart from rotations and reflections");
    if let Some(first) = queens::boards(N)?.next() {
        println!("\n{}", first.diagram());
    }
    Ok(())
}

fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

#[test]
fn the_costs_are_the_published_ones() {
    let Tally { tried, solutions, .. } = brute_force();
    assert_eq!((grouped(tried).as_str(), solutions), ("16,777,216", 92));
    assert_eq!(backtracking(), Tally { tried: 15_720, diagonal_checks: 5_508, solutions: 92 });
}
