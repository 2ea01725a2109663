//! A deck made ready for the interpreter: no comments, constants as numbers, jumps to places.

use super::fusion::Fusion;
use crate::card::Operation;
use crate::deck::{Action, DeckCard};
use crate::number::Int192;

#[derive(Clone, Copy)]
pub enum Instruction {
    Number {
        column: u16,
        constant: u32,
    },
    Operate(Operation),
    Load {
        column: u16,
        primed: bool,
        zeroing: bool,
    },
    Store {
        column: u16,
        primed: bool,
    },
    StepUp(u8),
    StepDown(u8),
    Jump(u32),
    JumpIfRunUp(u32),
    /// A card that reaches beyond the mill and the store, or a jump out of the deck.
    Attended,
}

/// Both lists have an entry for each card that is no comment, so a run can change from one to the
/// other at any place, and a jump can land among cards that were fused.
pub struct Code {
    pub single: Vec<Instruction>,
    pub fusions: Vec<Option<Fusion>>,
    /// Each instruction's place in the deck.
    pub cards: Vec<usize>,
    pub constants: Vec<Int192>,
}

impl Code {
    pub fn new(deck: &[DeckCard]) -> Self {
        let cards: Vec<_> =
            (0..deck.len()).filter(|&at| deck[at].action != Action::Comment).collect();
        let mut constants = Vec::new();
        let instruction = |&at: &usize| match deck[at].action {
            Action::Number { column } => {
                let value = deck[at].argument.parse().expect("the attendant checked it");
                constants.push(Int192::wrapping_from(&value));
                Instruction::Number { column, constant: constants.len() as u32 - 1 }
            }
            Action::Operate(operation) => Instruction::Operate(operation),
            Action::Load { column, primed, zeroing } => {
                Instruction::Load { column, primed, zeroing }
            }
            Action::Store { column, primed } => Instruction::Store { column, primed },
            Action::StepUp(places) => Instruction::StepUp(places),
            Action::StepDown(places) => Instruction::StepDown(places),
            Action::Jump { by, conditional } => {
                let jump = if conditional { Instruction::JumpIfRunUp } else { Instruction::Jump };
                let target =
                    (at + 1).checked_add_signed(by as isize).filter(|&to| to <= deck.len());
                let landing = |target| jump(cards.partition_point(|&card| card < target) as u32);
                target.map_or(Instruction::Attended, landing)
            }
            _ => Instruction::Attended,
        };
        let single: Vec<_> = cards.iter().map(instruction).collect();
        let fusions = (0..single.len()).map(|at| Fusion::starting(&single, at)).collect();
        Self { single, fusions, cards, constants }
    }
}
