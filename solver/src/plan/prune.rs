//! Given an order, works out at each level what to derive, which digits to try and what to test.

use num_integer::Integer;

use super::bounds::Bounds;
use super::eliminate::eliminate;
use super::order;
use super::partial::{Line, Residue};
use super::problem::{Condition, Problem, linear};
use super::profile::chance_non_negative;
use super::program::{Program, ReachTable, Reason, Relation, Source};
use super::schedule::Schedule;
use crate::graph::{Id, Node, Op, Range, Var, Width};
use crate::model::DigitSet;

/// A level may leave out bounds that have not closed to this share of their last gap. Two levels in
/// a row may not: each one left out multiplies the dead ends.
const CLOSING: f64 = 0.9;
/// An inequality is bounded only where at least this share of the bound's range fails.
const FAILING: f64 = 0.08;
/// Conditions with more nodes are only tested when complete, so that plans stay linear in size.
const MOST_NODES: usize = 400;
/// The most nodes that pruning may add to a plan.
const MOST_GROWTH: usize = 20_000;
/// The largest modulus whose solutions are tabulated.
const MOST_MODULUS: u64 = 20;
/// An equation needs this many different digits for a table of reach to beat plain bounds.
const TABLE_TERMS: usize = 5;
/// Entries in tables of reach: a table this small always pays, and all together stay below the most.
const SMALL_TABLE: DigitSet = 1 << 12;
const MOST_TABLE: DigitSet = 1 << 20;

/// Whether to fill a table of reach over these digits, for a search of this cost.
fn table_pays(digits: DigitSet, cost: f64) -> bool {
    digits < SMALL_TABLE || digits < MOST_TABLE && digits as f64 * 100.0 < cost
}

/// The steps for an order, unless there is no solution. `cost` is the search's expected work.
pub fn program(problem: &Problem<'_>, mut order: Vec<Var>, cost: f64) -> Option<Program> {
    let mut graph = problem.graph.clone();
    let implied = eliminate(problem, &mut graph, &mut order);
    let most_nodes = graph.len() + MOST_GROWTH;
    let mut schedule = Schedule::new(problem, graph, &order, order::survivors(problem, &order));
    schedule.program.cost = cost;
    let mut pruner = Pruner { schedule, most_nodes, tests: Vec::new(), notes: Vec::new() };
    let mut watches: Vec<Watch> = problem
        .conditions
        .iter()
        .chain(&implied)
        .map(|&condition| pruner.watch(condition))
        .collect();
    watches.sort_by_key(|watch| watch.cost);
    pruner.level(None, watches.iter_mut().collect());
    for var in order {
        pruner.schedule.partial.advance();
        pruner.level(
            Some(var),
            watches.iter_mut().filter(|watch| watch.variables.contains(&var)).collect(),
        );
    }
    pruner.schedule.finish()
}

/// A condition, and how much of it has been checked so far.
struct Watch {
    condition: Condition,
    variables: Vec<Var>,
    nodes: usize,
    cost: u32,
    /// The gap at its last level, if that checked the bounds.
    gap: f64,
    /// The value is known to be a multiple of this.
    modulus: u64,
    /// Its table of reach and the group that the table is over, once a level has asked for it.
    table: Option<(u16, usize)>,
}

struct Pruner<'a> {
    schedule: Schedule<'a>,
    most_nodes: usize,
    /// What the level being planned tests once its digit is known.
    tests: Vec<(Relation, Id)>,
    notes: Vec<(Reason, Source)>,
}

