//! Seeded random puzzles. Most are built around a hidden solution, so that they have one.

mod edges;
mod maker;
mod shapes;

use fastrand::Rng;

pub use self::edges::edges;
use self::maker::Maker;
pub use self::shapes::{METHODS, best, shaped};
use crate::Case;
use crate::brute::value_of;

/// A puzzle of any shape and options, small enough for the brute force.
pub fn small(seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let base = [2, 3, 4, 5, 6, 7, 7, 8, 10, 10, 10, 12, 16, 23, 70][rng.usize(..15)];
    let letters = match base {
        ..=8 => base,
        9..=12 => 5,
        13..=23 => 3,
        _ => 2,
    };
    let mut maker = Maker::new(rng, base, letters);
    let constraints: Vec<String> =
        (0..maker.rng.usize(1..=3)).map(|_| maker.any_constraint()).collect();
    let mut case = Case { text: constraints.join("; "), base: base as u32, ..Case::default() };
    maker.add_options(&mut case);
    case
}

/// A decimal puzzle of up to ten letters, of a shape that people set.
pub fn large(seed: u64) -> Case {
    let mut maker = Maker::new(Rng::with_seed(seed), 10, 10);
    let constraints: Vec<String> =
        (0..maker.rng.usize(1..=3)).map(|_| maker.usual_constraint()).collect();
    Case::new(&constraints.join("; "))
}

/// A sum of this many words, with a letter for every digit.
pub fn sum(seed: u64, addends: usize, base: usize) -> String {
    let mut maker = Maker::new(Rng::with_seed(seed), base, base);
    let left = maker.words(addends..=addends, 6, " + ");
    let value = value_of(&left, &maker.key).unwrap();
    let digits =
        std::iter::successors(Some(value as usize), |rest| (*rest >= base).then_some(rest / base));
    let total: Vec<char> = digits.map(|rest| maker.key[rest % base]).collect();
    format!("{left} = {}", String::from_iter(total.iter().rev()))
}

/// Linear equations in letters that stand for 1 to `letters`, each equation a word's letters added up.
pub fn system(seed: u64, letters: usize, equations: usize) -> Case {
    let mut maker = Maker::new(Rng::with_seed(seed), letters, letters);
    maker.key.insert(0, ' ');
    let mut equation = |_| {
        let left = maker.words(5..=8, 1, " + ");
        format!("{left} = {}", value_of(&left, &maker.key).unwrap())
    };
    let text = (0..equations).map(&mut equation).collect::<Vec<_>>().join("; ");
    Case {
        text,
        base: letters as u32 + 1,
        digits: Some((1..=letters as u32).collect()),
        ..Case::default()
    }
}

/// Linear equations in single letters, with options, small enough for the brute force. A few are
/// changed, so that they miss the hidden solution.
pub fn small_system(seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let (base, letters) =
        [(3, 3), (5, 5), (7, 7), (8, 6), (10, 5), (17, 4), (32, 3), (33, 3)][rng.usize(..8)];
    let mut maker = Maker::new(rng, base, letters);
    let (count, largest) =
        (maker.rng.usize(2..=letters.min(4)), [1, 2, base - 1][seed as usize % 3]);
    let mut equation = |_| {
        let mut left = String::from("0");
        for _ in 0..maker.rng.usize(1..=letters) {
            let (sign, scale) = (maker.pick("+|+|-"), maker.rng.usize(1..=largest));
            left += &format!(" {sign} {scale} * {}", maker.word(1..=1));
        }
        let slip = maker.pick("||||||||||| + 1");
        format!("{left} = {}{slip}", value_of(&left, &maker.key).unwrap())
    };
    let text = (0..count).map(&mut equation).collect::<Vec<_>>().join("; ");
    let mut case = Case { text, base: base as u32, ..Case::default() };
    maker.add_options(&mut case);
    case
}

/// A decimal product of two words.
pub fn product(seed: u64) -> String {
    let mut maker = Maker::new(Rng::with_seed(seed), 10, 10);
    let left = format!("{} * {}", maker.word(4..=5), maker.word(3..=4));
    maker.equation(left)
}

/// One equation between products, with options, small enough for the brute force.
pub fn small_products(seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let (base, letters) =
        [(2, 2), (3, 3), (5, 5), (7, 6), (10, 5), (16, 4), (24, 3), (25, 3)][rng.usize(..8)];
    let mut maker = Maker::new(rng, base, letters);
    let (longest, last) =
        (maker.rng.usize(1..=6), maker.pick("||| * 3| * A1| * (A + 1)| * (A - 1)"));
    let left = maker.words(2..=7 - longest.min(5), longest, " * ") + last;
    let text = match maker.rng.u8(..3) {
        0 => format!("{left} = {}", maker.words(2..=7 - longest.min(5), longest, " * ")),
        _ => maker.equation(left),
    };
    let mut case = Case { text, base: base as u32, ..Case::default() };
    maker.add_options(&mut case);
    case
}

/// A sum or a product in all the digits of a small base, or nearly all, and perhaps a side condition.
pub fn crowded(seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let (base, letters) = [(6, 6), (6, 5), (7, 7), (7, 6), (8, 8), (8, 6)][rng.usize(..6)];
    let mut maker = Maker::new(rng, base, letters);
    let mut text = match seed % 3 {
        0 => maker.words(2..=4, 3, " * "),
        _ => maker.words(2..=9, 7, " + "),
    };
    text = match seed % 6 {
        0 => format!("{text} = {}", maker.words(1..=4, 3, " * ")),
        _ => maker.equation(text),
    };
    if maker.rng.u8(..4) == 0 {
        text = format!("{text}; {}", maker.any_constraint());
    }
    let mut case = Case { text, base: base as u32, ..Case::default() };
    maker.add_options(&mut case);
    case
}

/// A puzzle of any of the kinds. Every other one is shaped for a method, in the order of [`METHODS`].
pub fn mixed(seed: u64) -> Case {
    match seed % 8 {
        1 | 5 => edges(1000 + seed),
        3 => best(1000 + seed),
        7 => small(1000 + seed),
        _ => shaped(seed / 2),
    }
}
