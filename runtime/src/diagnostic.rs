//! Draws a refusal: its cause, the text with a caret, and the fix.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// Bytes of the line kept on each side of the caret, so that a huge line gives a short message.
const CONTEXT: usize = 200;

/// A refusal, ready to be displayed. The caller supplies any `error:` prefix.
pub struct Diagnostic<'a> {
    /// The cause, in one line.
    pub message: &'a str,
    /// The user's text, and the bytes of it that are at fault.
    pub place: Option<(&'a str, Range<usize>)>,
    /// The fix, where there is one.
    pub help: Option<&'a str>,
}

impl fmt::Display for Diagnostic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message)?;
        if let Some((text, span)) = &self.place {
            write!(f, "\n{}", underline(text, span).trim_end())?;
        }
        self.help.map_or(Ok(()), |help| write!(f, "\nhelp: {help}"))
    }
}

fn underline(text: &str, span: &Range<usize>) -> String {
    let start = text.floor_char_boundary(span.start);
    let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
    let end = text.ceil_char_boundary(span.end.clamp(start, line_end.min(start + CONTEXT)));
    let from = text.floor_char_boundary(start.saturating_sub(CONTEXT)).max(line_start);
    let to = text.ceil_char_boundary(end + CONTEXT).min(line_end);
    let snippet = Snippet::source(&text[from..to])
        .line_start(text[..start].matches('\n').count() + 1)
        .annotation(AnnotationKind::Primary.span(start - from..end - from));
    let group = annotate_snippets::Group::with_level(Level::ERROR).element(snippet);
    Renderer::plain().term_width(100).render(&[group])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn draw(text: &str, span: Range<usize>) -> String {
        Diagnostic { message: "cause", place: Some((text, span)), help: Some("fix") }.to_string()
    }

    #[test]
    fn the_caret_is_under_the_fault_on_its_own_line() {
        assert_eq!(
            draw("one\nτρια + =\n", 15..16),
            "cause\n  |\n2 | τρια + =\n  |        ^\nhelp: fix"
        );
    }

    #[test]
    fn a_huge_line_gives_a_short_message() {
        assert!(draw(&"é".repeat(100_000), 5_001..150_000).len() < 600);
    }
}
