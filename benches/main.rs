//! `cargo bench [-- PART...]` runs the parts whose names start with any PART, or else all of them.
//!
//! docs/performance.md lists the parts, and the environment variables that name peers and puzzles.

mod alphametics;
#[path = "../tests/agreement/back_ends.rs"]
#[expect(dead_code, reason = "listing solutions is for the tests")]
mod back_ends;
mod compose;
mod engine;
mod peers;
mod process;
mod puzzles;
mod queens;
#[path = "../tests/agreement/run_time.rs"]
mod run_time;
mod steps;
mod timing;

fn main() -> anyhow::Result<()> {
    [alphametics::run, compose::run, steps::run, engine::run, queens::run, peers::run]
        .into_iter()
        .try_for_each(|run| run())
}
