//! Lays expressions out as steps: each worked out once, at the level where that is cheapest.

use rustc_hash::FxHashMap;

use super::partial::Partial;
use super::problem::Problem;
use super::program::{
    Formula, Let, Level, Operand, Program, Reason, Register, Relation, Source, Step,
};
use crate::graph::{Graph, Id, Node, Op, Range, Term, Var, Width};
use crate::model::DigitSet;

/// Integers below this stay exact through the floating-point division of the run-time search.
const SMALL: f64 = (1_u64 << 50) as f64;

pub struct Schedule<'a> {
    pub problem: &'a Problem<'a>,
    pub partial: Partial,
    pub program: Program,
    /// By group: the set of digits that no known variable has taken.
    pub free: Vec<Id>,
    /// By level: a number that rises with the candidates expected to get past it.
    crowding: Vec<f64>,
    /// By register.
    homes: Vec<(usize, Range)>,
    operands: FxHashMap<Id, Operand>,
    registers: FxHashMap<Formula, Register>,
    impossible: bool,
}

impl<'a> Schedule<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        mut graph: Graph,
        order: &[Var],
        crowding: Vec<f64>,
    ) -> Self {
        let free = problem
            .groups
            .iter()
            .map(|group| graph.constant(problem.digits_of(group) as i128))
            .collect();
        let partial = Partial::new(graph, order);
        let home = |(var, &domain): (Var, &DigitSet)| {
            (partial.level_of_variable(var), Range::new(0.0, (domain | 1).ilog2().into()))
        };
        let homes = problem.model.domains.iter().enumerate().map(home).collect();
        let (setup, levels, reaches, lookups, operands, registers) = Default::default();
        let program = Program {
            base: problem.model.base,
            setup,
            levels,
            widths: vec![Width::I64; order.len()],
            reaches,
            lookups,
            cost: 0.0,
        };
        let mut schedule = Self {
            problem,
            partial,
            program,
            free,
            crowding,
            homes,
            operands,
            registers,
            impossible: false,
        };
        schedule.call_closures();
        schedule
    }

    /// Gives nothing if some condition can never hold.
    pub fn finish(self) -> Option<Program> {
        (!self.impossible).then_some(self.program)
    }

    /// An operation that gives a set of digits.
    pub fn digit_set(&mut self, op: Op, arguments: [Id; 3]) -> Id {
        self.partial.graph.insert(Node::Apply(op, arguments), Range::digit_set(self.program.base))
    }

    /// The digits of its domain that a variable's groups leave to it.
    pub fn candidates(&mut self, var: Var) -> Id {
        let domain = self.problem.domains[var];
        let groups =
            self.problem.groups.iter().zip(&self.free).filter(|(group, _)| group.contains(&var));
        let (mut sets, mut possible, mut constant) = (Vec::new(), DigitSet::MAX, domain);
        for (group, &free) in groups {
            match self.partial.graph.as_constant(free) {
                Some(digits) => constant &= digits as DigitSet,
                None => {
                    possible &= self.problem.digits_of(group);
                    sets.push(free);
                }
            }
        }
        if sets.is_empty() || possible & !constant != 0 {
            sets.push(self.partial.graph.constant(constant as i128));
        }
        sets.dedup();
        sets[1..]
            .iter()
            .fold(sets[0], |set, &other| self.digit_set(Op::Both, [set, other, Id::ZERO]))
    }

    /// Starts the level of the next variable.
    pub fn open(&mut self, var: Var, among: Id, derived: Option<Id>) {
        let derived = derived.map(|mut digit| {
            let graph = &mut self.partial.graph;
            if graph.range(digit).width() > Width::I64 {
                digit = graph.apply_with(Op::Max, digit, -1);
                digit = graph.apply_with(Op::Min, digit, 128);
            }
            self.operand(digit, self.program.levels.len())
        });
        let among = self.operand(among, self.program.levels.len());
        self.program.levels.push(Level {
            var,
            among,
            derived,
            steps: Vec::new(),
            reasons: Vec::new(),
        });
        let digit = self.partial.graph.variable(var, self.problem.model.domains[var]);
        for group in (0..self.free.len()).filter(|&group| self.problem.groups[group].contains(&var))
        {
            self.free[group] = self.digit_set(Op::Without, [self.free[group], digit, Id::ZERO]);
        }
    }

    pub fn require(&mut self, relation: Relation, value: Id) {
        let level = self.program.levels.len();
        match (self.operand(value, level), relation) {
            (Operand::Register(register), _) => {
                self.steps(level).push(Step::Require(relation, register))
            }
            (Operand::Const(value), Relation::Zero) => self.impossible |= value != 0,
            (Operand::Const(value), Relation::NonNegative) => self.impossible |= value < 0,
        }
    }

    /// Calls the closures whose last word has just become known.
    pub fn call_closures(&mut self) {
        let level = self.program.levels.len();
        for (index, words) in self.problem.model.closures.iter().enumerate() {
            let levels = words
                .iter()
                .flat_map(|word| word.variables())
                .map(|var| self.partial.level_of_variable(var));
            if levels.max().unwrap_or(0) == level {
                self.steps(level).push(Step::Call(index));
                self.note(Reason::Tests, Source::Closure(index));
            }
        }
    }

    pub fn note(&mut self, reason: Reason, source: Source) {
        if let Some(level) = self.program.levels.last_mut() {
            level.reasons.push((reason, source));
        }
    }

    fn steps(&mut self, level: usize) -> &mut Vec<Step> {
        level
            .checked_sub(1)
            .map_or(&mut self.program.setup, |index| &mut self.program.levels[index].steps)
    }

    /// The first of the levels from `ready` to `due` that the fewest candidates get past.
    fn cheapest(&self, ready: usize, due: usize) -> usize {
        (ready..=due)
            .min_by(|&a, &b| self.crowding[a].total_cmp(&self.crowding[b]))
            .unwrap_or(ready)
    }

    /// Makes a node's value available by the end of the level `due`.
    fn operand(&mut self, id: Id, due: usize) -> Operand {
        let node = match self.partial.graph[id] {
            Node::Const(value) => return Operand::Const(value),
            Node::Var(var) => return Operand::Register(var),
            _ if let Some(&operand) = self.operands.get(&id) => return operand,
            ref node => node.clone(),
        };
        let (ready, range) = (self.partial.level(id), self.partial.graph.range(id));
        let due = self.cheapest(ready, due);
        let operand = match node {
            Node::Sum(terms, constant) => self.sum(&terms, constant, range, due),
            Node::Apply(op, arguments) => {
                let formula =
                    Formula::Apply(op, arguments.map(|argument| self.operand(argument, due)));
                Operand::Register(self.register(formula, range, due))
            }
            Node::Const(_) | Node::Var(_) => unreachable!("these need no step"),
        };
        self.operands.insert(id, operand);
        operand
    }

    /// Adds the terms as they become known, so that each level builds on the sum of the one above.
    fn sum(&mut self, terms: &[Term], constant: i128, range: Range, due: usize) -> Operand {
        let mut terms: Vec<(usize, Term)> =
            terms.iter().map(|&term| (self.partial.level(term.1), term)).collect();
        terms.sort_by_key(|&(level, _)| level);
        let mut sum: Option<Register> = None;
        for (_, (coefficient, id)) in terms {
            let term = self.register_of(id, due);
            let scaled = self.homes[term].1.times(Range::exactly(coefficient));
            sum = Some(match sum {
                None if coefficient == 1 => term,
                None => self.register(
                    Formula::Linear { sum, coefficient, term, constant: 0 },
                    scaled,
                    due,
                ),
                Some(so_far) => self.register(
                    Formula::Linear { sum, coefficient, term, constant: 0 },
                    self.homes[so_far].1.plus(scaled),
                    due,
                ),
            });
        }
        match sum {
            None => Operand::Const(constant),
            Some(term) if constant == 0 => Operand::Register(term),
            Some(term) => Operand::Register(self.register(
                Formula::Linear { sum: None, coefficient: 1, term, constant },
                range,
                due,
            )),
        }
    }

    /// A constant too large to fold into its sum gets a register of its own.
    fn register_of(&mut self, id: Id, due: usize) -> Register {
        match self.operand(id, due) {
            Operand::Register(register) => register,
            constant @ Operand::Const(value) => self.register(
                Formula::Apply(Op::Max, [constant, constant, Operand::Const(0)]),
                Range::exactly(value),
                due,
            ),
        }
    }

    fn register(&mut self, formula: Formula, range: Range, due: usize) -> Register {
        if let Some(&register) = self.registers.get(&formula) {
            return register;
        }
        let (mut ready, mut width, mut is_small) = (0, range.width(), true);
        let ranges = formula.operands().map(|operand| {
            let (level, range) = match operand {
                Operand::Register(register) => self.homes[register],
                Operand::Const(value) => (0, Range::exactly(value)),
            };
            // A set of 128 digits is the only constant past the usual range of `i128`.
            width = width.max(range.width().min(if matches!(operand, Operand::Const(_)) {
                Width::I128
            } else {
                Width::Big
            }));
            is_small &= range.magnitude() < SMALL || range == Range::digit_set(self.program.base);
            ready = ready.max(level);
            range
        });
        let cost = formula.cost(width, ranges, range);
        let (target, level) = (self.homes.len(), self.cheapest(ready, due));
        self.homes.push((level, range));
        self.program.widths.push(range.width());
        self.registers.insert(formula, target);
        self.steps(level).push(Step::Let(Let { target, formula, width, is_small, cost }));
        target
    }
}
