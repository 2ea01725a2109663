//! Timing, and tables of the results.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use cpu_time::ThreadTime;

/// One piece of work, with the seconds that each side took.
pub struct Row {
    pub work: String,
    pub ours: f64,
    /// `None` if the peer is absent.
    pub peer: Option<f64>,
}

/// Whether the command line names this part or a start of its name, or names none.
pub fn is_asked(part: &str) -> bool {
    let asked: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    asked.is_empty() || asked.iter().any(|asked| part.starts_with(asked))
}

/// A result, and the CPU seconds that this thread took for it.
pub fn once<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ThreadTime::now();
    (black_box(work()), start.elapsed().as_secs_f64())
}

/// A result, and the seconds on the clock, for work that may use other threads.
pub fn wall<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = Instant::now();
    (black_box(work()), started.elapsed().as_secs_f64())
}

/// CPU seconds for one call: the best of up to 30 batches of at least 10 ms, in about two seconds.
pub fn seconds(mut work: impl FnMut() -> Result<()>) -> Result<f64> {
    let mut batch = |calls: u32| {
        let (outcome, seconds) = once(|| (0..calls).try_for_each(|_| work()));
        outcome.map(|()| seconds)
    };
    let mut calls = 1;
    while batch(calls)? < 0.01 {
        calls *= 2;
    }
    least(|| Ok(batch(calls)? / f64::from(calls)))
}

/// The least of up to 30 timings, as many as start within two seconds.
pub fn least(mut seconds: impl FnMut() -> Result<f64>) -> Result<f64> {
    let started = Instant::now();
    let mut timings = (0..30).take_while(|&round| round == 0 || started.elapsed().as_secs() < 2);
    timings.try_fold(f64::INFINITY, |least, _| Ok(least.min(seconds()?)))
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// A time to three figures, in a unit that suits it.
pub fn time(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e9, "ns"));
    format!("{} {unit}", figures(seconds * scale))
}

/// A number to about three figures.
pub fn figures(value: f64) -> String {
    match value {
        ..9.995 => format!("{value:.2}"),
        ..99.95 => format!("{value:.1}"),
        _ => format!("{value:.0}"),
    }
}

/// Prints rows as a Markdown table, with how many times longer the other side took.
pub fn print_table([work, ours, theirs]: [&str; 3], rows: &[Row]) {
    println!("\n| {work} | {ours} | {theirs} | Ratio |\n|---|--:|--:|--:|");
    for Row { work, ours, peer } in rows {
        let peer = peer
            .map_or("absent |".into(), |peer| format!("{} | {}", time(peer), figures(peer / ours)));
        println!("| {work} | {} | {peer} |", time(*ours));
    }
}
