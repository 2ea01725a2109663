//! The interpreter: what each card does.

use super::step::{Effect, Step};
use super::{Engine, RunError, RunOptions};
use crate::engine::card::{Card, Condition, Variable};
use crate::engine::limits::MAX_KEPT;
use crate::engine::program::Deck;
use crate::engine::{Fault, Number, constant};

/// How many constants are remembered once read. More could fill the memory with wide columns.
const REMEMBERED: usize = 10_000;

/// One run of a program, through all its rounds.
pub struct Run<'a, N: Number> {
    engine: &'a mut Engine<N>,
    deck: &'a Deck,
    options: &'a RunOptions,
    constants: Vec<Option<N>>,
    cards_done: u64,
    data_read: usize,
    last_print: Option<N>,
}

/// Why a card did not pass control to another.
enum Stop<E> {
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
trait Report<N, E>: FnMut(Effect<'_, N>) -> Result<(), Stop<E>> {}

impl<N, E, F: FnMut(Effect<'_, N>) -> Result<(), Stop<E>>> Report<N, E> for F {}

impl<'a, N: Number> Run<'a, N> {
    pub fn new(engine: &'a mut Engine<N>, deck: &'a Deck, options: &'a RunOptions) -> Self {
        let constants = vec![None; deck.constants.len().min(REMEMBERED)];
        Self { engine, deck, options, constants, cards_done: 0, data_read: 0, last_print: None }
    }

    pub fn rounds<E: From<RunError>>(
        mut self,
        mut watcher: impl FnMut(Step<'_, N>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.check_parameters()?;
        let start = self.find(self.options.start.as_deref())?.unwrap_or(0);
        let restart = self.find(self.options.restart.as_deref())?.unwrap_or(start);
        let most_data = self.engine.data.len() + MAX_KEPT;
        for round in 0..self.options.rounds {
            self.engine.data.extend(self.last_print.take());
            self.data_read = 0;
            let first = if round == 0 { start } else { restart };
            if self.engine.data.len() > most_data {
                return Err(self.error(Fault::TooManyPrints, first).into());
            }
            self.round(first, &mut watcher)?;
        }
        Ok(())
    }

    fn check_parameters(&self) -> Result<(), RunError> {
        let Deck { cards, constants, .. } = self.deck;
        let unset = constants.iter().position(|text| constant::parameter(text).is_some());
        let at = unset.and_then(|_| cards.iter().position(|card| card.constant() == unset));
        at.map_or(Ok(()), |at| Err(self.error(Fault::UnsetParameter, at)))
    }

    fn find(&self, label: Option<&str>) -> Result<Option<usize>, RunError> {
        let Some(label) = label else { return Ok(None) };
        let found = self.deck.labels.iter().find(|(name, _)| name == label);
        found.map(|&(_, at)| Some(at as usize)).ok_or_else(|| RunError::unknown_label(label))
    }

    fn round<E: From<RunError>>(
        &mut self,
        mut at: usize,
        watcher: &mut impl FnMut(Step<'_, N>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (deck, cards, limit) = (self.deck, &*self.deck.cards, self.options.max_cards);
        let mut count = self.cards_done;
        let stop = loop {
            let Some(card) = cards.get(at) else { break Fault::OffTheDeck.into() };
            if count == limit {
                break Fault::CardLimit.into();
            }
            count += 1;
            let report = |effect: Effect<'_, N>| {
                watcher(Step { deck, at, count, effect }).map_err(Stop::Watcher)
            };
            match self.execute(card, at + 1, report) {
                Ok(next) => at = next,
                Err(stop) => break stop,
            }
        };
        self.cards_done = count;
        match stop {
            Stop::Halt => Ok(()),
            Stop::Fault(fault) => Err(self.error(fault, at).into()),
            Stop::Watcher(error) => Err(error),
        }
    }

    /// Does what a card says, and gives the place of the card to follow it.
    #[inline(always)]
    fn execute<E>(
        &mut self,
        card: &Card,
        next: usize,
        mut report: impl Report<N, E>,
    ) -> Result<usize, Stop<E>> {
        match *card {
            Card::Set(variable, constant) => {
                let (variable, value) = (self.place(variable)?, self.constant(constant as usize)?);
                self.engine.store[variable] = value;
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
                self.data_read += 1;
            }
            Card::Store(variable) => {
                let variable = self.place(variable)?;
                self.result()?;
                let value = &self.engine.result;
                self.engine.store[variable].assign(value);
                report(Effect::Wrote { variable, value })?;
            }
            Card::Print => {
                let value = self.result()?.clone();
                report(Effect::Printed(self.last_print.insert(value)))?;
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
            None => data.get(self.data_read).ok_or(Fault::NoData)?,
        };
        *loaded = !*loaded;
        if *loaded {
            left.assign(value);
            return report(Effect::Loaded { variable, value });
        }
        let how = operation.ok_or(Fault::NoOperation)?;
        result.operate(left, how, value, rules)?;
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
        let sign = || self.result().map(N::polarity);
        Ok(match condition {
            Condition::Zero => sign()?.is_eq(),
            Condition::NotZero => sign()?.is_ne(),
            Condition::Positive => sign()?.is_gt(),
            Condition::Negative => sign()?.is_lt(),
            Condition::Always => true,
        })
    }

    fn constant(&mut self, at: usize) -> Result<N, Fault> {
        let read = || N::read(&self.deck.constants[at], &self.engine.rules);
        match self.constants.get_mut(at) {
            Some(Some(value)) => Ok(value.clone()),
            Some(unread) => Ok(unread.insert(read()?).clone()),
            None => read(),
        }
    }

    #[cold]
    fn error(&self, fault: Fault, at: usize) -> RunError {
        let at = at.min(self.deck.cards.len() - 1);
        let error = RunError::at(fault, self.deck, at);
        let Engine { store, data, index, .. } = &*self.engine;
        match fault {
            Fault::OutOfStore => {
                let indexed = self.deck.cards[at].variable().is_some_and(|place| place.indexed);
                let index = if indexed { format!("i is {index}, and ") } else { String::new() };
                error.because(format_args!("{index}the store's size is {}", store.len()))
            }
            Fault::NoData => error.because(format_args!("{} given", data.len())),
            Fault::CardLimit => error.because(format_args!("{} executed", self.options.max_cards)),
            _ => error,
        }
    }
}
