//! Checks the jumps whose distances the deck's author counted.
//!
//! The built-in functions have other lengths than Walker's, so a distance counted across one of his
//! would land on the wrong card here, and the run would give a wrong answer in silence.

use super::error::Complaint;
use crate::deck::card::{Action, DeckCard};

pub struct Jumps<'a> {
    cards: &'a [DeckCard],
    /// The places of the cards from the built-in library, in order.
    built_in: Vec<usize>,
}

impl<'a> Jumps<'a> {
    pub fn new(cards: &'a [DeckCard], is_built_in: &[bool]) -> Self {
        let built_in = (0..cards.len()).filter(|&at| is_built_in[cards[at].source as usize]);
        Self { cards, built_in: built_in.collect() }
    }

    /// A conditional jump out of the deck is left to the run, which may never take it.
    pub fn check(&self, at: usize) -> Result<(), Complaint> {
        let Action::Jump { by, conditional } = self.cards[at].action else { return Ok(()) };
        let (next, end) = (at + 1, self.cards.len());
        match next.checked_add_signed(by as isize).filter(|&target| target <= end) {
            None if !conditional => Err(Complaint::new(
                "the jump goes out of the deck",
                format!(
                    "a jump counts from the next card, so here it can go {next} back or {} forward",
                    end - next
                ),
            )),
            Some(target) if self.built_in_before(target) != self.built_in_before(next) => {
                Err(Complaint::new(
                    "the jump counts the cards of a built-in library function",
                    "use brackets, or supply the library that the cards were counted against",
                ))
            }
            _ => Ok(()),
        }
    }

    fn built_in_before(&self, place: usize) -> usize {
        self.built_in.partition_point(|&at| at < place)
    }
}
