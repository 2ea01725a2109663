//! Queens that do not attack each other, on a board of up to 32 by 32.

/// Some queens, as the lines that they occupy.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub n: u32,
    rows: u32,
    columns: u32,
    sums: u64,
    differences: u64,
    dark_rows: u32,
    dark_columns: u32,
}

/// A row and a column.
pub type Cell = (u32, u32);

impl Placement {
    pub fn empty(n: u32) -> Self {
        Self { n, rows: 0, columns: 0, sums: 0, differences: 0, dark_rows: 0, dark_columns: 0 }
    }

    /// Adds a queen, if the cell is safe.
    #[inline]
    pub fn with(self, (row, column): Cell) -> Option<Self> {
        let safe = self.has_room_in(row) && self.safe_in(row) >> column & 1 == 1;
        safe.then(|| self.with_safe((row, column)))
    }

    fn with_safe(self, (row, column): Cell) -> Self {
        let dark = u32::from((row + column) % 2 == 0);
        Self {
            n: self.n,
            rows: self.rows | 1 << row,
            columns: self.columns | 1 << column,
            sums: self.sums | 1 << (column + row),
            differences: self.differences | 1 << (column + 31 - row),
            dark_rows: self.dark_rows | dark << row,
            dark_columns: self.dark_columns | dark << column,
        }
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

    /// The rows, and the columns, whose queen is on a square of the first corner's colour.
    pub fn dark_lines(self) -> (u32, u32) {
        (self.dark_rows, self.dark_columns)
    }

    /// Counts the ways to fill the board that look the same after this many quarter turns: 1, 2,
    /// or 4 for every way. The queens so far must have that symmetry.
    pub fn symmetric_completions(self, quarter_turns: usize) -> u128 {
        self.sum_symmetric(quarter_turns, &[u32::MAX; 32], &|_| 1)
    }

    /// Adds up the weights of those ways that put each row's queen in one of its `open` columns.
    pub fn sum_symmetric(
        self,
        quarter_turns: usize,
        open: &[u32; 32],
        weight: &impl Fn(Self) -> u128,
    ) -> u128 {
        let row = self.rows.trailing_ones();
        if row == self.n {
            return weight(self);
        }
        let mut sum = 0;
        let mut safe = self.safe_in(row) & open[row as usize];
        let far_row = self.n - 1 - row;
        if quarter_turns < 4 {
            safe &= open[far_row as usize].reverse_bits() >> (32 - self.n);
        }
        while safe != 0 {
            let column = safe.trailing_zeros();
            safe &= safe - 1;
            let far_column = self.n - 1 - column;
            let mut next = Some(self.with_safe((row, column)));
            if quarter_turns < 4 && (row, column) != (far_row, far_column) {
                next = next.and_then(|next| next.with((far_row, far_column)));
                if quarter_turns == 1 {
                    for (row, column) in [(column, far_row), (far_column, row)] {
                        let is_open = open[row as usize] >> column & 1 == 1;
                        next = next.filter(|_| is_open).and_then(|next| next.with((row, column)));
                    }
                }
            }
            sum += next.map_or(0, |next| next.sum_symmetric(quarter_turns, open, weight));
        }
        sum
    }
}
