//! Decks in John Walker's Fourmilab card language.
//!
//! The [`Attendant`] turns text into a [`Deck`], in which every include, bracket and decimal point
//! is resolved and every card is well formed. A run can then fail only on a conditional jump out of
//! the deck, an `A fail with` card, or a limit.

mod attendant;
#[doc(hidden)]
mod card;
pub(super) mod machine;

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

pub use self::attendant::{Attendant, DeckError, decode};
pub use self::card::{Action, DeckCard, Pen, Request, Source};

/// A chain of Fourmilab cards as the attendant leaves it, ready to run.
///
/// It displays as its cards, one a line, which make the same deck again. Decks are equal when they
/// display alike.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// use puzzlemill::engine::Deck;
///
/// let deck = Deck::assemble("A set decimal places to 2\nN1 1.5\n*\nL1\nL1\n>\nP")?;
/// assert_eq!(deck.to_string(), ". A set decimal places to 2\nN1 150\n*\nL1\nL1\n>2\nP\n");
/// assert_eq!(deck.run()?, "225\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Deck {
    cards: Cow<'static, [DeckCard]>,
    /// The main text first, then each inclusion.
    sources: Cow<'static, [Source]>,
}

impl Deck {
    /// Reads a deck that includes nothing but the built-in library. An [`Attendant`] can supply
    /// other files.
    ///
    /// # Errors
    /// The first bad card, with its line and its fix.
    pub fn assemble(text: &str) -> Result<Self, DeckError> {
        Attendant::new().assemble("deck", text)
    }

    /// The number of cards, comments included.
    #[must_use]
    pub fn card_count(&self) -> usize {
        self.cards.len()
    }

    #[doc(hidden)]
    pub const fn from_parts(cards: &'static [DeckCard], sources: &'static [Source]) -> Self {
        Self { cards: Cow::Borrowed(cards), sources: Cow::Borrowed(sources) }
    }

    #[doc(hidden)]
    pub fn parts(&self) -> (&[DeckCard], &[Source]) {
        (&self.cards, &self.sources)
    }
}

impl fmt::Display for Deck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cards.iter().try_for_each(|card| writeln!(f, "{}", card.text))
    }
}

impl PartialEq for Deck {
    fn eq(&self, other: &Self) -> bool {
        self.cards.iter().map(|card| &card.text).eq(other.cards.iter().map(|card| &card.text))
    }
}

impl Eq for Deck {}

impl FromStr for Deck {
    type Err = DeckError;

    fn from_str(text: &str) -> Result<Self, DeckError> {
        Self::assemble(text)
    }
}
