//! Chooses the order of the variables by estimated cost.
//!
//! How many candidates survive depends only on which variables are known, so the best order is a
//! shortest path through the sets of variables. A beam search looks for it, and the beam widens
//! while the search that it plans would still take much longer than the planning.

use rustc_hash::FxHashSet;

use super::problem::Problem;
use super::profile::VarSet;
use crate::graph::Var;

/// The work of making one candidate, before any test.
pub const CANDIDATE_COST: f64 = 14.0;
/// The work of weighing one variable against one condition.
const WEIGHING_COST: f64 = 300.0;
/// Planning may take this share of the search that it expects, and never more than the most.
const PLANNING_SHARE: f64 = 0.12;
const MOST_PLANNING: f64 = 2e7;

pub struct Order {
    pub variables: Vec<Var>,
    pub cost: f64,
}

/// `rival` is the cost of a plan already in hand, which limits what planning can save.
pub fn best(problem: &Problem<'_>, rival: f64) -> Order {
    let estimator = Estimator::new(problem);
    let weighings: usize = estimator.touched.iter().map(|touched| touched.len().max(1)).sum();
    let one_beam = (weighings * problem.domains.len()) as f64 / 2.0 * WEIGHING_COST;
    let mut best = estimator.beam(1);
    for width in [4, 16, 64, 256] {
        if one_beam * f64::from(width) > (best.cost.min(rival) * PLANNING_SHARE).min(MOST_PLANNING)
        {
            break;
        }
        let wider = estimator.beam(width as usize);
        if wider.cost < best.cost {
            best = wider;
        }
    }
    best
}

pub fn cost(problem: &Problem<'_>, order: &[Var]) -> f64 {
    let estimator = Estimator::new(problem);
    estimator.following(order).cost
}

/// The logarithm of the expected survivors, before any variable and after each.
pub fn survivors(problem: &Problem<'_>, order: &[Var]) -> Vec<f64> {
    let estimator = Estimator::new(problem);
    let mut state = estimator.start();
    let after = order.iter().map(|&var| {
        state = estimator.extended(&state, estimator.step(&state, var));
        state.survivors
    });
    [0.0].into_iter().chain(after).collect()
}

struct Estimator<'a> {
    problem: &'a Problem<'a>,
    /// By variable: the profiles that it has a part in.
    touched: Vec<Vec<usize>>,
    /// By variable: those that it must differ from, and the digits that they draw on.
    rivals: Vec<(Vec<Var>, f64)>,
    /// By profile: the logarithm of the share that passes in the end.
    finally: Vec<f64>,
}

/// Some variables in order.
#[derive(Clone)]
struct State {
    known: VarSet,
    variables: Vec<Var>,
    outlooks: Vec<Outlook>,
    survivors: f64,
    promise: f64,
    cost: f64,
}

/// Logarithms: the share that passes a condition now, and some of what it will reject later.
#[derive(Clone, Copy)]
struct Outlook {
    pass: f64,
    promise: f64,
}

/// What a state would become with one more variable.
#[derive(Clone, Copy)]
struct Extension {
    var: Var,
    survivors: f64,
    promise: f64,
    cost: f64,
}

impl Extension {
    /// The cost so far, and a guess at the next few levels.
    fn rank(&self) -> f64 {
        self.cost + (self.survivors + self.promise).exp() * CANDIDATE_COST * 10.0
    }
}

impl<'a> Estimator<'a> {
    fn new(problem: &'a Problem<'a>) -> Self {
        let mut touched = vec![Vec::new(); problem.domains.len()];
        for (index, profile) in problem.profiles.iter().enumerate() {
            profile.parts.iter().for_each(|part| touched[part.var].push(index));
        }
        let rivals = (0..touched.len()).map(|var| {
            let mut rivals: Vec<Var> = problem
                .groups
                .iter()
                .filter(|group| group.contains(&var))
                .flatten()
                .copied()
                .collect();
            rivals.sort_unstable();
            rivals.dedup();
            let digits = problem.digits_of(&rivals).count_ones().max(1);
            (rivals, digits.into())
        });
        let finally =
            problem.profiles.iter().map(|profile| profile.pass(|_| true).0.ln()).collect();
        Self { problem, rivals: rivals.collect(), touched, finally }
    }

