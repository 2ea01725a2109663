//! The plan in words.

use super::program::{Reason, Source};
use super::{Plan, Product, ProductLevel, Sum, SumTerm};
use crate::graph::{Var, Width};
use crate::model::Model;

/// Longer constraints are cut short.
const LABEL_CHARS: usize = 60;

/// A level's variable, and what it does with each condition.
type Outline = (Var, Vec<(Reason, Source)>);

impl Plan {
    pub fn explain(&self, model: &Model) -> String {
        const FUSED: &str = "one vector loop, with bounds over the digits still free";
        let (manner, levels) = match self {
            Self::Impossible => {
                return "No search is needed: the constraints can't all hold.".into();
            }
            Self::Sum(sum) => (FUSED, outline_sum(sum)),
            Self::Product(product) => (FUSED, outline_product(product)),
            Self::Steps(program) => {
                let numbers = match program.widths.iter().max() {
                    None | Some(Width::I64) => "64-bit integers",
                    Some(Width::I128) => "128-bit integers where needed",
                    Some(Width::Big) => "big integers where needed",
                };
                (
                    numbers,
                    program.levels.iter().map(|level| (level.var, level.reasons.clone())).collect(),
                )
            }
        };
        let strategy = if model.reorder { "planned" } else { "plain" };
        let line = |(level, number)| format!("\n{number:>3}. {}", sentence(level, model));
        format!("A {strategy} search in {manner}:")
            + &levels.into_iter().zip(1..).map(line).collect::<String>()
    }
}

fn outline_sum(sum: &Sum) -> Vec<Outline> {
    let last = sum.terms.iter().rposition(|term| term.coefficient != 0);
    let level = |(at, term): (usize, &SumTerm)| {
        let reason = if Some(at) == last { Reason::Derives } else { Reason::Bounds };
        (
            term.var,
            Vec::from_iter((term.coefficient != 0).then_some((reason, Source::Constraint(0)))),
        )
    };
    sum.terms.iter().enumerate().map(level).collect()
}

fn outline_product(product: &Product) -> Vec<Outline> {
    let level = |(level, number): (&ProductLevel, usize)| {
        let bounds = if number == product.levels.len() { Reason::Tests } else { Reason::Bounds };
        let remainder =
            level.modulus.map(|modulus| Reason::Remainder(modulus.unsigned_abs().into()));
        let reasons = [bounds].into_iter().chain(remainder);
        (level.var, reasons.map(|reason| (reason, Source::Constraint(0))).collect())
    };
    product.levels.iter().zip(1..).map(level).collect()
}

fn sentence((var, mut reasons): Outline, model: &Model) -> String {
    let name = model.name(var);
    reasons.sort_unstable();
    reasons.dedup();
    let (mut sentence, derived_from) = match reasons.first() {
        _ if model.domains[var].is_power_of_two() => {
            (format!("Set {name} to {}", model.domains[var].ilog2()), None)
        }
        Some(&(Reason::Derives, source)) => {
            (format!("Derive {name} from {}", label(source, model)), Some(source))
        }
        _ => (format!("Try each digit for {name}"), None),
    };
    for (reason, source) in reasons.into_iter().filter(|(_, source)| Some(*source) != derived_from)
    {
        let label = label(source, model);
        sentence += &match reason {
            Reason::Derives | Reason::Tests => format!("; test {label}"),
            Reason::Bounds => format!("; bound {label}"),
            Reason::Remainder(modulus) => format!("; test {label} modulo {modulus}"),
        };
    }
    sentence + "."
}

fn label(source: Source, model: &Model) -> String {
    match source {
        Source::Elimination => "the combined equations".into(),
        Source::Closure(index) => format!("closure {}", index + 1),
        Source::Constraint(index) => {
            let label = &model.constraints[index].label;
            let cut = label
                .char_indices()
                .nth(LABEL_CHARS)
                .map(|(end, _)| format!("({}...)", &label[..end]));
            cut.unwrap_or_else(|| format!("({label})"))
        }
    }
}
