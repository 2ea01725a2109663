//! Searches one puzzle and prints what its flags ask for.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use puzzlemill::{Answer, Options, Puzzle, Search, Solution};

use crate::output::{self, Output};
use crate::progress::Progress;
use crate::status::Status;
use crate::{clock, json, language};

/// How long past its timeout a search may take to stop by itself.
const GRACE: Duration = Duration::from_secs(1);

type Tally = BTreeMap<Answer, u64>;

#[derive(Default, clap::Args)]
#[command(next_help_heading = "Output options")]
pub struct Report {
    /// Stop at the first solution
    #[arg(long)]
    first: bool,

    /// Print only the number of solutions
    #[arg(long, conflicts_with_all = ["answer", "key", "layout"])]
    count: bool,

    /// Tally the solutions by this value; its words are words of the puzzle
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    answer: Option<String>,

    /// Add the symbols in the order of their digits
    #[arg(long)]
    key: bool,

    /// Draw each solution as on paper
    #[arg(long, conflicts_with = "json")]
    layout: bool,

    /// Print JSON Lines, one a solution
    #[arg(long)]
    json: bool,

    /// Print the plan in words, and search only if --stats is given too
    #[arg(long, conflicts_with_all = ["json", "count"])]
    explain: bool,

    /// Report the steps taken and the time on stderr
    #[arg(long)]
    stats: bool,

    /// Print the code that the macro generates, and don't search
    #[arg(long, conflicts_with_all = ["json", "count", "explain", "stats"])]
    emit_rust: bool,

    /// Give up after this long, with exit status 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

impl Report {
    /// Adds the answer to the options of the language.
    pub fn options(&self, options: Options) -> Options {
        self.answer.iter().fold(options, |options, answer| options.answer(answer))
    }

    pub fn run(&self, puzzle: &Puzzle) -> Result<Status> {
        if let Some(note) = language::case_note(puzzle) {
            output::note(note);
        }
        let mut output = Output::new();
        if self.emit_rust {
            output.line(rust(puzzle)?.trim_end())?;
        } else if self.explain {
            output.line(puzzle.explain())?;
        }
        let searches = !self.emit_rust && (self.stats || !self.explain);
        let status = if searches { self.search(puzzle, &mut output)? } else { Status::Success };
        output.finish()?;
        Ok(status)
    }

    /// Prints the puzzle, its solutions and their number.
    pub fn search(&self, puzzle: &Puzzle, output: &mut Output) -> Result<Status> {
        let (started, progress, output) = (Instant::now(), Progress::new(), Mutex::new(output));
        let locked = || output.lock().expect("only this thread holds the lock");
        let mut tally = Tally::new();
        let mut work = || {
            let search = puzzle.search().parallel().timeout(self.timeout.unwrap_or(Duration::MAX));
            let mut search = search.on_progress(|done| {
                progress.fraction(done);
                // Solutions should not wait in the buffer while the search goes on.
                locked().flush_soon();
            });
            let complete = match (self.count, self.first) {
                (true, false) => search.total().is_ok(),
                (true, true) => search.next().transpose().is_ok(),
                (false, _) => {
                    self.list(puzzle, &mut search, &mut tally, |line| locked().line(line))?
                }
            };
            anyhow::Ok((complete, search.found(), search.steps()))
        };
        let (complete, found, steps) = match self.timeout {
            Some(timeout) => {
                clock::every(timeout.saturating_add(GRACE), || abandon(&mut locked()), work)
            }
            None => work(),
        }?;
        if self.count && complete {
            locked().line(found)?;
        } else if !self.count && !self.json {
            self.close(tally, found, complete, &mut locked())?;
        }
        locked().flush()?;
        if self.stats {
            output::remark(format_args!("{steps} steps in {:.3?}", started.elapsed()));
        }
        if !complete {
            output::error(format_args!(
                "timed out, so the result is incomplete: {} so far",
                solutions(found)
            ));
            return Ok(Status::TimedOut);
        }
        Ok(if found == 0 { Status::NoSolution } else { Status::Success })
    }

    /// Returns whether the search got to its end.
    fn list(
        &self,
        puzzle: &Puzzle,
        search: &mut Search<'_>,
        tally: &mut Tally,
        mut print: impl FnMut(String) -> Result<()>,
    ) -> Result<bool> {
        if !self.json {
            print(puzzle.to_string())?;
        }
        for outcome in search.by_ref().take(if self.first { 1 } else { usize::MAX }) {
            let Ok(solution) = outcome else { return Ok(false) };
            if let Some(answer) = (!self.json).then(|| solution.answer()).flatten() {
                *tally.entry(answer).or_default() += 1;
            }
            print(self.line(&solution))?;
        }
        Ok(true)
    }

    fn close(&self, tally: Tally, found: u64, complete: bool, output: &mut Output) -> Result<()> {
        let so_far = if complete { "" } else { " so far, incomplete" };
        let name = self.answer.as_deref().unwrap_or_default().trim();
        for (answer, count) in tally {
            output.line(format_args!("{name} = {answer} [{}{so_far}]", solutions(count)))?;
        }
        output.line(format_args!("[{}{so_far}]", solutions(found)))
    }

    fn line(&self, solution: &Solution) -> String {
        if self.json {
            let mut object = json::solution(solution);
            if self.key {
                object["key"] = solution.key().into();
            }
            return object.to_string();
        }
        let line = if self.key {
            format!("{solution} / {}", solution.key())
        } else {
            solution.to_string()
        };
        if self.layout { format!("{line}\n\n{}\n", solution.layout()) } else { line }
    }
}

/// Ends the process, since one test of a huge number can outlast any timeout.
fn abandon(output: &mut Output) {
    output.flush_soon();
    output::error("timed out, so the result is incomplete");
    crate::progress::clear();
    std::process::exit(Status::TimedOut as i32);
}

pub fn solutions(count: u64) -> String {
    format!("{count} solution{}", if count == 1 { "" } else { "s" })
}

/// The generated code, formatted.
pub fn rust(puzzle: &Puzzle) -> Result<String> {
    let items = puzzle.emit_search(&quote::quote!(::puzzlemill));
    Ok(prettyplease::unparse(&syn::parse2(items).context("the generated code does not parse")?))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .filter(|&seconds: &f64| seconds > 0.0)
        .ok_or("write a number of seconds above 0")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
