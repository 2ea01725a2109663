//! `puzzlemill completions`

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use crate::output::Output;
use crate::status::Status;

#[derive(clap::Args)]
pub struct Args {
    /// The shell that will load the script
    shell: Shell,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let mut command = crate::Cli::command().mut_subcommands(super::undeferred);
        // clap_complete panics on a failed write, so it gets a buffer.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "puzzlemill", &mut script);
        let mut output = Output::new();
        output.line(String::from_utf8_lossy(&script).trim_end())?;
        output.finish()?;
        Ok(Status::Success)
    }
}
