//! One solution.

use std::fmt;

use super::{Diagram, Square};

/// A solution: a queen in each column, and none attacking another.
///
/// It prints as the row of each column's queen, from 1.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_queens as queens; }
/// let board = puzzlemill::queens::boards(4)?.next().unwrap();
/// assert_eq!(board.rows(), [1, 3, 0, 2]);
/// assert_eq!(board.to_string(), "2 4 1 3");
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Board {
    pub(super) rows: Vec<usize>,
}

impl Board {
    /// The row of each column's queen, from 0.
    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    /// The queens, from left to right.
    pub fn squares(&self) -> impl Iterator<Item = Square> {
        self.rows.iter().enumerate().map(|(column, &row)| Square { column, row })
    }

    /// A drawing of the board.
    pub fn diagram(&self) -> Diagram {
        Diagram::new(self.rows.len(), self.squares())
    }

    /// Whether no rotation or reflection of the board comes before it.
    pub(super) fn is_first_of_class(&self) -> bool {
        let last = self.rows.len() - 1;
        let mut transposed = vec![0; last + 1];
        for square in self.squares() {
            transposed[square.row] = square.column;
        }
        let flipped = |flip: bool, place: usize| if flip { last - place } else { place };
        [&self.rows, &transposed].into_iter().all(|rows| {
            [(false, false), (false, true), (true, false), (true, true)].into_iter().all(
                |(x, y)| {
                    let image = (0..=last).map(|column| flipped(y, rows[flipped(x, column)]));
                    self.rows.iter().copied().le(image)
                },
            )
        })
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (column, row) in self.rows.iter().enumerate() {
            f.write_str(if column == 0 { "" } else { " " })?;
            fmt::Display::fmt(&(row + 1), f)?;
        }
        Ok(())
    }
}
