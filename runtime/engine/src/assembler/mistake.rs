//! What can be wrong with a listing, and how to put it right.

use std::fmt;
use std::ops::Range;

use puzzlemill_runtime::diagnostic::Diagnostic;
use puzzlemill_runtime::wording::quoted;

use super::words::Word;
use crate::card::Mnemonic;
use crate::limits::{MAX_DECK, MAX_DIGITS, MAX_STORE};

/// A kind of mistake in a listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mistake {
    /// The listing has no cards.
    NoCards,
    /// The listing has more than [`MAX_DECK`] cards.
    TooManyCards,
    /// A statement starts with a word that is not a card.
    UnknownCard,
    /// A card lacks an operand.
    MissingOperand,
    /// A card has an operand that it does not take.
    ExtraOperand,
    /// An operand should be a variable, and is not.
    NotAVariable,
    /// A variable is beyond the largest store.
    VariableTooLarge,
    /// `DATA` stands where a variable is written.
    WriteToData,
    /// A variable that is written has the dot of a zeroing read.
    ZeroingWrite,
    /// A constant is not a number.
    NotANumber,
    /// A value for the index register is not a 64-bit whole number.
    NotAnIndex,
    /// A fraction's denominator is zero.
    ZeroDenominator,
    /// A constant has more than [`MAX_DIGITS`] digits.
    TooManyDigits,
    /// A parameter has nothing between its braces.
    EmptyParameter,
    /// A parameter is not, by itself, the number of a `SET` card.
    MisplacedParameter,
    /// A label is empty, or would read as an offset.
    BadLabel,
    /// A label is defined twice.
    RepeatedLabel,
    /// A branch names a label that is not defined.
    UnknownLabel,
    /// A branch lands before the first card or after the last.
    BranchOutOfDeck,
}

/// A mistake at a word, with a fix where the context gives a better one than the usual.
pub struct Refusal<'a> {
    mistake: Mistake,
    word: Word<'a>,
    help: Option<String>,
}

/// The first mistake in a listing. It displays as the cause, the line with a caret, and the fix.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// use puzzlemill::engine::{Mistake, Program};
///
/// let error = Program::assemble(":loop\nBRA lop").unwrap_err();
/// assert_eq!((error.mistake(), error.line(), error.span()), (Mistake::UnknownLabel, 2, 10..13));
/// assert_eq!(error.help(), "did you mean `loop`?");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssembleError {
    mistake: Mistake,
    line: usize,
    span: Range<usize>,
    message: String,
    help: String,
    drawing: String,
}

