//! `puzzlemill engine`

mod listing;
mod number;
mod run;
mod watch;

use anyhow::Result;

use self::listing::Listing;
use crate::output::Output;
use crate::status::Status;

/// Assemble and run programs for Babbage's Analytical Engine
#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Run a listing, and print a line for each PRINT
    Run(run::Args),
    /// List the cards that a listing assembles to
    Assemble(Listing),
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let mut output = Output::new();
        match self.command {
            Command::Run(args) => args.run(&mut output)?,
            Command::Assemble(listing) => {
                let cards = format!("{:#}", listing.assemble()?);
                cards.lines().try_for_each(|line| output.line(line))?;
            }
        }
        output.finish()?;
        Ok(Status::Success)
    }
}
