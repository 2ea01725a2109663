//! Shares work among the threads of the current `rayon` pool.
//!
//! The pool belongs to `rayon-core`. The parallel iterators of `rayon` itself would add 3 CPU seconds
//! to a user's first build. Closures reach the pool as `dyn`, so that its code is compiled only once.

use std::iter;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub use rayon_core::{current_num_threads, scope};

/// Calls both, side by side if a thread is free. A panic is passed on once both have ended.
pub fn join<A: Send, B: Send>(
    mut first: impl FnMut() -> A + Send,
    mut second: impl FnMut() -> B + Send,
) -> (A, B) {
    let (mut a, mut b) = (None, None);
    both(&mut || a = Some(first()), &mut || b = Some(second()));
    a.zip(b).expect("both have run")
}

/// The result for each item, in order. Each item takes a lock, so it should be microseconds of work.
pub fn map<T, R: Send>(
    items: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let mut results = Vec::new();
    results.resize_with(items.len(), || None);
    share(items.zip(&mut results), |own| {
        for (item, result) in own {
            *result = Some(work(item));
        }
    });
    results.into_iter().map(|result| result.expect("every item was taken")).collect()
}

/// Calls `work` once for each thread that can have an item, and gives the results in any order.
///
/// The calls take items from one queue as they need them. A call that returns early cancels the
/// items that are not yet taken.
pub fn share<T, R: Send>(
    items: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(&mut dyn Iterator<Item = T>) -> R + Sync,
) -> Vec<R> {
    let calls = items.len().min(current_num_threads());
    let (queue, mut results) = (Mutex::new(Some(items)), Vec::new());
    let ended = Mutex::new(&mut results);
    repeat(calls, &|| {
        let result = work(&mut iter::from_fn(|| lock(&queue).as_mut()?.next()));
        *lock(&queue) = None;
        lock(&ended).push(result);
    });
    results
}

fn repeat(calls: usize, work: &(dyn Fn() + Sync)) {
    match calls {
        0 => {}
        1 => work(),
        _ => both(&mut || repeat(calls / 2, work), &mut || repeat(calls.div_ceil(2), work)),
    }
}

fn both(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    rayon_core::join(first, second);
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    fn on<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> R {
        rayon_core::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
    }

    #[test]
    fn results_keep_the_order_of_their_items() {
        for (threads, items) in [(1, 9), (3, 0), (3, 1), (3, 2), (3, 1000)] {
            let squares: Vec<_> = (0..items).map(|n| n * n).collect();
            assert_eq!(on(threads, || map(0..items, |n| n * n)), squares);
        }
    }

    #[test]
    fn every_thread_works_at_once() {
        let all = Barrier::new(5);
        on(5, || map(0..5, |_| all.wait()));
    }

    #[test]
    fn an_early_return_cancels_the_other_calls() {
        let endless = 0..usize::MAX;
        let found = on(3, || share(endless, |own| own.filter(|&n| n == 99).take(1).count()));
        assert_eq!(found.iter().sum::<usize>(), 1);
    }

    #[test]
    #[should_panic = "the seventh"]
    fn a_panic_reaches_the_caller() {
        on(3, || map(0..20, |n| assert!(n != 7, "the seventh")));
    }
}
