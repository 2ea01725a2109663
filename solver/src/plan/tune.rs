//! Improves the order of a long search by trying changes on samples of its tree (Knuth, 1975).

use std::sync::Arc;

use super::order::Order;
use super::problem::Problem;
use super::program::Program;
use super::prune;
use crate::graph::Var;
use crate::random::Random;
use crate::search;

/// The work of planning one step.
const STEP_COST: f64 = 2_500.0;
/// Trials may take this share of the search that they expect, and never more than the most.
const TUNING_SHARE: f64 = 0.1;
const MOST_TUNING: f64 = 1.5e8;
/// A search that takes less than this many trials is left as it is.
const LEAST_TRIALS: f64 = 5.0;
/// Past this many assignments the guess is checked: for sums and products, and for anything else.
const TRUSTED_SIZE: [f64; 2] = [1e12, 1e5];
/// A change has to beat the best by more than the noise of a sample.
const CLEAR_GAIN: f64 = 0.9;

/// The steps for this order or a better one, unless there is no solution.
pub fn program(problem: &Problem<'_>, guess: Order) -> Option<Program> {
    let first = prune::program(problem, guess.variables, guess.cost)?;
    let assignments: f64 =
        problem.domains.iter().map(|domain| f64::from(domain.count_ones())).product();
    let is_short = |program: &Program| program.cost < planning_cost(program) * LEAST_TRIALS;
    let is_guesswork = problem.profiles.iter().any(|profile| !profile.is_polynomial);
    if first.levels.len() < 3
        || is_short(&first) && assignments < TRUSTED_SIZE[usize::from(is_guesswork)]
    {
        return Some(first);
    }
    let mut tuner = Tuner { random: Random::default(), spent: 0.0 };
    let mut best = tuner.measured(first);
    // The written order always gets a trial, so that planning never loses badly to the plain strategy.
    let mut written = Some(problem.written_order());
    while !is_short(&best)
        && (written.is_some() || tuner.spent < (best.cost * TUNING_SHARE).min(MOST_TUNING))
    {
        let order = written.take().unwrap_or_else(|| tuner.changed(&best));
        let trial = tuner.measured(prune::program(problem, order, best.cost)?);
        if trial.cost < best.cost * CLEAR_GAIN {
            // A second sample keeps one lucky draw from winning.
            let first_cost = trial.cost;
            let mut trial = tuner.measured(trial);
            trial.cost = trial.cost.max(first_cost);
            if trial.cost < best.cost {
                best = trial;
            }
        }
    }
    Some(best)
}

/// The steps for whichever order a sample favours, unless there is no solution.
pub fn cheapest(problem: &Problem<'_>, orders: [Vec<Var>; 2], cost: f64) -> Option<Program> {
    let mut tuner = Tuner { random: Random::default(), spent: 0.0 };
    let [first, second] =
        orders.map(|order| Some(tuner.measured(prune::program(problem, order, cost)?)));
    Some(std::cmp::min_by(first?, second?, |a, b| a.cost.total_cmp(&b.cost)))
}

fn planning_cost(program: &Program) -> f64 {
    let tables: i64 = program.reaches.iter().map(|table| table.digits).sum();
    (program.widths.len() + 10 * program.levels.len()) as f64 * STEP_COST + tables as f64 * 20.0
}

struct Tuner {
    random: Random,
    spent: f64,
}

impl Tuner {
    /// The program with the cost that a sample shows.
    fn measured(&mut self, program: Program) -> Program {
        let program = Arc::new(program);
        let sample = search::sample(&program, &mut self.random, MOST_TUNING);
        self.spent += planning_cost(&program) + sample.spent;
        let program = Arc::into_inner(program).expect("the sample has let go of the program");
        Program { cost: sample.cost, ..program }
    }

    /// The order with one variable moved to before one that is looped over.
    fn changed(&mut self, program: &Program) -> Vec<Var> {
        let mut order: Vec<Var> = program.levels.iter().map(|level| level.var).collect();
        let loops: Vec<usize> =
            (0..order.len()).filter(|&at| program.levels[at].derived.is_none()).collect();
        let Some(&to) = loops.get(self.random.below(loops.len().max(1))) else { return order };
        let from = match self.random.below(3) {
            0 => self.random.below(order.len()),
            _ => loops[self.random.below(loops.len())],
        };
        let moved = order.remove(if from == to { (from + 1) % order.len() } else { from });
        order.insert(to, moved);
        order
    }
}
