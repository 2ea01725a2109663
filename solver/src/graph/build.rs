//! Makes nodes, folding constants and collapsing sums on the way.

use super::{Graph, Id, Node, Op, Range, Term, Var, Width};

/// Coefficients and constants stay below this. Larger values are left as unfolded nodes.
const LARGEST: u128 = 1 << 124;

/// Sums with more terms than this are not spread into each sum that uses them.
const SPREAD_TERMS: usize = 1024;

fn bounded(value: Option<i128>) -> Option<i128> {
    value.filter(|value| value.unsigned_abs() < LARGEST)
}

fn times(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => bounded(Some(i128::from(a) * i128::from(b))),
        _ => bounded(a.checked_mul(b)),
    }
}

impl Graph {
    pub fn constant(&mut self, value: i128) -> Id {
        self.insert(Node::Const(value), Range::exactly(value))
    }

    /// A variable that takes its digits from this set.
    pub fn variable(&mut self, var: Var, domain: u128) -> Id {
        let (low, high) =
            if domain == 0 { (0, 0) } else { (domain.trailing_zeros(), domain.ilog2()) };
        self.folded(Node::Var(var), Range::new(low.into(), high.into()))
    }

    /// The number with these digits, highest place first, however many there are.
    pub fn numeral(&mut self, base: u8, digits: &[Id]) -> Id {
        let chunk = (LARGEST >> 20).ilog(base.into()) as usize;
        let mut chunks = Vec::new();
        for (index, digits) in digits.rchunks(chunk).enumerate() {
            let weights = std::iter::successors(Some(1), |weight| Some(weight * i128::from(base)));
            let value = self.sum(weights.zip(digits.iter().rev().copied()), 0);
            let [base, places] = [base.into(), (index * chunk) as i128].map(|n| self.constant(n));
            let scale = self.apply(Op::Power, &[base, places]);
            chunks.push((1, self.product(value, scale)));
        }
        self.sum(chunks, 0)
    }

    /// A sum, with one coefficient for each thing summed.
    pub fn sum(&mut self, terms: impl IntoIterator<Item = Term>, mut constant: i128) -> Id {
        let terms = terms.into_iter();
        let mut flat: Vec<Term> = Vec::with_capacity(terms.size_hint().0.max(16));
        for (coefficient, id) in terms {
            if self.spread(coefficient, id, &mut flat, &mut constant).is_none() {
                flat.push((coefficient, id));
            }
        }
        flat.sort_unstable_by_key(|&(_, id)| id);
        flat.dedup_by(|(coefficient, id), (total, same)| {
            id == same && bounded(total.checked_add(*coefficient)).map(|sum| *total = sum).is_some()
        });
        flat.retain(|&(coefficient, _)| coefficient != 0);
        match flat[..] {
            [] => self.constant(constant),
            [(1, id)] if constant == 0 => id,
            _ => {
                let range =
                    flat.iter().fold(Range::exactly(constant), |range, &(coefficient, id)| {
                        range.plus(self.range(id).times(Range::exactly(coefficient)))
                    });
                self.folded(Node::Sum(flat.into(), constant), range)
            }
        }
    }

    /// Adds the parts of a constant or a sum, unless a coefficient would grow too large.
    fn spread(&self, scale: i128, id: Id, flat: &mut Vec<Term>, constant: &mut i128) -> Option<()> {
        let (terms, offset): (&[Term], i128) = match &self[id] {
            Node::Const(value) => (&[], *value),
            Node::Sum(terms, offset) if terms.len() <= SPREAD_TERMS => (terms, *offset),
            _ => return None,
        };
        let total = bounded(constant.checked_add(times(scale, offset)?))?;
        let before = flat.len();
        flat.extend(
            terms.iter().map_while(|&(coefficient, id)| Some((times(scale, coefficient)?, id))),
        );
        if flat.len() - before < terms.len() {
            flat.truncate(before);
            return None;
        }
        *constant = total;
        Some(())
    }

    pub fn add(&mut self, a: Id, b: Id) -> Id {
        self.sum([(1, a), (1, b)], 0)
    }

    pub fn subtract(&mut self, a: Id, b: Id) -> Id {
        self.sum([(1, a), (-1, b)], 0)
    }

    pub fn negate(&mut self, id: Id) -> Id {
        self.sum([(-1, id)], 0)
    }

    pub fn product(&mut self, a: Id, b: Id) -> Id {
        self.apply(Op::Product, &[a, b])
    }

    pub fn and(&mut self, a: Id, b: Id) -> Id {
        self.apply(Op::Min, &[a, b])
    }

    pub fn or(&mut self, a: Id, b: Id) -> Id {
        self.apply(Op::Max, &[a, b])
    }

    pub fn not(&mut self, truth: Id) -> Id {
        match self[truth] {
            Node::Apply(Op::NonNegative, [value, ..]) => {
                let opposite = self.sum([(-1, value)], -1);
                self.apply(Op::NonNegative, &[opposite])
            }
            _ => self.sum([(-1, truth)], 1),
        }
    }

    /// An operation with a constant as its second argument.
    pub fn apply_with(&mut self, op: Op, id: Id, constant: i128) -> Id {
        let constant = self.constant(constant);
        self.apply(op, &[id, constant])
    }

    pub fn apply(&mut self, op: Op, given: &[Id]) -> Id {
        let mut arguments = [Id::ZERO; 3];
        arguments[..op.arity()].copy_from_slice(given);
        if matches!(op, Op::Product | Op::Min | Op::Max | Op::Gcd) {
            arguments[..2].sort_unstable();
        }
        if let Some(simpler) = self.simplified(op, arguments) {
            return simpler;
        }
        let range = Range::of(op, arguments.map(|id| self.range(id)));
        if let [Some(a), Some(b), Some(c)] = arguments.map(|id| self.as_constant(id))
            && range.width() != Width::Big
            && op != Op::FactorialModulo
            && let Some(value) = bounded(op.accept([a, b, c]))
        {
            return self.constant(value);
        }
        self.folded(Node::Apply(op, arguments), range)
    }

    fn simplified(&mut self, op: Op, [a, b, _]: [Id; 3]) -> Option<Id> {
        let (first, second) = (self.range(a), self.range(b));
        Some(match (op, self.as_constant(a), self.as_constant(b)) {
            (Op::Product, Some(scale), _) => self.sum([(scale, b)], 0),
            (Op::Product, _, Some(scale)) => self.sum([(scale, a)], 0),
            (Op::FloorDiv | Op::Power, _, Some(1)) => a,
            (Op::Power, None, Some(2)) => self.product(a, a),
            (Op::Power, base, _) if base == Some(1) || second.high <= 0.0 => Id::ONE,
            (Op::Modulo, ..) if first.low >= 0.0 && first.high < second.low => a,
            (Op::Min, ..) if a == b || first.high <= second.low => a,
            (Op::Min, ..) if second.high <= first.low => b,
            (Op::Max, ..) if a == b || first.low >= second.high => a,
            (Op::Max, ..) if second.low >= first.high => b,
            (Op::Abs, ..) if first.low >= 0.0 => a,
            _ => return None,
        })
    }

    fn folded(&mut self, node: Node, range: Range) -> Id {
        match range.value() {
            Some(value) => self.constant(value),
            None => self.insert(node, range),
        }
    }
}
