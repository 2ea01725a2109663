//! One search's memory, used for many sums in turn.

use super::sum::SumTree;
use super::walk::{Walk, Walker, Yield};
use crate::plan::Sum;

#[derive(Default)]
pub struct SumSearch {
    walk: Option<Walk<SumTree>>,
    found: Yield,
}

impl SumSearch {
    /// Whether the sum has exactly one solution. The search stops at the second.
    pub fn is_unique(&mut self, sum: &Sum) -> bool {
        let walk = self.walk.get_or_insert_with(|| Walk::new(SumTree::new(sum)));
        walk.tree.set(sum);
        walk.restart();
        self.found.solutions = 0;
        self.found.digits.clear();
        walk.advance(u64::MAX, Some(2), &mut self.found);
        self.found.solutions == 1
    }
}
