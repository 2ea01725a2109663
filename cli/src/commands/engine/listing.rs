//! A listing's file, and the values of its parameters.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Context, Result};
use puzzlemill::engine::Program;

use crate::input;

#[derive(clap::Args)]
pub struct Listing {
    /// The listing; `-` is stdin
    file: PathBuf,

    /// Give the parameter {NAME} a value; repeatable
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
}

impl Listing {
    pub fn name(&self) -> String {
        input::name(&self.file)
    }

    pub fn assemble(&self) -> Result<Program> {
        let mut program = Program::assemble(&input::text(&self.file)?).map_err(|error| {
            let place = format!("{}:{}", self.name(), error.line());
            anyhow::Error::new(error).context(place)
        })?;
        let latest: BTreeMap<_, _> = self.set.iter().map(|(name, value)| (name, value)).collect();
        for (name, value) in latest {
            program = program.with(name, value).with_context(|| format!("--set {name}"))?;
        }
        Ok(program)
    }
}

fn setting(text: &str) -> Result<(String, String)> {
    let (name, value) = text.split_once('=').context("write NAME=VALUE, as in n=40")?;
    Ok((name.trim().into(), value.trim().into()))
}
