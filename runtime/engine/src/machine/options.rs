//! Where a run starts, how often it repeats, and when it is given up.

/// Where a run starts, how often it repeats, and when it is given up.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// use puzzlemill::engine::{Engine, Program, RunOptions};
///
/// let doubling = Program::assemble("SET 0 <- 1 \n :again \n ADD 0 0 -> 0 \n PRINT \n HALT")?;
/// let mut engine = Engine::<f64>::new();
/// engine.run_with(&doubling, &RunOptions::new().rounds(3).restart("again"))?;
/// assert_eq!(engine.printed(), [2.0, 4.0, 8.0]);
/// engine.run_with(&doubling, &RunOptions::new().start("again"))?;
/// assert_eq!(engine.printed(), [16.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct RunOptions {
    pub(super) start: Option<String>,
    pub(super) restart: Option<String>,
    pub(super) rounds: u64,
    pub(crate) max_cards: u64,
}

impl RunOptions {
    /// The limit on cards executed, unless [`Self::max_cards`] sets another.
    pub const DEFAULT_MAX_CARDS: u64 = 1_000_000_000;

    /// One round from the first card.
    pub const fn new() -> Self {
        Self { start: None, restart: None, rounds: 1, max_cards: Self::DEFAULT_MAX_CARDS }
    }

    /// Starts at a label. A number, such as `"4"`, is a card counted from 0, as in Randell's emulator.
    pub fn start(self, label: impl Into<String>) -> Self {
        Self { start: Some(label.into()), ..self }
    }

    /// Runs to a `HALT` this many times. After each round the data cards rewind, and its last
    /// print joins them for the rest of the run.
    pub fn rounds(self, rounds: u64) -> Self {
        Self { rounds, ..self }
    }

    /// Starts each round after the first at this label or card, not where the first started.
    pub fn restart(self, label: impl Into<String>) -> Self {
        Self { restart: Some(label.into()), ..self }
    }

    /// Fails rather than execute more than this many cards, over all the rounds.
    pub fn max_cards(self, max_cards: u64) -> Self {
        Self { max_cards, ..self }
    }
}

impl Default for RunOptions {
    fn default() -> Self {
        Self::new()
    }
}