    fn start(&self) -> State {
        let known = VarSet::default();
        let outlooks = (0..self.finally.len()).map(|index| self.outlook(index, &known).0).collect();
        State { known, variables: Vec::new(), outlooks, survivors: 0.0, promise: 0.0, cost: 0.0 }
    }

    /// Also tells whether the condition is complete.
    fn outlook(&self, index: usize, known: &VarSet) -> (Outlook, bool) {
        let (pass, unknown) = self.problem.profiles[index].pass(|var| known.has(var));
        let pass = pass.ln().max(self.finally[index]);
        (
            Outlook {
                pass,
                promise: (self.finally[index] - pass).max(-20.0) / (2 * unknown + 1) as f64,
            },
            unknown == 0,
        )
    }

    fn step(&self, state: &State, var: Var) -> Extension {
        let (rivals, digits) = &self.rivals[var];
        let taken = rivals.iter().filter(|&&rival| state.known.has(rival)).count() as f64;
        let choices = f64::from(self.problem.domains[var].count_ones().max(1))
            * (1.0 - taken / digits).max(0.05);
        let known = state.known.with(var);
        let mut candidates = state.survivors + choices.ln();
        let (mut tested, mut promise, mut work) = (0.0, state.promise, CANDIDATE_COST);
        for &index in &self.touched[var] {
            let (profile, before) = (&self.problem.profiles[index], state.outlooks[index]);
            let (after, complete) = self.outlook(index, &known);
            // Without a lump, digits are sifted before they become candidates.
            *(if profile.lump == 0.0 { &mut candidates } else { &mut tested }) +=
                after.pass - before.pass;
            promise += after.promise - before.promise;
            work += if complete || profile.lump == 0.0 { profile.cost } else { 2.0 };
        }
        // The floor keeps the count finite, and the ceiling keeps a hopeless search comparable.
        let survivors = (candidates + tested).clamp(-30.0, 600.0);
        Extension { var, survivors, promise, cost: state.cost + candidates.min(600.0).exp() * work }
    }

    fn extended(&self, state: &State, step: Extension) -> State {
        let Extension { var, survivors, promise, cost } = step;
        let mut state =
            State { known: state.known.with(var), survivors, promise, cost, ..state.clone() };
        state.variables.push(var);
        for &index in &self.touched[var] {
            state.outlooks[index] = self.outlook(index, &state.known).0;
        }
        state
    }

    fn following(&self, order: &[Var]) -> State {
        order.iter().fold(self.start(), |state, &var| self.extended(&state, self.step(&state, var)))
    }

    fn beam(&self, width: usize) -> Order {
        let domains = &self.problem.model.domains;
        let (fixed, open): (Vec<Var>, Vec<Var>) =
            (0..domains.len()).partition(|&var| domains[var].is_power_of_two());
        let mut states = vec![self.following(&fixed)];
        let mut steps = Vec::new();
        let mut reached = FxHashSet::default();
        for _ in &open {
            for (parent, state) in states.iter().enumerate() {
                let next = open
                    .iter()
                    .filter(|&&var| !state.known.has(var))
                    .map(|&var| self.step(state, var));
                steps.extend(next.map(|step| (step.rank(), parent, step)));
            }
            steps.sort_by(|a, b| a.0.total_cmp(&b.0));
            reached.clear();
            let fresh = steps
                .drain(..)
                .filter(|(_, parent, step)| reached.insert(states[*parent].known.with(step.var)));
            states = fresh
                .take(width)
                .map(|(_, parent, step)| self.extended(&states[parent], step))
                .collect();
        }
        let State { variables, cost, .. } = states.swap_remove(0);
        Order { variables, cost }
    }
}
