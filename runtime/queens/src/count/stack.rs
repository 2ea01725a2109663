//! Partial boards that wait at one row, stored field by field so that they load as vectors.

use std::mem::MaybeUninit;

use super::lanes::{Lanes, Mask};
use super::partial::Partial;

/// The most boards advanced in one pass: enough that a pass does not wait for its own stores, and
/// few enough that the busy rows stay in the first-level cache.
pub const BATCH: usize = 768;

/// Room for a batch on top of a batch, and for a vector that hangs over the end.
const CAPACITY: usize = 2 * BATCH + 32;

/// Room for partial boards. Its user keeps the length, so that it can stay in a register.
#[repr(C, align(64))]
pub struct Stack<L: Lanes>(MaybeUninit<[[L::Word; CAPACITY]; 4]>);

#[expect(unsafe_code, reason = "the search's measured inner loop")]
impl<L: Lanes> Stack<L> {
    pub fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    /// Writes the `chosen` boards from `len` on, and returns the new length.
    ///
    /// # Safety
    /// `len` is less than two batches, and `chosen` is within a result of [`Lanes::occupied`].
    #[inline(always)]
    pub unsafe fn push(&mut self, len: usize, boards: Partial<L>, chosen: Mask) -> usize {
        debug_assert!(len + L::COUNT <= CAPACITY);
        // SAFETY: each field has room for a vector past two batches.
        unsafe {
            let to = self.0.as_mut_ptr().cast::<L::Word>().add(len);
            boards.free.pack(chosen, to);
            boards.rising.pack(chosen, to.add(CAPACITY));
            boards.falling.pack(chosen, to.add(2 * CAPACITY));
            boards.untried.pack(chosen, to.add(3 * CAPACITY));
        }
        len + chosen.count_ones() as usize
    }

    /// Writes a vector of boards that lead nowhere after the last real one.
    ///
    /// # Safety
    /// `len` is less than two batches.
    #[inline(always)]
    pub unsafe fn pad(&mut self, len: usize) {
        debug_assert!(len + L::COUNT <= CAPACITY);
        for field in 0..4 {
            // SAFETY: each field has room for a vector past two batches.
            unsafe {
                let to = self.0.as_mut_ptr().cast::<L::Word>().add(field * CAPACITY + len);
                to.write_bytes(0, L::COUNT);
            }
        }
    }

    /// # Safety
    /// The CPU has the kernel's instructions, and a vector from `at` on has been written.
    #[inline(always)]
    pub unsafe fn load(&self, at: usize) -> Partial<L> {
        debug_assert!(at + L::COUNT <= CAPACITY);
        // SAFETY: the words are written, and any words make a vector.
        unsafe {
            let from = self.0.as_ptr().cast::<L::Word>().add(at);
            Partial {
                free: from.cast::<L>().read_unaligned(),
                rising: from.add(CAPACITY).cast::<L>().read_unaligned(),
                falling: from.add(2 * CAPACITY).cast::<L>().read_unaligned(),
                untried: from.add(3 * CAPACITY).cast::<L>().read_unaligned(),
            }
        }
    }
}
