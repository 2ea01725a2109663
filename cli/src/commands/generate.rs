//! `puzzlemill generate`

use std::ops::Bound;
use std::path::PathBuf;

use anyhow::Result;
use puzzlemill::Shard;
use puzzlemill::compose::{Composition, Generator};
use serde_json::json;

use crate::live::Live;
use crate::status::Status;
use crate::{output, words};

type Addends = (Bound<usize>, Bound<usize>);

/// Find every sum of words from a list that has exactly one solution
#[derive(clap::Args)]
pub struct Args {
    /// The word list, or `-` for stdin; lines, spaces or commas separate the words
    words: PathBuf,

    /// How many words are on the left: exactly 3, or 2-4, or 5- for five or more
    #[arg(long, value_name = "RANGE", default_value = "2-", value_parser = addends)]
    addends: Addends,

    /// The base of the words, from 2 to 128
    #[arg(short, long, default_value_t = 10)]
    base: u32,

    /// The word on the right, which need not be in the list
    #[arg(long, value_name = "WORD")]
    result: Option<String>,

    /// Let a word stand on the left up to N times
    #[arg(long, value_name = "N", default_value_t = 1)]
    repeats: usize,

    /// Multiply the words in place of adding them
    #[arg(long)]
    products: bool,

    /// Stop after N puzzles
    #[arg(long, value_name = "N")]
    limit: Option<usize>,

    /// Print JSON Lines, one a puzzle, with its solution and key
    #[arg(long)]
    json: bool,

    /// Do only share I of K, with I from 1
    #[arg(long, value_name = "I/K")]
    shard: Option<Shard>,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let (list, live) = (words::read(&self.words)?, Live::new());
        let puzzles = self.generator().generate(&list)?.on_progress(|at| {
            let (addends, percent) = (at.addends, (100.0 * at.share) as u8);
            let words = if self.products { "factors" } else { "addends" };
            let unit = format!("candidates tried; {percent}% through those of {addends} {words}");
            live.progress.count(at.candidates, &unit);
            live.pause()
        });
        let line = |sum: Composition| if self.json { json_line(&sum) } else { sum.to_string() };
        let count = live.list(puzzles.map(line), self.limit)?;
        match self.shard {
            _ if self.limit == Some(count) => {}
            Some(shard) => output::note(format_args!("shard {shard} is complete: {count} found")),
            None if count == 0 => output::note("found no puzzle with exactly one solution"),
            None => {}
        }
        Ok(Status::Success)
    }

    fn generator(&self) -> Generator {
        let generator = Generator::new().addends(self.addends).base(self.base);
        let generator = generator.repeats(self.repeats).products(self.products);
        let generator = generator.shard(self.shard.unwrap_or_default());
        self.result.iter().fold(generator, |generator, word| generator.result(word))
    }
}

fn json_line(sum: &Composition) -> String {
    let solution = sum.solution();
    let object = json!({
        "puzzle": sum.to_string(),
        "addends": sum.addends().collect::<Vec<_>>(),
        "result": sum.result(),
        "solution": crate::json::solution(&solution),
        "key": solution.key(),
    });
    object.to_string()
}

fn addends(text: &str) -> Result<Addends, &'static str> {
    let bound = |text: &str| match text.trim() {
        "" => Ok(Bound::Unbounded),
        text => text.parse().map(Bound::Included).or(Err("write a number or a range, as in 2-4")),
    };
    let (least, most) = text.split_once(['-', '–']).unwrap_or((text, text));
    Ok((bound(least)?, bound(most)?))
}
