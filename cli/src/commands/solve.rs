//! `puzzlemill solve`

use anyhow::Result;
use puzzlemill::Puzzle;

use crate::language::Language;
use crate::report::Report;
use crate::status::Status;

/// Solve an alphametic, such as "SEND + MORE = MONEY"
#[derive(clap::Args)]
pub struct Args {
    /// Equations and other comparisons that must all hold; put `--` before one that starts with `-`
    #[arg(required = true, value_name = "CONSTRAINT")]
    constraints: Vec<String>,

    #[command(flatten)]
    language: Language,

    #[command(flatten)]
    report: Report,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let options = self.report.options(self.language.options());
        self.report.run(|| Puzzle::with_options(&self.constraints, &options))
    }
}
