//! What a session reports, and the records that both dialects keep alike.

use std::fmt::Display;
use std::ops::{Deref, DerefMut};

use crate::{Diagram, Paper, RunError, RunOptions, Tally};

/// Something that a card produced.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// Text from the printer, with its line break if it has one.
    Printed(String),
    /// A line of the trace, which [`Views::trace`] or a `T1` card turns on.
    Traced(String),
    /// A row of the Markdown table that starts with [`Diagram::HEADING`]. It comes when the next
    /// operation is performed or the run ends, since a result may be stored until then.
    Row(String),
    /// A result was stored in a variable that was not zero.
    Warning(String),
    /// The message of an `H` card, or the answer to `A write timing`.
    Note(String),
    /// A `B` card rang the bell.
    Bell,
}

/// What a [`Session`](super::Session) reports beside its prints. The default is only the paper.
/// The others look at every card, which makes a run several times slower.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_engine as engine; }
/// let mut views = puzzlemill::engine::Views::default();
/// views.table = true;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Views {
    /// An [`Event::Traced`] for each card.
    pub trace: bool,
    /// An [`Event::Row`] for each operation, as in Lovelace's diagram.
    pub table: bool,
    /// An [`Event::Warning`] for each store in a variable that is not zero.
    pub warnings: bool,
    /// A count of the cards by kind.
    pub tally: bool,
    /// The curve drawing apparatus, which keeps every point.
    pub paper: bool,
}

impl Default for Views {
    fn default() -> Self {
        Self { trace: false, table: false, warnings: false, tally: false, paper: true }
    }
}

impl Views {
    pub(crate) fn needs_every_card(self) -> bool {
        self.trace || self.table || self.warnings || self.tally
    }
}

/// Why a machine stopped early.
pub enum Stop {
    Failed(RunError),
    Listener,
}

impl From<RunError> for Stop {
    fn from(error: RunError) -> Self {
        Self::Failed(error)
    }
}

/// What lasts from one call of `advance` to the next.
pub struct State {
    pub views: Views,
    pub max_cards: u64,
    pub diagram: Diagram,
    pub tally: Tally,
    pub paper: Paper,
    /// The current card's events.
    events: Vec<Event>,
}

/// The state, joined to a listener that says whether to go on.
pub struct Observer<'a> {
    state: &'a mut State,
    listener: &'a mut dyn FnMut(Event) -> bool,
}

impl State {
    pub fn new(diagram: Diagram, tally: Tally) -> Self {
        let (views, max_cards) = (Views::default(), RunOptions::DEFAULT_MAX_CARDS);
        Self { views, max_cards, diagram, tally, paper: Paper::default(), events: Vec::new() }
    }

    pub fn emit(&mut self, event: Event) {
        self.events.push(event);
    }

    pub fn print(&mut self, text: String) {
        self.emit(Event::Printed(text));
    }

    /// A card's line of the trace comes before whatever else it produced.
    pub fn trace(&mut self, line: String) {
        self.events.insert(0, Event::Traced(line.trim_end().into()));
    }

    pub fn warn_of_store(&mut self, place: &str, variable: usize, old: &dyn Display) {
        let warning = format!("{place}: store to non-zero variable v{variable} = {old:#}");
        self.emit(Event::Warning(warning));
    }

    pub fn report_time(&mut self) {
        self.emit(Event::Note(format!("cards so far: {}", self.tally.summary())));
    }
}

impl<'a> Observer<'a> {
    pub fn new(state: &'a mut State, listener: &'a mut dyn FnMut(Event) -> bool) -> Self {
        Self { state, listener }
    }

    /// Passes on the events of a card that has finished acting.
    pub fn deliver(&mut self) -> Result<(), Stop> {
        self.state.events.drain(..).all(&mut self.listener).then_some(()).ok_or(Stop::Listener)
    }

    /// Passes on the table's last row.
    pub fn finish(self) {
        if let Some(row) = self.state.diagram.take_row() {
            (self.listener)(Event::Row(row));
        }
    }
}

impl Deref for Observer<'_> {
    type Target = State;

    fn deref(&self) -> &State {
        self.state
    }
}

impl DerefMut for Observer<'_> {
    fn deref_mut(&mut self) -> &mut State {
        self.state
    }
}
