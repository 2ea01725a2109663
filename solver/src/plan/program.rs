//! The steps of a plan: all that either back end needs to know.

use std::sync::OnceLock;

use puzzlemill_runtime::alphametic::Reach;

use crate::graph::{Op, Range, Var, Width};

/// A value that is set once. The first registers are the digits of the variables.
pub type Register = usize;

#[derive(Debug)]
pub struct Program {
    pub base: u8,
    /// The steps before the first variable.
    pub setup: Vec<Step>,
    /// One for each variable, outermost first.
    pub levels: Vec<Level>,
    /// By register.
    pub widths: Vec<Width>,
    pub reaches: Vec<ReachTable>,
    pub lookups: Vec<Vec<i128>>,
    /// The expected work, in the units of [`Op::cost`].
    pub cost: f64,
}

#[derive(Debug)]
pub struct Level {
    pub var: Var,
    /// The set of digits that the variable may take.
    pub among: Operand,
    /// The one digit that can fit, where there is no need to loop. It may lie outside the set.
    pub derived: Option<Operand>,
    pub steps: Vec<Step>,
    pub reasons: Vec<(Reason, Source)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Let(Let),
    /// Drops the candidate unless this holds.
    Require(Relation, Register),
    /// Drops the candidate unless this closure accepts it.
    Call(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Let {
    pub target: Register,
    pub formula: Formula,
    /// The type to compute in, which holds the operands and the result.
    pub width: Width,
    /// Whether the operands are small enough to divide exactly as floating-point numbers.
    pub is_small: bool,
    /// In the units of [`Op::cost`].
    pub cost: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    /// `sum + coefficient * term + constant`
    Linear { sum: Option<Register>, coefficient: i128, term: Register, constant: i128 },
    /// Operands past the operation's arity are 0.
    Apply(Op, [Operand; 3]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Const(i128),
    Register(Register),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Zero,
    NonNegative,
}

/// What a level does with a condition, for the explanation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    Derives,
    Bounds,
    Remainder(u64),
    Tests,
}

/// Where a condition comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Constraint(usize),
    Elimination,
    Closure(usize),
}

/// The makings of a [`Reach`], which is filled only if a search needs it.
#[derive(Debug)]
pub struct ReachTable {
    pub digits: i64,
    pub coefficients: Vec<i64>,
    filled: OnceLock<Reach>,
}

impl ReachTable {
    pub fn new(digits: i64, coefficients: Vec<i64>) -> Self {
        Self { digits, coefficients, filled: OnceLock::new() }
    }

    pub fn get(&self) -> &Reach {
        self.filled.get_or_init(|| Reach::new(self.digits, &self.coefficients))
    }
}

impl Formula {
    pub fn operands(self) -> [Operand; 3] {
        match self {
            Self::Linear { sum, term, constant, .. } => [
                sum.map_or(Operand::Const(0), Operand::Register),
                Operand::Register(term),
                Operand::Const(constant),
            ],
            Self::Apply(_, operands) => operands,
        }
    }

    /// The work of one step in this width, from operands in these ranges to a result in that.
    pub fn cost(self, width: Width, [a, b, c]: [Range; 3], result: Range) -> u64 {
        const FACTOR_COST: f64 = 20.0;
        /// Up to here, a `BigInt` costs little more than its allocation.
        const SHORT_BITS: f64 = 256.0;
        const MOST: f64 = 1e9;
        let (cost, degree) = match self {
            Self::Linear { .. } => (1.0, 1),
            Self::Apply(Op::FactorialModulo, _) => {
                (FACTOR_COST * a.high.min(b.magnitude()).max(1.0), 2)
            }
            Self::Apply(op @ (Op::IsPrime | Op::PowerModulo), _) => (op.cost().into(), 3),
            Self::Apply(op, _) => (op.cost().into(), 2),
        };
        let width = match self {
            // A product of two remainders that overflows is worked out as a `BigInt`.
            Self::Apply(Op::PowerModulo, _) if c.times(c).width() > width => Width::Big,
            _ => width,
        };
        let growth = match width {
            Width::Big => [a, b, c, result]
                .map(|range| range.bits() / SHORT_BITS)
                .into_iter()
                .fold(1.0, f64::max),
            _ => return cost.min(MOST) as u64 * width.slowdown(),
        };
        (cost * growth.powi(degree) * width.slowdown() as f64).min(MOST) as u64
    }
}

impl Program {
    /// The work of the dearest step on one candidate.
    pub fn dearest_step(&self) -> u64 {
        let steps = self.setup.iter().chain(self.levels.iter().flat_map(|level| &level.steps));
        steps.map(Step::cost).max().unwrap_or(0)
    }
}

impl Step {
    pub fn cost(&self) -> u64 {
        if let Self::Let(step) = self { step.cost } else { 1 }
    }
}
