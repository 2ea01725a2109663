//! `puzzlemill queens show`

use std::path::PathBuf;

use anyhow::Result;
use puzzlemill::queens::{self, Error, Square};

use super::{drawing, ticking};
use crate::output::{self, Output};
use crate::progress::Progress;
use crate::status::Status;

/// Draw one solution
#[derive(clap::Args)]
pub struct Args {
    /// The size of the board, from 1 to 1000
    n: usize,

    /// Start from queens on these squares, such as a1,c5; after column z come aa, ab and so on
    #[arg(long, value_name = "SQUARES")]
    place: Vec<String>,

    /// Write the drawing to FILE as SVG; `-` is stdout
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let names = self.place.iter().flat_map(|list| list.split([',', ' ', '\t', '\r', '\n']));
        let names = names.filter(|name| !name.is_empty());
        let given = names.map(str::parse).collect::<Result<Vec<Square>, _>>()?;
        let n = self.n;
        let show = |progress: &Progress| progress.count(given.len() as u64, "given; searching");
        let board = match ticking(show, || queens::complete(n, &given)) {
            Ok(Some(board)) => board,
            Ok(None) if given.is_empty() => {
                output::remark(format_args!("the {n} x {n} board has no solution"));
                return Ok(Status::NoSolution);
            }
            Ok(None) => {
                output::remark("the board cannot be completed: no solution has these queens");
                return Ok(Status::NoSolution);
            }
            Err(error @ Error::GaveUp) => {
                output::error(error);
                return Ok(Status::TimedOut);
            }
            Err(error) => return Err(error.into()),
        };
        let mut output = Output::new();
        drawing::draw(&board.diagram(), self.svg.as_deref(), &mut output)?;
        output.finish()?;
        Ok(Status::Success)
    }
}
