//! `puzzlemill queens list`

use anyhow::Result;
use puzzlemill::queens;

use crate::output::Output;
use crate::progress::Progress;
use crate::status::Status;

/// From this size on, boards come too slowly to be kept waiting in a buffer.
const SLOW_SIZE: usize = 20;

/// Print every solution as the row of each column's queen, from 1
#[derive(clap::Args)]
pub struct Args {
    /// The size of the board, from 1 to 32
    n: usize,

    /// Leave out rotations and reflections of earlier boards
    #[arg(long)]
    distinct: bool,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let boards = queens::boards(self.n)?;
        let boards = if self.distinct { boards.distinct() } else { boards };
        let (mut output, progress) = (Output::new(), Progress::new());
        for (board, listed) in boards.zip(1..) {
            output.line(board)?;
            if self.n >= SLOW_SIZE {
                output.flush()?;
            }
            progress.count(listed, "boards");
        }
        output.finish()?;
        Ok(Status::Success)
    }
}
