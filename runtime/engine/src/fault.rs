//! Why the engine stops short of a `HALT`, or refuses a number.

use std::fmt;

use super::limits::{MAX_DIGITS, MAX_KEPT, MAX_STORE};

/// Why the engine stopped short of a `HALT`, or refused a number or a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// A number does not fit its column, an `f64` or the index register.
    Overflow,
    /// A number has more than [`MAX_DIGITS`] digits.
    TooManyDigits,
    /// A divisor or a denominator is zero.
    DivisionByZero,
    /// Text that should be a number is not one.
    NotANumber,
    /// The index register was given something other than a 64-bit whole number.
    NotAnIndex,
    /// Every data card has been read.
    NoData,
    /// A card needs a result before any operation has given one.
    NoResult,
    /// Two operands were loaded before any operation card.
    NoOperation,
    /// A variable is outside the store.
    OutOfStore,
    /// The last card was passed without a `HALT`.
    OffTheDeck,
    /// The run passed its limit of cards.
    CardLimit,
    /// A parameter was given no value.
    UnsetParameter,
    /// The run was to start at a label that the program lacks.
    UnknownLabel,
    /// The run would keep more than [`MAX_KEPT`] printed numbers.
    TooManyPrints,
    /// A store of more than [`MAX_STORE`] variables was asked for.
    StoreTooLarge,
    /// A deck took a jump to a card that it lacks.
    JumpOutOfDeck,
    /// A deck met an `A fail with` card, as a library function does when it has no right answer.
    Refused,
    /// The paper would hold more than [`MAX_KEPT`] points.
    TooManyPoints,
    /// A deck was given data cards or another size of store, which only listings have.
    NotForDecks,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Overflow => write!(f, "overflow"),
            Self::TooManyDigits => write!(f, "overflow past the limit of {MAX_DIGITS} digits"),
            Self::DivisionByZero => write!(f, "division by zero"),
            Self::NotANumber => write!(f, "not a number such as 40, -2/3 or 0.125"),
            Self::NotAnIndex => write!(f, "the index register takes a 64-bit whole number"),
            Self::NoData => write!(f, "no data card is left"),
            Self::NoResult => write!(f, "there is no result yet"),
            Self::NoOperation => write!(f, "two operands are loaded but no operation is set"),
            Self::OutOfStore => write!(f, "variable out of range"),
            Self::OffTheDeck => write!(f, "ran off the end of the deck without a HALT"),
            Self::CardLimit => write!(f, "passed the card limit"),
            Self::UnsetParameter => write!(f, "a parameter has no value"),
            Self::UnknownLabel => write!(f, "unknown label"),
            Self::TooManyPrints => write!(f, "passed the limit of {MAX_KEPT} kept prints"),
            Self::StoreTooLarge => write!(f, "the store holds at most {MAX_STORE} variables"),
            Self::JumpOutOfDeck => write!(f, "a jump goes out of the deck"),
            Self::Refused => write!(f, "the deck gave up"),
            Self::TooManyPoints => write!(f, "the curve passed the limit of {MAX_KEPT} points"),
            Self::NotForDecks => write!(f, "only a listing takes this, not a Fourmilab deck"),
        }
    }
}

impl std::error::Error for Fault {}
