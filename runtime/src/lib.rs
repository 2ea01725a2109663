//! What Puzzlemill's generated code calls, the Analytical Engine, and queens.
//!
//! Depend on `puzzlemill`, which re-exports the stable parts of this crate.

#[cfg(feature = "diagnostic")]
#[doc(hidden)]
pub mod diagnostic;
