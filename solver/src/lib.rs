//! Puzzlemill's parser, planner and run-time search.
//!
//! A puzzle flows one way: `syntax` and `drawing` read it, `model` checks it and states it in the typed
//! values of `ir`, `plan` makes plans, `tune` picks one, and `search` runs that. `puzzlemill-emit` writes it as Rust.
//!
//! Depend on `puzzlemill`, which re-exports the stable parts of this crate.

#[cfg(feature = "parallel")]
pub mod compose;
#[cfg(test)]
mod direction;
mod drawing;
mod error;
#[allow(missing_docs, reason = "`front_end` exposes its internals")]
mod functions;
#[allow(missing_docs, reason = "`front_end` exposes its internals")]
mod ir;
mod key_order;
#[allow(missing_docs, reason = "`front_end` exposes its internals")]
mod layout;
#[allow(missing_docs, reason = "`front_end` exposes its internals")]
mod limits;
#[allow(missing_docs, reason = "`front_end` exposes its internals")]
mod model;
#[allow(missing_docs, reason = "it has hidden items")]
mod options;
#[allow(missing_docs, reason = "`back_end` exposes its internals")]
mod plan;
mod puzzle;
mod random;
mod search;
mod sorting;
#[cfg(feature = "steps")]
mod steps;
#[allow(missing_docs, reason = "`front_end` exposes its internals")]
mod syntax;
mod tune;

pub use puzzlemill_runtime::alphametic::Stopped;
#[doc(hidden)]
pub use puzzlemill_runtime::wording::counted;

pub use self::error::{Error, ErrorKind};
pub use self::key_order::KeyOrder;
#[doc(hidden)]
pub use self::layout::Operation;
pub use self::model::Answer;
#[doc(hidden)]
pub use self::options::Method;
pub use self::options::Options;
#[doc(hidden)]
pub use self::puzzle::Forecast;
pub use self::puzzle::{Puzzle, Search, Solution, Solutions};
#[cfg(feature = "steps")]
pub use self::steps::{Rule, Step, Steps};
#[doc(hidden)]
pub use self::syntax::Parameter;

/// What the emitter needs to read a model and its plans. It may change in any release.
#[doc(hidden)]
pub mod back_end {
    pub use crate::ir::{Input, Lookup, Measure, Op, Range, ReachId, SetNode, TableId, Var, Width};
    pub use crate::model::{Model, Place, Word};
    pub use crate::plan::{
        CountPlan, Factor, Formula, Goal, Let, Level, Memoised, Nest, Operand, Plan, Reason,
        Register, Relation, SetOperand, SetRegister, Sift, Source, Statement, Step, TableFill,
        ValueListId,
    };
}

/// What a front end in another crate needs to build a model. It may change in any release.
#[doc(hidden)]
pub mod front_end {
    pub use puzzlemill_runtime::alphametic::Function as Primitive;

    pub use crate::error::{Error, ErrorKind, Result, Span};
    pub use crate::functions::Function;
    pub use crate::ir::{DigitSet, Fraction, Graph, Int, Node, Op, Truth, Value, balanced};
    pub use crate::layout::{Layout, Operation, Rules};
    pub use crate::model::alphabet::{Alphabet, Census};
    pub use crate::model::builder::Builder;
    pub use crate::model::{Predicate, Word};
    pub use crate::options::Options;
    pub use crate::puzzle::{Puzzle, Solution};
    pub use crate::syntax::{Comparison, Logic, Spelling};

    pub mod limits {
        pub use crate::limits::*;
    }
}
