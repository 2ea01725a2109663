//! `puzzlemill queens moves`

use std::path::PathBuf;

use anyhow::{Result, ensure};
use puzzlemill::__private::wording::counted;
use puzzlemill::queens::{self, Square};
use serde_json::json;

use super::drawing;
use crate::output::Output;
use crate::status::Status;

/// Find the most moves that queens of one colour can have, and the fewest queens that have them
#[derive(clap::Args)]
pub struct Args {
    /// The size of the board, from 1 to 32
    n: usize,

    /// Print one line of JSON in place of the text
    #[arg(long)]
    json: bool,

    /// Write the drawing to FILE as SVG; `-` is stdout
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let svg_on_stdout = self.svg.as_ref().is_some_and(|path| path.as_os_str() == "-");
        ensure!(!(self.json && svg_on_stdout), "--json and --svg cannot both go to stdout");
        let best = queens::most_moves(self.n)?;
        let (n, moves, queens) = (best.n, best.moves, best.queens.len());
        let mut output = Output::new();
        if !self.json || self.svg.is_some() {
            drawing::draw(&best.diagram(), self.svg.as_deref(), &mut output)?;
        }
        if self.json {
            let squares: Vec<_> = best.queens.iter().map(Square::to_string).collect();
            output.line(json!({ "n": n, "moves": moves, "queens": queens, "squares": squares }))?;
        } else if !svg_on_stdout {
            output.line(format_args!("{moves} moves with {}", counted(queens as u128, "queen")))?;
        }
        output.finish()?;
        Ok(Status::Success)
    }
}
