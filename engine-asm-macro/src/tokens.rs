//! The token form: writes the tokens out as a listing, and traces mistakes back to them.

use std::ops::Range;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use puzzlemill_engine::{AssembleError, Program};
use syn::{Error, Result};

use crate::layout::Layout;
use crate::{Assembled, flatten, is_punct};

pub fn assemble(tokens: &[TokenTree]) -> Result<Assembled> {
    let tokens = without_comments(tokens)?;
    refuse_macro_call(&tokens)?;
    let transcript = Transcript::new(&tokens);
    let program = Program::assemble(&transcript.text).map_err(|error| transcript.blame(&error))?;
    Ok(Assembled { program, parameters: transcript.parameters, lines: Some(transcript.lines) })
}

fn without_comments(tokens: &[TokenTree]) -> Result<Vec<&TokenTree>> {
    let mut code = Vec::new();
    let mut tokens = tokens.iter().peekable();
    while let Some(token) = tokens.next() {
        if !is_punct(token, '#') {
            code.push(token);
            continue;
        }
        let line = token.span().unwrap().line();
        while let Some(skipped) = tokens.next_if(|next| next.span().unwrap().line() == line) {
            if skipped.span().unwrap().end().line() != line {
                let message = "this comment opens a bracket or quote that swallows the next line\n\
                               help: close it on the same line, or start the comment with `//`";
                return Err(Error::new(skipped.span(), message));
            }
        }
    }
    Ok(code)
}

fn refuse_macro_call(tokens: &[&TokenTree]) -> Result<()> {
    match tokens {
        [name @ TokenTree::Ident(_), bang, TokenTree::Group(_)] if is_punct(bang, '!') => {
            let message = format!(
                "`{name}!` cannot be expanded before the listing is assembled\n\
                 help: write the listing here, or assemble it at run time with `Program::assemble`"
            );
            Err(Error::new(name.span(), message))
        }
        _ => Ok(()),
    }
}

#[derive(Default)]
struct Transcript<'a> {
    text: String,
    /// Each token, and its bytes in the text.
    places: Vec<(&'a TokenTree, Range<usize>)>,
    lines: Vec<Span>,
    parameters: Vec<(TokenStream, Span)>,
}

impl<'a> Transcript<'a> {
    fn new(tokens: &[&'a TokenTree]) -> Self {
        let layout = Layout::new(tokens);
        let mut transcript = Self::default();
        for (at, &token) in tokens.iter().enumerate() {
            let gap = layout.gap_before(at);
            if at == 0 || gap == "\n" {
                transcript.lines.push(token.span());
            }
            transcript.text += gap;
            transcript.write(token);
        }
        transcript
    }

    fn write(&mut self, token: &'a TokenTree) {
        let start = self.text.len();
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                self.text += if group.stream().is_empty() { "{}" } else { "{..}" };
                self.parameters.push((group.stream(), group.span()));
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                let inside: Vec<_> = flatten(group.stream()).iter().map(spelling).collect();
                self.text += &format!("[{}]", inside.join(" "));
            }
            _ => self.text += &spelling(token),
        }
        self.places.push((token, start..self.text.len()));
    }

    fn blame(&self, error: &AssembleError) -> Error {
        let fault = error.span();
        let message = format!("{}\nhelp: {}", error.message(), error.help());
        let overlaps = |bytes: &Range<usize>| bytes.start < fault.end && fault.start < bytes.end;
        let tokens = self.places.iter().filter(|(_, bytes)| overlaps(bytes));
        let tokens: TokenStream = tokens.map(|&(token, _)| token.clone()).collect();
        Error::new_spanned(tokens, message)
    }
}

/// A token's text, kept from starting a line, a comment or a parameter of its own.
fn spelling(token: &TokenTree) -> String {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => "{..}".into(),
        _ => token.to_string().replace(|c: char| c.is_whitespace() || "#{}".contains(c), ""),
    }
}
