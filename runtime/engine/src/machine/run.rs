//! The interpreter: what each card does.

use super::step::Effect;
use super::{Engine, Progress, RunError};
use crate::card::{Card, Condition, Variable};
use crate::program::Tables;
use crate::{Fault, Number, constant};

/// How many constants are remembered once read. More could fill the memory with wide columns.
const REMEMBERED: usize = 10_000;

/// An engine at work on a program.
pub struct Run<'a, N: Number> {
    pub(super) engine: &'a mut Engine<N>,
    pub(super) deck: &'a Tables,
    pub(super) progress: &'a mut Progress<N>,
}

/// Why a card did not pass control to another.
pub(super) enum Stop<E> {
    Halt,
    Fault(Fault),
    Watcher(E),
}

impl<E> From<Fault> for Stop<E> {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// Told what the current card did.
pub(super) trait Report<N, E>: FnMut(Effect<'_, N>) -> Result<(), Stop<E>> {}

impl<N, E, F: FnMut(Effect<'_, N>) -> Result<(), Stop<E>>> Report<N, E> for F {}

impl<'a, N: Number> Run<'a, N> {
    pub fn new(engine: &'a mut Engine<N>, deck: &'a Tables, progress: &'a mut Progress<N>) -> Self {
        Self { engine, deck, progress }
    }

    /// Does what a card says, and gives the place of the card to follow it.
    #[inline(always)]
    pub(super) fn execute<E>(
        &mut self,
        card: &Card,
        next: usize,
        mut report: impl Report<N, E>,
    ) -> Result<usize, Stop<E>> {
        match *card {
            Card::Set(variable, constant) => {
                let variable = self.place(variable)?;
                self.set(variable, constant as usize)?;
                report(Effect::Wrote { variable, value: &self.engine.store[variable] })?;
            }
            Card::SetIndex(constant) => {
                self.engine.index = constant::index(&self.deck.constants[constant as usize])?;
                report(Effect::Indexed(self.engine.index))?;
            }
            Card::Increment => {
                self.engine.index = self.engine.index.checked_add(1).ok_or(Fault::Overflow)?;
                report(Effect::Indexed(self.engine.index))?;
            }
            Card::Operate(operation) => {
                self.engine.operation = Some(operation);
                report(Effect::None)?;
            }
            Card::Load(variable) => self.load(Some(self.place(variable)?), report)?,
            Card::LoadZero(variable) => {
                let variable = self.place(variable)?;
                self.load(Some(variable), report)?;
                self.engine.store[variable].assign(&self.engine.zero);
            }
            Card::LoadData => {
                self.load(None, report)?;
                self.progress.data_read += 1;
            }
            Card::Store(variable) => {
                let variable = self.place(variable)?;
                self.result()?;
                let (value, old) = (&self.engine.result, &mut self.engine.store[variable]);
                let reported = report(Effect::Stored { variable, value, old });
                old.assign(value);
                reported?;
            }
            Card::Print => {
                let value = self.result()?.clone();
                report(Effect::Printed(self.progress.last_print.insert(value)))?;
            }
            Card::Halt => return report(Effect::None).and(Err(Stop::Halt)),
            Card::Branch(condition, target) => {
                let taken = self.holds(condition)?;
                report(Effect::Branched { taken })?;
                if taken {
                    return Ok(target as usize);
                }
                // Keeps this a jump that the processor predicts, not a move that waits for the mill.
                std::hint::cold_path();
            }
        }
        Ok(next)
    }

    /// Fills the next axis from a variable or the next data card. The second axis sets the mill going.
    #[inline(always)]
    fn load<E>(
        &mut self,
        variable: Option<usize>,
        mut report: impl Report<N, E>,
    ) -> Result<(), Stop<E>> {
        let Engine {
            rules, store, data, operation, ingress: left, loaded, result, has_result, ..
        } = &mut *self.engine;
        let value = match variable {
            Some(variable) => &store[variable],
            None => data.get(self.progress.data_read).ok_or(Fault::NoData)?,
        };
        *loaded = !*loaded;
        if *loaded {
            left.assign(value);
            return report(Effect::Loaded { variable, value });
        }
        let how = operation.ok_or(Fault::NoOperation)?;
        result.operate_quickly(left, how, value, rules)?;
        *has_result = true;
        report(Effect::Operated { variable, left, how, right: value, result })
    }

    #[inline(always)]
    fn result(&self) -> Result<&N, Fault> {
        self.engine.has_result.then_some(&self.engine.result).ok_or(Fault::NoResult)
    }

    #[inline(always)]
    fn place(&self, variable: Variable) -> Result<usize, Fault> {
        let index = if variable.indexed { self.engine.index } else { 0 };
        // A sum that is negative, or wraps, is far beyond any store.
        let place = index.cast_unsigned().wrapping_add(variable.number.into());
        if place < self.engine.store.len() as u64 {
            Ok(place as usize)
        } else {
            Err(Fault::OutOfStore)
        }
    }

    #[inline(always)]
    fn holds(&self, condition: Condition) -> Result<bool, Fault> {
        Ok(condition == Condition::Always || condition.holds(self.result()?.polarity()))
    }

    /// A small whole number is quicker to read again than to remember.
    #[inline(always)]
    fn set(&mut self, variable: usize, constant: usize) -> Result<(), Fault> {
        let text = &self.deck.constants[constant];
        let small = (text.len() <= 18).then(|| text.parse().ok()).flatten();
        match small.and_then(|number| N::whole(number, &self.engine.rules)) {
            Some(value) => self.engine.store[variable].assign(&value),
            None => self.engine.store[variable] = self.constant(constant)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn constant(&mut self, at: usize) -> Result<N, Fault> {
        let remembered = &mut self.progress.constants;
        remembered.resize(self.deck.constants.len().min(REMEMBERED), None);
        let read = || N::read(&self.deck.constants[at], &self.engine.rules);
        match remembered.get_mut(at) {
            Some(Some(value)) => Ok(value.clone()),
            Some(unread) => Ok(unread.insert(read()?).clone()),
            None => read(),
        }
    }

    #[cold]
    pub(super) fn error(&self, fault: Fault) -> RunError {
        let at = self.progress.at.min(self.deck.cards.len() - 1);
        let error = RunError::at(fault, self.deck, at);
        let Engine { store, data, index, .. } = &*self.engine;
        match fault {
            Fault::OutOfStore => {
                let indexed = self.deck.cards[at].variable().is_some_and(|place| place.indexed);
                let index = if indexed { format!("i is {index}, and ") } else { String::new() };
                error.because(format_args!("{index}the store's size is {}", store.len()))
            }
            Fault::NoData => error.because(format_args!("{} given", data.len())),
            Fault::CardLimit => error.because(format_args!("{} executed", self.progress.max_cards)),
            _ => error,
        }
    }
}
