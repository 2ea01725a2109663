//! Puts back the spaces and line breaks that tokens have lost.
//!
//! Tokens from an editor or another macro have no useful positions, so a card's name or a label
//! starts each statement. What only looks like one does too, so that the error is about it.

use std::collections::HashSet;

use proc_macro2::{Delimiter, TokenTree};
use puzzlemill_engine::__private::Mnemonic;

use crate::is_punct;

const GLUE: &str = "";
const SPACE: &str = " ";
const BREAK: &str = "\n";

pub struct Layout<'a> {
    tokens: &'a [&'a TokenTree],
    labels: HashSet<String>,
}

impl<'a> Layout<'a> {
    pub fn new(tokens: &'a [&'a TokenTree]) -> Self {
        let after_colons = tokens.windows(2).filter(|pair| is_punct(pair[0], ':'));
        Self { tokens, labels: after_colons.map(|pair| pair[1].to_string()).collect() }
    }

    pub fn gap_before(&self, at: usize) -> &'static str {
        let (before, token) = (&self.tokens[..at], self.tokens[at]);
        let Some(&previous) = before.last() else { return GLUE };
        match token {
            _ if is_punct(previous, ':') && !self.has_colon_last(at.wrapping_sub(2)) => GLUE,
            _ if is_punct(token, ':') => {
                if self.has_colon_last(at - 1) {
                    GLUE
                } else {
                    BREAK
                }
            }
            TokenTree::Ident(_) if self.starts_statement(at) => BREAK,
            _ if continues_word(before, token) => GLUE,
            _ => SPACE,
        }
    }

    fn starts_statement(&self, at: usize) -> bool {
        let word = self.tokens[at].to_string();
        let is_card = Mnemonic::named(&word).is_some();
        if self.is_target(at) {
            return is_card && !self.labels.contains(&word);
        }
        let meant_as_card = looks_like_card(&word) && !ends_with_arrow(&self.tokens[..at]);
        is_card || meant_as_card || self.has_colon_last(at)
    }

    /// Whether a token follows a branch card.
    fn is_target(&self, at: usize) -> bool {
        let branches = |token: &TokenTree| {
            matches!(Mnemonic::named(&token.to_string()), Some(Mnemonic::Branch(_)))
        };
        match self.tokens[..at] {
            [.., colon, _] if is_punct(colon, ':') => false,
            [.., earlier, _] if branches(earlier) && self.names_label(at - 1) => false,
            [.., previous] => branches(previous),
            [] => false,
        }
    }

    fn names_label(&self, at: usize) -> bool {
        self.labels.contains(&self.tokens[at].to_string())
    }

    /// Whether a token is `name` in `name:`, a label as other assemblers write it.
    fn has_colon_last(&self, at: usize) -> bool {
        let Some([TokenTree::Ident(name), next, ..]) = self.tokens.get(at..) else { return false };
        let name = name.to_string();
        let follows_colon = at > 0 && is_punct(self.tokens[at - 1], ':');
        let expected = is_operand(&name) || looks_like_card(&name) || follows_colon;
        is_punct(next, ':') && !expected && !self.is_target(at)
    }
}

/// Whether a token is part of `v[4].`, `-2/3`, `.5` or an arrow that began before it.
fn continues_word(before: &[&TokenTree], token: &TokenTree) -> bool {
    let is_variable = |token: &TokenTree| match token {
        TokenTree::Ident(name) => is_operand(&name.to_string()),
        other => is_brackets(other),
    };
    match *before {
        _ if ends_with_arrow(before) => false,
        [.., variable, dot] if is_variable(variable) && is_punct(dot, '.') => false,
        [.., sign] if "+-<./".chars().any(|c| is_punct(sign, c)) => true,
        [.., variable] if is_variable(variable) => is_brackets(token) || is_punct(token, '.'),
        _ => is_punct(token, '/'),
    }
}

fn ends_with_arrow(tokens: &[&TokenTree]) -> bool {
    let [.., first, second] = tokens else { return false };
    [('<', '-'), ('-', '>')].iter().any(|&(a, b)| is_punct(first, a) && is_punct(second, b))
}

fn is_brackets(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket)
}

fn is_operand(word: &str) -> bool {
    matches!(word.trim_end_matches(|c: char| c.is_ascii_digit()), "v" | "V" | "i" | "DATA")
}

fn looks_like_card(word: &str) -> bool {
    let shouted = word.len() > 1 && word.bytes().all(|b| b.is_ascii_uppercase() || b == b'_');
    (shouted && !is_operand(word)) || Mnemonic::named(&word.to_uppercase()).is_some()
}
