//! Walks a tree depth first, a batch at a time. Solutions come in the order of nested loops.

use super::rows::{BATCH, Lineage, Mask, Rows};
use super::vector;
use crate::graph::Var;
use crate::random::Random;

/// The work of starting a batch, as a number of rows.
const BATCH_OVERHEAD: u64 = 16;

/// What a walk needs to know of its tree.
pub trait Tree: Clone + Send + 'static {
    type Mask: Mask;

    fn shape(&self) -> Shape<'_>;

    /// Fills in a mask for the first `rows` rows of the last batch of `lineage`: the digits of its children,
    /// or at the last depth whether it is a solution.
    fn evaluate(&mut self, lineage: &[Lineage], rows: usize, masks: &mut [Self::Mask; BATCH]);
}

pub struct Shape<'a> {
    /// The most rows in a batch; from the base to [`BATCH`].
    pub batch: usize,
    pub base: usize,
    pub variables: usize,
    /// The root first.
    pub depths: &'a [Depth],
}

#[derive(Clone, Copy, Debug)]
pub struct Depth {
    /// The variable that a row's digit is for; a depth without one only drops rows.
    pub var: Option<Var>,
    /// The work for each row.
    pub cost: u64,
}

impl<'a> Shape<'a> {
    /// Of a tree with full batches, whose variables take these digits and have a depth each.
    pub fn fused(digits: u32, depths: &'a [Depth]) -> Self {
        let base = (digits | 1).ilog2() as usize + 1;
        Self { batch: BATCH, base, variables: depths.len() - 1, depths }
    }
}

impl Depth {
    /// The root, then one for each variable, all at one cost.
    pub fn each(variables: impl Iterator<Item = Var>, cost: u64) -> impl Iterator<Item = Self> {
        [None].into_iter().chain(variables.map(Some)).map(move |var| Self { var, cost })
    }
}

/// What a stretch of a search has produced.
#[derive(Debug, Default)]
pub struct Yield {
    pub solutions: u64,
    /// The digits of each solution in turn, by variable; left empty while only counting.
    pub digits: Vec<u8>,
    /// Digits given to variables.
    pub steps: u64,
    pub work: u64,
}

/// An estimate of a whole search.
pub struct Sample {
    pub cost: f64,
    pub spent: f64,
}

/// A search under way.
pub trait Walker: Send {
    /// Goes on for about `budget` of work, or until `found` has the digits of `keep` solutions.
    /// Without `keep` it only counts.
    fn advance(&mut self, budget: u64, keep: Option<u64>, found: &mut Yield);

    fn is_done(&self) -> bool;

    /// Roughly the share of the whole search that is left to this walker.
    fn remaining(&self) -> f64;

    /// Hands the later part of its work to a new walker, if there is enough.
    #[cfg(feature = "parallel")]
    fn split(&mut self) -> Option<Box<dyn Walker>>;

    /// Estimates a search that has not begun, from one random batch at each depth.
    fn sample(&mut self, random: &mut Random, budget: f64) -> Sample;
}

#[derive(Clone)]
pub struct Walk<T: Tree> {
    pub tree: T,
    lineage: Vec<Lineage>,
    rows: Vec<Rows<T::Mask>>,
    /// How many depths have a batch. The deepest of them has rows waiting.
    open: usize,
}

impl<T: Tree> Walk<T> {
    pub fn new(tree: T) -> Self {
        let mut walk = Self { tree, lineage: Vec::new(), rows: Vec::new(), open: 0 };
        walk.restart();
        walk
    }

    /// Goes back to the root, as after a change to the tree.
    pub fn restart(&mut self) {
        let depths = self.tree.shape().depths.len().max(self.lineage.len());
        self.lineage.resize(depths, Lineage::EMPTY);
        self.rows.resize_with(depths, Rows::new);
        self.open = 0;
        self.enter(1, 1.0);
    }

    /// Evaluates a new batch below the open ones.
    #[inline(always)]
    fn enter(&mut self, count: usize, share: f64) {
        let rows = &mut self.rows[self.open];
        self.tree.evaluate(&self.lineage[..=self.open], count, &mut rows.masks);
        rows.find_live(count);
        rows.share = share / rows.waiting.len() as f64;
        self.open += 1;
    }

