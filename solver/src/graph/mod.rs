//! Integer expressions as a graph: each written once, and each with the range of its values.
//!
//! Truths are 0 and 1, fractions are pairs of nodes, and every operation is total. So the planner
//! and both back ends deal with nothing but straight-line integer arithmetic.

mod build;
mod cap;
mod evaluate;
mod op;
mod range;

use std::ops::Index;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use self::op::{Op, Visitor};
pub use self::range::{Range, Width};

/// A digit to be found: a symbol or a `?`.
pub type Var = usize;

/// A node of a graph. A node's arguments have lower ids than it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

impl Id {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A coefficient and what it multiplies.
pub type Term = (i128, Id);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Const(i128),
    Var(Var),
    /// Terms and a constant.
    Sum(Arc<[Term]>, i128),
    /// Arguments past the operation's arity are `Id::ZERO`.
    Apply(Op, [Id; 3]),
}

impl Node {
    pub fn arguments(&self) -> impl Iterator<Item = Id> + '_ {
        let (terms, arguments): (&[Term], &[Id]) = match self {
            Self::Const(_) | Self::Var(_) => (&[], &[]),
            Self::Sum(terms, _) => (terms, &[]),
            Self::Apply(op, arguments) => (&[], &arguments[..op.arity()]),
        };
        terms.iter().map(|&(_, id)| id).chain(arguments.iter().copied())
    }
}

#[derive(Clone, Debug)]
struct Entry {
    node: Node,
    range: Range,
    /// The longest chain of operations below it.
    depth: usize,
    /// Whether working it out takes a value past the limit on digits.
    oversize: bool,
    /// Whether it is wide because of a power or a factorial.
    explosive: bool,
}

#[derive(Clone, Debug)]
pub struct Graph {
    entries: Vec<Entry>,
    ids: FxHashMap<Node, Id>,
}

impl Graph {
    pub fn new() -> Self {
        let ids = FxHashMap::with_capacity_and_hasher(28, Default::default());
        let mut graph = Self { entries: Vec::with_capacity(28), ids };
        graph.constant(0);
        graph.constant(1);
        graph
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn range(&self, id: Id) -> Range {
        self.entries[id.index()].range
    }

    pub fn depth(&self, id: Id) -> usize {
        self.entries[id.index()].depth
    }

    pub fn is_oversize(&self, id: Id) -> bool {
        self.entries[id.index()].oversize
    }

    pub fn as_constant(&self, id: Id) -> Option<i128> {
        match self[id] {
            Node::Const(value) => Some(value),
            _ => None,
        }
    }

    /// The nodes from the `first` on, in the order they were made.
    pub fn nodes_from(&self, first: usize) -> impl Iterator<Item = (&Node, Range)> {
        self.entries[first..].iter().map(|entry| (&entry.node, entry.range))
    }

    /// Every node that `root` needs, arguments first and `root` last.
    pub fn below(&self, root: Id) -> Vec<Id> {
        let mut waiting = std::collections::BinaryHeap::from([root]);
        let mut found = Vec::new();
        while let Some(id) = waiting.pop() {
            if found.last() != Some(&id) {
                found.push(id);
                waiting.extend(self[id].arguments());
            }
        }
        found.reverse();
        found
    }

    /// Adds a node as it is, with a range that the caller vouches for.
    pub fn insert(&mut self, node: Node, range: Range) -> Id {
        let entries = &mut self.entries;
        *self.ids.entry(node).or_insert_with_key(|node| {
            let arguments = || node.arguments().map(|id| &entries[id.index()]);
            let depth = arguments().map(|entry| entry.depth + 1).max().unwrap_or(0);
            let oversize = range.is_oversize() || arguments().any(|entry| entry.oversize);
            let grows = matches!(node, Node::Apply(Op::Power | Op::Factorial, _))
                || arguments().any(|entry| entry.explosive);
            let explosive = oversize || grows && range.width() != Width::I64;
            entries.push(Entry { node: node.clone(), range, depth, oversize, explosive });
            Id(entries.len() as u32 - 1)
        })
    }
}

impl Index<Id> for Graph {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.entries[id.index()].node
    }
}
