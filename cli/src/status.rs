//! Exit statuses.

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    NoSolution = 1,
    /// Refused input or a failed run.
    Failed = 2,
    TimedOut = 3,
}
