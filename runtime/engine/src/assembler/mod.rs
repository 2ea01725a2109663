//! The assembler: statements become cards, then branches get their targets.

mod mistake;
mod operand;
mod statement;
mod words;

use std::borrow::Cow;
use std::collections::HashMap;

use self::mistake::Refusal;
pub use self::mistake::{AssembleError, Mistake};
use self::statement::Statement;
use self::words::{Word, words};
use super::card::{Card, Mnemonic, Operation};
use super::fusion;
use super::limits::MAX_DECK;
use super::program::Tables;

type Outcome<'a, T = ()> = Result<T, Refusal<'a>>;

pub fn assemble(listing: &str) -> Result<Tables, AssembleError> {
    Assembler::default().listing(listing).map_err(|refusal| refusal.into_error(listing))
}

#[derive(Default)]
struct Assembler<'a> {
    cards: Vec<Card>,
    lines: Vec<u32>,
    constants: Vec<Cow<'static, str>>,
    labels: Vec<(&'a str, u32)>,
    /// The card that follows each label.
    targets: HashMap<&'a str, u32>,
    /// Each branch card's place, and where it says to go.
    branches: Vec<(usize, Word<'a>)>,
}

impl<'a> Assembler<'a> {
    fn listing(mut self, listing: &'a str) -> Outcome<'a, Tables> {
        let (mut start, mut line) = (0, 1_u32);
        let mut statement = Vec::new();
        for text in listing.split_inclusive(['\n', '\r']) {
            statement.clear();
            statement.extend(words(text, start));
            self.line(&statement)?;
            self.lines.resize(self.cards.len(), line);
            start += text.len();
            line = line.saturating_add(text.ends_with('\n').into());
        }
        if self.cards.is_empty() {
            return Err(Mistake::NoCards.at(Word { text: "", start: 0 }));
        }
        self.resolve_branches()?;
        let label = |&(name, card): &(&str, u32)| (name.to_owned().into(), card);
        Ok(Tables {
            labels: self.labels.iter().map(label).collect(),
            fusions: fusion::fuse(&self.cards).into(),
            cards: self.cards.into(),
            lines: self.lines.into(),
            constants: self.constants.into(),
        })
    }

    fn line(&mut self, mut words: &[Word<'a>]) -> Outcome<'a> {
        while let [first, rest @ ..] = words {
            let Some(name) = first.text.strip_prefix(':') else {
                return self.statement(Statement::new(*first, rest)?);
            };
            self.label(*first, name)?;
            words = rest;
        }
        Ok(())
    }

    fn label(&mut self, word: Word<'a>, name: &'a str) -> Outcome<'a> {
        if name.is_empty() || name.contains(['[', '{']) || operand::offset(name).is_some() {
            return Err(Mistake::BadLabel.at(word));
        }
        if self.targets.insert(name, self.cards.len() as u32).is_some() {
            return Err(Mistake::RepeatedLabel.at(word));
        }
        self.labels.push((name, self.cards.len() as u32));
        Ok(())
    }

    fn statement(&mut self, statement: Statement<'a, '_>) -> Outcome<'a> {
        let only = || statement.operands().map(|[word]| word);
        let bare = |card| statement.operands().map(|[]| card);
        let card = match statement.mnemonic {
            Mnemonic::Operate(operation) => return self.operation(operation, statement),
            Mnemonic::Set => self.set(statement.operands()?)?,
            Mnemonic::Increment => match only()? {
                Word { text: "i", .. } => Card::Increment,
                word => return Err(statement.refuse(Mistake::ExtraOperand, word)),
            },
            Mnemonic::Load => operand::load(only()?)?,
            Mnemonic::LoadZero => match operand::load(only()?)? {
                Card::Load(variable) | Card::LoadZero(variable) => Card::LoadZero(variable),
                _ => return Err(Mistake::WriteToData.at(only()?)),
            },
            Mnemonic::Store => Card::Store(operand::target(only()?)?),
            Mnemonic::Branch(condition) => {
                self.branches.push((self.cards.len(), only()?));
                Card::Branch(condition, 0)
            }
            Mnemonic::LoadData => bare(Card::LoadData)?,
            Mnemonic::Print => bare(Card::Print)?,
            Mnemonic::Halt => bare(Card::Halt)?,
        };
        self.push(card, statement.name)
    }

    /// `MUL 2 3 -> 4 5 6`, or `MUL` alone.
    fn operation(&mut self, operation: Operation, statement: Statement<'a, '_>) -> Outcome<'a> {
        self.push(Card::Operate(operation), statement.name)?;
        for (place, word) in statement.words().enumerate() {
            let card = match place {
                0 | 1 => operand::load(word)?,
                _ => Card::Store(operand::target(word)?),
            };
            self.push(card, word)?;
        }
        let arrow = statement.rest.iter().position(|word| word.is_right_arrow());
        if let Some(arrow) = arrow {
            Statement { rest: &statement.rest[..arrow], ..statement }.operands::<2>()?;
        }
        match (statement.words().count(), arrow) {
            (1, _) => Err(statement.incomplete()),
            (2, Some(at)) => Err(statement.refuse(Mistake::MissingOperand, statement.rest[at])),
            _ => Ok(()),
        }
    }

    fn push(&mut self, card: Card, word: Word<'a>) -> Outcome<'a> {
        self.cards.push(card);
        if self.cards.len() > MAX_DECK { Err(Mistake::TooManyCards.at(word)) } else { Ok(()) }
    }

    fn set(&mut self, [target, number]: [Word<'a>; 2]) -> Outcome<'a, Card> {
        let constant = self.constants.len() as u32;
        let card = match target.text {
            "i" => Card::SetIndex(constant),
            _ => Card::Set(operand::target(target)?, constant),
        };
        operand::number(number, target.text == "i")?;
        self.constants.push(number.text.to_owned().into());
        Ok(card)
    }

    fn resolve_branches(&mut self) -> Outcome<'a> {
        for &(at, word) in &self.branches {
            let resolved = self.target(at, word)?;
            if let Card::Branch(_, target) = &mut self.cards[at] {
                *target = resolved;
            }
        }
        Ok(())
    }

    fn target(&self, at: usize, word: Word<'a>) -> Outcome<'a, u32> {
        let (next, size) = (at as i64 + 1, self.cards.len() as i64);
        let outside = Mistake::BranchOutOfDeck.at(word);
        match (operand::offset(word.text), self.targets.get(word.text)) {
            (Some(offset), _) if (0..size).contains(&(next + offset)) => Ok((next + offset) as u32),
            (Some(_), _) => Err(outside.help(format!(
                "an offset counts from the next card, so here it can be {:+} to {:+}; or use a label",
                -next,
                size - 1 - next
            ))),
            (None, Some(&target)) if i64::from(target) < size => Ok(target),
            (None, Some(_)) => Err(outside),
            (None, None) => Err(Mistake::UnknownLabel.at(word).suggest(self.labels.iter().map(|label| label.0))),
        }
    }
}
