//! What can be said of an expression while only the first variables of an order are known.

use num_integer::Integer;
use rustc_hash::FxHashMap;

use crate::graph::{Graph, Id, Node, Op, Term, Var};

pub struct Partial {
    pub graph: Graph,
    /// How many variables are known. The last of them is the newest.
    pub known: usize,
    /// By variable: how many are known once it is.
    levels: Vec<usize>,
    /// By node.
    facts: Vec<Facts>,
    pub(super) bounds: FxHashMap<Id, Option<[Id; 2]>>,
    residues: FxHashMap<Id, Residue>,
    lines: FxHashMap<Id, Option<Line>>,
}

#[derive(Clone, Copy)]
struct Facts {
    level: usize,
    typical: f64,
}

/// A value is congruent to `known` modulo `stride`, whatever the unknown digits. A stride of 0 means equal.
#[derive(Clone, Copy)]
pub struct Residue {
    pub known: Id,
    pub stride: u64,
}

/// `slope * digit + offset`, for the digit of the newest variable.
#[derive(Clone, Copy)]
pub struct Line {
    pub slope: Id,
    pub offset: Id,
}

impl Partial {
    pub fn new(graph: Graph, order: &[Var]) -> Self {
        let mut levels = vec![0; order.len()];
        order.iter().enumerate().for_each(|(position, &var)| levels[var] = position + 1);
        let (bounds, residues, lines) = Default::default();
        Self { graph, known: 0, levels, facts: Vec::new(), bounds, residues, lines }
    }

    /// Takes the next variable as known.
    pub fn advance(&mut self) {
        self.known += 1;
        self.bounds.clear();
        self.residues.clear();
        self.lines.clear();
    }

    pub fn level_of_variable(&self, var: Var) -> usize {
        self.levels[var]
    }

    /// How many variables must be known to work a node out.
    pub fn level(&mut self, id: Id) -> usize {
        self.facts(id).level
    }

    /// Roughly a node's value when every digit is middling.
    pub fn typical(&mut self, id: Id) -> f64 {
        self.facts(id).typical
    }

    fn facts(&mut self, id: Id) -> Facts {
        for (node, range) in self.graph.nodes_from(self.facts.len()) {
            let of = |id: &Id| self.facts[id.index()].typical;
            let typical = match node {
                Node::Sum(terms, constant) => {
                    terms.iter().map(|(scale, id)| to_f64(*scale) * of(id)).sum::<f64>()
                        + to_f64(*constant)
                }
                Node::Apply(Op::Product, [a, b, _]) => of(a) * of(b),
                Node::Apply(Op::FloorDiv, [a, b, _]) if of(b) != 0.0 => of(a) / of(b),
                _ => f64::midpoint(range.low, range.high),
            };
            let level = match node {
                Node::Var(var) => self.levels[*var],
                _ => node.arguments().map(|id| self.facts[id.index()].level).max().unwrap_or(0),
            };
            self.facts.push(Facts { level, typical });
        }
        self.facts[id.index()]
    }

    /// The pruning from the right: unknown digits in high places leave the low places alone.
    pub fn residue(&mut self, id: Id) -> Residue {
        let level = self.level(id);
        if level < self.known.max(1) {
            return Residue { known: id, stride: 0 };
        }
        if let Some(&residue) = self.residues.get(&id) {
            return residue;
        }
        let residue = match self.graph[id].clone() {
            Node::Sum(terms, constant) => self.residue_of_sum(&terms, constant),
            Node::Apply(Op::Product, [a, b, _]) => {
                match [a, b].map(|factor| self.residue(factor)) {
                    [a, b] if a.stride.gcd(&b.stride) == 1 => Residue::NOTHING,
                    [a, b] => Residue {
                        known: self.graph.product(a.known, b.known),
                        stride: a.stride.gcd(&b.stride),
                    },
                }
            }
            Node::Apply(Op::Modulo, [value, modulus, _])
                if let Some(modulus @ 1..) = self
                    .graph
                    .as_constant(modulus)
                    .and_then(|modulus| u64::try_from(modulus).ok()) =>
            {
                let inner = self.residue(value);
                Residue { stride: inner.stride.gcd(&modulus), ..inner }
            }
            _ if level == self.known => Residue { known: id, stride: 0 },
            _ => Residue::NOTHING,
        };
        self.residues.insert(id, residue);
        residue
    }

    fn residue_of_sum(&mut self, terms: &[Term], constant: i128) -> Residue {
        let (mut known, mut stride) = (Vec::with_capacity(terms.len()), 0_u128);
        for &(coefficient, id) in terms {
            let term = self.residue(id);
            known.push((coefficient, term.known));
            let moves_by = coefficient
                .unsigned_abs()
                .checked_mul(term.stride.into())
                .unwrap_or(term.stride.into());
            stride = gcd(stride, moves_by);
            if stride == 1 {
                return Residue::NOTHING;
            }
        }
        u64::try_from(stride).map_or(Residue::NOTHING, |stride| Residue {
            known: self.graph.sum(known, constant),
            stride,
        })
    }

    /// A known node as a line in the newest digit, if it is one.
    pub fn line(&mut self, id: Id) -> Option<Line> {
        if self.level(id) < self.known {
            return Some(Line { slope: Id::ZERO, offset: id });
        }
        if let Some(&line) = self.lines.get(&id) {
            return line;
        }
        let line = self.new_line(id);
        self.lines.insert(id, line);
        line
    }

    fn new_line(&mut self, id: Id) -> Option<Line> {
        match self.graph[id].clone() {
            Node::Var(_) => Some(Line { slope: Id::ONE, offset: Id::ZERO }),
            Node::Sum(terms, constant) => {
                let lines: Vec<(i128, Line)> = terms
                    .iter()
                    .map(|&(scale, id)| Some((scale, self.line(id)?)))
                    .collect::<Option<_>>()?;
                let slope =
                    self.graph.sum(lines.iter().map(|(scale, line)| (*scale, line.slope)), 0);
                Some(Line {
                    slope,
                    offset: self
                        .graph
                        .sum(lines.iter().map(|(scale, line)| (*scale, line.offset)), constant),
                })
            }
            Node::Apply(Op::Product, [a, b, _]) => {
                let (fixed, moving) = if self.level(a) < self.known { (a, b) } else { (b, a) };
                let line = (self.level(fixed) < self.known).then(|| self.line(moving))??;
                Some(Line {
                    slope: self.graph.product(fixed, line.slope),
                    offset: self.graph.product(fixed, line.offset),
                })
            }
            _ => None,
        }
    }
}

impl Residue {
    const NOTHING: Self = Self { known: Id::ZERO, stride: 1 };
}

fn to_f64(value: i128) -> f64 {
    crate::graph::Range::exactly(value).low
}

fn gcd(a: u128, b: u128) -> u128 {
    match (u64::try_from(a), u64::try_from(b)) {
        (Ok(a), Ok(b)) => a.gcd(&b).into(),
        _ => a.gcd(&b),
    }
}
