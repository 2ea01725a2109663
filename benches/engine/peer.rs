//! Runs the same cards on our engine and on Randell's emulator, and checks that the digits agree.

use std::env;
use std::hint::black_box;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use puzzlemill::engine::{BigRational, Column, Engine, Number, Program, RunOptions};

use crate::timing::{Row, seconds};

const FACTORIAL: &str = include_str!("../../examples/engine/factorial.ae");
const NOTE_G: &str = include_str!("../../examples/engine/note-g.ae");
const ROOT: &str = include_str!("../../examples/engine/root.ae");

struct Work {
    name: &'static str,
    program: Program,
    /// Rounds after the first start at `:next`.
    rounds: u64,
    /// How the last print starts.
    answer: &'static str,
}

/// Neither side's time includes assembly or start-up. `PUZZLEMILL_EMULATOR` names the folder that
/// holds `analytical_engine.py`.
pub fn compare() -> Result<Vec<Row>> {
    let work = |name, listing, (parameter, value), rounds, answer| -> Result<Work> {
        let program = Program::assemble(listing)?.with(parameter, value)?;
        Ok(Work { name, program, rounds, answer })
    };
    let factorial = work("40!, column:50", FACTORIAL, ("n", 40), 1, "<+0081591528324789773")?;
    let root = work("Square root of 2, column:10.40", ROOT, ("x", 2), 1, "<+0000000001.41421356")?;
    let columns = work("Note G, 15 rounds, column:10.40", NOTE_G, ("n", 1), 15, "<+0601580873.9")?;
    let exact = work("Note G, 100 rounds, rational", NOTE_G, ("n", 1), 100, "-49838404942833")?;
    Ok(vec![
        factorial.row::<Column<50>>("50.0")?,
        root.row::<Column<10, 40>>("10.40")?,
        columns.row::<Column<10, 40>>("10.40")?,
        exact.row::<BigRational>("rational")?,
    ])
}

impl Work {
    fn row<N: Number>(&self, peer_number: &str) -> Result<Row> {
        let options = RunOptions::new().rounds(self.rounds);
        let options = if self.rounds > 1 { options.restart("next") } else { options };
        let mut engine = Engine::<N>::new();
        let ours =
            seconds(|| Ok(black_box(&mut engine).run_with(black_box(&self.program), &options)?))?;
        let printed: Vec<_> = engine.printed().iter().map(N::to_string).collect();
        let right = printed.last().is_some_and(|last| last.starts_with(self.answer));
        ensure!(right, "{}: wrong answer {:?}", self.name, printed.last());
        Ok(Row { work: self.name.into(), ours, peer: self.peer(peer_number, &printed)? })
    }

    fn peer(&self, number: &str, printed: &[String]) -> Result<Option<f64>> {
        let Some(folder) = env::var_os("PUZZLEMILL_EMULATOR") else { return Ok(None) };
        let output = Command::new("python3")
            .args(["-B", "-c", include_str!("time_emulator.py")])
            .args([&self.program.to_string(), number, &self.rounds.to_string()])
            .env("PYTHONPATH", folder)
            .output()
            .context("cannot run python3")?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let stdout = String::from_utf8(output.stdout)?;
        let (time, theirs) = stdout.split_once('\n').context("the emulator printed nothing")?;
        ensure!(theirs.lines().eq(printed), "{}: the emulator printed\n{theirs}", self.name);
        Ok(Some(time.trim().parse()?))
    }
}
