//! The tree of a program: each depth runs one stage of instructions.

use std::marker::PhantomData;
use std::sync::Arc;

use super::columns::{Banks, Batch};
use super::compile::{Code, Instruction, compile};
use super::rows::{BATCH, LANES, Lineage, Mask};
use super::vector;
use super::walk::{Shape, Tree};
use crate::graph::Width;
use crate::plan::Program;

pub const SAMPLE_BATCH: usize = 160;
/// The most values in all the columns together, unless the smallest batch needs more.
const MOST_VALUES: usize = 1 << 19;

/// The most work in a batch, unless the smallest needs more. Limits are checked between batches.
const MOST_WORK: u64 = 1 << 24;
/// A stage that costs more than this gains nothing from vectors.
const MOST_PADDED_COST: u64 = 400;

/// A short search is over before a large batch has paid for its memory.
pub fn batch_for(program: &Program) -> usize {
    if program.cost < 1e5 { 64 } else { BATCH }
}

#[derive(Clone)]
pub struct Machine<M> {
    state: State,
    mask: PhantomData<M>,
}

#[derive(Clone)]
struct State {
    program: Arc<Program>,
    code: Arc<Code>,
    batch: usize,
    banks: Banks,
}

impl<M> Machine<M> {
    pub fn new(program: &Arc<Program>, batch: usize) -> Self {
        let code = compile(program);
        let [narrow, wide, big] = code.columns;
        let batch = batch
            .min(MOST_VALUES / (narrow + 2 * wide + 256 * big))
            .min((MOST_WORK / program.dearest_step().max(1)) as usize)
            .max(program.base.into())
            .next_multiple_of(LANES);
        let banks = Banks::new(code.columns, batch);
        let state = State { program: program.clone(), code: code.into(), batch, banks };
        Self { state, mask: PhantomData }
    }
}

impl<M: Mask> Tree for Machine<M> {
    type Mask = M;

    fn shape(&self) -> Shape<'_> {
        let State { program, code, batch, .. } = &self.state;
        Shape {
            batch: *batch,
            base: program.base.into(),
            variables: program.levels.len(),
            depths: &code.depths,
        }
    }

    #[inline(always)]
    fn evaluate(&mut self, lineage: &[Lineage], rows: usize, masks: &mut [M; BATCH]) {
        self.state.run(lineage, rows);
        let masks = &mut masks[..rows];
        let (banks, result) = (&self.state.banks, self.state.code.stages[lineage.len() - 1].result);
        match result.width {
            Width::I64 => masks
                .iter_mut()
                .zip(banks.narrow.column(result))
                .for_each(|(mask, &bits)| *mask = M::from_bits(bits.into())),
            _ => masks
                .iter_mut()
                .zip(banks.wide.column(result))
                .for_each(|(mask, &bits)| *mask = M::from_bits(bits)),
        }
    }
}

impl State {
    #[inline(never)]
    fn run(&mut self, lineage: &[Lineage], rows: usize) {
        let depth = lineage.len() - 1;
        let Self { program, code, banks, .. } = self;
        let is_padded = code.depths[depth].cost < MOST_PADDED_COST;
        let rows = if is_padded { rows.next_multiple_of(LANES) } else { rows }.min(BATCH);
        vector::widest(
            #[inline(always)]
            || {
                // Each row's ancestor at the depth just above `below`.
                let (mut ancestors, mut below) = (lineage[depth].parents(rows), depth);
                for (output, instruction) in &code.stages[depth].instructions {
                    while matches!(instruction, Instruction::Fetch(from, _) if from + 1 < below) {
                        below -= 1;
                        let above = &lineage[below];
                        ancestors[..rows]
                            .iter_mut()
                            .for_each(|row| *row = above.parent(usize::from(*row)));
                    }
                    banks.run(
                        *output,
                        instruction,
                        &Batch { program, lineage: &lineage[depth], ancestors: &ancestors[..rows] },
                    );
                }
            },
        );
    }
}
