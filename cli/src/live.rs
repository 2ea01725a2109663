//! Output and progress, shared between a search's watcher and the code that prints its results.

use std::fmt::Display;
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::Result;

use crate::output::Output;
use crate::progress::Progress;

pub struct Live {
    output: Mutex<Output>,
    pub progress: Progress,
}

impl Live {
    pub fn new() -> Self {
        Self { output: Output::new().into(), progress: Progress::new() }
    }

    pub fn output(&self) -> MutexGuard<'_, Output> {
        self.output.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn line(&self, line: impl Display) -> Result<()> {
        self.output().line(line)
    }

    pub fn flush(&self) -> Result<()> {
        self.output().flush()
    }

    /// Prints and flushes up to `limit` lines, and returns how many.
    pub fn list(&self, lines: impl Iterator<Item: Display>, limit: Option<usize>) -> Result<usize> {
        let mut lines = lines.take(limit.unwrap_or(usize::MAX));
        let count = lines.try_fold(0, |count, line| self.line(line).map(|()| count + 1))?;
        self.flush().map(|()| count)
    }

    /// For a search to call now and then, so that no result waits in the buffer. It ends the search
    /// if nothing can be written, and the next write says why.
    pub fn pause(&self) -> ControlFlow<()> {
        self.output().flush_soon()
    }

    /// As `pause`, for a search that knows the share of its work that is done.
    pub fn watch(&self, done: f64) -> ControlFlow<()> {
        self.progress.fraction(done);
        self.pause()
    }
}
