//! Writes the corpus and seeded random puzzles as macro calls, at build time.

use proc_macro::TokenStream;
use puzzlemill_oracle::{Case, classics, corpus, random};

const RANDOM_PUZZLES: u64 = 150;

/// An array with a call of `back_ends::compiled!` for each case of the named set.
#[proc_macro]
pub fn each_case(set: TokenStream) -> TokenStream {
    let cases = |counted: &[(usize, Case)]| counted.iter().map(|(_, case)| case.clone()).collect();
    let (cases, more): (Vec<Case>, &str) = match set.to_string().as_str() {
        "classics" => (cases(&classics()), ""),
        "plain" => (cases(&classics()), ", reorder = false"),
        "language" => (cases(&corpus()[classics().len()..]), ""),
        "random" => ((0..RANDOM_PUZZLES).map(random::small).collect(), ""),
        other => panic!("no set is called {other}"),
    };
    let call =
        |case: &Case| format!("crate::back_ends::compiled!({}{more}),", case.macro_arguments());
    format!("[{}]", cases.iter().map(call).collect::<String>()).parse().expect("valid Rust")
}
