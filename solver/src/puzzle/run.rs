//! A search in slices, on one thread or on many.

use std::sync::Arc;

use super::{Puzzle, Solution};
use crate::model::Model;
use crate::search::{self, Walker, Yield};

/// The work between two looks at the clock: about a millisecond.
pub const SLICE: u64 = 4_000_000;

pub struct Run {
    model: Arc<Model>,
    workers: Workers,
    /// Its solutions are those not yet passed on.
    pub found: Yield,
    /// Where the next solution starts in `found.digits`.
    next: usize,
    #[cfg(feature = "parallel")]
    pub parallel: bool,
}

enum Workers {
    Done,
    One(Box<dyn Walker>),
    #[cfg(feature = "parallel")]
    Many(search::Crew),
}

impl Run {
    pub fn new(puzzle: &Puzzle) -> Self {
        Self {
            model: puzzle.model.clone(),
            workers: search::start(&puzzle.plan).map_or(Workers::Done, Workers::One),
            found: Yield::default(),
            next: 0,
            #[cfg(feature = "parallel")]
            parallel: false,
        }
    }

    pub fn is_done(&self) -> bool {
        matches!(self.workers, Workers::Done)
    }

    /// Roughly the share of the search that is done.
    pub fn progress(&self) -> f64 {
        let remaining = match &self.workers {
            Workers::Done => 0.0,
            Workers::One(walker) => walker.remaining(),
            #[cfg(feature = "parallel")]
            Workers::Many(crew) => crew.remaining(),
        };
        (1.0 - remaining).clamp(0.0, 1.0)
    }

    /// Does about `budget` of work a thread. If it is to `keep` solutions, it stops early for one.
    pub fn advance(&mut self, budget: u64, keep: bool) {
        self.found.digits.clear();
        self.next = 0;
        self.workers = match std::mem::replace(&mut self.workers, Workers::Done) {
            // A short search never wakes the other threads.
            #[cfg(feature = "parallel")]
            Workers::One(walker)
                if self.parallel
                    && self.found.work >= SLICE
                    && rayon::current_num_threads() > 1 =>
            {
                Workers::Many(search::Crew::new(walker))
            }
            #[cfg(feature = "parallel")]
            Workers::Many(mut crew) => {
                crew.round(budget, keep, &mut self.found);
                if crew.is_done() { Workers::Done } else { Workers::Many(crew) }
            }
            Workers::One(mut walker) => {
                walker.advance(budget, keep.then_some(1), &mut self.found);
                if walker.is_done() { Workers::Done } else { Workers::One(walker) }
            }
            Workers::Done => Workers::Done,
        };
    }

    /// The next of the solutions that the last `advance` kept.
    pub fn take(&mut self) -> Option<Solution> {
        self.found.solutions = self.found.solutions.checked_sub(1)?;
        let digits = &self.found.digits[self.next..][..self.model.domains.len()];
        self.next += digits.len();
        Some(Solution { model: self.model.clone(), digits: digits.into() })
    }
}
