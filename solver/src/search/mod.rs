//! The plan to solutions, at run time.
//!
//! Candidates go down the tree in batches, and each step is one loop along a batch. That spreads
//! the cost of interpreting a step over many candidates, and lets the compiler vectorise it.

mod columns;
mod compile;
#[cfg(feature = "parallel")]
mod crew;
mod floats;
mod machine;
mod product;
#[cfg(feature = "parallel")]
mod reuse;
mod rows;
mod sum;
mod vector;
mod walk;

use std::sync::Arc;

#[cfg(feature = "parallel")]
pub use self::crew::Crew;
use self::machine::Machine;
use self::product::ProductTree;
#[cfg(feature = "parallel")]
pub use self::reuse::SumSearch;
use self::sum::SumTree;
use self::walk::Walk;
pub use self::walk::{Sample, Walker, Yield};
use crate::plan::{Plan, Program, Step};
use crate::random::Random;

/// A search at its start, unless there is no solution.
pub fn start(plan: &Plan) -> Option<Box<dyn Walker>> {
    match plan {
        Plan::Impossible => None,
        Plan::Sum(sum) => Some(Box::new(Walk::new(SumTree::new(sum)))),
        Plan::Product(product) => Some(Box::new(Walk::new(ProductTree::new(product)))),
        Plan::Steps(program) => Some(walker(program, machine::batch_for(program))),
    }
}

/// Estimates a program's work from a sample of its tree, doing about `budget` of work at most.
pub fn sample(program: &Arc<Program>, random: &mut Random, budget: f64) -> Sample {
    if program.setup.iter().map(Step::cost).sum::<u64>() as f64 > budget {
        return Sample { cost: program.cost, spent: budget };
    }
    walker(program, machine::SAMPLE_BATCH).sample(random, budget)
}

fn walker(program: &Arc<Program>, batch: usize) -> Box<dyn Walker> {
    if program.base <= 32 {
        Box::new(Walk::new(Machine::<u32>::new(program, batch)))
    } else {
        Box::new(Walk::new(Machine::<u128>::new(program, batch)))
    }
}
