//! Adding up the shards of one run.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use puzzlemill_runtime::Shard;

use super::{Counts, Error, ShardResult};

/// Collects the shards of one run, in any order, and adds them up once all are there.
///
/// ```
/// # mod puzzlemill {
/// #     pub extern crate puzzlemill_queens as queens;
/// #     pub use puzzlemill_runtime::Shard;
/// # }
/// use puzzlemill::Shard;
/// use puzzlemill::queens::{Counter, Merge};
///
/// let mut merge = Merge::new();
/// for shard in Shard::all(3) {
///     assert!(merge.total().is_err());
///     merge.add(Counter::new(8).shard(shard).run()?)?;
/// }
/// assert_eq!(merge.total()?.counts.total, 92);
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Merge {
    results: BTreeMap<u32, ShardResult>,
}

impl Merge {
    /// A merge with no results yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes one result. A repeat is ignored.
    ///
    /// # Errors
    /// If the result is from another run than those before it, or contradicts one of them.
    pub fn add(&mut self, result: ShardResult) -> Result<(), Error> {
        if let Some(first) = self.results.values().next() {
            check_same_run(*first, result)?;
        }
        let known = *self.results.entry(result.shard.index()).or_insert(result);
        if known == result {
            Ok(())
        } else {
            Err(Error::Conflict { first: known.into(), other: result.into() })
        }
    }

    /// The result of the whole run, as shard `1/1`.
    ///
    /// # Errors
    /// If any shard is missing.
    pub fn total(&self) -> Result<ShardResult, Error> {
        let first = self.results.values().next().ok_or(Error::NoShards)?;
        let missing = self.missing(first.shard.count());
        if !missing.is_empty() {
            return Err(Error::MissingShards { missing, count: first.shard.count() });
        }
        let mut counts = self.results.values().map(|result| result.counts);
        let counts = counts.try_fold(Counts::default(), Counts::plus)?;
        Ok(ShardResult { shard: Shard::WHOLE, counts, ..*first })
    }

    pub(super) fn get(&self, shard: Shard) -> Option<Counts> {
        self.results.get(&shard.index()).map(|result| result.counts)
    }

    fn missing(&self, shards: u32) -> Vec<RangeInclusive<u32>> {
        let present = self.results.keys().copied();
        let befores = [0].into_iter().chain(present.clone());
        let lasts = present.map(|index| index - 1).chain([shards]);
        let gaps = befores.zip(lasts).filter(|(before, last)| before < last);
        gaps.map(|(before, last)| before + 1..=last).collect()
    }
}

pub(super) fn check_same_run(first: ShardResult, other: ShardResult) -> Result<(), Error> {
    if first.method != other.method {
        return Err(Error::MixedMethods { first: first.method, other: other.method });
    }
    let same = (first.n, first.shard.count()) == (other.n, other.shard.count());
    if same { Ok(()) } else { Err(Error::MixedRuns { first: first.into(), other: other.into() }) }
}