impl Mistake {
    pub(super) fn at(self, word: Word<'_>) -> Refusal<'_> {
        Refusal { mistake: self, word, help: None }
    }

    fn message(self, word: &str) -> String {
        let word = quoted(word);
        match self {
            Self::NoCards => "the listing has no cards".into(),
            Self::TooManyCards => format!("the listing passes the limit of {MAX_DECK} cards"),
            Self::UnknownCard => format!("unknown card {word}"),
            Self::MissingOperand => format!("{word} is missing an operand"),
            Self::ExtraOperand => format!("unexpected operand {word}"),
            Self::NotAVariable => format!("{word} is not a variable"),
            Self::VariableTooLarge => format!("variable {word} is out of range for any store"),
            Self::WriteToData => "data cards cannot be written".into(),
            Self::ZeroingWrite => format!("{word} is a zeroing read, but this variable is written"),
            Self::NotANumber => format!("{word} is not a number"),
            Self::NotAnIndex => format!("the index register cannot hold {word}"),
            Self::ZeroDenominator => format!("{word} is a division by zero"),
            Self::TooManyDigits => format!("{word} passes the limit of {MAX_DIGITS} digits"),
            Self::EmptyParameter => "this parameter is empty".into(),
            Self::MisplacedParameter => {
                "a parameter can only stand alone, as the number of a `SET` card".into()
            }
            Self::BadLabel => format!("{word} is not a label"),
            Self::RepeatedLabel => format!("label {word} is repeated"),
            Self::UnknownLabel => format!("unknown label {word}"),
            Self::BranchOutOfDeck => format!("the branch to {word} goes out of the deck"),
        }
    }

    fn help(self) -> String {
        match self {
            Self::NoCards => "the shortest program is `HALT`",
            Self::TooManyCards => "use a loop for the cards that repeat",
            Self::UnknownCard => {
                return format!("the cards are {}", Mnemonic::ALL.map(|card| card.1).join(", "));
            }
            Self::MissingOperand | Self::ExtraOperand => "write one statement a line",
            Self::NotAVariable => {
                "write `4`, `v4`, `v[4]` or `v[20 + i]`; a constant must first be `SET` in one"
            }
            Self::VariableTooLarge => return format!("the last variable is v{}", MAX_STORE - 1),
            Self::WriteToData => "name a variable, such as `v4`",
            Self::ZeroingWrite => "remove the dot",
            Self::NotANumber => {
                "write a number such as `40`, `-2/3` or `0.125`, or a parameter: `{n}`"
            }
            Self::NotAnIndex => "write a whole number that fits in 64 bits, as in `SET i 1`",
            Self::ZeroDenominator => "give the fraction a denominator other than zero",
            Self::TooManyDigits => "use fewer digits, or a smaller exponent",
            Self::EmptyParameter => "name its value, as in `{n}`",
            Self::MisplacedParameter => {
                "write `SET v4 <- {n}`; to choose a variable, write `SET i {n}` and use `v[i]`"
            }
            Self::BadLabel => "put a name straight after the colon, as in `:loop` or `:op24`",
            Self::RepeatedLabel => "rename one of the two",
            Self::UnknownLabel => "define it with a colon, before the card to branch to",
            Self::BranchOutOfDeck => "put a card after the label, such as `HALT`",
        }
        .into()
    }
}

impl<'a> Refusal<'a> {
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Suggests the name most like the word at fault, if any is close.
    pub fn suggest(self, names: impl Iterator<Item = &'a str>) -> Self {
        // Comparing takes the product of the lengths.
        const LONGEST: usize = 40;
        let word = self.word.text.to_uppercase();
        let likeness =
            |name: &str| strsim::normalized_damerau_levenshtein(&word, &name.to_uppercase());
        let short = names.filter(|name| name.len().max(word.len()) <= LONGEST).take(10_000);
        let close = short.map(|name| (likeness(name), name)).filter(|&(score, _)| score > 0.6);
        match close.min_by(|a, b| b.0.total_cmp(&a.0)) {
            Some((_, name)) => self.help(format!("did you mean {}?", quoted(name))),
            None => self,
        }
    }

    pub fn into_error(self, listing: &str) -> AssembleError {
        let Self { mistake, word, help } = self;
        let punctuated = word.text.ends_with([',', ';']);
        let help =
            if punctuated { Some("use spaces, not commas or semicolons".into()) } else { help };
        let (message, help) = (mistake.message(word.text), help.unwrap_or_else(|| mistake.help()));
        let span = word.start..word.start + word.text.len();
        let place = (mistake != Mistake::NoCards).then(|| (listing, span.clone()));
        let drawing = Diagnostic { message: &message, place, help: Some(&help) }.to_string();
        let line = listing[..span.start].matches('\n').count() + 1;
        AssembleError { mistake, line, span, message, help, drawing }
    }
}

impl AssembleError {
    /// The kind of mistake.
    #[must_use]
    pub fn mistake(&self) -> Mistake {
        self.mistake
    }

    /// The line at fault, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The bytes of the listing at fault.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The cause, in one line.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The fix, in one line.
    #[must_use]
    pub fn help(&self) -> &str {
        &self.help
    }
}

impl fmt::Display for AssembleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.drawing)
    }
}

impl std::error::Error for AssembleError {}
