//! `puzzlemill solve`

use anyhow::Result;
use puzzlemill::Puzzle;

use crate::language::Language;
use crate::report::Report;
use crate::status::Status;
use crate::texts::Texts;

#[derive(clap::Args)]
// An objective needs no constraint.
#[command(mut_group("puzzle", |group| group.args(["maximize", "minimize"])))]
pub struct Args {
    #[command(flatten)]
    texts: Texts,

    #[command(flatten)]
    language: Language,

    #[command(flatten)]
    report: Report,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let texts = self.texts.read()?;
        self.report.run(self.language.options(), |options| Puzzle::with_options(&texts, options))
    }
}
