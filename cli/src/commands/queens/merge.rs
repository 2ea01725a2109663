//! `puzzlemill queens merge`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use puzzlemill::queens::{Merge, ShardResult};

use super::count::summary;
use crate::input::{self, Line, Unreadable};
use crate::output::{self, Output};
use crate::status::Status;

/// Add up the results of `count --shard I/K --json`, or journals
#[derive(clap::Args)]
pub struct Args {
    /// Files with a result on each line; `-` is stdin
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Print one line of JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let mut merge = Merge::new();
        let mut bad_lines = 0;
        for path in &self.files {
            bad_lines += add_file(path, &mut merge)?;
        }
        let mut output = Output::new();
        output.line(summary(merge.total()?, self.json))?;
        output.finish()?;
        Ok(if bad_lines == 0 { Status::Success } else { Status::Failed })
    }
}

/// Reports each line that is not a result, and returns how many there were.
fn add_file(path: &Path, merge: &mut Merge) -> Result<usize> {
    let mut bad_lines = 0;
    for line in input::lines(path)? {
        let Line { number, text } = line?;
        let place = || format!("{}:{number}", input::name(path));
        match parse(text) {
            Ok(Some(result)) => merge.add(result).with_context(place)?,
            Ok(None) => {}
            Err(error) => {
                output::error(format_args!("{}: {error}", place()));
                bad_lines += 1;
            }
        }
    }
    Ok(bad_lines)
}

fn parse(text: Result<String, Unreadable>) -> Result<Option<ShardResult>> {
    let text = text?;
    let skipped = text.is_empty() || text.trim_start().starts_with('#');
    Ok(if skipped { None } else { Some(text.parse()?) })
}
