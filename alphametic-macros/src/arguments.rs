//! Sorts a macro's arguments into constraints, closures and options.

use proc_macro2::{Span, TokenStream, TokenTree};
use puzzlemill_solver::{Options, Puzzle};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, ExprClosure, ExprLit, Ident, Lit, LitStr, Pat, Result, Token};

use crate::options;

pub struct Arguments {
    /// The path of `puzzlemill` in the caller's crate.
    pub root: TokenStream,
    pub list: Vec<Expr>,
}

/// A puzzle as the caller wrote it.
#[derive(Default)]
pub struct Statement {
    pub constraints: Vec<LitStr>,
    pub closures: Vec<ExprClosure>,
    /// By closure.
    words: Vec<Vec<Ident>>,
    options: Options,
    /// The name and the value of each option given.
    given: Vec<(String, Expr)>,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let root = input.parse::<TokenTree>()?.into();
        input.parse::<Token![;]>()?;
        let list = Punctuated::<Expr, Token![,]>::parse_terminated(input)?;
        Ok(Self {
            root,
            list: list.into_iter().map(|argument| ungrouped(&argument).clone()).collect(),
        })
    }
}

/// Looks through the invisible brackets around an argument that another macro passed on.
pub fn ungrouped(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungrouped(&group.expr),
        _ => expr,
    }
}

impl Statement {
    pub fn new(arguments: impl IntoIterator<Item = Expr>) -> Result<Self> {
        let mut statement = Self::default();
        for argument in arguments {
            match argument {
                Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => statement.constraints.push(text),
                Expr::Closure(closure) => {
                    statement.words.push(closure.inputs.iter().map(word).collect::<Result<_>>()?);
                    statement.closures.push(closure);
                }
                Expr::Assign(ref assignment)
                    if let Expr::Path(path) = ungrouped(&assignment.left) =>
                {
                    statement.option(path.path.require_ident()?, (*assignment.right).clone())?;
                }
                other => return Err(Error::new_spanned(other, NOT_AN_ARGUMENT)),
            }
        }
        Ok(statement)
    }

    fn option(&mut self, name: &Ident, value: Expr) -> Result<()> {
        if self.given.iter().any(|(given, _)| name == given) {
            return Err(Error::new(
                name.span(),
                format!("`{name}` is given twice\nhelp: put all its values in one"),
            ));
        }
        self.options = options::set(std::mem::take(&mut self.options), name, &value)?;
        self.given.push((name.to_string(), value));
        Ok(())
    }

    /// Checks and plans the puzzle.
    pub fn puzzle(&self) -> Result<Puzzle> {
        self.puzzle_by(Puzzle::with_closures)
    }

    /// Checks and plans the puzzle with this front end.
    pub fn puzzle_by(
        &self,
        read: impl Fn(
            &[&str],
            &[Vec<String>],
            &Options,
        ) -> std::result::Result<Puzzle, puzzlemill_solver::Error>,
    ) -> Result<Puzzle> {
        let texts: Vec<String> = self.constraints.iter().map(LitStr::value).collect();
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        let names =
            |words: &Vec<Ident>| words.iter().map(|word| word.unraw().to_string()).collect();
        let closures: Vec<Vec<String>> = self.words.iter().map(names).collect();
        read(&texts, &closures, &self.options).map_err(|refusal| self.located(&refusal))
    }

    /// Puts a refusal on the argument that caused it.
    fn located(&self, refusal: &puzzlemill_solver::Error) -> Error {
        if let Some((_, value)) = self.given.iter().find(|(name, _)| refusal.option() == Some(name))
        {
            return Error::new_spanned(value, refusal);
        }
        let mut texts = self
            .constraints
            .iter()
            .map(LitStr::span)
            .chain(self.words.iter().flatten().map(Ident::span));
        Error::new(
            texts.nth(refusal.text_index().unwrap_or(0)).unwrap_or_else(Span::call_site),
            refusal,
        )
    }
}

const NOT_AN_ARGUMENT: &str = "expected a constraint in quotes, a closure, or an option such as `base = 11`\n\
    help: the text must be a literal; for text known only at run time, use `puzzlemill::Puzzle`";

fn word(parameter: &Pat) -> Result<Ident> {
    match parameter {
        Pat::Type(typed) => word(&typed.pat),
        Pat::Ident(named) if named.subpat.is_none() => Ok(named.ident.clone()),
        _ => {
            let message =
                "a closure's parameter must be a word\nhelp: write it as in `|TEN| TEN % 7 == 0`";
            Err(Error::new_spanned(parameter, message))
        }
    }
}
