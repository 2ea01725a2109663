//! Babbage's Analytical Engine: its two notations, the numbers and the machines.
//!
//! Depend on `puzzlemill`, which re-exports the stable parts of this crate.

mod assembler;
#[doc(hidden)]
mod card;
mod constant;
mod deck;
mod dialect;
mod fault;
#[doc(hidden)]
mod fusion;
pub mod limits;
mod machine;
mod number;
mod program;
mod session;

pub use assembler::{AssembleError, Mistake};
pub use deck::machine::{Paper, Stroke};
pub use deck::{Attendant, Deck, DeckError};
pub use dialect::Dialect;
pub use fault::Fault;
pub use machine::{Diagram, Engine, RunError, RunOptions, Step, Tally};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use number::{Column, Number};
pub use program::{ParameterError, Program};
pub use session::{Event, NumberType, NumberTypeError, Position, Session, Views};

/// What the macros, their expansions and the `puzzlemill` command need.
#[doc(hidden)]
pub mod __private {
    pub use std::borrow::Cow;

    pub use super::card::{Card, Condition, Mnemonic, Operation, Variable};
    pub use super::deck::{Action, DeckCard, Pen, Request, Source, decode};
    pub use super::fusion::{Fusion, Read};
    pub use super::number::{AnyColumn, Width};
    pub use super::program::{Tables, with_parameters};
}
