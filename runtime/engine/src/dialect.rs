//! Tells the two notations apart by their text.

use super::card::Mnemonic;

/// A notation for the engine's cards.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// use puzzlemill::engine::Dialect;
///
/// assert_eq!(Dialect::of("SET 0 <- 6 \n MUL 0 0 \n PRINT \n HALT"), Dialect::Listing);
/// assert_eq!(Dialect::of("N0 6\n*\nL0\nL0\nP"), Dialect::Fourmilab);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Statements such as `MUL 2 3 -> 4`, for a [`Program`](super::Program).
    Listing,
    /// John Walker's cards, such as `L2` and `S4`, for a [`Deck`](super::Deck).
    Fourmilab,
}

impl Dialect {
    /// The notation that a text is in, even if it has mistakes. Whatever assembles as a listing is
    /// a listing, and so is a text that resembles neither.
    #[must_use]
    pub fn of(text: &str) -> Self {
        let (mut cards, mut statements, mut unindented_statements) = (0, 0, 0);
        for line in text.trim_start_matches('\u{feff}').split(['\n', '\r']) {
            if is_statement(line) {
                statements += 1;
                unindented_statements += usize::from(!line.starts_with(char::is_whitespace));
            } else {
                cards += usize::from(is_card(line));
            }
        }
        // An indented line is a comment in a deck, where it may well quote a listing.
        if cards > statements || (cards > 1 && unindented_statements == 0) {
            Self::Fourmilab
        } else {
            Self::Listing
        }
    }
}

fn is_statement(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or("");
    first.starts_with([':', '#']) || Mnemonic::named(first).is_some()
}

/// Whether a line starts as a Fourmilab card does, and as no misspelt statement would.
fn is_card(line: &str) -> bool {
    let mut letters = line.chars();
    let Some(kind) = letters.next() else { return false };
    let rest = letters.as_str();
    match kind.to_ascii_uppercase() {
        'N' | 'L' | 'Z' | 'S' => rest.trim_start().starts_with(|c: char| c.is_ascii_digit()),
        'P' | 'B' | 'H' | 'T' | 'X' | 'A' => !rest.starts_with(char::is_alphabetic),
        'C' => rest.starts_with(['F', 'B', 'f', 'b']),
        'D' => rest.starts_with(['X', 'Y', 'P', 'C', 'x', 'y', 'p', 'c', '+', '-', '−']),
        '/' => !rest.starts_with(['/', '*']),
        _ => ".+-−*×÷<>(){}@".contains(kind),
    }
}
