//! `puzzlemill engine run`

use anyhow::{Context, Error, Result, anyhow, ensure};
use puzzlemill::engine::__private::AnyColumn;
use puzzlemill::engine::{
    BigInt, BigRational, Engine, Fault, Number, Program, RunError, RunOptions,
};

use super::listing::Listing;
use super::number::NumberType;
use super::watch::Views;
use crate::output::Output;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    listing: Listing,

    /// Work in column:DIGITS, column:DIGITS.PLACES, rational, integer or float
    #[arg(long, value_name = "TYPE", default_value = "column:10.40")]
    number: NumberType,

    /// The data cards, as in --data=1/6,-1/30
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',', allow_hyphen_values = true)]
    data: Vec<String>,

    /// Start at this label
    #[arg(long, value_name = "LABEL")]
    start: Option<String>,

    /// Run N times; each round's last print joins the data cards, which rewind
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    rounds: u64,

    /// Start each round after the first at this label
    #[arg(long, value_name = "LABEL", requires = "rounds")]
    restart: Option<String>,

    /// Print this variable at the end; repeatable
    #[arg(long, value_name = "VARIABLE", value_delimiter = ',', value_parser = variable)]
    show: Vec<usize>,

    #[command(flatten)]
    views: Views,

    /// The number of variables in the store
    #[arg(long, value_name = "N", default_value_t = 1000)]
    store_size: usize,

    /// Stop a program that executes more than N cards, over all its rounds
    #[arg(long, value_name = "N", default_value_t = RunOptions::DEFAULT_MAX_CARDS)]
    max_cards: u64,
}

impl Args {
    pub fn run(self, output: &mut Output) -> Result<()> {
        match self.number.clone() {
            NumberType::Column(width) => self.on(Engine::<AnyColumn>::with_rules(*width), output),
            NumberType::Rational => self.on(Engine::<BigRational>::new(), output),
            NumberType::Integer => self.on(Engine::<BigInt>::new(), output),
            NumberType::Float => self.on(Engine::<f64>::new(), output),
        }
    }

    fn on<N: Number>(&self, mut engine: Engine<N>, output: &mut Output) -> Result<()> {
        let program = self.listing.assemble()?;
        self.prepare(&mut engine)?;
        let outcome = self.views.run(&mut engine, &program, &self.options(), output);
        outcome.map_err(|error| self.advise(error, &program))?;
        if self.views.table && !self.show.is_empty() {
            output.line("")?;
        }
        self.show.iter().try_for_each(|&at| output.line(format!("v{at} = {}", engine.store()[at])))
    }

    fn prepare<N: Number>(&self, engine: &mut Engine<N>) -> Result<()> {
        let size = self.store_size;
        engine.resize_store(size).context("--store-size")?;
        for at in &self.show {
            ensure!(*at < size, "--show {at}: variable out of range; the store's size is {size}");
        }
        // `--data=` is no cards. The engine stops at the first bad one, so the count names it.
        let cards = if self.data == [""] { &[] } else { &self.data[..] };
        let mut read = 0;
        let outcome = engine.set_data(cards.iter().map(|card| card.trim()).inspect(|_| read += 1));
        outcome.with_context(|| format!("--data: card {read}"))
    }

    fn options(&self) -> RunOptions {
        let options = RunOptions::new().rounds(self.rounds).max_cards(self.max_cards);
        let options = self.start.iter().fold(options, RunOptions::start);
        self.restart.iter().fold(options, RunOptions::restart)
    }

    /// Adds the file's name to a failed run's error, and the flag that would help.
    fn advise(&self, error: Error, program: &Program) -> Error {
        let Some(failure) = error.downcast_ref::<RunError>() else { return error };
        let help = match failure.fault() {
            Fault::Overflow => "choose a larger type with --number".into(),
            Fault::NoData => "give the data cards with --data, as in --data=1/6,-1/30".into(),
            Fault::OutOfStore => "variables count from 0; --store-size makes more".into(),
            Fault::CardLimit => "if the program does end, raise --max-cards".into(),
            Fault::UnsetParameter => {
                format!(
                    "give it one with --set {}=VALUE",
                    program.parameters().next().unwrap_or("")
                )
            }
            Fault::UnknownLabel => match program.labels().take(20).collect::<Vec<_>>().join(", ") {
                labels if labels.is_empty() => "the listing has no labels".into(),
                labels => format!("the labels include {labels}"),
            },
            _ => return error.context(self.listing.name()),
        };
        anyhow!("{}: {failure}\nhelp: {help}", self.listing.name())
    }
}

fn variable(text: &str) -> Result<usize> {
    text.strip_prefix('v').unwrap_or(text).parse().ok().context("write a variable, such as 2 or v2")
}
