//! The third pass: brackets become combinatorial cards.
//!
//! | Bracket | Leaves |
//! |---|---|
//! | `(`, `}` | a comment |
//! | `)` | its `CB`, then a comment |
//! | `{`, `}{` | a comment, then its `CF` |

use super::error::Complaint;
use super::includes::check_length;
use crate::deck::card::{Action, DeckCard};

#[derive(Clone, Copy)]
pub enum Bracket {
    Repeat { conditional: bool },
    EndRepeat,
    Skip { conditional: bool },
    Else,
    EndSkip,
}

/// The cards so far, and the brackets that are still open.
#[derive(Default)]
pub struct Chain {
    cards: Vec<DeckCard>,
    open: Vec<Open>,
}

struct Open {
    bracket: Bracket,
    card: DeckCard,
    /// The place of the first card inside it.
    body: usize,
}

impl Chain {
    /// Gives the card's place.
    pub fn push(&mut self, card: DeckCard) -> Result<usize, Complaint> {
        self.cards.push(card);
        check_length(&self.cards).map(|()| self.cards.len() - 1)
    }

    pub fn bracket(&mut self, bracket: Bracket, card: &DeckCard) -> Result<(), Complaint> {
        let comment = DeckCard { text: format!(". {}", card.text).into(), ..card.clone() };
        let left = if matches!(bracket, Bracket::Repeat { .. } | Bracket::EndSkip) { 1 } else { 2 };
        self.cards.extend(std::iter::repeat_n(comment, left));
        let next = self.cards.len();
        if !matches!(bracket, Bracket::Repeat { .. } | Bracket::Skip { .. }) {
            self.close(bracket)?;
        }
        if !matches!(bracket, Bracket::EndRepeat | Bracket::EndSkip) {
            self.open.push(Open { bracket, card: card.clone(), body: next });
        }
        check_length(&self.cards)
    }

    /// Punches the jump of the innermost bracket, whose partner's cards have just been added.
    fn close(&mut self, closing: Bracket) -> Result<(), Complaint> {
        let Some(Open { bracket, card, body }) = self.open.pop() else {
            let help = "put its `(` or `{` before it, or remove it";
            return Err(Complaint::new("the bracket has no match: no cycle is open", help));
        };
        let next = self.cards.len();
        let (at, target, conditional) = match (bracket, closing) {
            (Bracket::Repeat { conditional }, Bracket::EndRepeat) => (next - 2, body, conditional),
            (Bracket::Skip { conditional }, Bracket::Else | Bracket::EndSkip) => {
                (body - 1, next, conditional)
            }
            (Bracket::Else, Bracket::EndSkip) => (body - 1, next, false),
            _ => {
                let cause =
                    format!("the bracket does not match the cycle opened on line {}", card.line);
                return Err(Complaint::new(cause, closing_help(bracket)));
            }
        };
        let by = target as i32 - (at as i32 + 1);
        let (way, when) = (if by < 0 { 'B' } else { 'F' }, if conditional { '?' } else { '+' });
        self.cards[at].action = Action::Jump { by, conditional };
        self.cards[at].text = format!("C{way}{when}{}", by.abs()).into();
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<DeckCard>, (DeckCard, Complaint)> {
        let Some(Open { bracket, card, .. }) = self.open.pop() else { return Ok(self.cards) };
        let cause = "the bracket has no match: its cycle is never closed";
        Err((card, Complaint::new(cause, closing_help(bracket))))
    }
}

fn closing_help(open: Bracket) -> &'static str {
    match open {
        Bracket::Repeat { .. } => "close a `(` with `)`",
        _ => "close a `{` with `}`, after at most one `}{`",
    }
}
