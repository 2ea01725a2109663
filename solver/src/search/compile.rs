//! Cuts a program into stages, and gives each value a column.

use rustc_hash::FxHashMap;

use super::walk::Depth;
use crate::graph::{Op, Width};
use crate::plan::{Formula, Let, Operand, Program, Register, Relation, Step};

/// The work of making a row. It pays to drop failed rows before steps that cost clearly more.
const ROW_COST: u64 = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column {
    pub width: Width,
    pub index: usize,
}

/// Sets a column for every row of a batch.
#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    /// The row's own digit.
    Digit,
    /// From the row's ancestor at this depth. A stage fetches from the nearest depth first.
    Fetch(usize, Column),
    Fill(i128),
    Convert(Column),
    Linear {
        sum: Option<Column>,
        coefficient: i128,
        term: Column,
        constant: i128,
    },
    Apply {
        op: Op,
        arguments: [Column; 3],
        is_small: bool,
    },
    /// The digits in `digits` where the relation holds of `value`, and otherwise none.
    Guard {
        relation: Relation,
        value: Column,
        digits: Column,
    },
}

/// The work on one batch.
#[derive(Debug)]
pub struct Stage {
    pub instructions: Vec<(Column, Instruction)>,
    /// The masks of the rows.
    pub result: Column,
}

#[derive(Debug)]
pub struct Code {
    pub stages: Vec<Stage>,
    pub depths: Vec<Depth>,
    /// How many columns there are of each width.
    pub columns: [usize; 3],
}

/// The steps of one stage, and the set of digits that its children take.
struct Part<'a> {
    var: Option<usize>,
    steps: &'a [Step],
    among: Operand,
    derived: Option<Operand>,
}

pub fn compile(program: &Program) -> Code {
    let parts = parts(program);
    let mut compiler = Compiler {
        program,
        values: Vec::new(),
        homes: vec![None; program.widths.len()],
        stage: 0,
        instructions: Vec::new(),
        local: FxHashMap::default(),
    };
    let mut stages: Vec<Stage> = parts.iter().map(|part| compiler.stage(part)).collect();
    let columns = allocate(&mut stages, compiler.values.len());
    let depths = parts
        .iter()
        .map(|part| Depth { var: part.var, cost: ROW_COST + cost(part.steps) })
        .collect();
    Code { stages, depths, columns }
}

fn cost(steps: &[Step]) -> u64 {
    steps.iter().map(Step::cost).sum()
}

fn parts(program: &Program) -> Vec<Part<'_>> {
    let blocks = [(None, &program.setup)]
        .into_iter()
        .chain(program.levels.iter().map(|level| (Some(level.var), &level.steps)));
    let mut parts = Vec::new();
    for (index, (mut var, steps)) in blocks.enumerate() {
        let (mut start, mut left) = (0, cost(steps));
        for (at, step) in steps.iter().enumerate() {
            left -= step.cost();
            let ends_tests = matches!(step, Step::Require(..)) && left > ROW_COST * 2;
            // Cheap tests in a row share a stage, so that a long list of them makes few stages.
            let next_test =
                steps[at + 1..].iter().position(|step| matches!(step, Step::Require(..)));
            if ends_tests
                && (next_test.is_none_or(|length| cost(&steps[at + 1..=at + length]) > ROW_COST)
                    || at - start > 16)
                && parts.len() < 4 * index + 16
            {
                parts.push(Part {
                    var: var.take(),
                    steps: &steps[start..=at],
                    among: Operand::Const(1),
                    derived: None,
                });
                start = at + 1;
            }
        }
        let (among, derived) = program
            .levels
            .get(index)
            .map_or((Operand::Const(1), None), |next| (next.among, next.derived));
        parts.push(Part { var, steps: &steps[start..], among, derived });
    }
    parts
}

/// Writes instructions in which every value has a column of its own.
struct Compiler<'a> {
    program: &'a Program,
    values: Vec<Width>,
    /// By register: the last stage that has its value, and the column there.
    homes: Vec<Option<(usize, Column)>>,
    stage: usize,
    instructions: Vec<(Column, Instruction)>,
    local: FxHashMap<(Operand, u8), Column>,
}

