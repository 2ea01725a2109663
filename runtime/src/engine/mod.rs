//! Babbage's Analytical Engine: its cards, the assembler, the numbers and the machine.
//!
//! The `assembler` feature is enough to turn a listing into a [`Program`]; `engine` runs it.

mod assembler;
#[doc(hidden)]
mod card;
mod constant;
mod fault;
pub mod limits;
#[cfg(feature = "engine")]
mod machine;
#[cfg(feature = "engine")]
mod number;
mod program;

pub use assembler::{AssembleError, Mistake};
pub use fault::Fault;
pub use program::{ParameterError, Program};
#[cfg(feature = "engine")]
pub use {
    machine::{Diagram, Engine, RunError, RunOptions, Step, Tally},
    num_bigint::BigInt,
    num_rational::BigRational,
    number::{Column, Number},
};

/// What `ae_program!`, its expansion and the `puzzlemill` command need.
#[doc(hidden)]
pub mod __private {
    pub use std::borrow::Cow;

    pub use super::card::{Card, Condition, Mnemonic, Operation, Variable};
    #[cfg(feature = "engine")]
    pub use super::number::{AnyColumn, Width};
    pub use super::program::{Deck, with_parameters};
}
