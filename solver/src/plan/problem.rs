//! The model as the planner sees it: a flat list of equations and inequalities.

use puzzlemill_runtime::alphametic::Digits;

use super::profile::Profile;
use super::program::{Relation, Source};
use crate::graph::{Graph, Id, Node, Op, Term, Var};
use crate::model::{DigitSet, Model};

#[derive(Clone)]
pub struct Problem<'a> {
    pub model: &'a Model,
    pub graph: Graph,
    pub conditions: Vec<Condition>,
    /// One for each condition, then one for each closure.
    pub profiles: Vec<Profile>,
    /// Less the digits that fixed variables take from their groups.
    pub domains: Vec<DigitSet>,
    /// Less the fixed variables.
    pub groups: Vec<Vec<Var>>,
}

/// `value = 0` or `value >= 0`.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    pub relation: Relation,
    pub value: Id,
    pub source: Source,
}

impl<'a> Problem<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut graph = model.graph.clone();
        let conditions = conditions(model, &mut graph);
        let profiles =
            conditions.iter().map(|condition| Profile::new(&graph, *condition, model.base));
        let profiles =
            profiles.chain(model.closures.iter().map(|words| Profile::of_closure(words))).collect();
        let (mut domains, mut groups) = (model.domains.clone(), model.groups.clone());
        for group in &mut groups {
            let is_fixed = |var: &Var| model.domains[*var].is_power_of_two();
            let taken = group
                .extract_if(.., |var| is_fixed(var))
                .fold(0, |taken, var| taken | model.domains[var]);
            group.iter().for_each(|&var| domains[var] &= !taken);
        }
        Self { model, graph, conditions, profiles, domains, groups }
    }

    /// Every digit that some variable of a group may take.
    pub fn digits_of(&self, group: &[Var]) -> DigitSet {
        group.iter().fold(0, |digits, &var| digits | self.domains[var])
    }

    /// The variables in the order that the text has them, then any that it lacks.
    pub fn written_order(&self) -> Vec<Var> {
        let mut order: Vec<Var> = self
            .model
            .constraints
            .iter()
            .flat_map(|constraint| constraint.introduces.clone())
            .collect();
        let rest: Vec<Var> = (0..self.domains.len()).filter(|var| !order.contains(var)).collect();
        order.extend(rest);
        order
    }
}

/// Splits the constraints at each "and", leaving out repeats.
fn conditions(model: &Model, graph: &mut Graph) -> Vec<Condition> {
    let mut conditions = Vec::new();
    let mut seen = vec![false; graph.len()];
    for (index, constraint) in model.constraints.iter().enumerate() {
        let mut waiting = vec![constraint.truth];
        while let Some(truth) = waiting.pop() {
            if truth == Id::ONE || std::mem::replace(&mut seen[truth.index()], true) {
                continue;
            }
            let (relation, value) = match graph[truth] {
                Node::Apply(Op::Min, [a, b, _])
                    if graph.range(a).is_truth() && graph.range(b).is_truth() =>
                {
                    waiting.extend([b, a]);
                    continue;
                }
                Node::Apply(Op::IsZero, [value, ..]) => (Relation::Zero, value),
                Node::Apply(Op::NonNegative, [value, ..]) => (Relation::NonNegative, value),
                _ => (Relation::NonNegative, graph.sum([(1, truth)], -1)),
            };
            conditions.push(Condition { relation, value, source: Source::Constraint(index) });
        }
    }
    conditions
}

/// The coefficients and the constant of a sum of variables.
pub fn linear(graph: &Graph, id: Id) -> Option<(Vec<(Var, i128)>, i128)> {
    match &graph[id] {
        Node::Sum(terms, constant) => Some((coefficients(graph, terms)?, *constant)),
        _ => Some((coefficients(graph, &[(1, id)])?, 0)),
    }
}

/// Each term's variable and coefficient, if every term is a variable.
pub fn coefficients(graph: &Graph, terms: &[Term]) -> Option<Vec<(Var, i128)>> {
    let term = |&(coefficient, id): &Term| match graph[id] {
        Node::Var(var) => Some((var, coefficient)),
        _ => None,
    };
    terms.iter().map(term).collect()
}

/// Whether each group can have different digits at all. A search can take ages to find that it can't.
pub fn digits_suffice(model: &Model) -> bool {
    let has_matching = |group: &Vec<Var>| {
        let mut matching =
            Matching { domains: &model.domains, owners: [0; 128], taken: 0, tried: 0 };
        group.iter().all(|&var| {
            matching.tried = 0;
            matching.place(var)
        })
    };
    !model.domains.contains(&0) && model.groups.iter().all(has_matching)
}

struct Matching<'a> {
    domains: &'a [DigitSet],
    owners: [u16; 128],
    taken: DigitSet,
    tried: DigitSet,
}

impl Matching<'_> {
    /// Finds a digit for `var`, moving other variables aside if need be.
    fn place(&mut self, var: Var) -> bool {
        let domain = self.domains[var];
        let digit = Digits((domain & !self.taken) as i128).next().or_else(|| {
            let contested = domain & !self.tried;
            self.tried |= domain;
            Digits(contested as i128).find(|&digit| self.place(self.owners[digit as usize].into()))
        });
        digit
            .inspect(|&digit| {
                (self.owners[digit as usize], self.taken) = (var as u16, self.taken | 1 << digit)
            })
            .is_some()
    }
}
