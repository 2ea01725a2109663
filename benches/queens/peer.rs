//! `queens count` beside Kluev's counter (github.com/EvgenyKluev/N-Queens-Count-Sol), on one core.
//!
//! That counter fixes the board's size when it is compiled, so `PUZZLEMILL_KLUEV` names a folder
//! with the programs `nqueens-16`, `nqueens-17` and `nqueens-18`.

use std::env;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use puzzlemill::queens::{Counter, Kernel};

use crate::timing::{Row, wall};

/// Each size with its number of solutions, from OEIS A000170.
pub const SIZES: [(usize, u128); 3] = [(16, 14_772_512), (17, 95_815_104), (18, 666_090_624)];

/// Times each size on each of the kernels that this CPU has. Panics on a wrong answer.
pub fn rows(kernels: &[Kernel]) -> Vec<Row> {
    let mut rows = Vec::new();
    for (n, total) in SIZES {
        let peer = peer_program(n).map(|program| fastest(|| peer_seconds(&program, total)));
        for &kernel in kernels.iter().filter(|kernel| kernel.is_available()) {
            let suffix = if kernel == Kernel::Auto { String::new() } else { format!(", {kernel}") };
            let ours = fastest(|| our_seconds(n, kernel, 1, total));
            rows.push(Row { work: format!("queens count {n}{suffix}"), ours, peer });
        }
    }
    rows
}

pub fn our_seconds(n: usize, kernel: Kernel, threads: usize, total: u128) -> f64 {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads");
    let (result, seconds) =
        wall(|| pool.install(|| Counter::new(black_box(n)).kernel(kernel).run()));
    assert_eq!(result.expect("a count").counts.total, total, "{kernel} at {n}");
    seconds
}

pub fn fastest(mut seconds: impl FnMut() -> f64) -> f64 {
    crate::timing::least(|| Ok(seconds())).expect("a timing")
}

fn peer_program(n: usize) -> Option<PathBuf> {
    Some(PathBuf::from(env::var_os("PUZZLEMILL_KLUEV")?).join(format!("nqueens-{n}")))
}

/// The time that the peer itself reports for one thread, which leaves out starting the process.
fn peer_seconds(program: &Path, total: u128) -> f64 {
    let output = Command::new(program).arg("1").output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {}: {error}", program.display()));
    let text = String::from_utf8_lossy(&output.stdout);
    let after = |label: &str| text.split_once(label)?.1.split_whitespace().next();
    assert_eq!(after("Result:"), Some(total.to_string().as_str()), "{}", program.display());
    after("Elapsed time:").and_then(|seconds| seconds.parse().ok()).expect("the peer's time")
}
