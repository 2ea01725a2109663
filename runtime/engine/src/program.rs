//! A deck of cards, and the listing that it prints as.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::str::FromStr;

use puzzlemill_runtime::wording::quoted;

use super::card::Card;
use super::constant::{self, Constant};
use super::fusion::Fusion;
use super::{AssembleError, Fault, assembler};

/// A deck of cards with its branches resolved. It runs on any type of number.
///
/// A program displays as a listing, one card a line, that assembles to the same cards; `{:#}` adds
/// each card's number and source line as a comment. Programs are equal when their cards, constants
/// and labels are.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// use puzzlemill::engine::Program;
///
/// let square = Program::assemble("SET 0 <- {n} \n MUL 0 0 -> 1 \n HALT")?.with("n", 12)?;
/// assert_eq!(square.to_string(), "SET v0 <- 12\nMUL\nLOAD v0\nLOAD v0\nSTORE v1\nHALT\n");
/// assert_eq!(square.to_string().parse::<Program>()?, square);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Program {
    pub(super) deck: Tables,
}

/// A program's tables: borrowed when the macro made them, owned when text did.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Tables {
    pub cards: Cow<'static, [Card]>,
    /// The operations that can be taken in one step, in order.
    pub fusions: Cow<'static, [Fusion]>,
    /// Each card's source line.
    pub lines: Cow<'static, [u32]>,
    /// The number of each `SET` card as it was written, or `{name}` while it has no value.
    pub constants: Cow<'static, [Cow<'static, str>]>,
    /// Each label and the card that follows it, in order.
    pub labels: Cow<'static, [(Cow<'static, str>, u32)]>,
}

/// Why [`Program::with`] refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParameterError {
    /// No parameter of this name is waiting for a value.
    Unknown(String),
    /// The value is not a number that a card can hold.
    Value(Fault),
}

impl Program {
    /// Assembles a listing.
    ///
    /// # Errors
    /// The first mistake in the listing, with its place and its fix.
    pub fn assemble(listing: &str) -> Result<Self, AssembleError> {
        assembler::assemble(listing).map(Self::from_deck)
    }

    /// A copy in which the parameter `{name}` has a value.
    ///
    /// # Errors
    /// If there is no such parameter, or the value does not display as a number.
    pub fn with(&self, name: &str, value: impl Display) -> Result<Self, ParameterError> {
        let value = value.to_string();
        Constant::parse(&value).map_err(ParameterError::Value)?;
        let named = |text: &str| constant::parameter(text) == Some(name);
        if !self.deck.constants.iter().any(|text| named(text)) {
            return Err(ParameterError::Unknown(name.into()));
        }
        let mut program = self.clone();
        for text in program.deck.constants.to_mut().iter_mut().filter(|text| named(text)) {
            *text = value.clone().into();
        }
        Ok(program)
    }

    /// The names of the parameters that have no value yet, once for each use.
    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        self.deck.constants.iter().filter_map(|text| constant::parameter(text))
    }

    /// The labels, in order.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.deck.labels.iter().map(|(name, _)| &**name)
    }

    /// The number of cards.
    #[must_use]
    pub fn card_count(&self) -> usize {
        self.deck.cards.len()
    }

    #[doc(hidden)]
    pub const fn from_deck(deck: Tables) -> Self {
        Self { deck }
    }

    #[doc(hidden)]
    pub fn deck(&self) -> &Tables {
        &self.deck
    }
}

/// Gives the macro's parameters their values, in order.
#[doc(hidden)]
pub fn with_parameters(mut program: Program, values: &[&dyn Display]) -> Program {
    let constants = program.deck.constants.to_mut().iter_mut();
    for (constant, value) in constants.filter(|text| text.starts_with('{')).zip(values) {
        let text = value.to_string();
        // Quoting keeps what is not a number from printing as more cards.
        let is_number = !matches!(Constant::parse(&text), Err(Fault::NotANumber));
        *constant = if is_number { text } else { format!("{text:?}") }.into();
    }
    program
}

impl Tables {
    /// The card at a place, as a line of a listing.
    pub(super) fn spelling(&self, at: usize) -> String {
        let card = self.cards[at];
        let name = card.mnemonic().name();
        match card {
            Card::Set(to, constant) => {
                format!("{name} {to} <- {}", self.constants[constant as usize])
            }
            Card::SetIndex(constant) => {
                format!("{name} i <- {}", self.constants[constant as usize])
            }
            Card::Increment => format!("{name} i"),
            Card::Load(variable) | Card::LoadZero(variable) | Card::Store(variable) => {
                format!("{name} {variable}")
            }
            Card::Branch(_, target) => match self.labels_of(target as usize).next() {
                Some(label) => format!("{name} {label}"),
                None => format!("{name} {:+}", i64::from(target) - (at as i64 + 1)),
            },
            Card::Operate(_) | Card::LoadData | Card::Print | Card::Halt => name.into(),
        }
    }

    fn labels_of(&self, at: usize) -> impl Iterator<Item = &str> {
        let first = self.labels.partition_point(|&(_, card)| (card as usize) < at);
        let here = self.labels[first..].iter().take_while(move |&&(_, card)| card as usize == at);
        here.map(|(name, _)| &**name)
    }
}

impl Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let deck = &self.deck;
        for (at, line) in deck.lines.iter().enumerate() {
            deck.labels_of(at).try_for_each(|label| writeln!(f, ":{label}"))?;
            if f.alternate() {
                writeln!(f, "  {:<20} # card {}, line {line}", deck.spelling(at), at + 1)?;
            } else {
                writeln!(f, "{}", deck.spelling(at))?;
            }
        }
        deck.labels_of(deck.cards.len()).try_for_each(|label| writeln!(f, ":{label}"))
    }
}

impl PartialEq for Program {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.deck, &other.deck);
        ours.cards == theirs.cards
            && ours.constants == theirs.constants
            && ours.labels == theirs.labels
    }
}

impl Eq for Program {}

impl FromStr for Program {
    type Err = AssembleError;

    fn from_str(listing: &str) -> Result<Self, AssembleError> {
        Self::assemble(listing)
    }
}

impl Display for ParameterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown(name) => write!(f, "the program has no parameter {}", quoted(name)),
            Self::Value(fault) => fault.fmt(f),
        }
    }
}

impl std::error::Error for ParameterError {}
