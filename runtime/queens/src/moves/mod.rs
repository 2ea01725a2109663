//! The most moves that queens of one colour can have, by branch and bound.
//!
//! Moves add up over rows, columns and diagonals, so the sum of each line's own best is a bound.
//! It is a tight one once the four lines through each square agree on whether they want a queen.

mod line;

use self::line::{Latest, Line, Score};
use super::{Diagram, Error, Square, check_size};

const MAX_SIZE: usize = 32;

/// The cost of a queen, large so that it divides finely among her four lines.
const QUEEN: Score = 1 << 12;

/// The answer of [`most_moves`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct MostMoves {
    /// The size of the board.
    pub n: usize,
    /// The most moves that any placement has.
    pub moves: usize,
    /// A placement that has them, with the fewest queens.
    pub queens: Vec<Square>,
}

impl MostMoves {
    /// A drawing of the placement.
    pub fn diagram(&self) -> Diagram {
        Diagram::new(self.n, self.queens.iter().copied())
    }
}

/// The most moves that any number of queens of one colour can have on an `n` by `n` board, and the
/// fewest queens that have them. Both are proven by the search.
///
/// This is Enigma 69, from New Scientist.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_queens as queens; }
/// let best = puzzlemill::queens::most_moves(4)?;
/// assert_eq!((best.moves, best.queens.len()), (40, 6));
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
///
/// # Errors
/// If `n` is not from 1 to 32.
pub fn most_moves(n: usize) -> Result<MostMoves, Error> {
    check_size(n, MAX_SIZE)?;
    let move_score = QUEEN * (n * n + 1) as Score;
    let mut grid = Grid::new(n, move_score);
    for _ in 0..SWEEPS * n {
        grid.even_out();
    }
    let bound: Score = grid.lines.iter().map(Line::best).sum();
    // Asking for the most first keeps every search narrow.
    let mut moves = bound / move_score + 1;
    loop {
        let mut search = Search::new(&grid, (moves - 1) * move_score);
        search.decide(0, bound);
        if let Some(queens) = search.best {
            return Ok(MostMoves { n, moves: moves as usize, queens });
        }
        moves -= 1;
    }
}

/// Sweeps for each row of the board.
const SWEEPS: usize = 10;

/// A line, and a place on it.
type Crossing = (usize, usize);

struct Grid {
    lines: Vec<Line>,
    /// The squares in row order, which visits the places of every line in order too.
    squares: Vec<(Square, [Crossing; 4])>,
}

impl Grid {
    fn new(n: usize, move_score: Score) -> Self {
        let mut lens = vec![0; 6 * n];
        let cross = |square @ Square { column, row }| {
            let lines = [row, n + column, 2 * n + column + row, 5 * n + column - row];
            let crossings = lines.map(|line| (line, lens[line]));
            lines.into_iter().for_each(|line| lens[line] += 1);
            (square, crossings)
        };
        let squares = (0..n * n).map(|at| Square { column: at % n, row: at / n });
        let squares = squares.map(cross).collect();
        let lines = lens.into_iter().map(|len| Line::new(len, move_score, QUEEN / 4)).collect();
        Self { lines, squares }
    }

    /// Moves shares between the four lines of each square until they want a queen there equally,
    /// which can only lower the bound.
    fn even_out(&mut self) {
        let mut so_far = vec![vec![0]; self.lines.len()];
        for (_, crossings) in &self.squares {
            let preferences = crossings.map(|(line, _)| self.lines[line].preference(&so_far[line]));
            let sum: Score = preferences.iter().sum();
            for ((&(line, place), preference), i) in crossings.iter().zip(preferences).zip(0..) {
                // The four quotients add up to the sum exactly.
                self.lines[line].shares[place] += preference - (sum + i).div_euclid(4);
                let arrival = self.lines[line].arrival(&so_far[line]);
                so_far[line].push(arrival);
            }
        }
        self.lines.iter_mut().for_each(Line::tabulate);
    }
}

struct Search<'a> {
    grid: &'a Grid,
    latest: Vec<Latest>,
    queens: Vec<Square>,
    to_beat: Score,
    best: Option<Vec<Square>>,
}

impl<'a> Search<'a> {
    fn new(grid: &'a Grid, to_beat: Score) -> Self {
        Self { grid, latest: vec![0; grid.lines.len()], queens: Vec::new(), to_beat, best: None }
    }

    /// Tries both ways to decide a square. Once all are decided, the bound is the exact score.
    fn decide(&mut self, at: usize, bound: Score) {
        // Every real score is a whole number of queens.
        if bound < self.to_beat + QUEEN {
            return;
        }
        let Some(&(square, crossings)) = self.grid.squares.get(at) else {
            (self.to_beat, self.best) = (bound, Some(self.queens.clone()));
            return;
        };
        let mut bounds = [bound; 2];
        for (line, place) in crossings {
            let [empty, queen] = self.grid.lines[line].outlooks(place, self.latest[line]);
            bounds = [bounds[0] + empty, bounds[1] + queen].map(|sum| sum - empty.max(queen));
        }
        self.decide(at + 1, bounds[0]);

        let before = crossings.map(|(line, _)| (line, self.latest[line]));
        crossings.into_iter().for_each(|(line, place)| self.latest[line] = place + 1);
        self.queens.push(square);
        self.decide(at + 1, bounds[1]);
        self.queens.pop();
        before.into_iter().for_each(|(line, latest)| self.latest[line] = latest);
    }
}
