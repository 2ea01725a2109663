//! The division of a count by colours into pieces, so that each symmetry class is counted once.
//!
//! A solution's key is the set of even rows in which it has a dark queen. Of a solution's eight
//! images, only those with the least key are counted, and they share a weight of eight. A piece is
//! one key. An image's key depends on only one of four sets (the even or odd rows or columns with
//! dark queens), so each set can be refused on its own, before any queen is placed.
//!
//! On an 8 by 8 board the mirror swaps the colours, so the key `0110` has an image with `1001`, and
//! only the first is a piece.

use super::quarter::Parity::{Even, Odd};
use super::quarter::{Lines, Parity};
use crate::count::order::sorted_by_key;
use crate::count::placement::Placement;

/// Weights are multiplied by this, so that eight divides evenly among 1, 2, 3, 4, 6 or 8 images.
pub const SCALE: u128 = 3;

/// The solutions whose images' least key is one set of even rows.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    n: u32,
    key: Lines,
    /// How many images have this key because of the even rows themselves.
    ties: u32,
}

/// A way to share the rows, or the columns, of one parity between the colours.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub dark: Lines,
    pub light: Lines,
    /// How many images take from this choice a key that equals the piece's.
    pub ties: u32,
    /// 2 if it also stands for its mirror image, or else 1.
    copies: u32,
}

impl Piece {
    /// Every piece, by the size of its key and then by its key, so that neighbours cost alike.
    ///
    /// Stored shard results depend on this list: changing it needs a new format.
    pub fn all(n: u32) -> Vec<Self> {
        let keys = Lines::all_sets(n, Even).filter(|key| key.len() >= n % 2);
        let piece = |key| {
            let untied = Self { n, key, ties: 0 };
            Some(Self { ties: untied.choice(key, Even)?.ties, ..untied })
        };
        let pieces: Vec<_> = keys.filter_map(piece).collect();
        sorted_by_key(&pieces, |piece| piece.key.len())
    }

    /// The even rows with dark queens.
    pub fn even_rows(self) -> Lines {
        self.key
    }

    pub fn odd_row_choices(self) -> Vec<Choice> {
        Lines::all_sets(self.n, Odd).filter_map(|dark| self.choice(dark, Odd)).collect()
    }

    pub fn column_choices(self, parity: Parity) -> Vec<Choice> {
        Lines::all_sets(self.n, parity).filter_map(|dark| self.columns(dark, parity)).collect()
    }

    /// How many solutions one with these odd rows, even columns and odd columns stands for, times
    /// [`SCALE`].
    pub fn weight(self, choices: [Choice; 3]) -> u128 {
        let ties = self.ties + choices.iter().map(|choice| choice.ties).sum::<u32>();
        let copies: u32 = choices.iter().map(|choice| choice.copies).product();
        u128::from(8 * SCALE as u32 * copies / ties)
    }

    /// Roughly how long the piece takes, beside others of its board.
    pub fn work(self) -> u64 {
        let columns = self.column_choices(Even).len() * self.column_choices(Odd).len();
        (self.odd_row_choices().len() * columns) as u64
    }

    /// The piece's solutions that a quarter, a half or three quarters of a turn leaves alone, each
    /// counted once for each such turn.
    pub fn unmoved_by_turns(self) -> u128 {
        let open = std::array::from_fn(|row| match row % 2 {
            0 if self.key.contains(row as u32 / 2) => 0x5555_5555,
            0 => 0xaaaa_aaaa,
            _ => u32::MAX,
        });
        let weight = |solution: Placement| {
            let (rows, columns) = solution.dark_lines();
            let choices = [
                self.choice(Lines::among(rows, Odd), Odd)?,
                self.columns(Lines::among(columns, Even), Even)?,
                self.columns(Lines::among(columns, Odd), Odd)?,
            ];
            Some(self.weight(choices))
        };
        let weight = |solution| weight(solution).unwrap_or(0);
        let unmoved = |turns| Placement::empty(self.n).sum_symmetric(turns, &open, &weight);
        (unmoved(2) + 2 * unmoved(1)) / SCALE
    }

    /// `None` if no solution of the piece has its dark queens in just these lines of this parity.
    fn choice(self, dark: Lines, parity: Parity) -> Option<Choice> {
        // The light queens in even rows are those in odd columns, which fixes every set's size.
        if dark.len() + self.n % 2 * parity as u32 != self.key.len() {
            return None;
        }
        let (n, light) = (self.n, dark.others(self.n, parity));
        let reversed = dark.reversed(n, parity);
        // On an even board, a reflection swaps both the colours and the parities of the lines that
        // it reverses. On an odd board it swaps neither.
        let keys: &[Lines] = match (n % 2, parity) {
            (0, Even) => &[dark, light],
            (0, Odd) => &[reversed, light.reversed(n, parity)],
            (_, Even) => &[dark, dark, reversed, reversed],
            (_, Odd) => &[],
        };
        keys.iter().all(|&key| key >= self.key).then(|| {
            let ties = keys.iter().filter(|&&key| key == self.key).count() as u32;
            Choice { dark, light, ties, copies: 1 }
        })
    }

    /// As [`choice`](Self::choice). On an odd board, reversing the columns keeps every key and tie,
    /// so the lesser of a set of odd columns and its reverse stands for both.
    fn columns(self, dark: Lines, parity: Parity) -> Option<Choice> {
        let choice = self.choice(dark, parity)?;
        let reversed = dark.reversed(self.n, parity);
        if self.n.is_multiple_of(2) || parity == Even || dark == reversed {
            return Some(choice);
        }
        (dark < reversed).then_some(Choice { copies: 2, ..choice })
    }
}
