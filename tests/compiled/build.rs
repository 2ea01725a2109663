//! Writes a call of `alphametic!` for each puzzle of the corpus, and for seeded random ones.

use std::path::Path;

use puzzlemill_oracle::{classics, corpus, random, Case};

const RANDOM_PUZZLES: u64 = 150;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = std::env::var("OUT_DIR")?;
    let write = |name: &str, cases: Vec<Case>, more: &str| {
        let entries: String = cases
            .iter()
            .map(|case| format!("compiled!({}{more}),\n", case.macro_arguments()))
            .collect();
        std::fs::write(Path::new(&folder).join(name), format!("&[\n{entries}]"))
    };
    let cases = |counted: &[(usize, Case)]| counted.iter().map(|(_, case)| case.clone()).collect();
    write("classics.rs", cases(&classics()), "")?;
    write("plain.rs", cases(&classics()), ", reorder = false")?;
    write("language.rs", cases(&corpus()[classics().len()..]), "")?;
    write("random.rs", (0..RANDOM_PUZZLES).map(random::small).collect(), "")?;
    Ok(())
}
