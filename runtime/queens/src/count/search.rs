//! The search that every kernel shares: depth first, a batch of boards at a time, without a branch
//! that depends on a board.
//!
//! Everything here is inlined into a kernel's entry point, which enables its instructions.

#![expect(unsafe_code, reason = "the measured inner loop, on vectors")]

use super::interior::{Interior, Row};
use super::lanes::Lanes;
use super::partial::{Ahead, Partial};
use super::stack::{BATCH, Stack};

/// The rows that are finished in registers, which is also the fewest that the search can take.
pub const LAST_ROWS: usize = 3;

/// Counts the ways to fill the interior.
///
/// # Safety
/// The CPU has the instructions of `L`.
#[inline(always)]
pub unsafe fn count<L: Lanes>(interior: &Interior) -> u128 {
    let rows = &interior.rows;
    let mut stacks: Vec<Stack<L>> = (LAST_ROWS..=rows.len()).map(|_| Stack::new()).collect();
    let mut lens = vec![0; stacks.len()];
    let mut solutions = 0;
    // SAFETY: the caller has checked the CPU. The stack after the chosen one holds less than a
    // batch, or it would have been chosen instead, and a pass adds at most a batch to it.
    unsafe {
        let (free, untried, none) = (L::splat(interior.free), L::splat(rows[0].open), L::splat(0));
        let root = Partial { free, rising: none, falling: none, untried };
        lens[0] = stacks[0].push(0, root, untried.occupied() & 1);
        while let Some(depth) = next_depth(&lens) {
            let (stacks, lens, rows) = (&mut stacks[depth..], &mut lens[depth..], &rows[depth..]);
            // Near the end it pays to check every row that is left, if many lanes share the cost.
            match rows.len() - 1 {
                2 => solutions += u128::from(finish(&mut stacks[0], &mut lens[0], rows)),
                3 if L::COUNT > 1 => advance::<L, 3>(stacks, lens, rows),
                4 if L::COUNT > 1 => advance::<L, 4>(stacks, lens, rows),
                5 if L::COUNT > 1 => advance::<L, 5>(stacks, lens, rows),
                6 if L::COUNT > 1 => advance::<L, 6>(stacks, lens, rows),
                _ => advance::<L, 1>(stacks, lens, rows),
            }
        }
    }
    solutions
}

/// The deepest row with a full batch, or else the shallowest with any boards to feed the others.
#[inline(always)]
fn next_depth(lens: &[usize]) -> Option<usize> {
    lens.iter().rposition(|&len| len >= BATCH).or_else(|| lens.iter().position(|&len| len > 0))
}

/// Tries one more queen on each board of the first stack's top batch, and gives the second stack
/// the results that are promising `AHEAD` rows on.
///
/// # Safety
/// As for [`try_batch`], and the second stack holds less than a batch.
#[inline(always)]
unsafe fn advance<L: Lanes, const AHEAD: usize>(
    stacks: &mut [Stack<L>],
    lens: &mut [usize],
    rows: &[Row],
) {
    let (parents, children) = stacks.split_at_mut(1);
    let (children, mut len) = (&mut children[0], lens[1]);
    // SAFETY: a batch has at most a batch of children.
    unsafe {
        let ahead = Ahead::rows::<AHEAD>(rows);
        lens[0] = try_batch(
            &mut parents[0],
            lens[0],
            #[inline(always)]
            |tried| len = children.push(len, tried.at(ahead[0]), tried.promising(&ahead)),
        );
    }
    lens[1] = len;
}

/// Tries one more queen on each board of the top batch, and counts the ways to add the last two.
///
/// # Safety
/// As for [`try_batch`].
#[inline(always)]
unsafe fn finish<L: Lanes>(stack: &mut Stack<L>, len: &mut usize, rows: &[Row]) -> u32 {
    let mut solutions = 0;
    // SAFETY: passed on to the caller.
    unsafe {
        let ahead = Ahead::rows(rows);
        *len = try_batch(
            stack,
            *len,
            #[inline(always)]
            |tried| solutions += tried.ways_to_fill(ahead),
        );
    }
    solutions
}

/// Shows `visit` the top batch with one more queen on each board, and drops the boards that have
/// nothing left to try. Returns the new length.
///
/// # Safety
/// The CPU has the instructions of `L`, and `len` is the stack's length, less than two batches.
#[inline(always)]
unsafe fn try_batch<L: Lanes>(
    stack: &mut Stack<L>,
    len: usize,
    mut visit: impl FnMut(Partial<L>),
) -> usize {
    let start = len.saturating_sub(BATCH);
    let mut kept = start;
    // SAFETY: the padding completes the last vector, and the writes never pass the reads.
    unsafe {
        stack.pad(len);
        for at in (start..len).step_by(L::COUNT) {
            let mut boards = stack.load(at);
            let tried = boards.try_next();
            kept = stack.push(kept, boards, boards.untried.occupied());
            visit(tried);
        }
    }
    kept
}
