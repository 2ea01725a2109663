//! What the attendant objects to, and where.

use std::fmt;

use puzzlemill_runtime::diagnostic::Diagnostic;
use puzzlemill_runtime::wording::quoted;

use crate::deck::card::{DeckCard, Source, included_from, trail};

/// A cause and its fix, not yet tied to a card.
pub struct Complaint {
    cause: String,
    help: String,
}

impl Complaint {
    pub fn new(cause: impl Into<String>, help: impl Into<String>) -> Self {
        Self { cause: cause.into(), help: help.into() }
    }
}

/// The first mistake in a deck. It displays as the file, line and cause, then the card, the fix,
/// and the includes that led there.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// use puzzlemill::engine::Attendant;
///
/// let attendant = Attendant::new().file("part", "+\nL1000");
/// let error = attendant.assemble("main", "\n\nA include cards part").unwrap_err();
/// assert_eq!((error.file(), error.line(), error.main_line()), ("part", 2, 3));
/// assert_eq!(error.message(), "`L1000`: the column is out of range");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeckError(Box<Details>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Details {
    file: String,
    line: usize,
    main_line: usize,
    message: String,
    help: String,
    drawing: String,
}

impl DeckError {
    pub(super) fn new(sources: &[Source], card: &DeckCard, complaint: Complaint) -> Self {
        let (file, line) = (sources[card.source as usize].name.to_string(), card.line as usize);
        let main_line = trail(sources, card.source, card.line).last().map_or(line, |place| place.1);
        let Complaint { cause, help } = complaint;
        let message = format!("{}: {cause}", quoted(card.text.trim_end()));
        // The drawing finds the line's number by counting.
        let text = "\n".repeat(line - 1) + card.text.trim_end();
        let place = Some((&*text, line - 1..text.len()));
        let drawn = Diagnostic { message: &message, place, help: Some(&help) };
        let drawing = format!("{file}:{line}: {drawn}{}", included_from(sources, card.source));
        Self(Box::new(Details { file, line, main_line, message, help, drawing }))
    }

    pub(super) fn unreadable(file: &str, cause: impl fmt::Display) -> Self {
        let message = format!("cannot read {file}: {cause}");
        let drawing = message.clone();
        Self(Box::new(Details { file: file.into(), message, drawing, ..Details::default() }))
    }

    /// The file that holds the card.
    #[must_use]
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The card's line in that file, counted from 1; or 0 if the main file cannot be read.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The line of the main text that is the card, or that includes it.
    #[must_use]
    pub fn main_line(&self) -> usize {
        self.0.main_line
    }

    /// The card and the cause, in one line.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The fix, in one line.
    #[must_use]
    pub fn help(&self) -> &str {
        &self.0.help
    }
}

impl fmt::Display for DeckError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.drawing)
    }
}

impl std::error::Error for DeckError {}
