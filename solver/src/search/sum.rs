//! The tree of a [`Sum`] plan, with the steps of a level fused into one loop.

use std::sync::Arc;

use puzzlemill_runtime::alphametic::Reach;

use super::rows::Lineage;
use super::vector;
use super::walk::{Depth, Shape, Tree};
use crate::plan::{Sum, SumTerm};

const BATCH: usize = 256;
const ROW_COST: u64 = 12;

#[derive(Clone, Default)]
pub struct SumTree {
    sum: Sum,
    reach: Arc<Reach>,
    depths: Vec<Depth>,
    batches: Vec<Batch>,
}

#[derive(Clone)]
struct Batch {
    /// The constant and the terms so far.
    totals: [i64; BATCH],
    free: [u32; BATCH],
}

impl SumTree {
    pub fn new(sum: &Sum) -> Self {
        let mut tree = Self::default();
        tree.set(sum);
        tree
    }

    /// Changes to another sum, reusing the memory.
    pub fn set(&mut self, sum: &Sum) {
        self.sum.clone_from(sum);
        let variables = [None].into_iter().chain(sum.terms.iter().map(|term| Some(term.var)));
        self.depths.clear();
        self.depths.extend(variables.map(|var| Depth { var, cost: ROW_COST }));
        self.batches.resize(
            self.depths.len().max(self.batches.len()),
            Batch { totals: [0; BATCH], free: [0; BATCH] },
        );
        // A row looks up the digits free before its next term, so the table starts one term late.
        let later: Vec<i64> = sum.terms.iter().skip(1).map(|term| term.coefficient).collect();
        let reach = Arc::make_mut(&mut self.reach);
        vector::widest(
            #[inline(always)]
            || reach.fill(sum.digits.into(), &later),
        );
    }
}

impl Tree for SumTree {
    type Mask = u32;

    fn shape(&self) -> Shape<'_> {
        let base = (self.sum.digits | 1).ilog2() as usize + 1;
        Shape { batch: BATCH, base, variables: self.sum.terms.len(), depths: &self.depths }
    }

    #[inline(always)]
    fn evaluate(&mut self, lineage: &[Lineage], masks: &mut [u32]) {
        let depth = lineage.len() - 1;
        let (above, [batch, ..]) = self.batches.split_at_mut(depth) else {
            unreachable!("each depth has a batch")
        };
        let (totals, free) = (&mut batch.totals[..masks.len()], &mut batch.free[..masks.len()]);
        if let Some(above) = above.last() {
            let (Lineage { parents, digits }, coefficient) =
                (&lineage[depth], self.sum.terms[depth - 1].coefficient);
            for (((total, free), &parent), &digit) in
                totals.iter_mut().zip(&mut *free).zip(parents).zip(digits)
            {
                let parent = usize::from(parent) % BATCH;
                *total = above.totals[parent] + coefficient * i64::from(digit);
                *free = above.free[parent] & !(1 << (digit % 32));
            }
        } else {
            (totals[0], free[0]) = (self.sum.constant, self.sum.digits);
        }
        match self.sum.terms.get(depth) {
            Some(&term) => sift(term, &self.reach, totals, free, masks),
            None => {
                masks.iter_mut().zip(totals).for_each(|(mask, total)| *mask = (*total == 0).into())
            }
        }
    }
}

/// Finds for each row the digits of `term` after which the later terms can bring the total to 0.
#[inline(always)]
fn sift(term: SumTerm, reach: &Reach, totals: &[i64], free: &[u32], masks: &mut [u32]) {
    let scale = if term.coefficient == 0 { 1e9 } else { -1.0 / term.coefficient as f64 };
    // The margins cover rounding. What they let through fails the exact test at the last depth.
    let below = |digit: f64| (1_u32 << (digit.clamp(0.0, 31.0) as u32)) - 1;
    for ((mask, &total), &free) in masks.iter_mut().zip(totals).zip(free) {
        let a = ((total + reach.least(free.into())) as f64 - 0.5) * scale;
        let b = ((total + reach.most(free.into())) as f64 + 0.5) * scale;
        let (first, last) = if scale > 0.0 { (a, b) } else { (b, a) };
        *mask = free & term.domain & below(last + 1.000_000_001) & !below(first + 0.999_999_999);
    }
}
