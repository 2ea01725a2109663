//! The plan in words.

use super::Plan;
use super::program::{Level, Reason, Source};
use crate::graph::Width;
use crate::model::Model;

/// Longer constraints are cut short.
const LABEL_CHARS: usize = 60;

impl Plan {
    pub fn explain(&self, model: &Model) -> String {
        let Some(program) = self.program(model) else {
            return "No search is needed: the constraints can't all hold.".into();
        };
        let numbers = match program.widths.iter().max() {
            None | Some(Width::I64) => "64-bit integers",
            Some(Width::I128) => "128-bit integers where needed",
            Some(Width::Big) => "big integers where needed",
        };
        let strategy = if model.reorder { "planned" } else { "plain" };
        let mut lines = vec![format!("A {strategy} search in {numbers}:")];
        lines.extend(
            program
                .levels
                .iter()
                .zip(1..)
                .map(|(level, number)| format!("{number:>3}. {}", sentence(level, model))),
        );
        lines.join("\n")
    }
}

fn sentence(level: &Level, model: &Model) -> String {
    let name = model.name(level.var);
    let mut reasons = level.reasons.clone();
    reasons.sort_unstable();
    reasons.dedup();
    let (mut sentence, derived_from) = match reasons.first() {
        _ if model.domains[level.var].is_power_of_two() => {
            (format!("Set {name} to {}", model.domains[level.var].ilog2()), None)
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
