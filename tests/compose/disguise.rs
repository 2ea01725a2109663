use std::collections::BTreeSet;
use std::ops::ControlFlow::Break;

use puzzlemill::compose::{WordList, disguise};
use puzzlemill::{ErrorKind, Options, Puzzle};

use crate::{list, random_list};

fn renamed(puzzle: &str, options: &Options, list: &WordList) -> Vec<String> {
    let puzzle = Puzzle::with_options([puzzle], options).unwrap();
    let mut texts: Vec<_> = disguise(&puzzle, list).unwrap().map(|new| new.to_string()).collect();
    texts.sort();
    texts
}

fn plain(puzzle: &str, words: &str) -> Vec<String> {
    renamed(puzzle, &Options::new(), &list(words))
}

/// Tries every way to turn `p` to `s` into different letters from `a` to `e`.
fn naive(puzzle: &str, list: &WordList) -> Vec<String> {
    let is_listed = |word: &str| {
        let agree = |(place, letter): (char, char)| place == '?' || place == letter;
        let fits =
            |real: &str| real.len() == word.len() && word.chars().zip(real.chars()).all(agree);
        word.chars().all(|place| !place.is_alphabetic()) || list.words().any(fits)
    };
    let mut texts = BTreeSet::new();
    for code in 0..625_u32 {
        let letters = [1, 5, 25, 125].map(|unit| char::from(b'a' + (code / unit % 5) as u8));
        let rename = |old: char| "pqrs".find(old).map_or(old, |index| letters[index]);
        let text: String = puzzle.chars().map(rename).collect();
        if BTreeSet::from(letters).len() == 4 && text.split(' ').all(is_listed) {
            texts.insert(text.to_uppercase());
        }
    }
    texts.into_iter().collect()
}

#[test]
fn random_puzzles_give_what_trying_every_renaming_gives() {
    let (mut random, mut found) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..300 {
        let list = random_list(&mut random, 80, "abcde", 4);
        let words = random_list(&mut random, 3, "pqrspqrsz", 4);
        let words: Vec<&str> = words.words().collect();
        let puzzle = format!("{} = p", words.join(" + ")).replace('z', "?");
        let wanted = naive(&puzzle, &list);
        assert_eq!(renamed(&puzzle, &Options::new(), &list), wanted, "{puzzle} {list:?}");
        found += wanted.len();
    }
    assert!(found > 1000, "{found}");
}

#[test]
fn everything_but_the_symbols_stays() {
    assert_eq!(
        plain("is_prime(abc) && (cba + 1) x 2 in {abc, '13'} or not a5c > ??", "top pot"),
        ["POT", "TOP"].map(|word| {
            let back: String = word.chars().rev().collect();
            let blank = word.replace('O', "5");
            format!("is_prime({word}) && ({back} + 1) x 2 in {{{word}, '13'}} or not {blank} > ??")
        })
    );
    assert_eq!(plain("(ab) < ba; （ab + 1）> 9", "on no")[0], "(NO) < ON; （NO + 1）> 9");
}

#[test]
fn digits_can_be_the_symbols() {
    let options = Options::new().symbols("01256789");
    let texts = renamed("9567 + 1085 = 10652", &options, &list("send more money"));
    assert_eq!(texts, ["SEND + MORE = MONEY"]);
}

#[test]
fn different_symbols_stay_different_in_upper_case() {
    assert_eq!(plain("abcb > 9", "maße masa"), ["MASA > 9"]);
    assert_eq!(plain("abcd > 9", "maße ıidé"), ["MAßE > 9", "ıIDÉ > 9"]);
    assert_eq!(plain("abca > 9", "σοφός σαις"), ["ΣΑΙΣ > 9"]);
    assert_eq!(plain("aA > 9", "oo on"), ["ON > 9"]);
}

#[test]
fn a_search_streams_and_can_be_stopped() {
    let list = list(&('a'..='z').flat_map(|letter| [letter, ' ']).collect::<String>());
    let puzzle = Puzzle::new("a + b + c + d + e + f + g + h + i = j").unwrap();
    let mut share = None;
    let disguises = disguise(&puzzle, &list).unwrap().on_progress(|done| {
        share = Some(done);
        Break(())
    });
    assert!(disguises.count() > 0);
    assert!(share.is_some_and(|share| share > 0.0 && share < 0.1), "{share:?}");
}

#[test]
fn limits_refuse_at_once_and_work_just_below() {
    let spelt = |number: usize| format!("{number:010b}").replace('0', "a").replace('1', "b");
    let words: Vec<String> = (0..1001).map(spelt).collect();
    let sum = |count: usize| Puzzle::new(&format!("{} > 0", words[..count].join(" + "))).unwrap();
    let list = list(&words.join(" "));
    assert_eq!(disguise(&sum(1000), &list).unwrap().count(), 1);
    assert_eq!(disguise(&sum(1001), &list).unwrap_err().kind(), ErrorKind::Limit);
    let numbers = disguise(&Puzzle::new("12 + 34 = 46").unwrap(), &list).unwrap_err();
    assert!(numbers.to_string().contains("--symbols"), "{numbers}");
}
