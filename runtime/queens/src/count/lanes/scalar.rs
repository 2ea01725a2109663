//! One lane in an ordinary register, for any CPU.

use super::{Lanes, Mask};

// SAFETY: the type is its one word and runs on any CPU. `occupied` is 0 or 1, and `pack` writes
// the word.
unsafe impl Lanes for u32 {
    type Word = u32;

    #[inline(always)]
    unsafe fn splat(columns: u32) -> Self {
        columns
    }

    #[inline(always)]
    unsafe fn pack(self, _chosen: Mask, to: *mut u32) {
        // SAFETY: the caller gives room for a word.
        unsafe { to.write(self) }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        self & !other
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Ord::min(self, other)
    }

    #[inline(always)]
    fn rest(self) -> Self {
        self & self.wrapping_sub(1)
    }

    #[inline(always)]
    fn shift_up(self, columns: u32) -> Self {
        self << columns
    }

    #[inline(always)]
    fn shift_down(self, columns: u32) -> Self {
        self >> columns
    }

    #[inline(always)]
    fn occupied(self) -> Mask {
        Mask::from(self != 0)
    }
}
