//! Writes an assembled program as a constant expression.

use proc_macro2::{Ident, Span, TokenStream};
use puzzlemill_engine::__private::{Card, Variable};
use quote::{ToTokens, quote, quote_spanned};

use crate::{Assembled, is_punct};

pub fn program(krate: &TokenStream, assembled: &Assembled) -> TokenStream {
    let path = quote!(#krate::engine::__private);
    let deck = assembled.program.deck();
    let cards = deck.cards.iter().map(|&each| card(&path, each));
    let lines = deck.lines.iter().map(|&line| match &assembled.lines {
        Some(spans) => quote_spanned!(spans[line as usize - 1]=> ::core::line!()),
        None => line.into_token_stream(),
    });
    let fusions = deck.fusions.iter().map(spelled);
    let constants = deck.constants.iter();
    let labels = deck.labels.iter().map(|(name, at)| quote!((#path::Cow::Borrowed(#name), #at)));
    let program = quote! {
        #krate::engine::Program::from_deck(#path::Tables {
            cards: #path::Cow::Borrowed(const { &[#(#cards),*] }),
            fusions: #path::Cow::Borrowed(const {
                #[allow(unused_imports)]
                use {#path::{Condition::*, Fusion, Operation::*, Read::*}, ::core::option::Option::{None, Some}};
                &[#(#fusions),*]
            }),
            lines: #path::Cow::Borrowed(const { &[#(#lines),*] }),
            constants: #path::Cow::Borrowed(const { &[#(#path::Cow::Borrowed(#constants)),*] }),
            labels: #path::Cow::Borrowed(const { &[#(#labels),*] }),
        })
    };
    if assembled.parameters.is_empty() {
        return program;
    }
    let values = assembled.parameters.iter().map(|(tokens, span)| value(tokens, *span));
    quote!(#path::with_parameters(#program, &[#(#values),*]))
}

/// Borrows a parameter, so that `{n}` leaves `n` usable.
fn value(tokens: &TokenStream, span: Span) -> TokenStream {
    if tokens.clone().into_iter().any(|token| is_punct(&token, ';')) {
        quote_spanned!(span=> &{ #tokens })
    } else {
        quote_spanned!(span=> &(#tokens))
    }
}

fn card(path: &TokenStream, card: Card) -> TokenStream {
    let place = |Variable { number, indexed }| quote!(#path::Variable { number: #number, indexed: #indexed });
    let fields = match card {
        Card::Set(variable, constant) => {
            let variable = place(variable);
            quote!(Set(#variable, #constant))
        }
        Card::SetIndex(constant) => quote!(SetIndex(#constant)),
        Card::Operate(operation) => {
            let operation = variant(operation);
            quote!(Operate(#path::Operation::#operation))
        }
        Card::Load(variable) | Card::LoadZero(variable) | Card::Store(variable) => {
            let (name, variable) = (variant(card), place(variable));
            quote!(#name(#variable))
        }
        Card::Branch(condition, target) => {
            let condition = variant(condition);
            quote!(Branch(#path::Condition::#condition, #target))
        }
        Card::Increment | Card::LoadData | Card::Print | Card::Halt => {
            variant(card).into_token_stream()
        }
    };
    quote!(#path::Card::#fields)
}

/// A value of plain numbers and variants, whose derived `Debug` form is Rust once those are imported.
pub fn spelled(value: impl std::fmt::Debug) -> TokenStream {
    format!("{value:?}").parse().expect("a derived form is made of tokens")
}

/// The name of an enum's variant, which starts its derived `Debug` form.
fn variant(value: impl std::fmt::Debug) -> Ident {
    let debug = format!("{value:?}");
    Ident::new(debug.split('(').next().unwrap_or(&debug), Span::call_site())
}
