//! Times whole processes.

use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

pub struct Finished {
    pub stdout: String,
    /// User and system time together.
    pub seconds: f64,
    pub peak_mib: f64,
}

/// The `puzzlemill` command, built for release.
pub fn puzzlemill() -> Command {
    static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
        let build = Command::new(env!("CARGO"))
            .args(["build", "--quiet", "--release", "-p", "puzzlemill-cli"])
            .status();
        assert!(build.is_ok_and(|status| status.success()), "the command does not build");
        let benchmark = std::env::current_exe().expect("the benchmark's path");
        benchmark.ancestors().nth(2).expect("the release folder").join("puzzlemill")
    });
    Command::new(&*BINARY)
}

/// Runs a command to its end on this input. Only the last 4 MiB of its output are kept.
pub fn run(command: &mut Command, input: &str) -> Result<Finished> {
    let (mut stdin, mut stdout) = (tempfile::tempfile()?, tempfile::tempfile()?);
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    let name = Path::new(command.get_program()).display().to_string();
    let usage = command
        .stdin(stdin)
        .stdout(stdout.try_clone()?)
        .spawn()
        .with_context(|| format!("cannot run {name}"))?
        .wait4()?;
    ensure!(usage.status.success(), "{name} failed");
    let (mut text, length) = (String::new(), stdout.stream_position()?);
    stdout.seek(std::io::SeekFrom::Start(length.saturating_sub(4 << 20)))?;
    stdout.read_to_string(&mut text)?;
    let seconds = (usage.rusage.utime + usage.rusage.stime).as_secs_f64();
    Ok(Finished {
        stdout: text,
        seconds,
        peak_mib: usage.rusage.maxrss as f64 / f64::from(1 << 20),
    })
}

/// `batch --count` on one core: each line's count, and the best time.
pub fn batch(lines: &[String], base: u32) -> Result<(Vec<usize>, Finished)> {
    let mut command = puzzlemill();
    command.args(["batch", "--count", "--threads=1", &format!("--base={base}"), "-"]);
    let input = lines.join("\n") + "\n";
    let first = run(&mut command, &input)?;
    let counts = first
        .stdout
        .lines()
        .map(|line| Ok(line.split('\t').next().context("no count")?.parse()?))
        .collect::<Result<_>>()?;
    Ok((
        counts,
        Finished {
            seconds: crate::timing::least(|| Ok(run(&mut command, &input)?.seconds))?,
            ..first
        },
    ))
}

/// `solve --count` on one core, for a puzzle whose only options are its base and digits.
pub fn solve(case: &puzzlemill_oracle::Case) -> Result<(usize, Finished)> {
    let mut command = puzzlemill();
    command.args(["solve", "--count", "--threads=1", &format!("--base={}", case.base), &case.text]);
    command.args(case.digits.iter().flatten().map(|digit| format!("--digits={digit}")));
    let first = run(&mut command, "")?;
    let seconds = crate::timing::least(|| Ok(run(&mut command, "")?.seconds))?;
    Ok((first.stdout.trim().parse()?, Finished { seconds, ..first }))
}
