//! Queens beside the three-mask baseline and Kluev's counter.

pub mod peer;

use std::hint::black_box;
use std::thread;

use puzzlemill::queens::{self, Kernel};

use self::peer::{SIZES, fastest, our_seconds};
use crate::timing::{is_asked, wall};

pub fn run() -> anyhow::Result<()> {
    for (name, run) in [("kernels", kernels as fn()), ("threads", threads), ("moves", moves)] {
        if is_asked(&format!("queens/{name}")) {
            run();
        }
    }
    Ok(())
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
    let (half, baseline) = wall(|| three_masks((1 << n) - 1, 0, 0, (1 << (n / 2)) - 1));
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
            let (best, seconds) = wall(|| queens::most_moves(black_box(n)));
            assert_eq!(best.expect("a valid size").moves, wanted);
            seconds
        });
        println!("moves {n}: {seconds:.4} s");
    }
}
