//! A listing's engine, behind a session.

use super::number_type::{Kind, NumberType};
use super::{Event, Machine, Observer, Position, Stop};
use crate::machine::{Progress, Run};
use crate::number::AnyColumn;
use crate::{BigInt, BigRational, Engine, Fault, Number, Program, RunError, RunOptions, Step};

struct ListingMachine<N: Number> {
    engine: Engine<N>,
    program: Program,
    progress: Progress<N>,
}

pub fn machine(
    program: &Program,
    number: &NumberType,
    options: &RunOptions,
) -> Result<Box<dyn Machine + Send>, RunError> {
    fn on<N: Number + Send + 'static>(
        engine: Engine<N>,
        program: &Program,
        options: &RunOptions,
    ) -> Result<Box<dyn Machine + Send>, RunError> {
        let progress = Progress::new(program.deck(), options)?;
        Ok(Box::new(ListingMachine { engine, program: program.clone(), progress }))
    }
    match &number.0 {
        Kind::Column(width) => {
            on(Engine::<AnyColumn>::with_rules((**width).clone()), program, options)
        }
        Kind::Rational => on(Engine::<BigRational>::new(), program, options),
        Kind::Integer => on(Engine::<BigInt>::new(), program, options),
        Kind::Float => on(Engine::<f64>::new(), program, options),
    }
}

impl<N: Number> Machine for ListingMachine<N> {
    fn advance(&mut self, until: u64, observer: &mut Observer) -> Result<bool, Stop> {
        self.progress.max_cards = observer.max_cards;
        let run = Run::new(&mut self.engine, self.program.deck(), &mut self.progress);
        if observer.views.needs_every_card() {
            run.watch(until, |step| report(&step, observer))
        } else {
            run.hurry(until, |step| report(&step, observer))
        }
    }

    fn cards_done(&self) -> u64 {
        self.progress.cards_done
    }

    fn next_card(&self) -> Option<Position> {
        let (tables, at) = (self.program.deck(), self.progress.next_card()?);
        let main_line = *tables.lines.get(at)? as usize;
        Some(Position { card: at + 1, text: tables.spelling(at), main_line, included: None })
    }

    fn variable(&self, number: usize) -> Option<String> {
        self.engine.store().get(number).map(N::to_string)
    }

    fn variables_in_use(&self) -> Vec<usize> {
        let store = self.engine.store();
        (0..store.len()).filter(|&at| store[at].polarity().is_ne()).collect()
    }

    fn mill(&self) -> Vec<(&'static str, String)> {
        self.engine.mill()
    }

    fn set(&mut self, variable: usize, value: &str) -> Result<(), Fault> {
        self.engine.set(variable, value)
    }

    fn set_data(&mut self, values: &mut dyn Iterator<Item = String>) -> Result<(), Fault> {
        self.engine.set_data(values)
    }

    fn resize_store(&mut self, variables: usize) -> Result<(), Fault> {
        self.engine.resize_store(variables)
    }
}

fn report<N: Number>(step: &Step<'_, N>, observer: &mut Observer) -> Result<(), Stop> {
    let views = observer.views;
    if views.tally {
        observer.tally.record(step);
    }
    if views.trace {
        observer.trace(step.to_string());
    }
    if let Some((variable, old)) = step.overwritten().filter(|_| views.warnings) {
        observer.warn_of_store(
            &format!("card {}, line {}", step.card(), step.line()),
            variable,
            old,
        );
    }
    if let Some(row) = views.table.then(|| observer.diagram.record(step)).flatten() {
        observer.emit(Event::Row(row));
    }
    if let Some(value) = step.printed() {
        observer.print(format!("{value}\n"));
    }
    observer.deliver()
}
