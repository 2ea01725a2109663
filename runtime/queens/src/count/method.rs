//! The choice of how a count is done and divided.

use std::fmt;
use std::str::FromStr;

use super::colours;
use crate::{Error, MAX_COUNTED};

/// How a count is done. The totals are the same, but the shards differ, so the shards and journals
/// of one method don't mix with the other's.
///
/// ```
/// # mod puzzlemill {
/// #     pub extern crate puzzlemill_queens as queens;
/// #     pub use puzzlemill_runtime::Shard;
/// # }
/// use puzzlemill::Shard;
/// use puzzlemill::queens::{Counter, Merge, Method};
///
/// let mut merge = Merge::new();
/// for shard in Shard::all(3) {
///     merge.add(Counter::new(10).method(Method::Colours).shard(shard).run()?)?;
/// }
/// assert_eq!(merge.total()?.counts.total, 724);
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Searches inside each placement of the queens on the edge. Its results are in format 1.
    Borders,
    /// Counts the queens on dark and on light squares apart, and multiplies. It is many times
    /// faster, and its results are in format 2.
    Colours,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Borders, Self::Colours];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Borders => "borders",
            Self::Colours => "colours",
        }
    }

    /// The size of the largest board that the method counts.
    pub fn largest(self) -> usize {
        match self {
            Self::Borders => MAX_COUNTED,
            Self::Colours => colours::LARGEST,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    /// Takes `colors` too.
    fn from_str(name: &str) -> Result<Self, Error> {
        let spelled = name.to_ascii_lowercase().replace("colors", "colours");
        let known = Self::ALL.iter().find(|method| method.name() == spelled);
        known.copied().ok_or_else(|| Error::UnknownMethod(name.into()))
    }
}
