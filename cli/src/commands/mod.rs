//! The subcommands, one file each.

mod completions;
mod engine;
mod queens;

use anyhow::Result;

use crate::status::Status;

#[derive(clap::Subcommand)]
pub enum Command {
    Engine(engine::Args),
    Queens(queens::Args),
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Result<Status> {
        match self {
            Self::Engine(args) => args.run(),
            Self::Queens(args) => args.run(),
            Self::Completions(args) => args.run(),
        }
    }
}
