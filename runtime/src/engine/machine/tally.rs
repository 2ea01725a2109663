//! Counts a run's cards, and the time that Babbage's machine would have taken.

use std::fmt;
use std::time::Duration;

use super::step::{Effect, Step};
use crate::engine::card::{Mnemonic, Operation};

/// A run's cards by kind, and its time on Babbage's machine. It displays as a small table.
///
/// ```
/// # use puzzlemill_runtime as puzzlemill;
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
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    cards: [u64; Mnemonic::ALL.len()],
    seconds: u64,
}

impl Tally {
    /// A tally of no cards.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Counts a card.
    pub fn record<N>(&mut self, step: &Step<'_, N>) {
        self.cards[step.punched().mnemonic().rank()] += 1;
        if let Effect::Operated { how, .. } = step.effect {
            self.seconds +=
                if matches!(how, Operation::Add | Operation::Subtract) { 1 } else { 60 };
        }
    }

    /// How many cards of a kind, such as `"MUL"`, were executed; `None` if there is no such card.
    #[must_use]
    pub fn cards(&self, name: &str) -> Option<u64> {
        Mnemonic::named(name).map(|mnemonic| self.cards[mnemonic.rank()])
    }

    /// How many cards were executed.
    #[must_use]
    pub fn total(&self) -> u64 {
        self.cards.iter().sum()
    }

    /// The time at a second for a sum or difference, and a minute for a product or quotient.
    #[must_use]
    pub fn babbage_time(&self) -> Duration {
        Duration::from_secs(self.seconds)
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.total().to_string().len();
        for (count, (_, name)) in self.cards.iter().zip(Mnemonic::ALL) {
            if *count > 0 {
                writeln!(f, "{count:>width$} {name}")?;
            }
        }
        write!(f, "{} in all; Babbage's engine would take", self.total())?;
        let all = self.seconds;
        let parts = [(all / 86_400, "d"), (all / 3600 % 24, "h"), (all / 60 % 60, "min")];
        for (count, unit) in parts.into_iter().skip_while(|&(count, _)| count == 0) {
            write!(f, " {count} {unit}")?;
        }
        write!(f, " {} s", all % 60)
    }
}