impl Pruner<'_> {
    fn watch(&self, condition: Condition) -> Watch {
        let graph = &self.schedule.partial.graph;
        let nodes = graph.below(condition.value);
        let (mut variables, mut cost) = (Vec::new(), 0);
        for &id in &nodes {
            match graph[id] {
                Node::Var(var) => variables.push(var),
                Node::Apply(op, _) => cost = op.cost().max(cost),
                Node::Const(_) | Node::Sum(..) => {}
            }
        }
        Watch {
            condition,
            nodes: nodes.len() - variables.len(),
            variables,
            cost,
            gap: f64::INFINITY,
            modulus: 1,
            table: None,
        }
    }

    /// Plans the level of a variable, or the steps before the first.
    fn level(&mut self, var: Option<Var>, mut watches: Vec<&mut Watch>) {
        let derived = var.and_then(|_| watches.iter().find_map(|watch| self.derivation(watch)));
        let candidates = var.map(|var| self.schedule.candidates(var));
        // A set of candidates to narrow, if the level loops.
        let mut sifted = candidates.filter(|_| derived.is_none());
        for watch in &mut watches {
            self.check(watch, var, &mut sifted);
        }
        if let (Some(var), Some(among)) = (var, sifted.or(candidates)) {
            self.schedule.open(var, among, derived);
        }
        self.tests.drain(..).for_each(|(relation, value)| self.schedule.require(relation, value));
        self.notes.drain(..).for_each(|(reason, source)| self.schedule.note(reason, source));
        if var.is_some() {
            self.schedule.call_closures();
        }
    }

    fn may_prune(&self, watch: &Watch) -> bool {
        watch.nodes <= MOST_NODES && self.schedule.partial.graph.len() < self.most_nodes
    }

    /// The newest digit, if an equation's bounds are closer than one step of it.
    fn derivation(&mut self, watch: &Watch) -> Option<Id> {
        let Condition { relation, value, source } = watch.condition;
        (relation == Relation::Zero && self.may_prune(watch)).then_some(())?;
        let partial = &mut self.schedule.partial;
        let [low, high] = partial.bounds(value)?;
        let gap = partial.graph.subtract(high, low);
        let gap = partial.graph.range(gap).high;
        let (rising, falling) = (partial.line(low)?, partial.line(high)?);
        let graph = &mut partial.graph;
        // Take the greatest digit that leaves the lower bound at most 0, or its mirror image.
        let (dividend, divisor) = if graph.range(rising.slope).low > gap {
            (graph.negate(rising.offset), rising.slope)
        } else if graph.range(falling.slope).high < -gap {
            (falling.offset, graph.negate(falling.slope))
        } else {
            return None;
        };
        self.notes.push((Reason::Derives, source));
        Some(graph.apply(Op::FloorDiv, &[dividend, divisor]))
    }

    fn check(&mut self, watch: &mut Watch, var: Option<Var>, sifted: &mut Option<Id>) {
        let Condition { relation, value, source } = watch.condition;
        let complete = self.schedule.partial.level(value) <= self.schedule.partial.known;
        let may_prune = self.may_prune(watch);
        if complete {
            self.notes.push((Reason::Tests, source));
            let is_line =
                may_prune && sifted.is_some() && self.schedule.partial.line(value).is_some();
            if is_line {
                return self.keep_between([value; 2], relation, sifted);
            }
            self.tests.push((relation, value));
        } else if may_prune && let Some(bounds) = self.schedule.partial.bounds(value) {
            let gap = self.schedule.partial.gap(bounds);
            // A gap that can't be judged counts as closing.
            let last_gap = std::mem::replace(&mut watch.gap, f64::INFINITY);
            let is_closing = gap.is_nan() || gap <= last_gap * CLOSING;
            let failing = 1.0 - chance_non_negative(self.schedule.partial.graph.range(bounds[1]));
            if is_closing && (relation == Relation::Zero || failing >= FAILING) {
                let bounds = var.and_then(|var| self.tabulated(watch, var)).unwrap_or(bounds);
                let before = (self.tests.len(), *sifted);
                self.keep_between(bounds, relation, sifted);
                if before != (self.tests.len(), *sifted) {
                    watch.gap = gap.max(0.0);
                    self.notes.push((Reason::Bounds, source));
                }
            }
        }
        if may_prune && relation == Relation::Zero {
            self.keep_divisible(watch, complete, sifted);
        }
    }

    /// Keeps the digits for which the relation can hold somewhere between the bounds.
    fn keep_between(&mut self, [low, high]: Bounds, relation: Relation, sifted: &mut Option<Id>) {
        let lower = (relation == Relation::Zero).then(|| self.schedule.partial.graph.negate(low));
        for value in [Some(high), lower].into_iter().flatten() {
            let partial = &mut self.schedule.partial;
            let range = partial.graph.range(value);
            let is_new = partial.level(value) == partial.known || range.high < 0.0;
            if range.low >= 0.0 || !is_new {
                continue;
            }
            match sifted.zip(sifted.and_then(|_| partial.line(value))) {
                Some((digits, Line { slope, offset })) if range.high >= 0.0 => {
                    *sifted =
                        Some(self.schedule.digit_set(Op::Satisfying, [digits, slope, offset]));
                }
                _ => self.tests.push((Relation::NonNegative, value)),
            }
        }
    }

    /// Keeps the digits for which an equation holds in its last places.
    fn keep_divisible(&mut self, watch: &mut Watch, complete: bool, sifted: &mut Option<Id>) {
        let partial = &mut self.schedule.partial;
        let Residue { known, stride } = partial.residue(watch.condition.value);
        if stride <= watch.modulus
            || !stride.is_multiple_of(watch.modulus)
            || partial.graph.is_oversize(known)
        {
            return;
        }
        let growth = stride / watch.modulus;
        let modulus =
            (2..=growth.min(MOST_MODULUS)).rfind(|&modulus| growth.is_multiple_of(modulus));
        let line = sifted.and_then(|_| partial.line(known));
        let mut unsifted = growth;
        if let (Some(digits), Some(line), Some(modulus)) = (*sifted, line, modulus) {
            let roots = self.roots(line, watch.modulus, modulus);
            *sifted = Some(self.schedule.digit_set(Op::Both, [digits, roots, Id::ZERO]));
            unsifted /= modulus;
        }
        if !complete {
            if unsifted > 1 {
                let remainder =
                    self.schedule.partial.graph.apply_with(Op::Modulo, known, stride.into());
                self.tests.push((Relation::Zero, remainder));
            }
            self.notes.push((Reason::Remainder(stride), watch.condition.source));
        }
        watch.modulus = stride;
    }

    /// The digits at which a line, divided by `factor`, is a multiple of `modulus`.
    fn roots(&mut self, line: Line, factor: u64, modulus: u64) -> Id {
        let (graph, base, modulus) =
            (&mut self.schedule.partial.graph, self.schedule.program.base, i128::from(modulus));
        let [slope, offset] = [line.slope, line.offset].map(|id| {
            let quotient = graph.apply_with(Op::FloorDiv, id, factor.into());
            graph.apply_with(Op::Modulo, quotient, modulus)
        });
        let (slopes, index) = match graph.as_constant(slope) {
            Some(slope) => (slope..slope + 1, offset),
            None => (0..modulus, graph.sum([(modulus, slope), (1, offset)], 0)),
        };
        let mut table = Vec::new();
        for slope in slopes {
            let row = table.len();
            table.resize(row + modulus as usize, 0_i128);
            (0..base).for_each(|digit| {
                table[row
                    + (-(slope as i32) * i32::from(digit)).mod_floor(&(modulus as i32)) as usize] |=
                    1 << digit
            });
        }
        let lookups = &mut self.schedule.program.lookups;
        let number = lookups.iter().position(|known| *known == table).unwrap_or_else(|| {
            lookups.push(table);
            lookups.len() - 1
        });
        self.schedule.digit_set(Op::Lookup(number as u16), [index, Id::ZERO, Id::ZERO])
    }

    /// Bounds for a linear equation that take account of which digits are still free.
    fn tabulated(&mut self, watch: &mut Watch, var: Var) -> Option<Bounds> {
        let value = watch.condition.value;
        let (terms, constant) = linear(&self.schedule.partial.graph, value)?;
        let (problem, known) = (self.schedule.problem, self.schedule.partial.known);
        let is_open = |var: Var| self.schedule.partial.level_of_variable(var) > known;
        let group = watch
            .table
            .map(|(_, group)| group)
            .or_else(|| problem.groups.iter().position(|group| group.contains(&var)))?;
        let members = &problem.groups[group];
        let open: Vec<(Var, i128)> =
            terms.iter().copied().filter(|(var, _)| is_open(*var)).collect();
        (members.contains(&var) && open.iter().all(|(var, _)| members.contains(var)))
            .then_some(())?;
        let top = Range::new(0.0, problem.model.base.into());
        let range = open.iter().fold(Range::exactly(0), |range, (_, scale)| {
            range.plus(top.times(Range::exactly(*scale)))
        });
        if watch.table.is_none()
            && open.len() + 1 >= TABLE_TERMS
            && watch.condition.relation == Relation::Zero
            && range.width() == Width::I64
        {
            watch.table = self.new_table(members, &open).map(|table| (table, group));
        }
        let (table, free) = (watch.table?.0, self.schedule.free[group]);
        let graph = &mut self.schedule.partial.graph;
        let settled = terms.iter().filter(|term| !open.contains(term));
        let settled: Vec<_> = settled
            .map(|&(var, scale)| (scale, graph.variable(var, problem.model.domains[var])))
            .collect();
        Some([Op::Least(table), Op::Most(table)].map(|op| {
            let rest = graph.insert(Node::Apply(op, [free, Id::ZERO, Id::ZERO]), range);
            graph.sum(settled.iter().copied().chain([(1, rest)]), constant)
        }))
    }

    /// A level looks up the digits free before its own variable, so the table starts one term late.
    fn new_table(&mut self, members: &[Var], open: &[(Var, i128)]) -> Option<u16> {
        let Schedule { problem, partial, program, .. } = &mut self.schedule;
        let digits = problem.digits_of(members);
        let filled: DigitSet = program.reaches.iter().map(|table| table.digits as DigitSet).sum();
        (table_pays(digits, program.cost) && table_pays(filled + digits, program.cost))
            .then_some(())?;
        let mut members = members.to_vec();
        members.sort_by_key(|&var| partial.level_of_variable(var));
        let coefficient = |var: &Var| {
            open.iter().find(|(open, _)| open == var).map_or(0, |&(_, scale)| scale as i64)
        };
        program
            .reaches
            .push(ReachTable::new(digits as i64, members[1..].iter().map(coefficient).collect()));
        Some(program.reaches.len() as u16 - 1)
    }
}
