//! An operation's cards, gathered so that a run that nobody watches takes them in one step.
//!
//! A fusion does exactly what its cards would. Gathering them proves that an operation is set, that
//! the operands pair up and that there is a result to store or test, so none of that is checked
//! again. It changes nothing until its arithmetic succeeds, so a failure is left for the cards
//! themselves to meet and to report.

use super::card::{Card, Condition, Operation, Variable};

/// `MUL v2 v3. -> v4` and a `BRN` after it, say: an operation card, two loads, and then perhaps a
/// store, and perhaps a branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fusion {
    /// The place of its first card.
    pub start: u32,
    /// How many cards it stands for.
    pub cards: u8,
    pub how: Operation,
    pub variables: [u32; 2],
    pub reads: [Read; 2],
    /// Whether both loads are from fixed variables, with no index and no data card.
    pub direct: bool,
    pub store: Option<u32>,
    pub branch: Option<(Condition, u32)>,
    /// The fusion that starts at the branch's target.
    pub landing: Option<u32>,
    /// Whether the next fusion starts at the card after this one's last.
    pub followed: bool,
}

impl Fusion {
    #[inline(always)]
    pub fn end(&self) -> u32 {
        self.start + u32::from(self.cards)
    }
}

/// How an operand is loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Read {
    Plain,
    Zeroing,
    Indexed,
    Data,
}

/// A program's fusions, in order. They cannot overlap, since each has one operation card, its first.
pub fn fuse(cards: &[Card]) -> Vec<Fusion> {
    let alone: Vec<_> = (0..cards.len()).filter_map(|at| starting(cards, at)).collect();
    let link = |fusion: &Fusion| Fusion {
        landing: fusion.branch.and_then(|(_, target)| find(&alone, target)),
        followed: find(&alone, fusion.end()).is_some(),
        ..*fusion
    };
    alone.iter().map(link).collect()
}

/// The fusion that starts at a card.
#[inline]
pub fn find(fusions: &[Fusion], card: u32) -> Option<u32> {
    fusions.binary_search_by_key(&card, |fusion| fusion.start).ok().map(|found| found as u32)
}

fn starting(cards: &[Card], start: usize) -> Option<Fusion> {
    let [Card::Operate(how), first, second, ref rest @ ..] = cards[start..] else { return None };
    let ((first, first_read), (second, second_read)) = (operand(first)?, operand(second)?);
    let second_depends_on_first = match (first_read, second_read) {
        (Read::Zeroing, Read::Plain | Read::Zeroing) => first == second,
        (Read::Zeroing, Read::Indexed) | (Read::Data, Read::Data) => true,
        _ => false,
    };
    let (store, rest) = match *rest {
        [Card::Store(Variable { number, indexed: false }), ref rest @ ..] => (Some(number), rest),
        _ => (None, rest),
    };
    let branch = match *rest {
        [Card::Branch(condition, target), ..] => Some((condition, target)),
        _ => None,
    };
    let reads = [first_read, second_read];
    (!second_depends_on_first).then_some(Fusion {
        start: start as u32,
        cards: 3 + u8::from(store.is_some()) + u8::from(branch.is_some()),
        how,
        variables: [first, second],
        reads,
        direct: reads.iter().all(|read| matches!(read, Read::Plain | Read::Zeroing)),
        store,
        branch,
        landing: None,
        followed: false,
    })
}

fn operand(card: Card) -> Option<(u32, Read)> {
    match card {
        Card::Load(Variable { number, indexed: false }) => Some((number, Read::Plain)),
        Card::Load(Variable { number, indexed: true }) => Some((number, Read::Indexed)),
        Card::LoadZero(Variable { number, indexed: false }) => Some((number, Read::Zeroing)),
        Card::LoadData => Some((0, Read::Data)),
        _ => None,
    }
}
