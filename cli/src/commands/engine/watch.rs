//! What a run shows as it goes: prints, a trace, a table, statistics.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use puzzlemill::engine::{Diagram, Engine, Number, Program, RunOptions, Step, Tally};

use crate::output::{self, Output};
use crate::progress::Progress;

const CARDS_PER_UPDATE: u64 = 1 << 14;

#[derive(clap::Args)]
pub struct Views {
    /// Show each card with its values, on stderr
    #[arg(long)]
    trace: bool,

    /// Print the run as a Markdown table like Lovelace's diagram, in place of the prints
    #[arg(long)]
    pub table: bool,

    /// Count the cards by kind, and give the time on Babbage's machine, on stderr
    #[arg(long)]
    stats: bool,
}

impl Views {
    pub fn run<N: Number>(
        &self,
        engine: &mut Engine<N>,
        program: &Program,
        options: &RunOptions,
        output: &mut Output,
    ) -> Result<()> {
        let mut plain = Plain { output, progress: (!self.trace).then(Progress::new) };
        if !(self.trace || self.table || self.stats) {
            return engine.watch(
                program,
                options,
                #[inline(always)]
                |step| plain.see(&step),
            );
        }
        let mut watcher = Watcher {
            plain,
            trace: self.trace.then(|| BufWriter::new(io::stderr())),
            diagram: self.table.then(|| Diagram::new(program)),
            tally: Tally::new(),
        };
        let outcome = engine.watch(program, options, |step| watcher.see(&step));
        // What ran before a failure is still worth showing.
        outcome.and(watcher.finish(self.stats))
    }
}

/// Shows only prints and progress, so that most cards cost nothing to watch.
struct Plain<'a> {
    output: &'a mut Output,
    progress: Option<Progress>,
}

impl Plain<'_> {
    #[inline(always)]
    fn see<N: Number>(&mut self, step: &Step<'_, N>) -> Result<()> {
        self.advance(step.count())?;
        step.printed().map_or(Ok(()), |value| self.output.line(value))
    }

    #[inline(always)]
    fn advance(&mut self, count: u64) -> Result<()> {
        if count.is_multiple_of(CARDS_PER_UPDATE) {
            std::hint::cold_path();
            self.progress.iter().for_each(|progress| progress.count(count, "cards"));
            self.output.flush()?;
        }
        Ok(())
    }
}

struct Watcher<'a> {
    plain: Plain<'a>,
    trace: Option<BufWriter<io::Stderr>>,
    diagram: Option<Diagram>,
    tally: Tally,
}

impl Watcher<'_> {
    fn see<N: Number>(&mut self, step: &Step<'_, N>) -> Result<()> {
        self.tally.record(step);
        if let Some(trace) = &mut self.trace {
            trace.write_all(format!("{step}\n").as_bytes()).map_err(trace_failure)?;
        }
        let line = match &mut self.diagram {
            Some(diagram) if step.count() == 1 => diagram.record(step).or(Some(diagram.heading())),
            Some(diagram) => diagram.record(step),
            None => step.printed().map(N::to_string),
        };
        self.plain.advance(step.count())?;
        line.map_or(Ok(()), |line| self.print(&line))
    }

    /// Keeps stdout in order with the trace.
    fn print(&mut self, line: &str) -> Result<()> {
        self.flush_trace()?;
        self.plain.output.line(line)?;
        if self.trace.is_some() { self.plain.output.flush() } else { Ok(()) }
    }

    fn flush_trace(&mut self) -> Result<()> {
        self.trace.iter_mut().try_for_each(Write::flush).map_err(trace_failure)
    }

    fn finish(mut self, stats: bool) -> Result<()> {
        if let Some(row) = self.diagram.take().and_then(Diagram::finish) {
            self.print(&row)?;
        }
        self.flush_trace()?;
        self.plain.output.flush()?;
        if stats && self.tally.total() > 0 {
            output::remark(&self.tally);
        }
        Ok(())
    }
}

/// A closed trace ends the run quietly only if the prints have lost their reader too.
fn trace_failure(error: io::Error) -> anyhow::Error {
    if error.kind() == io::ErrorKind::BrokenPipe && output::is_merged() {
        return output::Closed.into();
    }
    anyhow::Error::new(error).context("cannot write the trace")
}
