//! How far a run has come, which is all that it needs to go on after a pause.

use super::{RunError, RunOptions};
use crate::program::Tables;
use crate::{Fault, constant};

pub struct Progress<N> {
    /// The place of the next card.
    pub(super) at: usize,
    /// Where each later round starts.
    pub(super) restart: usize,
    /// The current one included.
    pub(super) rounds_left: u64,
    pub cards_done: u64,
    pub max_cards: u64,
    pub(super) data_read: usize,
    /// How many prints have joined the data cards.
    pub(super) data_added: usize,
    pub(super) last_print: Option<N>,
    pub(super) constants: Vec<Option<N>>,
}

impl<N> Progress<N> {
    #[inline]
    pub fn new(deck: &Tables, options: &RunOptions) -> Result<Self, RunError> {
        check_parameters(deck)?;
        let find = |label: &Option<String>| label.as_ref().map(|name| find(deck, name)).transpose();
        let at = find(&options.start)?.unwrap_or(0);
        Ok(Self {
            at,
            restart: find(&options.restart)?.unwrap_or(at),
            rounds_left: options.rounds,
            cards_done: 0,
            max_cards: options.max_cards,
            data_read: 0,
            data_added: 0,
            last_print: None,
            constants: Vec::new(),
        })
    }

    pub fn next_card(&self) -> Option<usize> {
        (self.rounds_left > 0).then_some(self.at)
    }
}

fn check_parameters(deck: &Tables) -> Result<(), RunError> {
    let unset = deck.constants.iter().position(|text| constant::parameter(text).is_some());
    let at = unset.and_then(|_| deck.cards.iter().position(|card| card.constant() == unset));
    at.map_or(Ok(()), |at| Err(RunError::at(Fault::UnsetParameter, deck, at)))
}

/// No label is a number, so a number can stand for the cards to skip.
fn find(deck: &Tables, label: &str) -> Result<usize, RunError> {
    if let Some(&(_, at)) = deck.labels.iter().find(|(name, _)| name == label) {
        return Ok(at as usize);
    }
    let last = deck.cards.len() - 1;
    match label.parse() {
        Ok(at) if at <= last => Ok(at),
        Ok(_) => Err(RunError::unknown_label(label)
            .because(format_args!("counted from 0, the last card is {last}"))),
        Err(_) => Err(RunError::unknown_label(label)),
    }
}
