//! Guesses how many candidates a condition lets through, given which variables are known.
//!
//! The condition is treated as linear around typical values. The guesses only rank orders, so a
//! poor one costs time and never a solution.

use num_integer::Integer;

use super::problem::Condition;
use super::program::Relation;
use crate::graph::{Graph, Id, Node, Op, Range, Var};
use crate::limits;
use crate::model::Word;

/// Keeps squares of weights finite.
const HUGE: f64 = 1e140;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct VarSet([u64; (limits::SYMBOLS + limits::WILDCARDS).div_ceil(64)]);

impl VarSet {
    pub fn with(mut self, var: Var) -> Self {
        self.0[var / 64] |= 1 << (var % 64);
        self
    }

    #[inline]
    pub fn has(&self, var: Var) -> bool {
        self.0[var / 64] >> (var % 64) & 1 == 1
    }
}

#[derive(Clone, Debug)]
pub struct Profile {
    pub parts: Vec<Part>,
    /// The spread of what can't be bounded until all its variables are known, such as a remainder.
    pub lump: f64,
    /// The work of testing one candidate.
    pub cost: f64,
    /// Sums and products are what the guesses suit.
    pub is_polynomial: bool,
    kind: Kind,
}

/// A variable's part in a condition.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub var: Var,
    /// How far the variable can move the value.
    weight: f64,
    /// The value moves in multiples of this power of the base.
    stride: f64,
    in_lump: bool,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Equation,
    /// Holds for one value in this many, as for squares.
    Sparse(f64),
    /// Holds with this chance.
    Other(f64),
}

impl Profile {
    pub fn new(graph: &Graph, condition: Condition, base: u8) -> Self {
        let mut ids = graph.below(condition.value);
        let cost = ids.iter().map(|&id| cost(graph, id)).sum();
        let is_polynomial =
            ids.iter().all(|&id| !matches!(graph[id], Node::Apply(op, _) if op != Op::Product));
        let kind = match (condition.relation, as_truth(graph, condition.value)) {
            (Relation::Zero, _) => Kind::Equation,
            (_, None) => Kind::Other(chance_non_negative(graph.range(condition.value))),
            (_, Some(truth)) => match graph[truth] {
                Node::Apply(Op::IsPower, [value, ..]) => {
                    ids = graph.below(value);
                    Kind::Sparse(chances(graph, &graph.below(truth)).recip())
                }
                _ => Kind::Other(chances(graph, &graph.below(truth))),
            },
        };
        let (parts, lump) = trace(graph, &ids, base);
        Self { parts, lump, cost, is_polynomial, kind }
    }

