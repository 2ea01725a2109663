//! The machine: a store, a mill, and data cards.

mod diagram;
mod error;
mod fused;
mod options;
mod progress;
mod rounds;
mod run;
mod step;
mod tally;

use std::fmt::Display;

pub use self::diagram::Diagram;
pub(super) use self::diagram::term;
pub use self::error::RunError;
pub use self::options::RunOptions;
pub(super) use self::progress::Progress;
pub(super) use self::run::Run;
pub use self::step::Step;
pub use self::tally::Tally;
use super::card::Operation;
use super::limits::{MAX_KEPT, MAX_STORE};
use super::{Fault, Number, Program};

/// The Analytical Engine, working in numbers of type `N`.
///
/// The store, the mill and the index register keep their values from run to run, and stay readable
/// after a failure. Each run reads the data cards from the first.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// use puzzlemill::engine::{BigRational, Engine, Program};
///
/// let sum = Program::assemble("ADD DATA DATA -> 7 \n PRINT \n HALT")?;
/// let mut engine = Engine::<BigRational>::new();
/// engine.set_data(["1/6", "-1/30"])?;
/// engine.run(&sum)?;
/// assert_eq!(engine.store()[7].to_string(), "2/15");
/// assert_eq!(engine.printed(), &engine.store()[7..8]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Engine<N: Number> {
    rules: N::Rules,
    zero: N,
    store: Vec<N>,
    data: Vec<N>,
    printed: Vec<N>,
    index: i64,
    operation: Option<Operation>,
    /// The first ingress axis, and whether it is waiting for the second.
    ingress: N,
    loaded: bool,
    result: N,
    has_result: bool,
}

impl<N: Number> Engine<N> {
    /// An engine with 1,000 variables, all zero.
    #[must_use]
    pub fn new() -> Self {
        Self::with_rules(N::rules())
    }

    #[doc(hidden)]
    pub fn with_rules(rules: N::Rules) -> Self {
        let zero = N::nought(&rules);
        Self {
            store: vec![zero.clone(); 1000],
            data: Vec::new(),
            printed: Vec::new(),
            index: 0,
            operation: None,
            ingress: zero.clone(),
            loaded: false,
            result: zero.clone(),
            has_result: false,
            rules,
            zero,
        }
    }

    /// Changes the number of variables. New ones are zero.
    ///
    /// # Errors
    /// [`Fault::StoreTooLarge`] above [`MAX_STORE`].
    pub fn resize_store(&mut self, variables: usize) -> Result<(), Fault> {
        if variables > MAX_STORE {
            return Err(Fault::StoreTooLarge);
        }
        self.store.resize(variables, self.zero.clone());
        Ok(())
    }

    /// The variables.
    pub fn store(&self) -> &[N] {
        &self.store
    }

    /// Sets a variable as a `SET` card would, from anything that displays as a number.
    ///
    /// # Errors
    /// If the variable is outside the store, or the value is not a number that fits.
    pub fn set(&mut self, variable: usize, value: impl Display) -> Result<(), Fault> {
        let value = self.number(value)?;
        *self.store.get_mut(variable).ok_or(Fault::OutOfStore)? = value;
        Ok(())
    }

    /// Replaces the data cards with anything that displays as numbers.
    ///
    /// # Errors
    /// If a value is not a number that fits. The old cards then stay.
    pub fn set_data(&mut self, values: impl IntoIterator<Item: Display>) -> Result<(), Fault> {
        self.data = values.into_iter().map(|value| self.number(value)).collect::<Result<_, _>>()?;
        Ok(())
    }

    /// The name of each part of the mill, and what it holds.
    pub(super) fn mill(&self) -> Vec<(&'static str, String)> {
        let shown = |value: &N, filled| if filled { value.to_string() } else { String::new() };
        vec![
            ("operation", self.operation.map_or_else(String::new, |how| how.to_string())),
            ("first ingress", shown(&self.ingress, self.loaded)),
            ("result", shown(&self.result, self.has_result)),
            ("index", self.index.to_string()),
        ]
    }

    fn number(&self, value: impl Display) -> Result<N, Fault> {
        N::read(&value.to_string(), &self.rules)
    }

    /// What the latest run printed, even if it then failed. [`Self::watch`] keeps nothing.
    pub fn printed(&self) -> &[N] {
        &self.printed
    }

    /// Runs a program from its first card to a `HALT`.
    ///
    /// # Errors
    /// The [`Fault`] that stopped it, with the card and its source line.
    pub fn run(&mut self, program: &Program) -> Result<(), RunError> {
        self.run_with(program, &RunOptions::new())
    }

    /// Runs a program from a label, for several rounds, or under another card limit.
    ///
    /// # Errors
    /// As for [`Self::run`].
    pub fn run_with(&mut self, program: &Program, options: &RunOptions) -> Result<(), RunError> {
        let mut printed = std::mem::take(&mut self.printed);
        printed.clear();
        let keep = |step: Step<'_, N>| {
            if printed.len() == MAX_KEPT {
                return Err(RunError::at(Fault::TooManyPrints, step.deck, step.at));
            }
            printed.extend(step.printed().cloned());
            Ok(())
        };
        let outcome = self.whole_run(program, options, |run| run.hurry(u64::MAX, keep));
        self.printed = printed;
        outcome
    }

    /// Runs a program, showing each card to `watcher` once it has acted.
    ///
    /// ```
    /// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
    /// use puzzlemill::engine::{Engine, Program, RunError, RunOptions};
    ///
    /// let square = Program::assemble("SET 0 <- 12 \n MUL 0 0 \n HALT")?;
    /// let mut trace = Vec::new();
    /// Engine::<f64>::new().watch(&square, &RunOptions::new(), |step| {
    ///     trace.push(step.to_string());
    ///     Ok::<(), RunError>(())
    /// })?;
    /// assert_eq!(trace[3], "card   4, line   2: LOAD v0            v0 = 12; 12 × 12 = 144");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::run`]; an error from `watcher` also ends the run.
    pub fn watch<E: From<RunError>>(
        &mut self,
        program: &Program,
        options: &RunOptions,
        watcher: impl FnMut(Step<'_, N>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.printed.clear();
        self.whole_run(program, options, |run| run.watch(u64::MAX, watcher))
    }

    fn whole_run<E: From<RunError>>(
        &mut self,
        program: &Program,
        options: &RunOptions,
        go: impl FnOnce(Run<'_, N>) -> Result<bool, E>,
    ) -> Result<(), E> {
        let given = self.data.len();
        let outcome = Progress::new(&program.deck, options)
            .map_err(E::from)
            .and_then(|mut progress| go(Run::new(self, &program.deck, &mut progress)));
        self.data.truncate(given);
        if outcome.is_err() {
            // Half an operation would pair the next run's operands wrongly.
            self.loaded = false;
        }
        outcome.map(drop)
    }
}

impl<N: Number> Default for Engine<N> {
    fn default() -> Self {
        Self::new()
    }
}
