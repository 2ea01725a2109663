//! One card of a run, as a watcher sees it.

use std::fmt::{self, Display};

use crate::Number;
use crate::card::{Card, Operation};
use crate::program::Tables;

/// A card that has just acted, as [`Engine::watch`](super::Engine::watch) shows it.
/// It displays as a line of a trace.
#[derive(Debug)]
pub struct Step<'a, N> {
    pub(super) deck: &'a Tables,
    pub(super) at: usize,
    pub(super) count: u64,
    pub(super) effect: Effect<'a, N>,
}

/// What a card did.
#[derive(Debug)]
pub enum Effect<'a, N> {
    /// It changed the operation or halted, which the card itself says.
    None,
    Wrote {
        variable: usize,
        value: &'a N,
    },
    /// It put the result in place of `old`.
    Stored {
        variable: usize,
        value: &'a N,
        old: &'a N,
    },
    Indexed(i64),
    /// It filled the first axis from a variable, or else from a data card.
    Loaded {
        variable: Option<usize>,
        value: &'a N,
    },
    /// It filled the second axis.
    Operated {
        variable: Option<usize>,
        left: &'a N,
        how: Operation,
        right: &'a N,
        result: &'a N,
    },
    Printed(&'a N),
    Branched {
        taken: bool,
    },
}

impl<'a, N> Step<'a, N> {
    /// The card's place in the deck, counted from 1.
    #[must_use]
    pub fn card(&self) -> usize {
        self.at + 1
    }

    /// The card's source line.
    #[must_use]
    pub fn line(&self) -> usize {
        self.deck.lines[self.at] as usize
    }

    /// How many cards the run has executed, with this one.
    #[must_use]
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The number printed, if the card is `PRINT`.
    #[must_use]
    pub fn printed(&self) -> Option<&'a N> {
        if let Effect::Printed(value) = self.effect { Some(value) } else { None }
    }

    /// The result, if the card completed an operation.
    #[must_use]
    pub fn result(&self) -> Option<&'a N> {
        if let Effect::Operated { result, .. } = self.effect { Some(result) } else { None }
    }

    pub(super) fn punched(&self) -> Card {
        self.deck.cards[self.at]
    }
}

impl<'a, N: Number> Step<'a, N> {
    /// The variable and its old value, if the card is a `STORE` over a number that was not zero.
    #[must_use]
    pub fn overwritten(&self) -> Option<(usize, &'a N)> {
        let Effect::Stored { variable, old, .. } = self.effect else { return None };
        old.polarity().is_ne().then_some((variable, old))
    }
}

impl<N: Display> Display for Step<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |variable: Option<usize>| variable.map_or("data".into(), |at| format!("v{at}"));
        let effect = match self.effect {
            Effect::None => String::new(),
            Effect::Wrote { variable, value } | Effect::Stored { variable, value, .. } => {
                format!("v{variable} = {value:#}")
            }
            Effect::Indexed(index) => format!("i = {index}"),
            Effect::Loaded { variable, value } => format!("{} = {value:#}", name(variable)),
            Effect::Operated { variable, left, how, right, result } => {
                format!("{} = {right:#}; {left:#} {how} {right:#} = {result:#}", name(variable))
            }
            Effect::Printed(value) => format!("{value:#}"),
            Effect::Branched { taken } => if taken { "taken" } else { "not taken" }.into(),
        };
        let action = format!("{:<18} {effect}", self.deck.spelling(self.at));
        write!(f, "card {:>3}, line {:>3}: {}", self.card(), self.line(), action.trim_end())
    }
}
