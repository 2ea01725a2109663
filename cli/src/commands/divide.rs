//! `puzzlemill divide`

use anyhow::Result;
use puzzlemill::Puzzle;

use crate::layout::LayoutFlags;
use crate::status::Status;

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
