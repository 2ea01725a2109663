//! The vector operations that the search is written in. A kernel is one implementation of them.

#![expect(unsafe_code, reason = "the vector kernels")]

#[cfg(target_arch = "x86_64")]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
pub mod avx512;
pub mod scalar;

/// A choice among the lanes of a vector: one bit for each, at places that the kernel picks.
pub type Mask = u32;

/// A vector of sets of columns, one set in each lane.
///
/// Only the unsafe functions make a vector from nothing, and they require a CPU with the kernel's
/// instructions. So a value of the type is the proof that its methods may run.
pub trait Lanes: Copy {
    /// One lane.
    type Word;
    /// The number of lanes.
    const COUNT: usize = size_of::<Self>() / size_of::<Self::Word>();

    /// The low bits of `columns` in every lane.
    ///
    /// # Safety
    /// The CPU has the kernel's instructions.
    unsafe fn splat(columns: u32) -> Self;

    /// Writes the `chosen` lanes side by side, and anything in the rest of the vector's room.
    ///
    /// # Safety
    /// `to` is valid for writing `COUNT` words, and `chosen` is within a result of `occupied`.
    unsafe fn pack(self, chosen: Mask, to: *mut Self::Word);

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn without(self, other: Self) -> Self;
    /// The smaller number in each lane, which is empty if either set is.
    fn min(self, other: Self) -> Self;
    /// Each set without its lowest column.
    fn rest(self) -> Self;
    /// Moves each set by fewer than 16 columns.
    fn shift_up(self, columns: u32) -> Self;
    fn shift_down(self, columns: u32) -> Self;
    /// The lanes that are not empty.
    fn occupied(self) -> Mask;
}

/// Defines methods of [`Lanes`] that are one expression of intrinsics each.
#[cfg(target_arch = "x86_64")]
macro_rules! operations {
    ($(fn $name:ident $parameters:tt -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name $parameters -> $result {
            // SAFETY: the vector exists, so the CPU has its instructions.
            unsafe { $body }
        }
    )*};
}
#[cfg(target_arch = "x86_64")]
use operations;
