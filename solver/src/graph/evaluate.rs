//! Works out one node for one solution.

use puzzlemill_runtime::alphametic::BigInt;

use super::{Graph, Id, Node};

impl Graph {
    /// The value of `root`, given a digit for each variable.
    pub fn evaluate(&self, root: Id, digits: &[u8]) -> BigInt {
        let ids = self.below(root);
        let mut values: Vec<BigInt> = Vec::with_capacity(ids.len());
        for &id in &ids {
            let value =
                |id: Id| ids.binary_search(&id).map_or(BigInt::ZERO, |at| values[at].clone());
            values.push(match &self[id] {
                Node::Const(constant) => (*constant).into(),
                Node::Var(var) => digits[*var].into(),
                Node::Sum(terms, constant) => {
                    terms.iter().map(|&(scale, id)| value(id) * scale).sum::<BigInt>() + constant
                }
                Node::Apply(op, arguments) => {
                    op.accept(arguments.map(value)).expect("a model has no tables")
                }
            });
        }
        values.swap_remove(ids.len() - 1)
    }
}
