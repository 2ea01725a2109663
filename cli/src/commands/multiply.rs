//! `puzzlemill multiply`

use anyhow::Result;
use puzzlemill::Puzzle;

use crate::layout::LayoutFlags;
use crate::status::Status;

#[derive(clap::Args)]
pub struct Args {
    /// The multiplication, then a partial product for each digit of the multiplier, from its units
    /// up, with "" for a 0
    #[arg(required = true, value_name = "ROW")]
    rows: Vec<String>,

    #[command(flatten)]
    flags: LayoutFlags,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        self.flags.run(&self.rows, Puzzle::long_multiplication)
    }
}
