//! One run over a method's pieces: those of its shard that its journal doesn't already have.

use std::sync::atomic::{AtomicU64, Ordering};

use puzzlemill_runtime::Shard;

use super::order::sorted_by_key;
use super::{Counter, Counts, Method};
use crate::journal::Journal;
use crate::{Error, ShardResult};

/// A piece that is still to be counted.
#[derive(Clone, Copy)]
pub struct Task<Piece> {
    /// Its number among all the pieces.
    place: Shard,
    /// `None` on a board that has no pieces, which still needs a line in its journal.
    piece: Option<Piece>,
    work: u64,
}

pub struct Run<Piece, Progress> {
    /// The counts that the journal already has.
    pub recalled: Counts,
    pub left: Vec<Task<Piece>>,
    journal: Option<Journal>,
    progress: Progress,
    work: u64,
    done: AtomicU64,
}

impl<Piece: Copy, Progress: Fn(f64)> Run<Piece, Progress> {
    pub fn new(
        counter: &Counter,
        method: Method,
        pieces: &[Piece],
        work: impl Fn(Piece) -> u64,
        progress: Progress,
    ) -> Result<Self, Error> {
        let places = pieces.len().max(1) as u32;
        let shard = Shard::new(1, places).expect("at least one place");
        let model = ShardResult { n: counter.n, method, shard, counts: Counts::default() };
        let journal =
            counter.journal.as_ref().map(|path| Journal::open(path, model)).transpose()?;

        let (mut recalled, mut left) = (Counts::default(), Vec::new());
        for (place, at) in Shard::all(places).zip(0..).filter(|&(_, at)| counter.shard.includes(at))
        {
            let piece = pieces.get(at as usize).copied();
            match journal.as_ref().and_then(|journal| journal.recall(place)) {
                Some(counts) => recalled = recalled.plus(counts)?,
                None => left.push(Task { place, piece, work: piece.map_or(1, &work).max(1) }),
            }
        }
        // Neighbours cost alike, so only a scrambled order gives an honest time remaining.
        let left = sorted_by_key(&left, |task| task.place.index().wrapping_mul(0x9e37_79b9));
        let work = left.iter().map(|task| task.work).sum();
        if !left.is_empty() {
            progress(0.0);
        }
        Ok(Self { recalled, left, journal, progress, work, done: AtomicU64::new(0) })
    }

    /// Counts one piece, records it and reports the progress.
    pub fn count(
        &self,
        task: &Task<Piece>,
        count: impl FnOnce(Piece) -> Counts,
    ) -> Result<Counts, Error> {
        let counts = task.piece.map(count).unwrap_or_default();
        if let Some(journal) = &self.journal {
            journal.record(task.place, counts)?;
        }
        let done = self.done.fetch_add(task.work, Ordering::Relaxed) + task.work;
        (self.progress)(done as f64 / self.work as f64);
        Ok(counts)
    }
}
