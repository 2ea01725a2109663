//! `puzzlemill engine`

mod run;
mod source;
mod watch;

use anyhow::Result;

use self::source::{Cards, Source};
use crate::output::Output;
use crate::status::Status;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Run a listing or a Fourmilab deck, and show what it prints
    Run(Box<run::Args>),
    /// List the cards that a listing or a deck assembles to
    Assemble(Source),
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let mut output = Output::new();
        match self.command {
            Command::Run(args) => args.run(&mut output)?,
            Command::Assemble(source) => {
                let cards = match source.assemble()? {
                    Cards::Listing(program) => format!("{program:#}"),
                    Cards::Deck(deck) => deck.to_string(),
                };
                cards.lines().try_for_each(|line| output.line(line))?;
            }
        }
        output.finish()?;
        Ok(Status::Success)
    }
}
