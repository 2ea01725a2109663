//! Every solution, one at a time.

use std::iter::FusedIterator;

use super::{Board, Error, MAX_COUNTED, check_size};

/// Every solution for an `n` by `n` board, lazily and in order.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_queens as queens; }
/// use puzzlemill::queens::boards;
///
/// assert_eq!(boards(8)?.next().unwrap().to_string(), "1 5 8 6 3 7 2 4");
/// assert_eq!(boards(8)?.count(), 92);
/// assert_eq!(boards(8)?.distinct().count(), 12);
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
///
/// # Errors
/// If `n` is not from 1 to 32.
pub fn boards(n: usize) -> Result<Boards, Error> {
    check_size(n, MAX_COUNTED)?;
    let free = u32::MAX >> (32 - n);
    let first = Column { free, rising: 0, falling: 0, untried: free, queen: 0 };
    Ok(Boards { n, columns: vec![first], distinct: false })
}

/// The iterator of [`boards`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Boards {
    n: usize,
    columns: Vec<Column>,
    distinct: bool,
}

/// The search in one column, as sets of rows.
#[derive(Clone, Copy, Debug)]
struct Column {
    free: u32,
    rising: u32,
    falling: u32,
    untried: u32,
    queen: u32,
}

impl Boards {
    /// Keeps only the first of the boards that are rotations or reflections of each other.
    pub fn distinct(mut self) -> Self {
        if let Some(first) = self.columns.first_mut() {
            // A board that starts in the upper half comes after its mirror image.
            first.untried &= (1 << self.n.div_ceil(2)) - 1;
        }
        Self { distinct: true, ..self }
    }
}

impl Iterator for Boards {
    type Item = Board;

    fn next(&mut self) -> Option<Board> {
        loop {
            let column = self.columns.last_mut()?;
            if column.untried == 0 {
                self.columns.pop();
                continue;
            }
            let next = column.try_next();
            if next.untried != 0 {
                self.columns.push(next);
            } else if next.free == 0 {
                let rows = self.columns.iter().map(|column| column.queen.trailing_zeros() as usize);
                let board = Board { rows: rows.collect() };
                if !self.distinct || board.is_first_of_class() {
                    return Some(board);
                }
            }
        }
    }
}

impl FusedIterator for Boards {}

impl Column {
    /// Moves the queen to the lowest untried row, and returns the next column.
    fn try_next(&mut self) -> Self {
        self.queen = self.untried & self.untried.wrapping_neg();
        self.untried ^= self.queen;
        let free = self.free ^ self.queen;
        let (rising, falling) = ((self.rising | self.queen) << 1, (self.falling | self.queen) >> 1);
        Self { free, rising, falling, untried: free & !(rising | falling), queen: 0 }
    }
}
