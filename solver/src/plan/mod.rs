//! The model to an ordered list of steps. Every choice about speed happens here.

mod bounds;
mod eliminate;
mod explain;
mod order;
mod partial;
mod plain;
mod problem;
mod profile;
mod program;
mod prune;
mod schedule;
mod sum;
mod tune;

use std::sync::Arc;

use self::problem::Problem;
pub use self::program::{Formula, Let, Operand, Program, Register, Relation, Step};
pub use self::sum::{Sum, SumTerm};
use crate::model::Model;

#[derive(Clone, Debug)]
pub enum Plan {
    /// There is no solution, as is plain before any search.
    Impossible,
    /// One linear equation in different digits. Its steps all have one shape, so it is kept short.
    Sum(Sum),
    Steps(Arc<Program>),
}

impl Plan {
    pub fn new(model: &Model) -> Self {
        if !problem::digits_suffice(model) {
            return Self::Impossible;
        }
        if !model.reorder {
            return Self::steps(plain::program(Problem::new(model)));
        }
        let sum = match Sum::of(model) {
            Some(sum) if !sum.is_divisible() => return Self::Impossible,
            Some(sum) if sum.table_is_small() => return Self::Sum(sum),
            sum => sum,
        };
        let problem = Problem::new(model);
        let order = order::best(&problem);
        match sum {
            Some(sum) if prune::table_pays(sum.digits.into(), order.cost) => Self::Sum(sum),
            _ => Self::steps(tune::program(&problem, order)),
        }
    }

    fn steps(program: Option<Program>) -> Self {
        program.map_or(Self::Impossible, |program| Self::Steps(program.into()))
    }

    /// The steps written out, unless there is no solution.
    pub fn program(&self, model: &Model) -> Option<Arc<Program>> {
        match self {
            Self::Impossible => None,
            Self::Steps(program) => Some(program.clone()),
            Self::Sum(sum) => {
                let order = sum.terms.iter().map(|term| term.var).collect();
                prune::program(&Problem::new(model), order, f64::INFINITY).map(Arc::new)
            }
        }
    }
}
