//! The pruning from the left: the least and greatest value that the unknown digits allow.
//!
//! The bounds are themselves expressions, in the known digits.

use super::partial::Partial;
use crate::graph::{Id, Node, Op, Term};

/// The least and the greatest value.
pub type Bounds = [Id; 2];

/// Whether bounds on an operation's arguments say much about its result.
pub fn follows_its_arguments(op: Op) -> bool {
    use Op::{Abs, CappedPower, Factorial, FloorDiv, IsZero, Max, Min, NonNegative, Power, Root};
    matches!(
        op,
        FloorDiv | Power | CappedPower | Factorial | Root | Min | Max | Abs | IsZero | NonNegative
    )
}

impl Partial {
    /// Gives nothing where the only bounds are too large to write down.
    pub fn bounds(&mut self, id: Id) -> Option<Bounds> {
        if self.level(id) <= self.known {
            return Some([id; 2]);
        }
        if matches!(self.graph[id], Node::Var(_)) {
            return self.fixed_bounds(id);
        }
        if let Some(&bounds) = self.bounds.get(&id) {
            return bounds;
        }
        let bounds = match self.graph[id].clone() {
            Node::Sum(terms, constant) => self.bounds_of_sum(&terms, constant),
            Node::Apply(op, arguments) => self.bounds_of_operation(op, arguments),
            Node::Const(_) | Node::Var(_) => None,
        };
        let bounds = bounds
            .filter(|bounds| !bounds.iter().any(|&id| self.graph.is_oversize(id)))
            .or_else(|| self.fixed_bounds(id));
        self.bounds.insert(id, bounds);
        bounds
    }

    /// Typically, how far apart the bounds are.
    pub fn gap(&mut self, [low, high]: Bounds) -> f64 {
        self.typical(high) - self.typical(low)
    }

    fn fixed_bounds(&mut self, id: Id) -> Option<Bounds> {
        let range = self.graph.range(id);
        (range.bits() < 120.0).then(|| {
            [range.low.floor(), range.high.ceil()].map(|bound| self.graph.constant(bound as i128))
        })
    }

    fn bounds_of_sum(&mut self, terms: &[Term], constant: i128) -> Option<Bounds> {
        let terms: Vec<(i128, Bounds)> = terms
            .iter()
            .map(|&(scale, id)| Some((scale, self.bounds(id)?)))
            .collect::<Option<_>>()?;
        Some([false, true].map(|upper| {
            let ends = terms
                .iter()
                .map(|&(scale, bounds)| (scale, bounds[usize::from(upper == (scale > 0))]));
            self.graph.sum(ends, constant)
        }))
    }

    fn bounds_of_operation(&mut self, op: Op, [a, b, c]: [Id; 3]) -> Option<Bounds> {
        if !(follows_its_arguments(op) || matches!(op, Op::Product | Op::Modulo | Op::IsPower)) {
            return None;
        }
        let (first @ [low, high], second) = (self.bounds(a)?, self.bounds(b)?);
        let [least_a, least_b] = [low, second[0]].map(|id| self.graph.range(id).low);
        let b_is_known = second[0] == second[1];
        let gap = self.gap(first);
        let (size, typical_b) = (self.typical(a), self.typical(b));
        let graph = &mut self.graph;
        let mut on = |a: Id, b: Id| graph.apply(op, &[a, b, c][..op.arity()]);
        match op {
            Op::Min | Op::Max | Op::NonNegative | Op::Factorial => {
                Some([on(low, second[0]), on(high, second[1])])
            }
            Op::Product if least_a >= 0.0 && least_b >= 0.0 => {
                Some([on(low, second[0]), on(high, second[1])])
            }
            Op::Product | Op::FloorDiv | Op::Root if b_is_known && least_b >= 0.0 => {
                Some([on(low, b), on(high, b)])
            }
            Op::FloorDiv if least_a >= 0.0 && least_b >= 1.0 => {
                Some([on(low, second[1]), on(high, second[0])])
            }
            Op::Product => {
                let corners = [
                    on(low, second[0]),
                    on(low, second[1]),
                    on(high, second[0]),
                    on(high, second[1]),
                ];
                Some([Op::Min, Op::Max].map(|op| {
                    corners.into_iter().fold(corners[0], |a, b| graph.apply(op, &[a, b]))
                }))
            }
            Op::Power | Op::CappedPower if least_a >= 1.0 || least_a >= 0.0 && b_is_known => {
                Some([on(low, second[0]), on(high, second[1])])
            }
            Op::Power | Op::CappedPower if least_a >= 0.0 => {
                // A base of 0 reverses the order: 0^0 is 1 and 0^1 is 0.
                let [first, last, most] =
                    [on(low, second[0]), on(low, second[1]), on(high, second[1])];
                Some([graph.apply(Op::Min, &[first, last]), graph.apply(Op::Max, &[most, Id::ONE])])
            }
            Op::Abs => {
                let [minus_low, minus_high] = first.map(|id| graph.negate(id));
                let away = graph.apply(Op::Max, &[low, minus_high]);
                Some([
                    graph.apply(Op::Max, &[away, Id::ZERO]),
                    graph.apply(Op::Max, &[high, minus_low]),
                ])
            }
            Op::IsZero => {
                let ends = [graph.negate(low), high].map(|id| graph.apply(Op::NonNegative, &[id]));
                Some([Id::ZERO, graph.and(ends[0], ends[1])])
            }
            // Once the bounds are closer than the powers are, this keeps about one candidate a root.
            Op::IsPower
                if b_is_known && gap < 2.0 * typical_b * size.powf(1.0 - typical_b.recip()) =>
            {
                let root = graph.apply(Op::Root, &[high, b]);
                let nearest = graph.apply(Op::Power, &[root, b]);
                let inside = graph.subtract(nearest, low);
                Some([Id::ZERO, graph.apply(Op::NonNegative, &[inside])])
            }
            Op::Modulo if b_is_known && least_b >= 1.0 && gap < typical_b / 2.0 => {
                Some(self.bounds_of_remainder(first, b))
            }
            _ => None,
        }
    }

    /// A remainder rises with its value until that passes a multiple of the modulus.
    fn bounds_of_remainder(&mut self, value: Bounds, modulus: Id) -> Bounds {
        let graph = &mut self.graph;
        let (least, gap) =
            (graph.apply(Op::Modulo, &[value[0], modulus]), graph.subtract(value[1], value[0]));
        let (most, top) = (graph.add(least, gap), graph.sum([(1, modulus)], -1));
        let room = graph.subtract(top, most);
        let unbroken = graph.apply(Op::NonNegative, &[room]);
        [graph.product(unbroken, least), graph.apply(Op::Min, &[most, top])]
    }
}
