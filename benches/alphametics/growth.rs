//! What ten times the input costs, and what more threads gain.

use crate::process::{Measured, measure};
use crate::puzzles;
use crate::timing::{Row, figures, least, print_table, time, wall};
use anyhow::{Result, ensure};
use puzzlemill::{Options, Puzzle};

pub fn scaling() -> Result<()> {
    println!("\n| Work | Once | Tenfold | Ratio | Peak memory |\n|---|--:|--:|--:|--:|");
    let sums = puzzles::sums()?;
    compare("10,000 lines", |scale| {
        measure(&["batch", "--count", "-"], &(sums.join("\n") + "\n").repeat(10 * scale))
    })?;
    compare("10,000 addends", |scale| {
        measure(
            &["batch", "--count", "-"],
            &format!("{}0 = {} * ADE", "AB + BC + ".repeat(5000 * scale), 5000 * scale),
        )
    })?;
    compare("100,000 solutions printed", |scale| {
        measure(
            &["solve", "--distinct=", "--leading-zeros", &format!("A < {scale}"), "BCDEF >= 0"],
            "",
        )
    })
}

fn compare(work: &str, run: impl Fn(usize) -> Result<Measured>) -> Result<()> {
    let (once, tenfold) = (run(1)?, run(10)?);
    let (times, ratio) = (
        [once.seconds, tenfold.seconds].map(time).join(" | "),
        figures(tenfold.seconds / once.seconds),
    );
    println!("| {work} | {times} | {ratio} | {} and {} |", once.peak_memory, tenfold.peak_memory);
    Ok(())
}

/// Wall time for one long search.
pub fn threads() -> Result<()> {
    let puzzle = Puzzle::with_options(["ABCD * EFGH = IJKL * MABN"], &Options::new().base(14))?;
    let count = puzzle.solutions().count() as u64;
    let seconds = |threads: usize| -> Result<f64> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        least(|| {
            let (total, seconds) = wall(|| pool.install(|| puzzle.search().parallel().total()));
            ensure!(total? == count, "the counts differ");
            Ok(seconds)
        })
    };
    let cores = rayon::current_num_threads();
    let row = Row {
        work: format!("`{puzzle}` in base 14"),
        ours: seconds(cores)?,
        peer: Some(seconds(1)?),
    };
    print_table(["Search", &format!("{cores} threads"), "1 thread"], &[row]);
    Ok(())
}
