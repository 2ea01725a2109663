//! `puzzlemill divide`

use anyhow::Result;
use puzzlemill::{Error, Options, Puzzle};

use crate::language::Language;
use crate::report::Report;
use crate::status::Status;

/// Restore a long division, such as "????? / ?x = ??x" "??? - ?? = ?" "" "??? - ??x = 0"
#[derive(clap::Args)]
pub struct Args {
    /// The division, then a subtraction for each digit of the quotient, with "" for a 0
    #[arg(required = true, value_name = "ROW")]
    rows: Vec<String>,

    #[command(flatten)]
    flags: LayoutFlags,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        self.flags.run(&self.rows, Puzzle::long_division)
    }
}

/// The flags of `divide` and `multiply`.
#[derive(clap::Args)]
pub struct LayoutFlags {
    /// A further constraint in the puzzle language; repeatable
    #[arg(short = 'E', long, value_name = "EXPR", allow_hyphen_values = true)]
    extra: Vec<String>,

    #[command(flatten)]
    language: Language,

    #[command(flatten)]
    report: Report,
}

impl LayoutFlags {
    pub fn run(
        &self,
        rows: &[String],
        read: impl Fn(&[&str], &[&str], &Options) -> Result<Puzzle, Error>,
    ) -> Result<Status> {
        let [rows, extra]: [Vec<&str>; 2] =
            [rows, &self.extra].map(|texts| texts.iter().map(String::as_str).collect());
        self.report.run(&read(&rows, &extra, &self.report.options(self.language.options()))?)
    }
}