    /// Makes a batch from the deepest open one, and returns its size and its work.
    #[inline(always)]
    fn descend(&mut self) -> (usize, u64) {
        let (shape, parents) = (self.tree.shape(), &mut self.rows[self.open - 1]);
        let before = parents.waiting.start;
        let count = parents.bear(shape.base, shape.batch, &mut self.lineage[self.open]);
        let (share, cost) =
            (parents.share * (parents.waiting.start - before) as f64, shape.depths[self.open].cost);
        self.enter(count, share);
        (count, (count as u64 + BATCH_OVERHEAD) * cost)
    }

    fn collect(&mut self, keep: bool, found: &mut Yield) {
        let Shape { variables, depths, .. } = self.tree.shape();
        let rows = &mut self.rows[self.open - 1];
        let solved = &rows.live[std::mem::take(&mut rows.waiting)];
        found.solutions += solved.len() as u64;
        for &(mut row) in solved.iter().filter(|_| keep) {
            let start = found.digits.len();
            found.digits.resize(start + variables, 0);
            for (depth, lineage) in depths.iter().zip(&self.lineage).rev() {
                if let Some(var) = depth.var {
                    found.digits[start + var] = lineage.digit(row.into());
                }
                row = lineage.parent(row.into()).into();
            }
        }
    }

    fn close_finished(&mut self) {
        while self.open > 0 && self.rows[self.open - 1].waiting.is_empty() {
            self.open -= 1;
        }
    }
}

impl<T: Tree> Walker for Walk<T> {
    fn advance(&mut self, budget: u64, keep: Option<u64>, found: &mut Yield) {
        let end = found.work.saturating_add(budget);
        vector::widest(
            #[inline(always)]
            || {
                self.close_finished();
                while self.open > 0
                    && found.work < end
                    && keep.is_none_or(|keep| found.solutions < keep)
                {
                    let depths = self.tree.shape().depths;
                    if let Some(depth) = depths.get(self.open).copied() {
                        let (count, work) = self.descend();
                        found.steps += depth.var.map_or(0, |_| count as u64);
                        found.work += work;
                    } else {
                        self.collect(keep.is_some(), found);
                    }
                    self.close_finished();
                }
            },
        );
    }

    fn is_done(&self) -> bool {
        self.open == 0
    }

    fn remaining(&self) -> f64 {
        let waiting = self.rows[..self.open].iter().filter(|rows| !rows.waiting.is_empty());
        waiting.map(|rows| rows.share * rows.waiting.len() as f64).sum()
    }

    #[cfg(feature = "parallel")]
    fn split(&mut self) -> Option<Box<dyn Walker>> {
        let depth = self.rows[..self.open].iter().position(|rows| !rows.waiting.is_empty())?;
        let waiting = self.rows[depth].waiting.clone();
        let middle = waiting.start + waiting.len() / 2;
        if middle == waiting.start && depth + 1 == self.open {
            return None;
        }
        let mut later = self.clone();
        (later.open, later.rows[depth].waiting.start) = (depth + 1, middle);
        self.rows[depth].waiting.end = middle;
        Some(Box::new(later))
    }

    fn sample(&mut self, random: &mut Random, budget: f64) -> Sample {
        let (mut weight, mut sample) = (1.0, Sample { cost: 0.0, spent: 0.0 });
        while self.open < self.tree.shape().depths.len() && sample.spent < budget {
            let (shape, rows) = (self.tree.shape(), &mut self.rows[self.open - 1]);
            let (live, cost) = (rows.waiting.len(), shape.depths[self.open].cost as f64);
            // A sample that dies out hides up to one row's worth of the tree.
            if live == 0 || cost * shape.batch as f64 > budget {
                sample.cost += weight * live.max(1) as f64 * cost;
                break;
            }
            (1..live).for_each(|last| rows.live.swap(last, random.below(last + 1)));
            let work = self.descend().1 as f64;
            weight *= live as f64 / self.rows[self.open - 2].waiting.start as f64;
            sample = Sample { cost: sample.cost + work * weight, spent: sample.spent + work };
        }
        sample
    }
}
