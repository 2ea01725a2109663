//! Judges candidates a chunk at a time on all cores, while the next chunk is listed.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::Composition;
use super::candidates::Candidates;
use super::job::{Job, WordId};
use super::judge::Judge;
use crate::compose::Watcher;

/// Chunks are sized to take about this long, since a candidate takes from microseconds to seconds.
const CHUNK_TIME: Duration = Duration::from_millis(50);
const CHUNK_WORDS: usize = 1 << 19;

/// The puzzles of a [`Generator`](super::Generator), in bounded memory.
///
/// They come in order of the number of addends, then of the result, then of the addends.
///
/// ```
/// # use puzzlemill_solver::compose::{Generator, WordList};
/// use std::ops::ControlFlow::{Break, Continue};
/// use std::time::Instant;
///
/// let list = WordList::new("send more money")?;
/// let started = Instant::now();
/// let for_a_minute = |_| if started.elapsed().as_secs() < 60 { Continue(()) } else { Break(()) };
/// assert_eq!(Generator::new().generate(&list)?.on_progress(for_a_minute).count(), 1);
/// # Ok::<(), puzzlemill_solver::Error>(())
/// ```
#[must_use = "the search runs only when its puzzles are asked for"]
pub struct Compositions<'a> {
    job: Job,
    candidates: Candidates,
    /// Listed, and not yet judged. There is none once the run has ended.
    chunk: Option<Chunk>,
    chunk_size: usize,
    found: std::vec::IntoIter<Composition>,
    judged: u64,
    watcher: Option<Watcher<'a, Progress>>,
}

/// How far [`Compositions`] has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The number of addends being tried. All sums with fewer are done.
    pub addends: usize,
    /// Roughly the share that is done for this number of addends, from 0 to 1.
    pub share: f64,
    /// The candidates judged so far. It depends on the pruning, which may change.
    pub candidates: u64,
}

struct Chunk {
    words: Vec<WordId>,
    addends: usize,
    /// The share of its round that comes before it.
    share: f64,
}

impl Chunk {
    fn next(job: &Job, candidates: &mut Candidates, size: usize) -> Option<Self> {
        candidates.has_more(job).then(|| {
            let (addends, share) = (candidates.addends, candidates.share());
            Self { words: candidates.list(job, size), addends, share }
        })
    }

    fn judge(&self, job: &Job) -> Vec<Composition> {
        let verdict = |judge: &mut Judge<'_>, candidate: &[WordId]| {
            judge.is_unique(candidate).then(|| job.composition(candidate))
        };
        // Short runs let the threads finish together.
        let run = (self.len() / (8 * rayon::current_num_threads())).max(1);
        let candidates = self.words.par_chunks(self.addends + 1).with_max_len(run);
        candidates.map_init(|| Judge::new(job), verdict).flatten_iter().collect()
    }

    fn len(&self) -> usize {
        self.words.len() / (self.addends + 1)
    }
}

impl<'a> Compositions<'a> {
    pub(super) fn new(job: Job) -> Self {
        let (mut candidates, chunk_size) = (Candidates::new(&job), rayon::current_num_threads());
        let chunk = Chunk::next(&job, &mut candidates, chunk_size);
        let (found, judged, watcher) = Default::default();
        Self { job, candidates, chunk, chunk_size, found, judged, watcher }
    }

    /// Calls `watcher` between stretches of the search, usually many times a second.
    /// The search ends if it returns `Break`.
    pub fn on_progress(self, watcher: impl FnMut(Progress) -> ControlFlow<()> + Send + 'a) -> Self {
        Self { watcher: Some(Box::new(watcher)), ..self }
    }

    fn advance(&mut self, chunk: &Chunk) {
        let progress =
            Progress { addends: chunk.addends, share: chunk.share, candidates: self.judged };
        if self.watcher.as_mut().is_some_and(|watcher| watcher(progress).is_break()) {
            return;
        }
        let started = Instant::now();
        let (next, found) = rayon::join(
            || Chunk::next(&self.job, &mut self.candidates, self.chunk_size),
            || chunk.judge(&self.job),
        );
        (self.chunk, self.found) = (next, found.into_iter());
        self.judged += chunk.len() as u64;
        if chunk.len() > 0 {
            let timely = chunk.len() as f64 * CHUNK_TIME.div_duration_f64(started.elapsed());
            let most = (2 * self.chunk_size).min(CHUNK_WORDS / (chunk.addends + 1));
            self.chunk_size = (timely as usize).min(most).max(4 * rayon::current_num_threads());
        }
    }
}

impl Iterator for Compositions<'_> {
    type Item = Composition;

    fn next(&mut self) -> Option<Composition> {
        while self.found.len() == 0 {
            let chunk = self.chunk.take()?;
            self.advance(&chunk);
        }
        self.found.next()
    }
}

impl FusedIterator for Compositions<'_> {}

impl fmt::Debug for Compositions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Compositions").field("candidates", &self.judged).finish_non_exhaustive()
    }
}
