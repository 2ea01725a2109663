//! The procedural macros behind `puzzlemill::ae_program!` and the decks. Use them from there.

mod deck;
mod emit;
mod layout;
mod string;
mod tokens;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use puzzlemill_engine::Program;
use quote::ToTokens;

/// Takes the path of the `puzzlemill` crate, then a listing as tokens or as one string.
#[proc_macro]
pub fn ae_program(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input, |krate, tokens| {
        let assembled = match string::literal(tokens) {
            Some(literal) => string::assemble(&literal?)?,
            None => tokens::assemble(tokens)?,
        };
        Ok(emit::program(krate, &assembled))
    })
}

/// Takes the path of the `puzzlemill` crate, then a Fourmilab deck as one string.
#[proc_macro]
pub fn ae_deck(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input, deck::from_string)
}

/// Takes the path of the `puzzlemill` crate, then the name of a Fourmilab deck's file.
#[proc_macro]
pub fn include_deck(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input, deck::from_file)
}

fn expand(
    input: proc_macro::TokenStream,
    write: impl FnOnce(&TokenStream, &[TokenTree]) -> syn::Result<TokenStream>,
) -> proc_macro::TokenStream {
    let mut input = TokenStream::from(input).into_iter();
    let krate = input.next().into_token_stream();
    write(&krate, &flatten(input.collect())).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// A program, and what ties it to the caller's code.
struct Assembled {
    program: Program,
    /// The Rust expression of each parameter, in order.
    parameters: Vec<(TokenStream, Span)>,
    /// In token form, where each line of the listing starts.
    lines: Option<Vec<Span>>,
}

/// Opens the invisible brackets that another macro puts around its fragments.
fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        token => vec![token],
    };
    tokens.into_iter().flat_map(open).collect()
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}
