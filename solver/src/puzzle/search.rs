//! The iterators over a run-time search.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use puzzlemill_runtime::alphametic::{NotUnique, unique};

use super::Solution;
use super::run::{Run, SLICE};

/// The solutions of a [`Puzzle`](crate::Puzzle), in bounded memory.
///
/// `count` builds no solutions, and so is faster than a loop.
#[must_use = "the search runs only when its solutions are asked for"]
pub struct Solutions(Run);

impl Solutions {
    pub(super) fn new(run: Run) -> Self {
        Self(run)
    }

    /// The only solution.
    ///
    /// # Errors
    ///
    /// Says whether there are none or several.
    pub fn unique(self) -> Result<Solution, NotUnique> {
        unique(self)
    }
}

impl Iterator for Solutions {
    type Item = Solution;

    fn next(&mut self) -> Option<Solution> {
        if self.0.found.solutions == 0 {
            self.0.advance(u64::MAX, true);
        }
        self.0.take()
    }

    fn count(mut self) -> usize {
        self.0.advance(u64::MAX, false);
        self.0.found.solutions.try_into().unwrap_or(usize::MAX)
    }
}

impl FusedIterator for Solutions {}

/// Why a [`Search`] gave up. There may be more solutions than it found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// It ran past [`Search::timeout`].
    #[error("the search timed out")]
    TimedOut,
    /// It ran past [`Search::max_steps`].
    #[error("the search passed its limit on steps")]
    OutOfSteps,
    /// The flag of [`Search::cancel_on`] was set, or the watcher said to stop.
    #[error("the search was cancelled")]
    Cancelled,
}

/// A search that may give up. It yields the solutions, then one [`Stopped`] if it did not finish.
///
/// Its limits are checked between batches of candidates, usually every few milliseconds. With
/// numbers of thousands of digits, one batch can take minutes.
///
/// ```
/// # use puzzlemill_solver::{Options, Puzzle, Stopped};
/// let puzzle = Puzzle::with_options(["ABCDEFGH > IJKLMNOP"], &Options::new().base(16))?;
/// assert_eq!(puzzle.search().max_steps(100_000).total(), Err(Stopped::OutOfSteps));
/// # Ok::<(), puzzlemill_solver::Error>(())
/// ```
#[must_use = "the search runs only when its solutions are asked for"]
pub struct Search<'a> {
    run: Run,
    deadline: Option<Instant>,
    max_steps: u64,
    max_work: u64,
    cancel: Option<&'a AtomicBool>,
    watcher: Option<Box<dyn FnMut(f64) -> ControlFlow<()> + Send + 'a>>,
    /// The work at the last report of progress.
    reported: u64,
    passed_on: u64,
    stopped: Option<Stopped>,
}

impl<'a> Search<'a> {
    pub(super) fn new(run: Run) -> Self {
        let (deadline, cancel, watcher, reported, passed_on, stopped) = Default::default();
        Self {
            run,
            deadline,
            max_steps: u64::MAX,
            max_work: u64::MAX,
            cancel,
            watcher,
            reported,
            passed_on,
            stopped,
        }
    }

    /// Gives up when this long has passed from now.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// Gives up soon after this many [`steps`](Self::steps).
    pub fn max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// As `max_steps`, but weighing each step by its operations.
    pub(super) fn max_work(self, max_work: u64) -> Self {
        Self { max_work, ..self }
    }

    /// Gives up once the flag is set, as by another thread.
    pub fn cancel_on(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `watcher` every few milliseconds with an estimate of the share done, from 0 to 1.
    /// A `Break` cancels the search.
    pub fn on_progress(self, watcher: impl FnMut(f64) -> ControlFlow<()> + Send + 'a) -> Self {
        Self { watcher: Some(Box::new(watcher)), ..self }
    }

    /// Spreads a long search over the current `rayon` pool. The solutions keep their order.
    #[cfg(feature = "parallel")]
    pub fn parallel(mut self) -> Self {
        self.run.parallel = true;
        self
    }

    /// Runs to the end, and gives the number of solutions, with any that were yielded already.
    ///
    /// # Errors
    ///
    /// Says why the search gave up.
    pub fn total(&mut self) -> Result<u64, Stopped> {
        while self.stopped.is_none() && !self.run.is_done() {
            self.stopped = self.advance(false).err();
        }
        self.passed_on += std::mem::take(&mut self.run.found.solutions);
        self.stopped.map_or(Ok(self.passed_on), Err)
    }

    /// The solutions yielded or counted so far.
    #[must_use]
    pub fn found(&self) -> u64 {
        self.passed_on
    }

    /// The digits given to symbols so far: the nodes of the tree. It depends on the plan.
    #[must_use]
    pub fn steps(&self) -> u64 {
        self.run.found.steps
    }

    fn advance(&mut self, keep: bool) -> Result<(), Stopped> {
        let (steps, work) = (self.steps(), self.run.found.work);
        if self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Stopped::Cancelled);
        } else if steps >= self.max_steps || work >= self.max_work {
            return Err(Stopped::OutOfSteps);
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Stopped::TimedOut);
        }
        if let Some(watcher) = self.watcher.as_mut().filter(|_| work - self.reported >= SLICE) {
            self.reported = work;
            if watcher(self.run.progress()).is_break() {
                return Err(Stopped::Cancelled);
            }
        }
        self.run.advance(SLICE.min(self.max_steps - steps), keep);
        Ok(())
    }
}

impl Iterator for Search<'_> {
    type Item = Result<Solution, Stopped>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.run.found.solutions == 0 && self.stopped.is_none() && !self.run.is_done() {
            if let Err(stopped) = self.advance(true) {
                self.stopped = Some(stopped);
                return Some(Err(stopped));
            }
        }
        self.run.take().inspect(|_| self.passed_on += 1).map(Ok)
    }
}

impl FusedIterator for Search<'_> {}

impl fmt::Debug for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").finish_non_exhaustive()
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").field("steps", &self.steps()).finish_non_exhaustive()
    }
}
