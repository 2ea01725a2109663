//! `puzzlemill disguise`

use std::path::PathBuf;

use anyhow::Result;
use puzzlemill::Puzzle;
use puzzlemill::compose::disguise;

use super::generate::{Listing, word_list};
use crate::language::{self, Language};
use crate::output;
use crate::status::Status;

/// Rename a puzzle's symbols so that all its words are words of a list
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
        if let Some(note) = language::case_note(&puzzle) {
            output::note(note);
        }
        let (list, listing) = (word_list(&self.words)?, Listing::new(self.limit));
        let watcher = |done| listing.pause(|progress| progress.fraction(done));
        let count = listing.print(disguise(&puzzle, &list)?.on_progress(watcher))?;
        if count == 0 && self.limit != Some(0) {
            output::note("no renaming turns all the words into words of the list");
        }
        Ok(Status::Success)
    }
}
