//! 512-bit vectors. Lanes are packed in a register and then stored, because some CPUs pack
//! straight to memory many times more slowly. A shift's `% 16` spares the compiler a range check.

use std::arch::x86_64::*;

use super::{Lanes, Mask, operations};

/// 32 lanes of 16 columns. Needs AVX-512 F, BW and VBMI2.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Narrow(__m512i);

/// 16 lanes of 32 columns. Needs AVX-512 F.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Wide(__m512i);

// SAFETY: the type is one register of words, and only `splat` makes it from nothing.
// `occupied` has one bit for each lane, and `pack` stores one register.
unsafe impl Lanes for Narrow {
    type Word = u16;

    #[inline(always)]
    unsafe fn splat(columns: u32) -> Self {
        // SAFETY: the caller has checked the CPU.
        unsafe { Self(_mm512_set1_epi16(columns as i16)) }
    }

    #[inline(always)]
    unsafe fn pack(self, chosen: Mask, to: *mut u16) {
        // SAFETY: the caller gives room for a vector.
        unsafe { _mm512_storeu_si512(to.cast(), _mm512_maskz_compress_epi16(chosen, self.0)) }
    }

    operations! {
        fn and(self, other: Self) -> Self = Self(_mm512_and_si512(self.0, other.0));
        fn or(self, other: Self) -> Self = Self(_mm512_or_si512(self.0, other.0));
        fn without(self, other: Self) -> Self = Self(_mm512_andnot_si512(other.0, self.0));
        fn min(self, other: Self) -> Self = Self(_mm512_min_epu16(self.0, other.0));
        fn rest(self) -> Self = self.and(Self(_mm512_sub_epi16(self.0, Self::splat(1).0)));
        fn shift_up(self, by: u32) -> Self =
            Self(_mm512_sllv_epi16(self.0, Self::splat(by % 16).0));
        fn shift_down(self, by: u32) -> Self =
            Self(_mm512_srlv_epi16(self.0, Self::splat(by % 16).0));
        fn occupied(self) -> Mask = _mm512_test_epi16_mask(self.0, self.0);
    }
}

// SAFETY: the type is one register of words, and only `splat` makes it from nothing.
// `occupied` has one bit for each lane, and `pack` stores one register.
unsafe impl Lanes for Wide {
    type Word = u32;

    #[inline(always)]
    unsafe fn splat(columns: u32) -> Self {
        // SAFETY: the caller has checked the CPU.
        unsafe { Self(_mm512_set1_epi32(columns as i32)) }
    }

    #[inline(always)]
    unsafe fn pack(self, chosen: Mask, to: *mut u32) {
        let chosen = chosen as __mmask16;
        // SAFETY: the caller gives room for a vector.
        unsafe { _mm512_storeu_si512(to.cast(), _mm512_maskz_compress_epi32(chosen, self.0)) }
    }

    operations! {
        fn and(self, other: Self) -> Self = Self(_mm512_and_si512(self.0, other.0));
        fn or(self, other: Self) -> Self = Self(_mm512_or_si512(self.0, other.0));
        fn without(self, other: Self) -> Self = Self(_mm512_andnot_si512(other.0, self.0));
        fn min(self, other: Self) -> Self = Self(_mm512_min_epu32(self.0, other.0));
        fn rest(self) -> Self = self.and(Self(_mm512_sub_epi32(self.0, Self::splat(1).0)));
        fn shift_up(self, by: u32) -> Self = Self(_mm512_sllv_epi32(self.0, Self::splat(by).0));
        fn shift_down(self, by: u32) -> Self = Self(_mm512_srlv_epi32(self.0, Self::splat(by).0));
        fn occupied(self) -> Mask = _mm512_test_epi32_mask(self.0, self.0).into();
    }
}
