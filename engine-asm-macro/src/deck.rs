//! Runs the attendant on a Fourmilab deck, and writes its cards as a constant expression.

use std::env;
use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream, TokenTree};
use puzzlemill_engine::__private::{DeckCard, Source};
use puzzlemill_engine::{Attendant, Deck};
use quote::quote;
use syn::{Error, LitStr, Result};

use crate::emit::spelled;
use crate::is_punct;

pub fn from_string(krate: &TokenStream, tokens: &[TokenTree]) -> Result<TokenStream> {
    let text =
        only_string(tokens, r#"write the cards in one string, as in `ae_deck!("N1 5\nL1\nP")`"#)?;
    let deck = Deck::assemble(&text.value()).map_err(|error| Error::new(text.span(), error))?;
    Ok(emit(krate, &deck, &[]))
}

pub fn from_file(krate: &TokenStream, tokens: &[TokenTree]) -> Result<TokenStream> {
    let name =
        only_string(tokens, r#"name the file in one string, as in `include_deck!("sums.ae")`"#)?;
    let path = locate(&name);
    let opened = Attendant::new().open_and_list_files(&name.value(), &path);
    let (deck, mut files) = opened.map_err(|error| Error::new(name.span(), error))?;
    files.push(path);
    Ok(emit(krate, &deck, &files))
}

fn only_string(tokens: &[TokenTree], help: &str) -> Result<LitStr> {
    let literal = match tokens {
        [only] => Some(only),
        [only, comma] if is_punct(comma, ',') => Some(only),
        _ => None,
    };
    literal.and_then(|token| syn::parse2(token.clone().into()).ok()).ok_or_else(|| {
        let span = tokens.first().map_or_else(Span::call_site, TokenTree::span);
        Error::new(span, format!("expected a string literal\nhelp: {help}"))
    })
}

/// Beside the calling file, or else in its package. The path is absolute, for `include_bytes!`.
fn locate(name: &LitStr) -> PathBuf {
    let caller = name.span().unwrap().local_file();
    let beside = caller.as_deref().and_then(Path::parent).map(|folder| folder.join(name.value()));
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let path = beside.filter(|path| path.is_file()).unwrap_or_else(|| package.join(name.value()));
    std::path::absolute(&path).unwrap_or(path)
}

fn emit(krate: &TokenStream, deck: &Deck, files: &[PathBuf]) -> TokenStream {
    let path = quote!(#krate::engine::__private);
    let (cards, sources) = deck.parts();
    let cards = cards.iter().map(|DeckCard { action, argument, text, source, line }| {
        let action = spelled(action);
        quote!(DeckCard { action: #action, argument: Borrowed(#argument), text: Borrowed(#text), source: #source, line: #line })
    });
    let sources = sources.iter().map(|Source { name, included_at }| {
        let included_at = spelled(included_at);
        quote!(Source { name: Borrowed(#name), included_at: #included_at })
    });
    // The compiler rebuilds the crate when a file that it has included changes.
    let files = files.iter().map(|file| file.to_string_lossy());
    quote! {
        const {
            #[allow(unused_imports)]
            use {
                #path::{Action::*, Cow::Borrowed, DeckCard, Operation::*, Pen::*, Request::*, Source},
                ::core::option::Option::{None, Some},
            };
            #(let _ = ::core::include_bytes!(#files);)*
            #krate::engine::Deck::from_parts(const { &[#(#cards),*] }, const { &[#(#sources),*] })
        }
    }
}
