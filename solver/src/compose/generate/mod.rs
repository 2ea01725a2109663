//! Every sum of words from a list that has exactly one solution.
//!
//! `candidates` lists the sums that letters and lengths allow, `judge` solves each, and `stream`
//! runs the two side by side.

mod candidates;
mod composition;
mod job;
mod judge;
mod stream;

use std::ops::{Bound, RangeBounds, RangeInclusive};

use puzzlemill_runtime::Shard;

pub use self::composition::Composition;
use puzzlemill_runtime::wording::quoted;

use self::job::Job;
pub use self::stream::{Compositions, Progress};
use super::limits::ADDENDS;
use super::words::{self, WordList};
use crate::error::{ErrorKind, Result};
use crate::limits::BASES;

/// What to compose from a word list. Values are checked by [`generate`](Self::generate).
///
/// ```
/// # use puzzlemill_solver::compose::{Generator, WordList};
/// let list = WordList::new("ten twenty thirty forty fifty")?;
/// let generator = Generator::new().addends(3..=3).repeats(2).result("sixty");
/// let puzzles: Vec<String> = generator.generate(&list)?.map(|sum| sum.to_string()).collect();
/// assert!(puzzles.contains(&"forty + ten + ten = sixty".into()));
/// # Ok::<(), puzzlemill_solver::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Generator {
    addends: RangeInclusive<usize>,
    base: u32,
    result: Option<String>,
    repeats: usize,
    products: bool,
    shard: Shard,
}

impl Default for Generator {
    fn default() -> Self {
        Self::new()
    }
}

impl Generator {
    /// Sums in base 10 of two or more different words, equal to another word.
    pub fn new() -> Self {
        let (addends, shard) = (2..=ADDENDS, Shard::WHOLE);
        Self { addends, base: 10, result: None, repeats: 1, products: false, shard }
    }

    /// How many words are on the left, within 2 to 1,000.
    pub fn addends(self, addends: impl RangeBounds<usize>) -> Self {
        let least = match addends.start_bound() {
            Bound::Included(&least) => least,
            Bound::Excluded(&below) => below.saturating_add(1),
            Bound::Unbounded => 2,
        };
        let most = match addends.end_bound() {
            Bound::Included(&most) => most,
            Bound::Excluded(&above) => above.saturating_sub(1),
            Bound::Unbounded => ADDENDS,
        };
        Self { addends: least..=most, ..self }
    }

    /// The base of the words, from 2 to 128.
    pub fn base(self, base: u32) -> Self {
        Self { base, ..self }
    }

    /// The word on the right, which need not be in the list.
    pub fn result(self, word: &str) -> Self {
        Self { result: Some(word.into()), ..self }
    }

    /// How many times one word may stand on the left: 1 at first.
    pub fn repeats(self, repeats: usize) -> Self {
        Self { repeats, ..self }
    }

    /// Whether the words on the left are multiplied, in place of added.
    pub fn products(self, products: bool) -> Self {
        Self { products, ..self }
    }

    /// Does only one share of the job. Each puzzle falls to one share, the same on every machine.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// The puzzles, found as they are asked for, on the current `rayon` pool.
    ///
    /// # Errors
    ///
    /// Refuses a value that is out of range, and a result that is not a word or has too many letters.
    pub fn generate<'a>(&self, list: &WordList) -> Result<Compositions<'a>> {
        self.check()?;
        let result = self.result.as_deref().map(|entry| self.result_word(entry)).transpose()?;
        Ok(Compositions::new(Job::new(self.clone(), list, result.as_deref())))
    }

    fn check(&self) -> Result<()> {
        let (least, most) = self.addends.clone().into_inner();
        let stray = [least, most].into_iter().find(|count| !(2..=ADDENDS).contains(count));
        let message = if !BASES.contains(&self.base) {
            format!("the base must be from {} to {}, not {}", BASES.start(), BASES.end(), self.base)
        } else if let Some(count) = stray {
            format!("the number of addends must be from 2 to {ADDENDS}, not {count}")
        } else if least > most {
            format!("the range of addends must run from low to high, not from {least} to {most}")
        } else if self.repeats == 0 {
            "repeats must be at least 1, which uses each word once".into()
        } else {
            return Ok(());
        };
        Err(ErrorKind::Options.error(message))
    }

    fn result_word(&self, entry: &str) -> Result<Box<str>> {
        let refusal =
            |cause: &str| ErrorKind::Options.error(format!("the result {} {cause}", quoted(entry)));
        let word = words::word(entry.trim())?.ok_or_else(|| refusal("is not a word of letters"))?;
        match job::alphabet([&*word]).len() {
            letters if letters <= self.base as usize => Ok(word),
            letters => Err(refusal(&format!(
                "has {letters} different letters, but base {0} has only {0} digits",
                self.base
            ))),
        }
    }
}
