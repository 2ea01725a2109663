//! The cards, and their names.

use std::cmp::Ordering;
use std::fmt;

/// One punched card. Constants are places in the program's table; branches name their target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Card {
    Set(Variable, u32),
    SetIndex(u32),
    Increment,
    Operate(Operation),
    Load(Variable),
    LoadZero(Variable),
    LoadData,
    Store(Variable),
    Print,
    Halt,
    Branch(Condition, u32),
}

/// A place in the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub number: u32,
    /// Whether the index register is added to the number.
    pub indexed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// What the result must be for a branch to be taken. The bits stand for positive, zero and negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Zero = 0b010,
    NotZero = 0b101,
    Positive = 0b100,
    Negative = 0b001,
    Always = 0b111,
}

/// The word that starts a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mnemonic {
    Set,
    Increment,
    Operate(Operation),
    Load,
    LoadZero,
    LoadData,
    Store,
    Print,
    Halt,
    Branch(Condition),
}

impl Mnemonic {
    pub(super) const ALL: [(Self, &str); 17] = [
        (Self::Set, "SET"),
        (Self::Operate(Operation::Add), "ADD"),
        (Self::Operate(Operation::Subtract), "SUB"),
        (Self::Operate(Operation::Multiply), "MUL"),
        (Self::Operate(Operation::Divide), "DIV"),
        (Self::Load, "LOAD"),
        (Self::LoadZero, "LOADZ"),
        (Self::LoadData, "LOAD_DATA"),
        (Self::Store, "STORE"),
        (Self::Increment, "INC"),
        (Self::Branch(Condition::Zero), "BRZ"),
        (Self::Branch(Condition::NotZero), "BRN"),
        (Self::Branch(Condition::Positive), "BRP"),
        (Self::Branch(Condition::Negative), "BRM"),
        (Self::Branch(Condition::Always), "BRA"),
        (Self::Print, "PRINT"),
        (Self::Halt, "HALT"),
    ];

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.iter().find(|(_, name)| *name == word).map(|&(mnemonic, _)| mnemonic)
    }

    /// Its place in [`Self::ALL`].
    pub(super) fn rank(self) -> usize {
        Self::ALL.iter().position(|&(listed, _)| listed == self).expect("every card is listed")
    }

    pub(super) fn name(self) -> &'static str {
        Self::ALL[self.rank()].1
    }
}

impl Condition {
    /// Whether a result that compares thus with zero meets it.
    #[inline(always)]
    pub fn holds(self, sign: Ordering) -> bool {
        (self as u8) >> (sign as i8 + 1) & 1 == 1
    }
}

impl Card {
    pub(super) fn mnemonic(self) -> Mnemonic {
        match self {
            Self::Set(..) | Self::SetIndex(_) => Mnemonic::Set,
            Self::Increment => Mnemonic::Increment,
            Self::Operate(operation) => Mnemonic::Operate(operation),
            Self::Load(_) => Mnemonic::Load,
            Self::LoadZero(_) => Mnemonic::LoadZero,
            Self::LoadData => Mnemonic::LoadData,
            Self::Store(_) => Mnemonic::Store,
            Self::Print => Mnemonic::Print,
            Self::Halt => Mnemonic::Halt,
            Self::Branch(condition, _) => Mnemonic::Branch(condition),
        }
    }

    /// The variable that it reads or writes.
    pub fn variable(self) -> Option<Variable> {
        match self {
            Self::Set(at, _) | Self::Load(at) | Self::LoadZero(at) | Self::Store(at) => Some(at),
            _ => None,
        }
    }

    /// Its place in the table of constants, if it has one.
    pub fn constant(self) -> Option<usize> {
        match self {
            Self::Set(_, constant) | Self::SetIndex(constant) => Some(constant as usize),
            _ => None,
        }
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = self.number;
        if self.indexed { write!(f, "v[{number} + i]") } else { write!(f, "v{number}") }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Add => "+",
            Self::Subtract => "−",
            Self::Multiply => "×",
            Self::Divide => "÷",
        })
    }
}
