//! The string form: a listing, verbatim.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use puzzlemill_engine::Program;
use syn::{Error, LitStr, Result};

use crate::{Assembled, is_punct};

/// The listing, if the macro's input starts with a string.
pub fn literal(tokens: &[TokenTree]) -> Option<Result<LitStr>> {
    let (first, rest) = tokens.split_first()?;
    let literal = syn::parse2(first.clone().into()).ok()?;
    let comma = rest.first().is_some_and(|token| is_punct(token, ','));
    let Some(extra) = rest.get(usize::from(comma)) else { return Some(Ok(literal)) };
    let message = "nothing may follow the listing\n\
                   help: put a value in the listing itself, as in `SET v0 <- {n}`";
    Some(Err(Error::new(extra.span(), message)))
}

pub fn assemble(literal: &LitStr) -> Result<Assembled> {
    // A span cannot point inside a string, so the message has its own caret.
    let span = literal.span();
    let program = Program::assemble(&literal.value()).map_err(|error| Error::new(span, error))?;
    let parameters = program.parameters().map(|text| parameter(text, span));
    let parameters = parameters.collect::<Result<_>>()?;
    Ok(Assembled { program, parameters, lines: None })
}

fn parameter(text: &str, span: Span) -> Result<(TokenStream, Span)> {
    let tokens = text.parse().ok().filter(|tokens: &TokenStream| !tokens.is_empty());
    let message = || {
        format!(
            "the parameter `{{{text}}}` is not a Rust expression\n\
             help: check its brackets and quotes, or name a variable, as in `{{n}}`"
        )
    };
    Ok((respan(tokens.ok_or_else(|| Error::new(span, message()))?, span), span))
}

/// Lets the expression see the variables that are in scope where the string was written.
fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let each = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(each).collect()
}
