//! `puzzlemill disguise`

use std::path::PathBuf;

use anyhow::Result;
use puzzlemill::Puzzle;
use puzzlemill::compose::disguise;

use crate::language::Language;
use crate::live::Live;
use crate::status::Status;
use crate::{output, words};

#[derive(clap::Args)]
pub struct Args {
    /// The puzzle, as one or more constraints
    #[arg(required = true, value_name = "PUZZLE")]
    constraints: Vec<String>,

    /// The word list, or `-` for stdin; lines, spaces or commas separate the words
    #[arg(long, value_name = "FILE")]
    words: PathBuf,

    /// Stop after N renamings
    #[arg(long, value_name = "N")]
    limit: Option<usize>,

    #[command(flatten)]
    language: Language,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let puzzle = Puzzle::with_options(&self.constraints, &self.language.options())?;
        puzzle.notes().into_iter().for_each(output::note);
        let (list, live) = (words::read(&self.words)?, Live::new());
        let renamings = disguise(&puzzle, &list)?.on_progress(|done| live.watch(done));
        let count = live.list(renamings, self.limit)?;
        if count == 0 && self.limit != Some(0) {
            output::note("no renaming turns all the words into words of the list");
        }
        Ok(Status::Success)
    }
}