impl Compiler<'_> {
    fn stage(&mut self, part: &Part<'_>) -> Stage {
        if let Some(var) = part.var {
            self.homes[var] = Some((self.stage, self.push(Width::I64, Instruction::Digit)));
        }
        let mut tests = Vec::new();
        for step in part.steps {
            match *step {
                Step::Let(step) => {
                    self.homes[step.target] = Some((self.stage, self.assignment(step)))
                }
                Step::Require(relation, register) => tests.push((relation, self.own(register))),
                Step::Call(_) => {}
            }
        }
        let width = Width::of_digit_set(self.program.base);
        let mut result = self.column(part.among, width);
        if let Some(digit) = part.derived {
            let digit = self.column(digit, width);
            let only = self.push(
                width,
                Instruction::Apply { op: Op::Only, arguments: [digit; 3], is_small: false },
            );
            result = self.push(
                width,
                Instruction::Apply {
                    op: Op::Both,
                    arguments: [result, only, only],
                    is_small: false,
                },
            );
        }
        for (relation, value) in tests {
            result = self.push(width, Instruction::Guard { relation, value, digits: result });
        }
        let mut instructions = std::mem::take(&mut self.instructions);
        instructions.sort_by_key(|(_, instruction)| {
            std::cmp::Reverse(if let Instruction::Fetch(depth, _) = instruction {
                depth + 1
            } else {
                0
            })
        });
        self.local.clear();
        self.stage += 1;
        Stage { instructions, result }
    }

    fn assignment(&mut self, Let { target, formula, width, is_small, .. }: Let) -> Column {
        let instruction = match formula {
            Formula::Linear { sum, coefficient, term, constant } => {
                let sum = sum.map(|sum| self.column(Operand::Register(sum), width));
                Instruction::Linear {
                    sum,
                    coefficient,
                    term: self.column(Operand::Register(term), width),
                    constant,
                }
            }
            Formula::Apply(op, operands) => {
                let arguments = std::array::from_fn(|at| {
                    self.column(operands[if at < op.arity() { at } else { 0 }], width)
                });
                Instruction::Apply { op, arguments, is_small }
            }
        };
        let result = self.push(width, instruction);
        self.converted(result, self.program.widths[target])
    }

    fn push(&mut self, width: Width, instruction: Instruction) -> Column {
        let column = Column { width, index: self.values.len() };
        self.values.push(width);
        self.instructions.push((column, instruction));
        column
    }

    fn converted(&mut self, column: Column, width: Width) -> Column {
        if column.width == width { column } else { self.push(width, Instruction::Convert(column)) }
    }

    /// A register's value in this stage.
    fn own(&mut self, register: Register) -> Column {
        let (stage, mut column) =
            self.homes[register].expect("a register is set before it is read");
        if stage < self.stage {
            column = self.push(column.width, Instruction::Fetch(stage, column));
            self.homes[register] = Some((self.stage, column));
        }
        column
    }

    fn column(&mut self, operand: Operand, width: Width) -> Column {
        if let Operand::Register(register) = operand
            && self.program.widths[register] == width
        {
            return self.own(register);
        }
        if let Some(&column) = self.local.get(&(operand, width as u8)) {
            return column;
        }
        let column = match operand {
            Operand::Const(value) => self.push(width, Instruction::Fill(value)),
            Operand::Register(register) => {
                let own = self.own(register);
                self.converted(own, width)
            }
        };
        self.local.insert((operand, width as u8), column);
        column
    }
}

impl Instruction {
    fn each_input(&mut self, mut visit: impl FnMut(&mut Column)) {
        match self {
            Self::Digit | Self::Fill(_) => {}
            Self::Fetch(_, column) | Self::Convert(column) => visit(column),
            Self::Linear { sum, term, .. } => sum.iter_mut().chain([term]).for_each(visit),
            Self::Apply { arguments, .. } => arguments.iter_mut().for_each(visit),
            Self::Guard { value, digits, .. } => [value, digits].into_iter().for_each(visit),
        }
    }
}

/// Lets values share columns, so that a stage works within the fastest cache.
///
/// A value that a deeper stage fetches keeps a column to itself.
fn allocate(stages: &mut [Stage], values: usize) -> [usize; 3] {
    let (mut uses, mut kept) = (vec![0_u32; values], vec![false; values]);
    for stage in stages.iter_mut() {
        uses[stage.result.index] += 1;
        for (_, instruction) in &mut stage.instructions {
            let is_fetch = matches!(instruction, Instruction::Fetch(..));
            instruction.each_input(|input| {
                (uses[input.index], kept[input.index]) =
                    (uses[input.index] + 1, kept[input.index] || is_fetch)
            });
        }
    }
    let (mut counts, mut spare, mut indices) = ([0; 3], [const { Vec::new() }; 3], vec![0; values]);
    let mut read = |input: &mut Column, indices: &[usize], spare: &mut [Vec<usize>; 3]| {
        uses[input.index] -= 1;
        if uses[input.index] == 0 && !kept[input.index] {
            spare[input.width as usize].push(indices[input.index]);
        }
        input.index = indices[input.index];
    };
    for stage in stages {
        for (output, instruction) in &mut stage.instructions {
            let bank = output.width as usize;
            let shared = if kept[output.index] { None } else { spare[bank].pop() };
            indices[output.index] = shared.unwrap_or(counts[bank]);
            counts[bank] += usize::from(shared.is_none());
            output.index = indices[output.index];
            instruction.each_input(|input| read(input, &indices, &mut spare));
        }
        read(&mut stage.result, &indices, &mut spare);
    }
    counts
}
