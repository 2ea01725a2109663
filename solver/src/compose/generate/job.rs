//! A word list made ready for one run.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Composition, Generator};
use crate::compose::WordList;

/// A word's place in [`Job::words`].
pub type WordId = u32;

/// A bit for each letter. In a larger alphabet letters share bits, so a count is a lower bound.
pub type LetterSet = u128;

pub struct Job {
    pub options: Generator,
    /// The list, then any required result that is not in it.
    pub words: Vec<Word>,
    pub addends: Range<WordId>,
    pub results: Range<WordId>,
    /// How many different letters the words have.
    pub letters: usize,
}

pub struct Word {
    text: Box<str>,
    /// Each letter's place in the alphabet.
    pub spelling: Box<[u32]>,
    pub letters: LetterSet,
}

/// The different letters of some words, in order.
pub fn alphabet<'a>(words: impl IntoIterator<Item = &'a str>) -> Vec<char> {
    let mut letters = BTreeSet::new();
    letters.extend(words.into_iter().flat_map(str::chars));
    letters.into_iter().collect()
}

impl Job {
    pub fn new(options: Generator, list: &WordList, result: Option<&str>) -> Self {
        let mut texts: Vec<&str> = list.words().collect();
        let addends = 0..texts.len() as WordId;
        let results = result.map_or(addends.clone(), |result| {
            let id = texts.binary_search(&result).unwrap_or_else(|_| {
                texts.push(result);
                texts.len() - 1
            });
            id as WordId..id as WordId + 1
        });
        let alphabet = alphabet(texts.iter().copied());
        let words = texts.iter().map(|text| Word::new(text, &alphabet)).collect();
        Self { options, words, addends, results, letters: alphabet.len() }
    }

    pub fn word(&self, id: WordId) -> &Word {
        &self.words[id as usize]
    }

    /// A candidate is its addends, then its result.
    pub fn composition(&self, candidate: &[WordId]) -> Composition {
        let words = candidate.iter().map(|&id| self.word(id).text.clone()).collect();
        Composition { words, base: self.options.base, product: self.options.products }
    }
}

impl Word {
    fn new(text: &str, alphabet: &[char]) -> Self {
        let place = |letter: char| alphabet.partition_point(|&other| other < letter) as u32;
        let spelling: Box<[u32]> = text.chars().map(place).collect();
        let letters = spelling.iter().fold(0, |set, place| set | 1 << (place % LetterSet::BITS));
        Self { text: text.into(), spelling, letters }
    }
}
