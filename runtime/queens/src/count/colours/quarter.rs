//! A quarter of the board: the squares whose row has one parity and whose column has one parity.
//!
//! It is a board of half the size, on which queens attack as usual. On an 8 by 8 board, the quarter
//! of the odd rows and even columns is 4 by 4, and its cell (1, 2) is the square (3, 4).

use std::borrow::Cow;
use std::sync::OnceLock;

/// Whether the numbers of some rows or columns, from 0, are even or odd.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    Even = 0,
    Odd = 1,
}

impl Parity {
    /// How many of a board's `n` rows, or columns, have this parity.
    pub fn lines(self, n: u32) -> u32 {
        (n + 1 - self as u32) / 2
    }
}

/// A set of rows, or of columns, of one parity. Bit `i` is line `2i` or `2i + 1` of the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lines(pub u32);

impl Lines {
    pub fn all_sets(n: u32, parity: Parity) -> impl Iterator<Item = Self> {
        (0..1 << parity.lines(n)).map(Self)
    }

    /// The lines with this parity among a set of the whole board's lines.
    pub fn among(lines: u32, parity: Parity) -> Self {
        Self((0..16).map(|i| (lines >> (2 * i + parity as u32) & 1) << i).sum())
    }

    pub fn len(self) -> u32 {
        self.0.count_ones()
    }

    pub fn contains(self, line: u32) -> bool {
        self.0 >> line & 1 == 1
    }

    pub fn others(self, n: u32, parity: Parity) -> Self {
        Self(self.0 ^ ((1 << parity.lines(n)) - 1))
    }

    /// The same lines, counted from the far side.
    pub fn reversed(self, n: u32, parity: Parity) -> Self {
        Self(self.0.reverse_bits().unbounded_shr(32 - parity.lines(n)))
    }
}

/// A cell on no line, which is the whole of a placement without queens.
pub const NOWHERE: u8 = 0;

/// Every way to put a queen in each of some rows of a quarter, grouped by the columns that it uses.
#[derive(Clone)]
pub struct Quarter {
    pub width: u32,
    /// The cells in a placement, which is at least one.
    pub queens: usize,
    /// Where each set of columns' placements start, and where the last end.
    starts: Vec<u32>,
    /// Each placement's cells in turn, as `1 + row * width + column`.
    cells: Vec<u8>,
}

impl Quarter {
    fn new(rows: Lines, width: u32) -> Self {
        let rows: Vec<u32> = (0..16).filter(|&row| rows.contains(row)).collect();
        let mut found = Vec::new();
        Prefix::default().complete(&rows, (1 << width) - 1, &mut found);

        let mut starts = vec![0; (1 << width) + 1];
        for placement in &found {
            starts[usize::from(placement.columns)] += 1;
        }
        for columns in 1..starts.len() {
            starts[columns] += starts[columns - 1];
        }
        let queens = rows.len().max(1);
        let mut cells = vec![NOWHERE; found.len() * queens];
        for Prefix { columns, mut digits, .. } in found {
            starts[usize::from(columns)] -= 1;
            let at = starts[usize::from(columns)] as usize * queens;
            for (cell, row) in cells[at..].iter_mut().zip(rows.iter().rev()) {
                *cell = (1 + row * width) as u8 + (digits % 16) as u8;
                digits /= 16;
            }
        }
        Self { width, queens, starts, cells }
    }

    /// The placements that use exactly these columns, each as its cells.
    pub fn group(&self, columns: Lines) -> impl ExactSizeIterator<Item = &[u8]> {
        self.cells(columns).chunks_exact(self.queens)
    }

    /// The same placements, end to end.
    #[inline(always)]
    pub fn cells(&self, columns: Lines) -> &[u8] {
        let (start, end) = (self.starts[columns.0 as usize], self.starts[columns.0 as usize + 1]);
        &self.cells[start as usize * self.queens..end as usize * self.queens]
    }
}

/// Queens in the first few of the rows.
#[derive(Clone, Copy, Default)]
struct Prefix {
    /// Their columns in order, as hexadecimal digits.
    digits: u64,
    columns: u16,
    /// The columns attacked diagonally in the last queen's row.
    rising: u16,
    falling: u16,
}

impl Prefix {
    fn complete(self, rows: &[u32], all_columns: u16, found: &mut Vec<Self>) {
        let [row, later @ ..] = rows else { return found.push(self) };
        let step = later.first().map_or(0, |next| next - row);
        let mut safe = all_columns & !(self.columns | self.rising | self.falling);
        while safe != 0 {
            let column = safe.trailing_zeros();
            let queen = 1 << column;
            safe ^= queen;
            let next = Self {
                digits: self.digits * 16 + u64::from(column),
                columns: self.columns | queen,
                rising: (self.rising | queen) << step,
                falling: (self.falling | queen) >> step,
            };
            if later.is_empty() {
                found.push(next)
            } else {
                next.complete(later, all_columns, found)
            }
        }
    }
}

/// The largest board whose quarters are kept, in 50 MB. On larger ones, listing a quarter again
/// takes little time beside pairing it.
const LARGEST_KEPT: u32 = 20;

/// Lists the quarters of one board.
pub struct Quarters {
    n: u32,
    /// By rows, then by the parity of the width.
    kept: Vec<[OnceLock<Quarter>; 2]>,
}

impl Quarters {
    pub fn new(n: u32) -> Self {
        let sets = if n <= LARGEST_KEPT { 1 << Parity::Even.lines(n) } else { 0 };
        Self { n, kept: vec![Default::default(); sets] }
    }

    /// The placements in these rows and the columns of this parity. The rows' parity is no matter.
    pub fn get(&self, rows: Lines, columns: Parity) -> Cow<'_, Quarter> {
        let width = columns.lines(self.n);
        let list = || Quarter::new(rows, width);
        match self.kept.get(rows.0 as usize) {
            Some(kept) => Cow::Borrowed(kept[width as usize % 2].get_or_init(list)),
            None => Cow::Owned(list()),
        }
    }
}
