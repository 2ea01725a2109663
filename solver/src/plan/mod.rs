//! The model to an ordered list of steps. Every choice about speed happens here.

mod bounds;
mod eliminate;
mod explain;
mod order;
mod partial;
mod plain;
mod problem;
mod product;
mod profile;
mod program;
mod prune;
mod schedule;
mod sum;
mod tune;

use std::sync::Arc;

use self::problem::Problem;
use self::product::Equation;
pub use self::product::{Product, ProductLevel, Weights};
pub use self::program::{Formula, Let, Operand, Program, Register, Relation, Step};
pub use self::sum::{Sum, SumTerm};
use crate::graph::Id;
use crate::model::{Constraint, Model};

/// A sum in this many letters is solved before a better order could be found.
const SHORT_SUM: usize = 11;
/// The steps of a [`Sum`] are so much cheaper, and its bounds so much closer, than the estimate allows.
const SUM_ADVANTAGE: f64 = 10.0;

#[derive(Clone, Debug)]
pub enum Plan {
    /// There is no solution, as is plain before any search.
    Impossible,
    /// One linear equation in different digits. Its steps all have one shape, so it is kept short.
    Sum(Sum),
    /// One equation between products of words, likewise.
    Product(Arc<Product>),
    Steps(Arc<Program>),
}

impl Plan {
    pub fn new(model: &Model) -> Self {
        let is_false = |constraint: &Constraint| constraint.truth == Id::ZERO;
        if model.constraints.iter().any(is_false) || !problem::digits_suffice(model) {
            return Self::Impossible;
        }
        if !model.reorder {
            return Self::steps(plain::program(Problem::new(model)));
        }
        let sum = match Sum::of(model) {
            Some(sum) if !sum.is_divisible() => return Self::Impossible,
            Some(sum) if sum.terms.len() <= SHORT_SUM => return Self::Sum(sum),
            sum => sum,
        };
        let problem = Problem::new(model);
        let rival = sum
            .as_ref()
            .map_or(f64::INFINITY, |sum| order::cost(&problem, &sum.order()) / SUM_ADVANTAGE);
        let order = order::best(&problem, rival);
        match sum {
            Some(sum) if rival < order.cost => Self::Sum(sum),
            _ if let Some(equation) = Equation::of(model) => {
                Self::Product(equation.ordered(model, &order.variables).into())
            }
            _ => Self::steps(tune::program(&problem, order)),
        }
    }

    fn steps(program: Option<Program>) -> Self {
        program.map_or(Self::Impossible, |program| Self::Steps(program.into()))
    }

    /// The steps for generated code, where planning costs the search nothing. So a sum or a product,
    /// which at run time is not worth much planning, gets the usual choice of order too.
    pub fn program_to_compile(&self, model: &Model) -> Option<Arc<Program>> {
        let sum = match self {
            Self::Impossible => return None,
            Self::Steps(program) => return Some(program.clone()),
            Self::Sum(sum) => Some(sum),
            Self::Product(_) => None,
        };
        let problem = Problem::new(model);
        let order = order::best(&problem, f64::INFINITY);
        let program = match sum {
            Some(sum) => tune::cheapest(&problem, [sum.order(), order.variables], order.cost),
            None => tune::program(&problem, order),
        };
        program.map(Arc::new)
    }
}