    pub fn of_closure(words: &[Word]) -> Self {
        let mut variables: Vec<Var> = words.iter().flat_map(Word::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        let parts =
            variables.into_iter().map(|var| Part { var, weight: 0.0, stride: 1.0, in_lump: true });
        Self {
            parts: parts.collect(),
            lump: 1.0,
            cost: 50.0,
            is_polynomial: false,
            kind: Kind::Other(0.25),
        }
    }

    /// The share of candidates that pass, and the number of variables still unknown.
    pub fn pass(&self, is_known: impl Fn(Var) -> bool) -> (f64, usize) {
        let (mut rest, mut settled, mut stride) = (0.0, 0.0, HUGE);
        let (mut unknown, mut lump_open) = (0, false);
        for part in &self.parts {
            if is_known(part.var) {
                settled += part.weight * part.weight;
            } else {
                (rest, unknown) = (rest + part.weight, unknown + 1);
                stride = if part.stride < stride { part.stride } else { stride };
                lump_open |= part.in_lump;
            }
        }
        if lump_open {
            rest += self.lump;
        } else {
            settled += self.lump * self.lump;
        }
        // The settled part is taken as normal, and passes if the rest can close the gap.
        let within =
            |reach: f64| reach / (reach * reach + 0.52 * settled + f64::MIN_POSITIVE).sqrt();
        let pass = match self.kind {
            Kind::Equation if unknown == 0 => within(1.0),
            Kind::Equation => within(rest + 1.0) * (rest / stride + 1.0) / (rest + 1.0),
            Kind::Sparse(spacing) => (rest + 1.0) / (rest + spacing),
            Kind::Other(chance) => chance + (1.0 - chance) * within(rest),
        };
        (pass.max(1e-300), unknown)
    }
}

/// The `truth` of a value `truth - 1`.
fn as_truth(graph: &Graph, value: Id) -> Option<Id> {
    match &graph[value] {
        Node::Sum(terms, -1) if matches!(terms[..], [(1, id)] if graph.range(id).is_truth()) => {
            Some(terms[0].1)
        }
        _ => None,
    }
}

fn cost(graph: &Graph, id: Id) -> f64 {
    let cost = match graph[id] {
        Node::Const(_) | Node::Var(_) => 0,
        Node::Sum(..) => 2,
        Node::Apply(op, _) => op.cost(),
    };
    let width = graph[id].arguments().chain([id]).map(|id| graph.range(id).width()).max();
    f64::from(cost) * width.map_or(1, |width| width.slowdown()) as f64
}

fn span(range: Range) -> f64 {
    range.span().min(HUGE)
}

/// The root mean square of a value spread evenly over the range.
fn size(range: Range) -> f64 {
    let (low, high) = (range.low.clamp(-HUGE, HUGE), range.high.clamp(-HUGE, HUGE));
    ((low * low + low * high + high * high) / 3.0).sqrt().max(0.5)
}

pub fn chance_non_negative(range: Range) -> f64 {
    ((range.high.min(HUGE) + 1.0) / (range.high.min(HUGE) - range.low.max(-HUGE) + 1.0))
        .clamp(0.0, 1.0)
}

/// The chance that the last of these nodes, a truth, holds.
fn chances(graph: &Graph, ids: &[Id]) -> f64 {
    let mut chances: Vec<f64> = Vec::with_capacity(ids.len());
    for &id in ids {
        let of = |id: Id| ids.binary_search(&id).map_or(0.5, |at| chances[at]);
        chances.push(match &graph[id] {
            Node::Apply(Op::IsZero, [value, ..]) => (span(graph.range(*value)) * 0.5 + 1.0).recip(),
            Node::Apply(Op::NonNegative, [value, ..]) => chance_non_negative(graph.range(*value)),
            Node::Apply(Op::IsPrime, [value, ..]) => {
                size(graph.range(*value)).ln().max(2.0).recip()
            }
            Node::Apply(Op::IsPower, [value, degree, _]) => {
                size(graph.range(*value))
                    .max(2.0)
                    .powf(graph.range(*degree).low.max(2.0).recip() - 1.0)
                    * 0.6
            }
            Node::Apply(Op::Min, [a, b, _]) => of(*a) * of(*b),
            Node::Apply(Op::Max, [a, b, _]) => 1.0 - (1.0 - of(*a)) * (1.0 - of(*b)),
            Node::Sum(terms, 1) if matches!(terms[..], [(-1, _)]) => 1.0 - of(terms[0].1),
            _ => 0.5,
        });
    }
    chances.last().map_or(0.5, |chance| chance.clamp(1.0 / HUGE, 1.0))
}

/// How a change in a node shows in the condition's value.
#[derive(Clone, Copy)]
struct Influence {
    gain: f64,
    stride: f64,
    /// No remainder past this is seen.
    modulus: f64,
    in_lump: bool,
}

/// Follows the influence of the last node back to the variables.
fn trace(graph: &Graph, ids: &[Id], base: u8) -> (Vec<Part>, f64) {
    let mut influences =
        vec![Influence { gain: 0.0, stride: HUGE, modulus: HUGE, in_lump: false }; ids.len()];
    influences[ids.len() - 1] = Influence { gain: 1.0, stride: 1.0, modulus: HUGE, in_lump: false };
    let (mut parts, mut lump) = (Vec::new(), 0.0);
    for (at, &id) in ids.iter().enumerate().rev() {
        let own = influences[at];
        let mut pass_on = |to: Id, gain: f64, stride: f64, modulus: f64, in_lump: bool| {
            let to = &mut influences[ids.partition_point(|&id| id < to)];
            to.gain = (to.gain + own.gain * gain).min(HUGE);
            to.stride = to.stride.min(stride);
            to.modulus = to.modulus.min(own.modulus).min(modulus);
            to.in_lump |= own.in_lump || in_lump;
        };
        let spread = span(graph.range(id));
        match &graph[id] {
            Node::Const(_) => {}
            &Node::Var(var) => parts.push(Part {
                var,
                weight: own.gain * spread,
                stride: own.stride.min(own.modulus),
                in_lump: own.in_lump,
            }),
            Node::Sum(terms, _) => {
                for &(coefficient, term) in terms.iter() {
                    pass_on(
                        term,
                        size(Range::exactly(coefficient)),
                        own.stride * base_power(coefficient, base),
                        HUGE,
                        false,
                    );
                }
            }
            &Node::Apply(Op::Product, [a, b, _]) => {
                pass_on(a, size(graph.range(b)), own.stride, HUGE, false);
                pass_on(b, size(graph.range(a)), own.stride, HUGE, false);
            }
            &Node::Apply(Op::Modulo, [value, modulus, _])
                if let Some(modulus) = graph.as_constant(modulus) =>
            {
                let shared = modulus.gcd(&i128::from(base).pow(8));
                pass_on(value, 0.0, own.stride, own.stride * shared as f64, true);
                lump += own.gain * spread;
            }
            node @ Node::Apply(op, _) => {
                let is_bounded = super::bounds::follows_its_arguments(*op);
                for argument in node.arguments() {
                    let gain = if is_bounded {
                        spread / span(graph.range(argument)).max(1.0)
                    } else {
                        0.0
                    };
                    pass_on(argument, gain, own.stride, own.stride, !is_bounded);
                }
                lump += if is_bounded { 0.0 } else { own.gain * spread };
            }
        }
    }
    (parts, lump.min(HUGE))
}

/// The greatest power of the base that divides a coefficient.
fn base_power(coefficient: i128, base: u8) -> f64 {
    let Ok(mut rest) = u64::try_from(coefficient.unsigned_abs()) else { return 1.0 };
    let mut power = 1.0;
    while rest.is_multiple_of(base.into()) && rest > 0 {
        (rest, power) = (rest / u64::from(base), power * f64::from(base));
    }
    power
}
