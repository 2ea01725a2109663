//! The rules of the game, on a vector of partly filled boards.

use super::interior::Row;
use super::lanes::{Lanes, Mask};

/// One partial board in each lane, as sets of columns in the row that is being filled.
#[derive(Clone, Copy)]
pub struct Partial<L> {
    pub free: L,
    /// Attacked along the diagonals that run towards higher columns.
    pub rising: L,
    /// Attacked along the diagonals that run towards lower columns.
    pub falling: L,
    /// Safe and not yet tried.
    pub untried: L,
}

/// A row that is still to be filled.
#[derive(Clone, Copy)]
pub struct Ahead<L> {
    distance: u32,
    open: L,
}

impl<L: Lanes> Ahead<L> {
    /// The `COUNT` rows after the first.
    ///
    /// # Safety
    /// The CPU has the instructions of `L`.
    #[inline(always)]
    #[expect(unsafe_code, reason = "makes vectors")]
    pub unsafe fn rows<const COUNT: usize>(rows: &[Row]) -> [Self; COUNT] {
        // SAFETY: the caller has checked the CPU.
        let mut ahead = [Self { distance: 0, open: unsafe { L::splat(0) } }; COUNT];
        for (ahead, row) in ahead.iter_mut().zip(&rows[1..=COUNT]) {
            // SAFETY: as above.
            let open = unsafe { L::splat(row.open) };
            *ahead = Self { distance: row.rank - rows[0].rank, open };
        }
        ahead
    }
}

impl<L: Lanes> Partial<L> {
    /// Takes each lane's lowest untried column, and returns the boards with a queen there.
    #[inline(always)]
    pub fn try_next(&mut self) -> Self {
        let untried = self.untried.rest();
        let queen = self.untried.without(untried);
        self.untried = untried;
        let (rising, falling) = (self.rising.or(queen), self.falling.or(queen));
        Self { free: self.free.without(queen), rising, falling, untried }
    }

    /// The same boards, ready to fill a later row.
    #[inline(always)]
    pub fn at(self, row: Ahead<L>) -> Self {
        let rising = self.rising.shift_up(row.distance);
        let falling = self.falling.shift_down(row.distance);
        let untried = row.open.without(rising.or(falling)).and(self.free);
        Self { free: self.free, rising, falling, untried }
    }

    /// The boards with a safe square in each of these rows. More than one row means all that are
    /// left, and then each free column needs a safe square too.
    #[inline(always)]
    pub fn promising(self, rows: &[Ahead<L>]) -> Mask {
        let mut scarcest = self.at(rows[0]).untried;
        let mut reached = scarcest;
        for &row in &rows[1..] {
            let safe = self.at(row).untried;
            scarcest = scarcest.min(safe);
            reached = reached.or(safe);
        }
        let stranded = if rows.len() > 1 { self.free.without(reached).occupied() } else { 0 };
        scarcest.occupied() & !stranded
    }

    /// Counts, over all lanes, the ways to give the last two columns to the last two rows.
    #[inline(always)]
    pub fn ways_to_fill(self, [first, second]: [Ahead<L>; 2]) -> u32 {
        let gap = second.distance - first.distance;
        let high = self.free.rest();
        let low = self.free.without(high);
        let first = self.at(first).untried.without(high.shift_down(gap).or(low.shift_up(gap)));
        let second = self.at(second).untried;
        first.and(low).min(second.and(high)).occupied().count_ones()
            + first.and(high).min(second.and(low)).occupied().count_ones()
    }
}
