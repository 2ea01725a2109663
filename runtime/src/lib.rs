//! What Puzzlemill's generated code calls, and what its other crates share.
//!
//! Depend on `puzzlemill`, which re-exports the stable parts of this crate.

#![cfg_attr(not(any(feature = "std", test)), no_std)]

extern crate alloc;

#[cfg(feature = "alphametic")]
#[doc(hidden)]
pub mod alphametic;
#[cfg(feature = "diagnostic")]
#[doc(hidden)]
pub mod diagnostic;
mod shard;
#[cfg(feature = "threads")]
#[doc(hidden)]
pub mod threads;
#[doc(hidden)]
pub mod wording;

pub use shard::{Shard, ShardError};
