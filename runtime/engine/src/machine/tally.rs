//! Counts a run's cards, and the time that Babbage's machine would have taken.

use std::fmt;
use std::time::Duration;

use super::step::{Effect, Step};
use crate::card::{Mnemonic, Operation};

/// A run's cards by kind, and its time on Babbage's machine. It displays as a small table.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// use puzzlemill::engine::{Engine, Program, RunError, RunOptions, Tally};
///
/// let program = Program::assemble("MUL 0 0 -> 1 \n ADD 1 1 \n HALT")?;
/// let mut tally = Tally::new();
/// Engine::<f64>::new().watch(&program, &RunOptions::new(), |step| {
///     tally.record(&step);
///     Ok::<(), RunError>(())
/// })?;
/// assert_eq!((tally.cards("LOAD"), tally.total()), (Some(4), 8));
/// assert_eq!(tally.babbage_time().as_secs(), 61);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tally {
    cards: Vec<(&'static str, u64)>,
    seconds: u64,
}

impl Tally {
    /// A tally of no cards.
    #[must_use]
    pub fn new() -> Self {
        Self::of_kinds(&Mnemonic::ALL.map(|(_, name)| name))
    }

    pub(crate) fn of_kinds(kinds: &[&'static str]) -> Self {
        Self { cards: kinds.iter().map(|&kind| (kind, 0)).collect(), seconds: 0 }
    }

    /// Counts a card.
    pub fn record<N>(&mut self, step: &Step<'_, N>) {
        let performed =
            if let Effect::Operated { how, .. } = step.effect { Some(how) } else { None };
        self.count(step.punched().mnemonic().rank(), performed);
    }

    /// Counts a card by the place of its kind, with any operation that it set going.
    pub(crate) fn count(&mut self, kind: usize, performed: Option<Operation>) {
        self.cards[kind].1 += 1;
        self.seconds += match performed {
            None => 0,
            Some(Operation::Add | Operation::Subtract) => 1,
            Some(Operation::Multiply | Operation::Divide) => 60,
        };
    }

    /// How many cards of a kind were executed, such as `"MUL"` in a listing or `"*"` in a deck;
    /// `None` if there is no such card.
    #[must_use]
    pub fn cards(&self, name: &str) -> Option<u64> {
        self.cards.iter().find(|(kind, _)| *kind == name).map(|&(_, count)| count)
    }

    /// How many cards were executed.
    #[must_use]
    pub fn total(&self) -> u64 {
        self.cards.iter().map(|(_, count)| count).sum()
    }

    /// The time at a second for a sum or difference, and a minute for a product or quotient.
    #[must_use]
    pub fn babbage_time(&self) -> Duration {
        Duration::from_secs(self.seconds)
    }

    /// The total and the time, in one line.
    pub(crate) fn summary(&self) -> String {
        let all = self.seconds;
        let parts = [(all / 86_400, "d"), (all / 3600 % 24, "h"), (all / 60 % 60, "min")];
        let parts = parts.into_iter().skip_while(|&(count, _)| count == 0);
        let time: String = parts.map(|(count, unit)| format!("{count} {unit} ")).collect();
        format!("{} in all; Babbage's engine would take {time}{} s", self.total(), all % 60)
    }
}

impl Default for Tally {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.total().to_string().len();
        for (name, count) in self.cards.iter().filter(|(_, count)| *count > 0) {
            writeln!(f, "{count:>width$} {name}")?;
        }
        f.write_str(&self.summary())
    }
}
