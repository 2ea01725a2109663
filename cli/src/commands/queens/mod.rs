//! `puzzlemill queens`

mod count;
mod drawing;
mod list;
mod merge;
mod moves;
mod show;

use std::time::Duration;

use anyhow::Result;

use crate::clock;
use crate::progress::Progress;
use crate::status::Status;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Count(count::Args),
    List(list::Args),
    Show(show::Args),
    Moves(moves::Args),
    Merge(merge::Args),
}

impl Args {
    pub fn run(self) -> Result<Status> {
        match self.command {
            Command::Count(args) => args.run(),
            Command::List(args) => args.run(),
            Command::Show(args) => args.run(),
            Command::Moves(args) => args.run(),
            Command::Merge(args) => args.run(),
        }
    }
}

/// Runs `work`, and updates the display by the clock, since a search can go hours without news.
fn ticking<T>(show: impl Fn(&Progress) + Send, work: impl FnOnce() -> T) -> T {
    let progress = Progress::new();
    clock::every(Duration::from_millis(250), move || show(&progress), work)
}
