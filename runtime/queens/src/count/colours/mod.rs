//! Counting by colours, which finds the number of solutions without visiting them.
//!
//! A queen on a dark square shares no diagonal with a queen on a light one. So once it is settled
//! which rows and columns have dark queens, the two colours are separate problems, and their counts
//! multiply. If some rows and columns can be filled in 4 ways on dark squares, and the others in 5
//! ways on light squares, that is 20 solutions for the price of 9.
//!
//! A square is dark if its row and column, from 0, are both even or both odd. Each colour is thus
//! two [quarters](quarter) of the board, one in the even rows and one in the odd, which share only
//! diagonals. [`sliced`] counts the pairs from them that fit, and [`piece`] divides the work.

mod diagonals;
pub mod layer;
mod piece;
mod quarter;
pub mod sliced;

use puzzlemill_runtime::threads;

pub use self::piece::Piece;
use self::piece::{Choice, SCALE};
use self::quarter::{Lines, Parity, Quarters};
use self::sliced::{Sliced, Table};
use super::order::sorted_by_key;
use super::{Counts, Kernel};

/// The largest board. Its quarters take about 100 MB for each thread, and each size triples that.
pub const LARGEST: usize = 26;

/// Counts pieces of one board.
pub struct Colours {
    n: u32,
    kernel: Kernel,
    quarters: Quarters,
}

impl Colours {
    pub fn new(n: u32, kernel: Kernel) -> Self {
        Self { n, kernel, quarters: Quarters::new(n) }
    }

    /// Counts a piece on all the threads of the pool.
    pub fn count(&self, piece: Piece) -> Counts {
        let (total, unmoved) = threads::join(|| self.total(piece), || piece.unmoved_by_turns());
        // Burnside's lemma. A queen attacks her mirror image, so no reflection leaves a solution
        // alone, except on the board of one square, which the rounding is for.
        Counts { total, distinct: (total + unmoved).div_ceil(8) }
    }

    fn total(&self, piece: Piece) -> u128 {
        use Parity::{Even, Odd};
        let (n, kernel) = (self.n, self.kernel);
        let (evens, odds) = (piece.column_choices(Even), piece.column_choices(Odd));
        let dark = self.quarters.get(piece.even_rows(), Even);
        let light = self.quarters.get(piece.even_rows().others(n, Even), Odd);
        // Neighbours in a vector are padded to the longest, so like goes with like.
        let evens = sorted_by_key(&evens, |columns| dark.group(columns.dark).len() as u32);
        let odds = sorted_by_key(&odds, |columns| light.group(columns.light).len() as u32);
        let sets = |choices: &[Choice], colour: fn(&Choice) -> Lines| -> Vec<Lines> {
            choices.iter().map(colour).collect()
        };
        let (dark_odds, light_evens) = (sets(&odds, |c| c.dark), sets(&evens, |c| c.light));
        let (dark, light) = threads::join(
            || Sliced::new(n, &dark, Even, &sets(&evens, |c| c.dark)),
            || Sliced::new(n, &light, Odd, &sets(&odds, |c| c.light)),
        );

        let with_odd_rows = |[dark_ways, light_ways]: &mut [Table; 2], rows: Choice| {
            kernel.pair(dark.pairing(&self.quarters.get(rows.dark, Odd), &dark_odds, dark_ways));
            kernel.pair(light.pairing(
                &self.quarters.get(rows.light, Even),
                &light_evens,
                light_ways,
            ));
            weighted_products(piece, rows, [&evens, &odds], [dark_ways, light_ways])
        };
        let sums = threads::share(piece.odd_row_choices().into_iter(), |odd_rows| {
            let mut tables = Default::default();
            odd_rows.map(|rows| with_odd_rows(&mut tables, rows)).sum::<u128>()
        });
        sums.iter().sum::<u128>() / SCALE
    }
}

/// Adds up dark ways times light ways, over every choice of columns. The dark table has a row for
/// each choice of odd columns, and the light table one for each choice of even columns.
fn weighted_products(
    piece: Piece,
    odd_rows: Choice,
    [evens, odds]: [&[Choice]; 2],
    [dark, light]: [&Table; 2],
) -> u128 {
    let mut sum = 0;
    let mut first = 0;
    // All but a few choices weigh the same, so the weight is applied to whole runs.
    for run in evens.chunk_by(|a, b| a.ties == b.ties) {
        for (at, &odd_columns) in odds.iter().enumerate() {
            let dark = &dark.pairs[at * dark.stride + first..][..run.len()];
            let light = light.pairs[first * light.stride..].chunks_exact(light.stride);
            let products = dark.iter().zip(light).map(|(&a, b)| u64::from(a) * u64::from(b[at]));
            sum +=
                u128::from(products.sum::<u64>()) * piece.weight([odd_rows, run[0], odd_columns]);
        }
        first += run.len();
    }
    sum
}
