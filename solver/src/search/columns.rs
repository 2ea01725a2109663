//! The loops that run one instruction along a batch.

use puzzlemill_runtime::alphametic::{BigInt, Number, convert};

use super::compile::{Column, Instruction};
use super::rows::{BATCH, Lineage, fetch};
use crate::graph::{Op, Visitor, Width};
use crate::plan::{Program, Relation};

const CACHE_LINE: usize = 64;

/// Every column of one width, end to end.
pub struct Bank<N> {
    values: Vec<N>,
    /// Where the first column starts: on a cache line, so that no vector straddles two.
    start: usize,
    batch: usize,
}

impl<N: Number> Clone for Bank<N> {
    fn clone(&self) -> Self {
        let length = self.values.len() - self.start;
        let mut copy = Self::new(length / self.batch, self.batch);
        copy.values[copy.start..].clone_from_slice(&self.values[self.start..]);
        copy
    }
}

#[derive(Clone)]
pub struct Banks {
    pub narrow: Bank<i64>,
    pub wide: Bank<i128>,
    pub big: Bank<BigInt>,
}

/// The rows that an instruction runs over.
pub struct Batch<'a> {
    pub program: &'a Program,
    pub lineage: &'a Lineage,
    /// One for each row: the row that a fetch reads.
    pub ancestors: &'a [u8],
}

/// Runs `$body` with `$bank` as the bank of a width.
macro_rules! with_bank {
    ($banks:expr, $width:expr, |$bank:ident| $body:expr) => {
        match $width {
            Width::I64 => {
                let $bank = &mut $banks.narrow;
                $body
            }
            Width::I128 => {
                let $bank = &mut $banks.wide;
                $body
            }
            Width::Big => {
                let $bank = &mut $banks.big;
                $body
            }
        }
    };
}

impl Banks {
    pub fn new([narrow, wide, big]: [usize; 3], batch: usize) -> Self {
        Self {
            narrow: Bank::new(narrow, batch),
            wide: Bank::new(wide, batch),
            big: Bank::new(big, batch),
        }
    }

    #[inline(always)]
    pub fn run(&mut self, output: Column, instruction: &Instruction, batch: &Batch<'_>) {
        let (inputs_are_narrow, rows) = match *instruction {
            Instruction::Convert(input) | Instruction::Guard { value: input, .. } => {
                (input.width == Width::I64, batch.ancestors.len())
            }
            _ => (true, batch.ancestors.len()),
        };
        match *instruction {
            _ if output.width != Width::I64 || !inputs_are_narrow => {
                self.run_wide(output, instruction, batch)
            }
            Instruction::Apply {
                op: op @ (Op::FloorDiv | Op::Modulo | Op::Satisfying),
                arguments,
                is_small: true,
            } => {
                super::floats::divide(op, self.narrow.operation(output, arguments, rows));
            }
            _ => self.narrow.run(output, instruction, batch),
        }
    }

    /// Kept out of line: vectors don't help here, so one copy of these loops will do.
    #[inline(never)]
    fn run_wide(&mut self, output: Column, instruction: &Instruction, batch: &Batch<'_>) {
        let rows = batch.ancestors.len();
        match *instruction {
            Instruction::Convert(input) => {
                for row in 0..rows {
                    with_bank!(self, input.width, |from| {
                        let value = from.column(input)[row].to_owned();
                        with_bank!(self, output.width, |to| to.column_mut(output)[row] =
                            convert(value));
                    });
                }
            }
            Instruction::Guard { relation, value, digits } if value.width != output.width => {
                for row in 0..rows {
                    let holds = with_bank!(self, value.width, |bank| holds(
                        relation,
                        &bank.column(value)[row]
                    ));
                    with_bank!(self, output.width, |bank| {
                        bank.column_mut(output)[row] =
                            if holds { bank.column(digits)[row].to_owned() } else { 0.into() };
                    });
                }
            }
            _ if output.width == Width::I128 => self.wide.run(output, instruction, batch),
            _ => self.big.run(output, instruction, batch),
        }
    }
}

#[inline(always)]
fn holds<N: Number>(relation: Relation, value: &N) -> bool {
    match relation {
        Relation::Zero => value.is_zero(),
        Relation::NonNegative => !value.is_negative(),
    }
}

/// An output column with three input columns of the same length, or longer.
pub struct Operation<'a, N> {
    output: &'a mut [N],
    inputs: [&'a [N]; 3],
}

impl<N: Clone> Visitor<N> for Operation<'_, N> {
    type Output = ();

    #[inline(always)]
    fn visit(self, function: impl Fn(N, N, N) -> N) {
        along(self.output, self.inputs[0], self.inputs[1], self.inputs[2], function);
    }
}

