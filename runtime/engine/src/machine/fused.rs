//! The inner loop of a run that nobody watches: one turn for each operation.

use super::Engine;
use super::run::Run;
use crate::Number;
use crate::fusion::{Fusion, Read};
use crate::number::Small;

impl<N: Number> Run<'_, N> {
    /// Performs fusions from the one at `next` for as long as they follow each other, succeed, and
    /// need no more cards than are `left`. Gives the place of the next card, and the cards left.
    /// No operand may be waiting.
    #[inline(never)]
    pub(super) fn run_fusions(&mut self, mut next: usize, mut left: u64) -> (usize, u64) {
        let Engine { rules, zero, store, data, index, operation, result, has_result, .. } =
            &mut *self.engine;
        let (fusions, store, data_read) =
            (&*self.deck.fusions, &mut store[..], &mut self.progress.data_read);
        let small_zero = zero.small();
        // The mill is brought up to date only at the end. Until then a small result stays here.
        let (mut latest, mut small_result) = (None, None);
        let card = loop {
            let fusion = &fusions[next];
            let variable = |side: usize| fusion.variables[side] as usize;
            let operands = if fusion.direct {
                (store.get(variable(0)), store.get(variable(1)))
            } else {
                std::hint::cold_path();
                let card = data.get(*data_read);
                (operand(fusion, 0, store, *index, card), operand(fusion, 1, store, *index, card))
            };
            let (Some(first), Some(second)) = operands else { break fusion.start };
            if left < fusion.cards.into()
                || fusion.store.is_some_and(|target| target as usize >= store.len())
            {
                break fusion.start;
            }
            let small = N::in_registers(first, fusion.how, second, rules);
            if small.is_none() && result.operate(first, fusion.how, second, rules).is_err() {
                break fusion.start;
            }
            (latest, small_result, left) = (Some(fusion), small, left - u64::from(fusion.cards));
            if fusion.reads.map(|read| read as u8) != [Read::Plain as u8; 2] {
                for side in 0..2 {
                    match (fusion.reads[side], small_zero) {
                        (Read::Zeroing, Some(zero)) => store[variable(side)].set_small(zero),
                        (Read::Zeroing, None) => store[variable(side)].assign(zero),
                        (Read::Data, _) => *data_read += 1,
                        _ => {}
                    }
                }
            }
            match (fusion.store, small) {
                (Some(target), Some(value)) => store[target as usize].set_small(value),
                (Some(target), None) => store[target as usize].assign(result),
                (None, _) => {}
            }
            let sign = || small.map_or_else(|| result.polarity(), Small::sign);
            next = match (fusion.branch.filter(|branch| branch.0.holds(sign())), fusion.landing) {
                (Some(_), Some(landing)) => landing as usize,
                (Some((_, target)), None) => break target,
                (None, _) if fusion.followed => next + 1,
                (None, _) => break fusion.end(),
            };
        };
        if let Some(fusion) = latest {
            (*operation, *has_result) = (Some(fusion.how), true);
        }
        if let Some(value) = small_result {
            result.set_small(value);
        }
        (card as usize, left)
    }
}

/// What one side of a fusion loads, given the index register and the next data card.
#[inline(always)]
fn operand<'a, N>(
    fusion: &Fusion,
    side: usize,
    store: &'a [N],
    index: i64,
    data: Option<&'a N>,
) -> Option<&'a N> {
    let variable = fusion.variables[side];
    match fusion.reads[side] {
        Read::Plain | Read::Zeroing => store.get(variable as usize),
        Read::Indexed => store.get(usize::try_from(index.checked_add(variable.into())?).ok()?),
        Read::Data => data,
    }
}
