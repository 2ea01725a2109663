//! `cargo bench --bench queens [-- PART...]`, where a part is `kernels`, `threads`, `moves` or
//! `peer`. Without one, all run.

mod compare;

use std::hint::black_box;
use std::thread;
use std::time::Instant;

use puzzlemill::queens::{self, Kernel};

use self::compare::{Row, SIZES, fastest, our_seconds};

fn main() {
    let asked: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let parts: [(&str, fn()); 4] =
        [("kernels", kernels), ("threads", threads), ("moves", moves), ("peer", peer)];
    for (name, run) in parts {
        if asked.is_empty() || asked.iter().any(|asked| asked == name) {
            run();
        }
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = Instant::now();
    (black_box(work()), started.elapsed().as_secs_f64())
}

/// The usual search, with three bit masks.
fn three_masks(free: u32, rising: u32, falling: u32, mut untried: u32) -> u64 {
    let mut solutions = u64::from(free == 0);
    while untried != 0 {
        let queen = untried & untried.wrapping_neg();
        untried ^= queen;
        let (free, rising, falling) = (free ^ queen, (rising | queen) << 1, (falling | queen) >> 1);
        solutions += three_masks(free, rising, falling, free & !(rising | falling));
    }
    solutions
}

fn kernels() {
    let (n, total) = black_box(SIZES[0]);
    let (half, baseline) = timed(|| three_masks((1 << n) - 1, 0, 0, (1 << (n / 2)) - 1));
    assert_eq!(u128::from(2 * half), total);
    println!("N = {n}, three masks and mirror symmetry: {baseline:.3} s");
    for kernel in [Kernel::Avx512, Kernel::Avx2, Kernel::Scalar] {
        if kernel.is_available() {
            let seconds = fastest(|| our_seconds(n, kernel, 1, total));
            println!("N = {n}, {kernel}: {seconds:.3} s, {:.1} times as fast", baseline / seconds);
        } else {
            println!("N = {n}, {kernel}: not on this CPU");
        }
    }
}

fn threads() {
    let (n, total) = SIZES[0];
    let count = |threads| our_seconds(n, Kernel::Auto, threads, total);
    let together = fastest(|| count(2));
    let apart = fastest(|| {
        thread::scope(|scope| {
            let other = scope.spawn(|| count(1));
            (count(1) + other.join().expect("a right answer")) / 4.0
        })
    });
    println!("N = {n}, two threads: {together:.4} s; two separate runs: {apart:.4} s a count");
}

fn moves() {
    for (n, wanted) in [(8, 288), (12, 800)] {
        let seconds = fastest(|| {
            let (best, seconds) = timed(|| queens::most_moves(black_box(n)));
            assert_eq!(best.expect("a valid size").moves, wanted);
            seconds
        });
        println!("moves {n}: {seconds:.4} s");
    }
}

fn peer() {
    for Row { work, ours, peer } in compare::rows(&[Kernel::Auto, Kernel::Avx2]) {
        let beside = peer.map_or("absent (set PUZZLEMILL_KLUEV)".into(), |peer| {
            format!("{peer:.3} s, a ratio of {:.2}", peer / ours)
        });
        println!("{work}: {ours:.3} s; Kluev's counter: {beside}");
    }
}