/// Takes the columns as separate parameters, which tells the compiler that they don't overlap.
#[inline(always)]
fn along<N: Clone>(output: &mut [N], a: &[N], b: &[N], c: &[N], function: impl Fn(N, N, N) -> N) {
    let (a, b, c) = (&a[..output.len()], &b[..output.len()], &c[..output.len()]);
    for row in 0..output.len() {
        output[row] = function(a[row].clone(), b[row].clone(), c[row].clone());
    }
}

impl<N: Number> Bank<N> {
    fn new(columns: usize, batch: usize) -> Self {
        let slack = if columns == 0 { 0 } else { CACHE_LINE / size_of::<N>() };
        let mut values = vec![N::zero(); columns * batch + slack];
        let start = values.as_ptr().align_offset(CACHE_LINE).min(slack);
        values.truncate(start + columns * batch);
        Self { values, start, batch }
    }

    #[inline(always)]
    pub fn column(&self, column: Column) -> &[N] {
        &self.values[self.start + column.index * self.batch..][..self.batch]
    }

    #[inline(always)]
    fn column_mut(&mut self, column: Column) -> &mut [N] {
        &mut self.values[self.start + column.index * self.batch..][..self.batch]
    }

    #[inline(always)]
    fn operation(
        &mut self,
        output: Column,
        [a, b, c]: [Column; 3],
        rows: usize,
    ) -> Operation<'_, N> {
        let batch = self.batch;
        let (before, rest) = self.values[self.start..].split_at_mut(output.index * batch);
        let (own, after) = rest.split_at_mut(batch);
        let input = |input: Column| match input.index.checked_sub(output.index + 1) {
            Some(index) => &after[index * batch..],
            None => &before[input.index * batch..],
        };
        Operation { output: &mut own[..rows], inputs: [input(a), input(b), input(c)] }
    }

    /// Runs an instruction whose columns are all in this bank.
    #[inline(always)]
    fn run(&mut self, output: Column, instruction: &Instruction, batch: &Batch<'_>) {
        let rows = batch.ancestors.len();
        match *instruction {
            Instruction::Digit => {
                for (row, value) in
                    self.column_mut(output)[..rows.min(BATCH)].iter_mut().enumerate()
                {
                    *value = N::from(batch.lineage.digit(row).into());
                }
            }
            Instruction::Fill(value) => self.column_mut(output)[..rows].fill(N::from_wide(value)),
            Instruction::Fetch(_, from) => {
                let Operation { output, inputs: [from, ..] } =
                    self.operation(output, [from; 3], rows);
                fetch(output, from, batch.ancestors);
            }
            Instruction::Linear { sum, coefficient, term, constant } => {
                let operation = self.operation(output, [sum.unwrap_or(term), term, term], rows);
                let (scale, constant) = (N::from_wide(coefficient), N::from_wide(constant));
                match (sum, coefficient) {
                    (None, 1) => operation.visit(|_, term, _| term + constant.clone()),
                    (None, _) => {
                        operation.visit(|_, term, _| scale.clone() * term + constant.clone())
                    }
                    (Some(_), _) => operation
                        .visit(|sum, term, _| sum + scale.clone() * term + constant.clone()),
                }
            }
            Instruction::Guard { relation, value, digits } => {
                let operation = self.operation(output, [value, digits, digits], rows);
                operation.visit(
                    |value, digits, _| if holds(relation, &value) { digits } else { N::zero() },
                );
            }
            Instruction::Apply { op, arguments, .. } => {
                apply(op, self.operation(output, arguments, rows), batch.program)
            }
            Instruction::Convert(_) => unreachable!("a conversion is between two banks"),
        }
    }
}

#[inline(always)]
fn apply<N: Number>(op: Op, operation: Operation<'_, N>, program: &Program) {
    let index = |value: N| value.to_i64().unwrap_or(0);
    match op {
        Op::Least(table) => {
            let reach = program.reaches[usize::from(table)].get();
            operation.visit(|free, _, _| N::from(reach.least(index(free))));
        }
        Op::Most(table) => {
            let reach = program.reaches[usize::from(table)].get();
            operation.visit(|free, _, _| N::from(reach.most(index(free))));
        }
        Op::Lookup(table) => {
            let table = &program.lookups[usize::from(table)][..];
            operation.visit(|at, _, _| N::from_wide(table[index(at) as usize]));
        }
        _ => op.accept(operation).expect("only tables lack a function"),
    }
}
