//! The short searches that settle how a text is read, and that say why it may have no solution.

use std::cell::Cell;

use puzzlemill_runtime::alphametic::{Piece, pieces};

use super::Puzzle;
use crate::drawing::Statement;
use crate::error::Error;
use crate::model::Model;
use crate::options::Options;
use crate::syntax::is_picture;

/// The operations that one search may take: some milliseconds.
const WORK: u64 = 20_000_000;
/// The searches that reading one puzzle may start.
const SEARCHES: usize = 200;
/// A base in which one picture may stand for any price or weight of an ordinary riddle.
const WIDE_BASE: u32 = 100;

impl Puzzle {
    pub(super) fn read(
        texts: &[&str],
        closures: &[Vec<String>],
        options: &Options,
    ) -> Result<Self, Error> {
        let searches = Cell::new(0);
        let has_parameters = options.parameters.as_ref().is_some_and(|own| !own.is_empty());
        let judge = |part: &Statement<'_>| {
            // What has a solution depends on the values of the parameters.
            if has_parameters || searches.replace(searches.get() + 1) >= SEARCHES {
                return None;
            }
            let model = Model::new(part, &[], &options.for_a_part());
            model.map_or(Some(false), |model| Self::planned(model).has_solution())
        };
        Model::new(&Statement::read(texts, options, &judge)?, closures, options).map(Self::planned)
    }

    /// `None` if a short search can't tell.
    fn has_solution(&self) -> Option<bool> {
        self.search_within(WORK)?.next().transpose().ok().map(|first| first.is_some())
    }

    /// How a drawing was read, and what in the text may not be as its author meant. Each is one line.
    ///
    /// ```
    /// # use puzzlemill_solver::Puzzle;
    /// let puzzle = Puzzle::new("  SEND\n+ MORE\n------\n MONEY")?;
    /// assert_eq!(puzzle.notes(), ["read as columns: (SEND + MORE = MONEY)"]);
    /// # Ok::<(), puzzlemill_solver::Error>(())
    /// ```
    #[must_use]
    pub fn notes(&self) -> Vec<String> {
        let case = self.model.mixed_case.map(|(upper, lower)| {
            format!("{upper} and {lower} are two symbols; to make them one, pass --ignore-case")
        });
        self.model.notes.iter().cloned().chain(case).collect()
    }

    /// The expression before a last `= ?`. It is the [answer](Options::answer), unless that is set.
    #[doc(hidden)]
    #[must_use]
    pub fn question(&self) -> Option<&str> {
        self.model.question.as_deref()
    }

    /// For a puzzle with no solution, the changes of its options that give it some. Each is one line.
    ///
    /// `options` are those that it was read with, and `read` reads it again with others. Each search
    /// is short, so a change may be missed.
    ///
    /// ```
    /// # use puzzlemill_solver::{Options, Puzzle};
    /// let read = |options: &Options| Puzzle::with_options(["A + B = C; A = B"], options);
    /// let notes = read(&Options::new())?.why_unsolved(&Options::new(), read);
    /// assert!(notes[0].contains("--distinct"));
    /// # Ok::<(), puzzlemill_solver::Error>(())
    /// ```
    #[doc(hidden)]
    #[must_use]
    pub fn why_unsolved(
        &self,
        options: &Options,
        read: impl Fn(&Options) -> Result<Self, Error>,
    ) -> Vec<String> {
        let (model, base) = (&self.model, || options.clone());
        let mut changes = Vec::new();
        if !options.leading_zeros {
            changes.push((
                base().leading_zeros(true),
                "a word may start with 0: pass --leading-zeros".into(),
            ));
        }
        if !model.groups.is_empty() {
            changes.push((
                base().distinct(&[]),
                "symbols may share a digit: pass --distinct \"\"".into(),
            ));
        }
        if !options.ignore_case
            && model.symbols.iter().any(|symbol| symbol.is_lowercase())
            && model.symbols.iter().any(|symbol| symbol.is_uppercase())
        {
            changes
                .push((base().ignore_case(true), "case doesn't matter: pass --ignore-case".into()));
        }
        for x in ['x', 'X', '□'].into_iter().filter(|x| model.symbols.contains(x)) {
            changes
                .push((base().blank(x, ""), format!("{x} stands for any digit: pass --blank {x}")));
        }
        let is_lone = |piece| !matches!(piece, Piece::Word(word) if word.chars().nth(1).is_some());
        if options.base == 10
            && model.symbols.iter().any(|&symbol| is_picture(symbol))
            && pieces(model.template()).all(is_lone)
        {
            changes.push((
                base().base(WIDE_BASE),
                format!("a symbol may be above 9: pass --base {WIDE_BASE}"),
            ));
        }
        let helps = |options: &Options| {
            read(options).is_ok_and(|puzzle| puzzle.has_solution() == Some(true))
        };
        let note = |(_, change): (Options, String)| format!("there are solutions if {change}");
        changes.into_iter().filter(|(options, _)| helps(options)).map(note).collect()
    }
}
