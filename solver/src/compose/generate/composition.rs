//! One composed puzzle.

use std::fmt;

use crate::{Options, Puzzle, Solution};

/// A sum or product of words that has exactly one solution. It displays as `more + send = money`.
///
/// ```
/// # use puzzlemill_solver::compose::{Generator, WordList};
/// let list = WordList::new("send more money")?;
/// let sum = Generator::new().generate(&list)?.next().expect("a puzzle");
/// assert!(sum.addends().eq(["more", "send"]));
/// assert_eq!(sum.result(), "money");
/// assert_eq!(sum.solution().text(), "(1085 + 9567 = 10652)");
/// # Ok::<(), puzzlemill_solver::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Composition {
    /// The addends, then the result.
    pub(super) words: Vec<Box<str>>,
    pub(super) base: u32,
    pub(super) product: bool,
}

impl Composition {
    /// The words on the left, in code-point order.
    pub fn addends(&self) -> impl ExactSizeIterator<Item = &str> {
        self.words[..self.words.len() - 1].iter().map(AsRef::as_ref)
    }

    /// The word on the right.
    #[must_use]
    pub fn result(&self) -> &str {
        &self.words[self.words.len() - 1]
    }

    /// The puzzle, in the base that it was composed for.
    #[must_use]
    pub fn puzzle(&self) -> Puzzle {
        Puzzle::with_options([self.to_string()], &Options::new().base(self.base))
            .expect("the limits on composing keep a puzzle within those of the language")
    }

    /// Its one solution, which each call searches for.
    #[must_use]
    pub fn solution(&self) -> Solution {
        self.puzzle().solutions().next().expect("a composition has a solution")
    }
}

impl fmt::Display for Composition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.product { " * " } else { " + " };
        let left = self.words[..self.words.len() - 1].join(sign);
        f.pad(&format!("{left} = {}", self.result()))
    }
}
