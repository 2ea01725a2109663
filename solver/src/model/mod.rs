//! The tree and the options to symbols, domains and checked constraints.
//!
//! Every refusal happens here or earlier.

pub(crate) mod alphabet;
mod answer;
pub(crate) mod builder;
mod compare;
mod decimal;
mod lower;
mod mentions;
mod native;
mod objective;
mod paper;
mod sum;
mod symbol_set;
mod template;
mod working;

use std::fmt;
use std::sync::Arc;

use index_vec::IndexVec;
use puzzlemill_runtime::alphametic::{BigInt, Legend};

pub use self::answer::Answer;
#[cfg(feature = "steps")]
pub(crate) use self::decimal::recurrence;
pub use self::objective::Objective;
pub use self::paper::Paper;
use self::template::Template;
#[cfg(feature = "steps")]
pub(crate) use self::working::StatedFact;
pub use self::working::Working;
use crate::ir::{ByVar, ClosureId, ConstraintId, DigitSet, Graph, Int, Truth, Value, Var};
use crate::options::Method;
use crate::syntax::{Parameter, Spelling};

/// A checked puzzle. Its variables are the symbols in code-point order, then each `?` in turn.
#[derive(Clone, Debug)]
pub struct Model {
    pub base: u8,
    pub symbols: Vec<char>,
    /// See [`Legend::names`].
    pub names: String,
    /// How the template and the labels of the constraints are read.
    pub(crate) spelling: Spelling,
    pub domains: ByVar<DigitSet>,
    /// A variable with only one digit is that constant.
    pub(crate) digits: ByVar<Int>,
    /// The variables within each group take different digits.
    pub(crate) groups: Vec<Vec<Var>>,
    pub(crate) graph: Graph,
    pub constraints: IndexVec<ConstraintId, Constraint>,
    pub closures: IndexVec<ClosureId, Closure>,
    pub parameters: Vec<Parameter>,
    pub objective: Option<Objective>,
    /// The answer, and the truth that it is defined.
    answer: Option<(Value, Truth)>,
    template: Template,
    pub(crate) reorder: bool,
    pub(crate) forced: Option<Method>,
    /// A letter that occurs in both cases, where the user may not have meant two symbols.
    pub(crate) mixed_case: Option<(char, char)>,
    /// The drawings, which come first in the template.
    pub workings: Vec<Working>,
    /// How many constraints of the puzzle language a layout shows below them.
    pub(crate) lines: usize,
    /// See [`Puzzle::notes`](crate::Puzzle::notes).
    pub(crate) notes: Vec<String>,
    /// What a last `= ?` asks for.
    pub(crate) question: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Constraint {
    /// That the constraint is defined and holds.
    pub truth: Truth,
    /// What an explanation calls it.
    pub label: String,
    /// The variables that no earlier constraint has, in the order written.
    pub introduces: Vec<Var>,
    /// For the plain strategy: the two sides of `expression = WORD`.
    pub split: Option<(Int, Word)>,
}

/// A test that is written in Rust, and so is known only by its arguments.
#[derive(Clone)]
pub struct Closure {
    /// What an explanation calls it.
    pub label: String,
    pub arguments: Vec<Int>,
    pub body: Body,
}

#[derive(Clone)]
pub enum Body {
    /// A macro's caller has the code, which takes these words.
    Compiled(Vec<Word>),
    RunTime(Predicate),
}

/// Takes the values of a closure's arguments. It may be called on any thread, and more than once.
pub type Predicate = Arc<dyn Fn(&[BigInt]) -> bool + Send + Sync>;

impl Closure {
    /// The words that the code of a macro's caller takes.
    pub fn words(&self) -> &[Word] {
        if let Body::Compiled(words) = &self.body { words } else { &[] }
    }
}

impl fmt::Debug for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Closure").field(&self.label).finish()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub text: String,
    /// Highest first.
    pub places: Vec<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Var(Var),
    Fixed(u8),
}

impl Word {
    pub fn variables(&self) -> impl Iterator<Item = Var> + '_ {
        self.places.iter().filter_map(|place| match place {
            Place::Var(var) => Some(*var),
            Place::Fixed(_) => None,
        })
    }
}

impl Model {
    /// Adds the working of a long division or multiplication.
    pub fn with_paper(self, working: Option<Working>) -> Self {
        Self { workings: working.into_iter().collect(), ..self }
    }

    /// The same with a test of some words, each spelt with its symbols and fixed digits.
    pub(crate) fn with_test(&self, words: &[Vec<Place>], label: String, test: Predicate) -> Self {
        let mut model = self.clone();
        let value = |places: &Vec<Place>| {
            let digit = |place: &Place| match *place {
                Place::Var(var) => model.digits[var],
                Place::Fixed(digit) => model.graph.constant(digit.into()),
            };
            let digits: Vec<Int> = places.iter().map(digit).collect();
            model.graph.numeral(model.base, &digits)
        };
        let arguments = words.iter().map(value).collect();
        model.closures.push(Closure { label, arguments, body: Body::RunTime(test) });
        model
    }

    /// Each word of the text and of the closures, and each symbol, as places.
    pub fn words_and_symbols(&self) -> std::collections::BTreeSet<String> {
        use puzzlemill_runtime::alphametic::{Piece, pieces};

        let written = pieces(self.template()).filter_map(|piece| match piece {
            Piece::Word(word) => Some(word.to_owned()),
            Piece::Text(_) => None,
        });
        let taken = self.closures.iter().flat_map(Closure::words).map(|word| word.text.clone());
        written.chain(taken).chain(self.symbols.iter().map(char::to_string)).collect()
    }

    /// See [`Legend::template`].
    pub fn template(&self) -> &str {
        self.template.marked(&self.spelling)
    }

    pub fn legend(&self) -> Legend<'_> {
        let Self { base, symbols, names, .. } = self;
        Legend { base: *base, symbols, names, template: self.template() }
    }

    /// A variable's symbol, or `?` with its number.
    pub fn name(&self, var: Var) -> String {
        match self.symbols.get(var.index()) {
            Some(symbol) => self.legend().spell(&symbol.to_string()),
            None => format!("?{}", var.index() - self.symbols.len() + 1),
        }
    }
}
