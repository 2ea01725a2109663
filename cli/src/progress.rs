//! The progress display: on stderr, on a terminal only, once work has passed a second.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);
const RESOLUTION: u64 = 10_000;

/// There is one stderr, so there is one bar, and a command makes one `Progress`.
static BAR: OnceLock<ProgressBar> = OnceLock::new();

/// Shows how far a job has come, and clears the display when dropped.
pub struct Progress {
    started: Instant,
    on_terminal: bool,
    template: Mutex<&'static str>,
}

impl Progress {
    pub fn new() -> Self {
        Self {
            started: Instant::now(),
            on_terminal: io::stderr().is_terminal(),
            template: "".into(),
        }
    }

    /// Reports the share of the work that is done, from 0 to 1.
    pub fn fraction(&self, done: f64) {
        let Some(bar) = self.bar("{bar:30} {percent:>3}% {elapsed} {msg}") else { return };
        let left = self.started.elapsed().as_secs_f64() * (1.0 - done) / done;
        bar.set_position((done * RESOLUTION as f64) as u64);
        if let Ok(left) = Duration::try_from_secs_f64(left) {
            bar.set_message(format!("(about {} left)", HumanDuration(left)));
        }
    }

    /// Reports work of unknown length, such as `count(5000, "lines")`.
    pub fn count(&self, done: u64, unit: &str) {
        if let Some(bar) = self.bar("{spinner} {elapsed} {msg}") {
            bar.set_message(format!("{done} {unit}"));
        }
    }

    fn bar(&self, template: &'static str) -> Option<&'static ProgressBar> {
        (self.on_terminal && self.started.elapsed() >= DELAY).then(|| {
            let bar = BAR
                .get_or_init(|| ProgressBar::new(RESOLUTION).with_elapsed(self.started.elapsed()));
            let mut shown = self.template.lock().unwrap_or_else(PoisonError::into_inner);
            if std::mem::replace(&mut *shown, template) != template {
                bar.set_style(ProgressStyle::with_template(template).expect("a valid template"));
                bar.enable_steady_tick(Duration::from_millis(200));
            }
            bar
        })
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        clear();
    }
}

pub fn clear() {
    if let Some(bar) = BAR.get() {
        bar.finish_and_clear();
    }
}

/// Runs `write` with the bar out of its way.
pub fn suspend<T>(write: impl FnOnce() -> T) -> T {
    match BAR.get() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}
