//! Takes a run from card to card and from round to round, until it ends or is to pause.

use super::RunError;
use super::run::{Run, Stop};
use super::step::{Effect, Step};
use crate::card::Card;
use crate::limits::MAX_KEPT;
use crate::{Fault, Number, fusion};

impl<N: Number> Run<'_, N> {
    /// Runs until `until` cards are done in all, showing each to `watcher`. Tells whether the last
    /// round has ended.
    pub fn watch<E: From<RunError>>(
        self,
        until: u64,
        watcher: impl FnMut(Step<'_, N>) -> Result<(), E>,
    ) -> Result<bool, E> {
        self.rounds::<false, E>(until, watcher)
    }

    /// As [`Self::watch`], but shows only the prints, and so can fuse cards.
    pub fn hurry<E: From<RunError>>(
        self,
        until: u64,
        printer: impl FnMut(Step<'_, N>) -> Result<(), E>,
    ) -> Result<bool, E> {
        self.rounds::<true, E>(until, printer)
    }

    fn rounds<const HURRIED: bool, E: From<RunError>>(
        mut self,
        until: u64,
        mut watcher: impl FnMut(Step<'_, N>) -> Result<(), E>,
    ) -> Result<bool, E> {
        while self.progress.rounds_left > 0 {
            let fault = match self.round::<HURRIED, E>(until, &mut watcher) {
                Stop::Halt => self.next_round().err(),
                Stop::Fault(Fault::CardLimit) if self.progress.cards_done >= until => {
                    return Ok(false);
                }
                Stop::Fault(fault) => Some(fault),
                Stop::Watcher(error) => return Err(error),
            };
            if let Some(fault) = fault {
                return Err(self.error(fault).into());
            }
        }
        Ok(true)
    }

    fn next_round(&mut self) -> Result<(), Fault> {
        let progress = &mut *self.progress;
        progress.rounds_left -= 1;
        (progress.at, progress.data_read) = (progress.restart, 0);
        if let Some(print) = progress.last_print.take().filter(|_| progress.rounds_left > 0) {
            self.engine.data.push(print);
            progress.data_added += 1;
        }
        if progress.data_added > MAX_KEPT { Err(Fault::TooManyPrints) } else { Ok(()) }
    }

    /// A pause comes back as [`Fault::CardLimit`].
    fn round<const HURRIED: bool, E>(
        &mut self,
        until: u64,
        watcher: &mut impl FnMut(Step<'_, N>) -> Result<(), E>,
    ) -> Stop<E> {
        let (deck, cards, fusions) = (self.deck, &*self.deck.cards, &*self.deck.fusions);
        let (mut at, mut count) = (self.progress.at, self.progress.cards_done);
        let limit = until.min(self.progress.max_cards).max(count);
        let stop = loop {
            if HURRIED
                && matches!(cards.get(at), Some(Card::Operate(_)))
                && !self.engine.loaded
                && let Some(first) = fusion::find(fusions, at as u32)
            {
                let left;
                (at, left) = self.run_fusions(first as usize, limit - count);
                count = limit - left;
            }
            let Some(card) = cards.get(at) else { break Fault::OffTheDeck.into() };
            if count == limit {
                break Fault::CardLimit.into();
            }
            let report = |effect: Effect<'_, N>| match effect {
                Effect::Printed(_) => {
                    watcher(Step { deck, at, count: count + 1, effect }).map_err(Stop::Watcher)
                }
                _ if HURRIED => Ok(()),
                _ => watcher(Step { deck, at, count: count + 1, effect }).map_err(Stop::Watcher),
            };
            match self.execute(card, at + 1, report) {
                Ok(next) => (at, count) = (next, count + 1),
                Err(stop) => {
                    count += u64::from(!matches!(stop, Stop::Fault(_)));
                    break stop;
                }
            }
        };
        (self.progress.at, self.progress.cards_done) = (at, count);
        stop
    }
}
