//! A card's name with its operands, and how each card is written.

use puzzlemill_runtime::wording::quoted;

use super::Outcome;
use super::mistake::{Mistake, Refusal};
use super::words::Word;
use crate::card::Mnemonic;

#[derive(Clone, Copy)]
pub struct Statement<'a, 'w> {
    pub mnemonic: Mnemonic,
    pub name: Word<'a>,
    /// Operands and arrows.
    pub rest: &'w [Word<'a>],
}

impl<'a, 'w> Statement<'a, 'w> {
    pub fn new(name: Word<'a>, rest: &'w [Word<'a>]) -> Outcome<'a, Self> {
        let unknown = Mistake::UnknownCard.at(name);
        match (Mnemonic::named(name.text), name.text.strip_suffix(':')) {
            (Some(mnemonic), _) => Ok(Self { mnemonic, name, rest }),
            (None, Some(label)) => {
                let fixed = quoted(&format!(":{label}"));
                Err(unknown.help(format!("a label has its colon first: {fixed}")))
            }
            (None, None) => Err(unknown.suggest(Mnemonic::ALL.iter().map(|card| card.1))),
        }
    }

    /// The operands. Arrows are only for the eye.
    pub fn words(self) -> impl Iterator<Item = Word<'a>> {
        self.rest.iter().copied().filter(|word| !word.is_arrow())
    }

    /// Exactly `N` operands.
    pub fn operands<const N: usize>(self) -> Outcome<'a, [Word<'a>; N]> {
        let mut words = self.words();
        let mut operands = [self.name; N];
        for operand in &mut operands {
            *operand = words.next().ok_or_else(|| self.incomplete())?;
        }
        words.next().map_or(Ok(operands), |extra| Err(self.refuse(Mistake::ExtraOperand, extra)))
    }

    pub fn incomplete(self) -> Refusal<'a> {
        self.refuse(Mistake::MissingOperand, self.name)
    }

    /// A mistake whose fix is to write the card in its usual form.
    pub fn refuse(self, mistake: Mistake, word: Word<'a>) -> Refusal<'a> {
        let name = self.mnemonic.name();
        mistake.at(word).help(match self.mnemonic {
            Mnemonic::Set => "write a variable and a number, as in `SET v4 <- 40`".into(),
            Mnemonic::Increment => "write `INC i`; only the index register counts up".into(),
            Mnemonic::Operate(_) => {
                format!("write two operands, then any targets, as in `{name} v2 v3 -> v4`")
            }
            Mnemonic::Load | Mnemonic::LoadZero | Mnemonic::Store => {
                format!("write one variable, as in `{name} v4`")
            }
            Mnemonic::Branch(_) => format!("write one label or offset, as in `{name} loop`"),
            Mnemonic::Print => "write `PRINT` alone; it prints the last result".into(),
            Mnemonic::LoadData | Mnemonic::Halt => format!("write `{name}` alone"),
        })
    }
}
