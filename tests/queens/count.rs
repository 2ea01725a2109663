use std::sync::Mutex;

use puzzlemill::queens::{self, Counter, Counts, Error, Kernel};

use crate::plain_solutions;

/// OEIS A000170 and A002562.
const TOTAL: [u128; 14] = [1, 0, 0, 2, 10, 4, 40, 92, 352, 724, 2680, 14_200, 73_712, 365_596];
const DISTINCT: [u128; 14] = [1, 0, 0, 1, 2, 1, 6, 12, 46, 92, 341, 1787, 9233, 45_752];

#[test]
fn every_kernel_gives_the_published_counts_or_is_refused() {
    for &kernel in Kernel::ALL {
        for (n, (total, distinct)) in (1..).zip(TOTAL.into_iter().zip(DISTINCT)) {
            let result = Counter::new(n).kernel(kernel).run();
            if kernel.is_available() {
                assert_eq!(result.unwrap().counts, Counts { total, distinct }, "{kernel} at {n}");
            } else {
                assert!(matches!(result, Err(Error::KernelUnavailable(k)) if k == kernel));
            }
        }
    }
}

#[test]
fn a_plain_search_agrees() {
    for n in 1..=10 {
        assert_eq!(queens::count(n).unwrap().total, plain_solutions(n).len() as u128);
    }
}

#[test]
fn sizes_end_at_32() {
    for n in [0, 33, usize::MAX] {
        assert!(matches!(queens::count(n), Err(Error::Size { most: 32, .. })));
        assert!(matches!(queens::boards(n), Err(Error::Size { most: 32, .. })));
        assert!(matches!(queens::most_moves(n), Err(Error::Size { most: 32, .. })));
    }
    let past_the_last_piece = "1000000/1000000".parse().unwrap();
    let result = Counter::new(32).shard(past_the_last_piece).run().unwrap();
    assert_eq!(result.counts, Counts::default());
}

#[test]
fn progress_rises_to_one() {
    let shares = Mutex::new(Vec::new());
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let report = |share| shares.lock().unwrap().push(share);
    one_thread.install(|| Counter::new(10).run_with_progress(report)).unwrap();
    let shares = shares.into_inner().unwrap();
    assert!(shares.is_sorted() && shares[0] < 0.01);
    assert_eq!(shares.last(), Some(&1.0));
}
