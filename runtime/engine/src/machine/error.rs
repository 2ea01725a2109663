//! A fault, with the card that met it.

use std::fmt;

use puzzlemill_runtime::wording::quoted;

use crate::Fault;
use crate::program::Tables;

/// What stopped a run, and at which card.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// use puzzlemill::engine::{Engine, Fault, Program};
///
/// let program = Program::assemble("SET 0 <- 1 \n DIV 0 1 \n HALT")?;
/// let error = Engine::<f64>::new().run(&program).unwrap_err();
/// assert_eq!((error.fault(), error.card(), error.line()), (Fault::DivisionByZero, Some(4), Some(2)));
/// assert_eq!(error.to_string(), "division by zero at card 4 (`LOAD v1`), line 2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunError(Box<Details>);

/// Boxed, so that the result of each card stays in a register.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    fault: Fault,
    /// The card's number and its source line.
    place: Option<(usize, usize)>,
    message: String,
}

impl RunError {
    pub(crate) fn new(fault: Fault, place: Option<(usize, usize)>, message: String) -> Self {
        Self(Box::new(Details { fault, place, message }))
    }

    #[cold]
    pub(super) fn at(fault: Fault, deck: &Tables, at: usize) -> Self {
        let (card, line) = (at + 1, deck.lines[at] as usize);
        let spelling = quoted(&deck.spelling(at));
        let message = format!("{fault} at card {card} ({spelling}), line {line}");
        Self::new(fault, Some((card, line)), message)
    }

    pub(super) fn unknown_label(label: &str) -> Self {
        let fault = Fault::UnknownLabel;
        let message = format!("{fault} {}", quoted(label));
        Self::new(fault, None, message)
    }

    pub(super) fn because(mut self, reason: impl fmt::Display) -> Self {
        self.0.message = format!("{}: {reason}", self.0.message);
        self
    }

    /// The kind of failure.
    #[must_use]
    pub fn fault(&self) -> Fault {
        self.0.fault
    }

    /// The card's place in the deck, counted from 1. A failure of no one card has none.
    #[must_use]
    pub fn card(&self) -> Option<usize> {
        self.0.place.map(|(card, _)| card)
    }

    /// The card's line in its listing or file, or in the Rust file for the token form of `ae_program!`.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.0.place.map(|(_, line)| line)
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for RunError {}
