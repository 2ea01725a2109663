//! The puzzles to time: from files that the environment names, or else made from a seed.

use std::env;
use std::path::Path;

use anyhow::{Context, Result};
use puzzlemill_oracle::{Case, random};
use serde_json::Value;

/// The lines of a file in the folder `PUZZLEMILL_PUZZLES`, if that is set.
pub fn collection(name: &str) -> Result<Option<Vec<String>>> {
    let Some(folder) = env::var_os("PUZZLEMILL_PUZZLES") else { return Ok(None) };
    let text = std::fs::read_to_string(Path::new(&folder).join(name))
        .with_context(|| format!("cannot read {name}"))?;
    Ok(Some(text.lines().map(String::from).collect()))
}

pub fn sums() -> Result<Vec<String>> {
    let seeded = || (0..1000).map(|seed| random::sum(seed, 2 + seed as usize % 30, 10)).collect();
    Ok(collection("sums.txt")?.unwrap_or_else(seeded))
}

pub fn products() -> Result<Vec<String>> {
    Ok(collection("products.txt")?.unwrap_or_else(|| (0..200).map(random::product).collect()))
}

/// Systems of linear equations, each with a name.
///
/// `PUZZLEMILL_SYSTEMS` names a file of JSON Lines with `id`, `constraints` and `options`.
pub fn systems() -> Result<Vec<(String, Case)>> {
    let Some(path) = env::var_os("PUZZLEMILL_SYSTEMS") else {
        return Ok([20, 26]
            .map(|count| (format!("{count} equations"), random::system(0, 26, count)))
            .into());
    };
    let system = |line: &str| -> Result<(String, Case)> {
        let given: Value = serde_json::from_str(line)?;
        let constraints: Vec<String> = serde_json::from_value(given["constraints"].clone())?;
        let (base, digits) = serde_json::from_value(
            ["base", "digits"].map(|name| given["options"][name].clone()).into(),
        )?;
        Ok((
            given["id"].as_str().context("no id")?.into(),
            Case { text: constraints.join("; "), base, digits, ..Case::default() },
        ))
    };
    std::fs::read_to_string(path)?.lines().map(system).collect()
}
