//! Sets a run out as Lovelace did in the diagram of Note G.

use std::collections::HashMap;
use std::fmt::Display;

use super::step::{Effect, Step};
use crate::engine::card::{Card, Operation};
use crate::engine::{Number, Program};

/// Writes a run as a Markdown table like Lovelace's diagram of 1843, a row for each operation.
///
/// Operations are numbered by their place in the deck, so a loop repeats its numbers. As in the
/// diagram, `²V₄` is variable 4 holding its second value, and `⁰V₄` is variable 4 when empty.
///
/// ```
/// # use puzzlemill_runtime as puzzlemill;
/// use puzzlemill::engine::{Diagram, Engine, Program, RunError, RunOptions};
///
/// let program = Program::assemble("SET 0 <- 12 \n MUL 0 0 -> 0 \n HALT")?;
/// let mut diagram = Diagram::new(&program);
/// let mut table = vec![diagram.heading()];
/// Engine::<f64>::new().watch(&program, &RunOptions::new(), |step| {
///     table.extend(diagram.record(&step));
///     Ok::<(), RunError>(())
/// })?;
/// table.extend(diagram.finish());
/// assert!(table[1].contains("¹V₀ × ¹V₀") && table[1].ends_with("| 12 × 12 = 144 |"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram {
    /// The places of the deck's operation cards.
    operation_cards: Vec<usize>,
    /// The number of the operation card in force.
    number: usize,
    rows: u64,
    variables: HashMap<usize, History>,
    first_operand: String,
    /// The latest operation, which may yet be stored or printed.
    row: Option<Row>,
}

#[derive(Clone, Copy, Debug, Default)]
struct History {
    values: u64,
    filled: bool,
    /// The last row that lists it as receiving a result.
    row: u64,
}

#[derive(Clone, Debug)]
struct Row {
    number: usize,
    how: Operation,
    operands: String,
    targets: Vec<String>,
    printed: bool,
    statement: String,
}

impl Diagram {
    /// A diagram for a run of this program.
    #[must_use]
    pub fn new(program: &Program) -> Self {
        let cards = program.deck.cards.iter().enumerate();
        let operations = cards.filter(|(_, card)| matches!(card, Card::Operate(_)));
        Self {
            operation_cards: operations.map(|(at, _)| at).collect(),
            number: 0,
            rows: 0,
            variables: HashMap::new(),
            first_operand: String::new(),
            row: None,
        }
    }

    /// The two lines that start the table.
    #[must_use]
    pub fn heading(&self) -> String {
        "| Operation | Nature | Variables acted upon | Variables receiving results | Statement of results |\n\
         |----------:|:------:|----------------------|-----------------------------|----------------------|"
            .into()
    }

    /// Follows a card. A row is complete, and is returned, when the next operation is performed.
    pub fn record<N: Number>(&mut self, step: &Step<'_, N>) -> Option<String> {
        match (step.punched(), &step.effect) {
            (Card::Operate(_), _) => {
                self.number = self.operation_cards.partition_point(|&at| at <= step.at);
            }
            (Card::Store(_), &Effect::Wrote { variable, .. }) => self.receive(variable),
            (_, &Effect::Wrote { variable, value }) => {
                let history = self.variables.entry(variable).or_default();
                history.filled = value.polarity().is_ne();
                history.values += u64::from(history.filled);
            }
            (card, &Effect::Loaded { variable, .. }) => {
                self.first_operand = self.operand(card, variable);
            }
            (card, &Effect::Operated { variable, left, how, right, result }) => {
                let second = self.operand(card, variable);
                self.rows += 1;
                let row = Row {
                    number: self.number,
                    how,
                    operands: format!("{} {how} {second}", self.first_operand),
                    targets: Vec::new(),
                    printed: false,
                    statement: format!("{} {how} {} = {result:#}", term(left), term(right)),
                };
                return self.row.replace(row).map(Row::draw);
            }
            (_, Effect::Printed(_)) => self.row.iter_mut().for_each(|row| row.printed = true),
            _ => {}
        }
        None
    }

    /// The last row.
    #[must_use]
    pub fn finish(self) -> Option<String> {
        self.row.map(Row::draw)
    }

    fn operand(&mut self, card: Card, variable: Option<usize>) -> String {
        let Some(variable) = variable else { return "data".into() };
        let history = self.variables.entry(variable).or_default();
        let name = history.name(variable);
        history.filled &= !matches!(card, Card::LoadZero(_));
        name
    }

    fn receive(&mut self, variable: usize) {
        let history = self.variables.entry(variable).or_default();
        let listed = history.row == self.rows;
        *history = History { values: history.values + 1, filled: true, row: self.rows };
        // A loop can store one result for ever, so a row lists each variable once.
        if let (Some(row), false) = (&mut self.row, listed) {
            row.targets.push(history.name(variable));
        }
    }
}

impl History {
    fn name(self, variable: usize) -> String {
        let upper = if self.filled { self.values } else { 0 };
        format!("{}V{}", figures(upper, "⁰¹²³⁴⁵⁶⁷⁸⁹"), figures(variable, "₀₁₂₃₄₅₆₇₈₉"))
    }
}

impl Row {
    fn draw(self) -> String {
        let Self { number, how, operands, mut targets, printed, statement } = self;
        targets.extend(printed.then(|| "printed".into()));
        let targets = targets.join(", ");
        format!("| {number:>9} | {how:^6} | {operands:<20} | {targets:<27} | {statement} |")
    }
}

fn figures(number: impl Display, digits: &str) -> String {
    number.to_string().bytes().filter_map(|b| digits.chars().nth((b - b'0').into())).collect()
}

/// An operand, in brackets where its sign or its stroke could be misread.
fn term(value: &impl Display) -> String {
    let text = format!("{value:#}");
    if text.contains(['-', '/']) { format!("({text})") } else { text }
}
