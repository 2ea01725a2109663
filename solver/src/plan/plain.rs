//! The plain strategy: the constraints in the order given, with a loop for each symbol on the left
//! of `expression = WORD` and the value then split into the word's digits.

use super::problem::Problem;
use super::program::{Program, Reason, Relation, Source};
use super::schedule::Schedule;
use crate::graph::{Id, Op, Var};
use crate::model::{Constraint, Place, Word};

/// The steps, unless there is no solution.
pub fn program(problem: Problem<'_>) -> Option<Program> {
    let order = problem.written_order();
    let crowding = (0..=order.len()).map(|level| level as f64).collect();
    let mut schedule = Schedule::new(&problem, problem.graph.clone(), &order, crowding);
    schedule.program.cost =
        problem.domains.iter().map(|domain| f64::from(domain.count_ones())).product();
    for (index, constraint) in problem.model.constraints.iter().enumerate() {
        take(&mut schedule, constraint, Source::Constraint(index));
    }
    for &var in &order[schedule.partial.known..] {
        open(&mut schedule, var, None);
    }
    schedule.finish()
}

fn take(schedule: &mut Schedule<'_>, constraint: &Constraint, source: Source) {
    let mut split = constraint.split.as_ref();
    let mut left = None;
    for &var in &constraint.introduces {
        if let Some((value, word)) =
            split.take_if(|(value, _)| schedule.partial.level(*value) <= schedule.partial.known)
        {
            require_length(schedule, *value, word);
            left = Some((*value, word));
        }
        let digit = left.and_then(|(value, word)| digit_at(schedule, value, word, var));
        open(schedule, var, digit);
        if digit.is_some() {
            schedule.note(Reason::Derives, source);
        }
    }
    let excess = schedule.partial.graph.sum([(1, constraint.truth)], -1);
    schedule.require(Relation::Zero, excess);
    schedule.note(Reason::Tests, source);
}

fn open(schedule: &mut Schedule<'_>, var: Var, digit: Option<Id>) {
    let among = schedule.candidates(var);
    schedule.partial.advance();
    schedule.open(var, among, digit);
    schedule.call_closures();
}

fn require_length(schedule: &mut Schedule<'_>, value: Id, word: &Word) {
    let limit = place_value(schedule, word.places.len());
    let room = schedule.partial.graph.sum([(1, limit), (-1, value)], -1);
    schedule.require(Relation::NonNegative, room);
}

/// The digit of `value` where the word first has `var`.
fn digit_at(schedule: &mut Schedule<'_>, value: Id, word: &Word, var: Var) -> Option<Id> {
    let place = word.places.iter().rev().position(|&place| place == Place::Var(var))?;
    let (unit, base) = (place_value(schedule, place), schedule.program.base);
    let shifted = schedule.partial.graph.apply(Op::FloorDiv, &[value, unit]);
    Some(schedule.partial.graph.apply_with(Op::Modulo, shifted, base.into()))
}

fn place_value(schedule: &mut Schedule<'_>, place: usize) -> Id {
    let base = schedule.partial.graph.constant(schedule.program.base.into());
    schedule.partial.graph.apply_with(Op::Power, base, place as i128)
}
