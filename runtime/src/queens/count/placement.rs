//! Queens that do not attack each other, on a board of up to 32 by 32.

/// Some queens, as the lines that they occupy.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub n: u32,
    rows: u32,
    columns: u32,
    sums: u64,
    differences: u64,
}

/// A row and a column.
pub type Cell = (u32, u32);

impl Placement {
    pub fn empty(n: u32) -> Self {
        Self { n, rows: 0, columns: 0, sums: 0, differences: 0 }
    }

    /// Adds a queen, if the cell is safe.
    pub fn with(self, (row, column): Cell) -> Option<Self> {
        (self.has_room_in(row) && self.safe_in(row) >> column & 1 == 1).then(|| Self {
            n: self.n,
            rows: self.rows | 1 << row,
            columns: self.columns | 1 << column,
            sums: self.sums | 1 << (column + row),
            differences: self.differences | 1 << (column + 31 - row),
        })
    }

    /// Adds a queen on each of the cells, some of which may be the same.
    pub fn with_all(self, cells: &[Cell]) -> Option<Self> {
        let mut distinct = (0..cells.len()).filter(|&i| !cells[..i].contains(&cells[i]));
        distinct.try_fold(self, |placement, i| placement.with(cells[i]))
    }

    pub fn has_room_in(self, row: u32) -> bool {
        self.rows >> row & 1 == 0
    }

    pub fn free_columns(self) -> u32 {
        !self.columns & u32::MAX >> (32 - self.n)
    }

    /// The columns of a row that no queen of another row attacks.
    pub fn safe_in(self, row: u32) -> u32 {
        self.free_columns() & !(self.sums >> row | self.differences >> (31 - row)) as u32
    }

    /// Counts the ways to fill the board that look the same after this many quarter turns: 1, 2,
    /// or 4 for every way. The queens so far must have that symmetry.
    pub fn symmetric_completions(self, quarter_turns: usize) -> u128 {
        let row = self.rows.trailing_ones();
        if row == self.n {
            return 1;
        }
        let mut completions = 0;
        let mut safe = self.safe_in(row);
        while safe != 0 {
            let column = safe.trailing_zeros();
            let (far_row, far_column) = (self.n - 1 - row, self.n - 1 - column);
            let turns =
                [(row, column), (column, far_row), (far_row, far_column), (far_column, row)];
            let orbit = [0, 1, 2, 3].map(|step| turns[step * quarter_turns % 4]);
            if let Some(next) = self.with_all(&orbit) {
                completions += next.symmetric_completions(quarter_turns);
            }
            safe &= safe - 1;
        }
        completions
    }
}
