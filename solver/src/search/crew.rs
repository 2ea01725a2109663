//! Shares one search among the threads of the current pool, keeping the order of its solutions.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;

use super::walk::{Walker, Yield};

/// The solutions that a member gathers before the round ends for it.
const ROUND_SOLUTIONS: u64 = 4096;
/// Past this many bytes of solutions held back, only the first member goes on.
const MOST_HELD: usize = 4 << 20;

/// Rounds grow to this many times the budget, since a thread that has slept can be slow to wake.
const LONGEST_ROUND: u64 = 16;
/// How often in a budget a member looks whether the round is over.
const LOOKS: u64 = 4;

/// Consecutive parts of a search. Only the first may pass its solutions on.
pub struct Crew {
    members: Vec<Member>,
    rounds: u64,
}

struct Member {
    walker: Option<Box<dyn Walker>>,
    held: Yield,
}

impl Crew {
    pub fn new(walker: Box<dyn Walker>) -> Self {
        Self { members: vec![Member { walker: Some(walker), held: Yield::default() }], rounds: 0 }
    }

    pub fn is_done(&self) -> bool {
        self.members.is_empty()
    }

    pub fn remaining(&self) -> f64 {
        self.walkers().map(|walker| walker.remaining()).sum()
    }

    /// Gives each thread a few times `budget` of work. The first to end its share ends the round.
    pub fn round(&mut self, budget: u64, keep: bool, found: &mut Yield) {
        let held: usize = self.members.iter().map(|member| member.held.digits.len()).sum();
        let threads = if held < MOST_HELD { rayon::current_num_threads() } else { 1 };
        self.recruit(threads);
        let working: Vec<&mut Member> = self
            .members
            .iter_mut()
            .filter(|member| member.walker.is_some())
            .take(threads)
            .collect();
        let (looks, is_over) =
            (LOOKS * (self.rounds / 4 + 1).min(LONGEST_ROUND), AtomicBool::new(false));
        working.into_par_iter().for_each(|Member { walker, held }| {
            let keep = keep.then_some(held.solutions + ROUND_SOLUTIONS);
            walker.take_if(|walker| {
                for _ in (0..looks).take_while(|&look| look == 0 || !is_over.load(Relaxed)) {
                    walker.advance(budget.div_ceil(LOOKS), keep, held);
                }
                is_over.store(true, Relaxed);
                walker.is_done()
            });
        });
        self.rounds += 1;
        self.gather(found);
    }

    fn walkers(&self) -> impl Iterator<Item = &dyn Walker> {
        self.members.iter().filter_map(|member| member.walker.as_deref())
    }

    /// Splits the largest parts until every thread has one.
    fn recruit(&mut self, threads: usize) {
        while self.walkers().count() < threads {
            let walkers = self
                .members
                .iter_mut()
                .enumerate()
                .filter_map(|(at, member)| Some((at, member.walker.as_mut()?)));
            let largest = walkers.max_by(|(_, a), (_, b)| a.remaining().total_cmp(&b.remaining()));
            let Some((at, Some(later))) = largest.map(|(at, walker)| (at, walker.split())) else {
                return;
            };
            // What the member holds comes before all that either half will find.
            self.members.insert(at + 1, Member { walker: Some(later), held: Yield::default() });
        }
    }

    fn gather(&mut self, found: &mut Yield) {
        let mut is_first = true;
        self.members.retain_mut(|Member { walker, held }| {
            found.steps += std::mem::take(&mut held.steps);
            found.work += std::mem::take(&mut held.work);
            // A bare count has no order to keep.
            if is_first || held.digits.is_empty() {
                found.solutions += std::mem::take(&mut held.solutions);
                found.digits.append(&mut held.digits);
            }
            is_first &= walker.is_none();
            walker.is_some() || held.solutions > 0
        });
    }
}
