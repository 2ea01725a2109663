//! What a border leaves to be searched: the inner columns of the rows without a queen.

use super::placement::Placement;

/// A row that needs a queen.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// How far it is from the first row of the board.
    pub rank: u32,
    /// The columns that no fixed queen attacks.
    pub open: u32,
}

/// Rows to fill, in order. Sets of columns start at the lowest free one, to fit narrow lanes.
#[derive(Debug)]
pub struct Interior {
    pub free: u32,
    pub rows: Vec<Row>,
}

impl Interior {
    pub fn new(placement: Placement) -> Self {
        let margin = placement.free_columns().trailing_zeros() % 32;
        let empty = (0..placement.n).filter(|&row| placement.has_room_in(row));
        let rows = empty.map(|rank| Row { rank, open: placement.safe_in(rank) >> margin });
        Self { free: placement.free_columns() >> margin, rows: rows.collect() }
    }

    /// The interior of whichever image of a board promises the smallest search.
    pub fn most_constrained(images: &[Placement; 8]) -> Self {
        let interiors = images.iter().map(|&image| Self::new(image));
        interiors.max_by_key(Self::late_freedom).expect("eight images")
    }

    /// Early choices multiply the work below them, so the freedom is best left to the last rows:
    /// many open squares, and far apart. The constants are fitted to measured searches.
    fn late_freedom(&self) -> u64 {
        let last = |rows: usize| &self.rows[self.rows.len().saturating_sub(rows)..];
        let choices: u64 = last(6).iter().map(|row| u64::from(row.open.count_ones())).product();
        let span = if let [first, .., last] = last(8) { last.rank - first.rank } else { 0 };
        choices * u64::from(span * span)
    }
}
