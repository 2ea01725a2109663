//! Completing a partly filled board.
//!
//! The search fills whichever row or column has the fewest safe squares. An unlucky early choice
//! can cost for ever, so it restarts in a new order with a growing allowance, until one attempt
//! finds a board or runs to its end.

use super::{Board, Error, Square, check_size};

const MAX_SIZE: usize = 1000;

/// The most queens tried, times the size of the board, since that is what a try costs.
const MAX_WORK: usize = 400_000_000;

/// A solution that includes the `given` queens, or `None` if it is proven that there is none.
///
/// The same question always gets the same board.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_queens as queens; }
/// use puzzlemill::queens::complete;
///
/// let board = complete(8, &["a1".parse()?, "b5".parse()?])?.unwrap();
/// assert_eq!(board.to_string(), "1 5 8 6 3 7 2 4");
/// assert_eq!(complete(8, &["a1".parse()?, "b3".parse()?])?, None);
/// assert_eq!(complete(1000, &[])?.unwrap().rows().len(), 1000);
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
///
/// # Errors
/// If `n` is not from 1 to 1,000, or a given queen is off the board or attacks another. Completion
/// is NP-complete, so the search may also end in [`Error::GaveUp`], after trying 400 million
/// divided by `n` queens.
pub fn complete(n: usize, given: &[Square]) -> Result<Option<Board>, Error> {
    check_size(n, MAX_SIZE)?;
    let mut search = Search::new(n);
    for &square in given {
        if square.column >= n || square.row >= n {
            return Err(Error::OffBoard(square, n));
        }
        if let Some(&attacker) = search.queens.iter().find(|queen| queen.attacks(square)) {
            return Err(Error::Attack(attacker, square));
        }
        if !search.queens.contains(&square) {
            search.place(square);
        }
    }
    search.run(MAX_WORK / n)
}

/// The attempt has used its allowance.
struct Spent;

struct Search {
    n: usize,
    queens: Vec<Square>,
    /// Which columns, rows, rising diagonals and falling diagonals have a queen.
    taken: [Vec<bool>; 4],
    /// The safe squares in each column, then in each row.
    room: Vec<usize>,
    allowance: usize,
    random: fastrand::Rng,
}

impl Search {
    fn new(n: usize) -> Self {
        let taken = [n, n, 2 * n, 2 * n].map(|lines| vec![false; lines]);
        let random = fastrand::Rng::with_seed(0);
        Self { n, queens: Vec::new(), taken, room: vec![n; 2 * n], allowance: 0, random }
    }

    fn run(mut self, mut tries: usize) -> Result<Option<Board>, Error> {
        let mut allowance = 2 * self.n;
        while tries > 0 {
            self.allowance = allowance.min(tries);
            tries -= self.allowance;
            if let Ok(found) = self.fill() {
                self.queens.sort();
                let rows = self.queens.iter().map(|queen| queen.row).collect();
                return Ok(found.then_some(Board { rows }));
            }
            allowance += allowance / 2;
        }
        Err(Error::GaveUp)
    }

    /// Fills the board, or else leaves it as it was.
    fn fill(&mut self) -> Result<bool, Spent> {
        let Some(mut choices) = self.fewest_choices() else { return Ok(true) };
        self.random.shuffle(&mut choices);
        for square in choices {
            self.allowance = self.allowance.checked_sub(1).ok_or(Spent)?;
            self.place(square);
            let outcome = self.fill();
            if let Ok(true) = outcome {
                return outcome;
            }
            self.lift(square);
            outcome?;
        }
        Ok(false)
    }

    /// The safe squares of the tightest column or row that lacks a queen.
    fn fewest_choices(&self) -> Option<Vec<Square>> {
        let n = self.n;
        let taken = self.taken[0].iter().chain(&self.taken[1]);
        let empty = taken.enumerate().filter(|&(_, &taken)| !taken).map(|(line, _)| line);
        let line = empty.min_by_key(|&line| self.room[line])?;
        let square = |place| match line.checked_sub(n) {
            None => Square { column: line, row: place },
            Some(row) => Square { column: place, row },
        };
        Some((0..n).map(square).filter(|&square| self.is_safe(square)).collect())
    }

    fn place(&mut self, queen: Square) {
        self.recount(queen, -1);
        self.mark(queen, true);
        self.queens.push(queen);
    }

    fn lift(&mut self, queen: Square) {
        self.queens.pop();
        self.mark(queen, false);
        self.recount(queen, 1);
    }

    /// Changes the room for each safe square that a queen here would attack.
    fn recount(&mut self, queen: Square, change: isize) {
        for column in 0..self.n {
            let distance = column.abs_diff(queen.column);
            if distance == 0 {
                (0..self.n).for_each(|row| self.adjust(Square { column, row }, change));
            } else if !self.taken[0][column] {
                for row in [queen.row.wrapping_sub(distance), queen.row, queen.row + distance] {
                    self.adjust(Square { column, row }, change);
                }
            }
        }
    }

    fn adjust(&mut self, square: Square, change: isize) {
        if square.row < self.n && self.is_safe(square) {
            for line in [square.column, self.n + square.row] {
                self.room[line] = self.room[line].wrapping_add_signed(change);
            }
        }
    }

    fn mark(&mut self, queen: Square, taken: bool) {
        for (kind, line) in self.lines(queen).into_iter().enumerate() {
            self.taken[kind][line] = taken;
        }
    }

    fn is_safe(&self, square: Square) -> bool {
        !self.lines(square).into_iter().zip(&self.taken).any(|(line, taken)| taken[line])
    }

    fn lines(&self, Square { column, row }: Square) -> [usize; 4] {
        [column, row, self.n + column - row, column + row]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn running_out_of_work_is_not_a_proof() {
        assert!(matches!(Search::new(8).run(7), Err(Error::GaveUp)));
    }
}
