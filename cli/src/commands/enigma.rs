//! `puzzlemill enigma`

use std::ops::ControlFlow;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use puzzlemill::Error;
use puzzlemill_enigma::{self as enigma, Job};

use crate::live::Live;
use crate::status::Status;
use crate::{input, output, report};

const GUIDE: &str = "\
Solvers:
  Alphametic, SubstitutedExpression  [OPTIONS] EXPRESSION...
  SubstitutedExpression.split_sum    [OPTIONS] SUM... [-- EXPRESSION...]
  SubstitutedSum                     [OPTIONS] SUM...
  SubstitutedSum.bungled_sum         [--base=N] SUM [SUSPECT ROW...]
  SubstitutedDivision                [OPTIONS] DIVISION SUBTRACTION... [-- EXPRESSION...]
  FILE.run, -r FILE, -rr FILE        [MORE ARGUMENTS]

Solver options, each with its value attached:
  -s, --symbols=ABCxyz    The symbols [default: the capitals]
  -b, --base=11           The base of the words
  -a, --assign=O,0        Give a symbol its digit
  -d, --digits=0-4,6      The digits to use
  -i, --invalid=0|2,AB    Keep digits from symbols; any use allows leading zeros
  -D, --distinct=ABC,DE   Only symbols within a group must differ
  -L, --literal=012       Symbols that stand for themselves
  -A, --answer=EXPR       Tally the solutions by this value
  -M, --accumulate=max    Print this function of the answers instead
  -C, --code=NAME=EXPR    Bind a constant, a collection or a lambda
  -E, --extra=EXPR        A further expression
  -@, --macro=@NAME=TEXT  Replace @NAME with this text
  -T, --template=TEXT     The text of a solution
  -S, --solution=ABC      The symbols to list after it
  -H, --header=TEXT       The first line
  -1, --first[=N]         Stop at N solutions
  -v, --verbose[=N]       0: nothing, 1: solutions, 2: also the plan, 3: also the generated Rust
                          Or letters: H header, T solutions, A counts, P parameters, W warnings
  -Y, --sane=0            Take `WORD == CONSTANT` as it stands, and give no warnings
      --opt=i             Allow \"SEQUENCE: = WORD\"
  --reorder, --denest, --split, --carries, --warn and --opt=s are accepted, and tune nothing.

Functions and constants:";

#[derive(clap::Args)]
#[command(after_help = guide())]
pub struct Args {
    /// What would follow `python -m enigma`
    #[arg(required = true, trailing_var_arg = true, allow_hyphen_values = true)]
    #[arg(value_name = "ARGUMENT")]
    arguments: Vec<String>,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let (started, live) = (Instant::now(), Live::new());
        if self.arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
            live.line(guide())?;
            return live.flush().map(|()| Status::Success);
        }
        let (arguments, file, mut is_timed) = self.command_line()?;
        let in_file = |error: Error| match &file {
            Some(name) => anyhow::Error::new(error).context(name.clone()),
            None => error.into(),
        };
        for job in Job::all(&arguments).map_err(in_file)? {
            let job = job.map_err(in_file)?;
            if job.shows_plan() {
                output::remark(job.puzzle().explain());
            }
            if job.shows_code() {
                live.line(report::rust(job.puzzle())?.trim_end())?;
            }
            search(&job, &live, in_file)?;
            is_timed |= job.shows_time();
        }
        live.flush()?;
        if is_timed {
            output::remark(format_args!("elapsed time: {:.3?}", started.elapsed()));
        }
        Ok(Status::Success)
    }

    /// The solver with its arguments, the name of any run file, and whether `-r` asks for the time.
    fn command_line(&self) -> Result<(Vec<String>, Option<String>, bool)> {
        let first = &self.arguments[0];
        let flags = run_flags(first)?;
        let arguments = &self.arguments[usize::from(flags.is_some())..];
        let (name, more) =
            arguments.split_first().with_context(|| format!("`{first}` needs a run file"))?;
        let is_timed = flags == Some(true);
        if !is_file_name(name, flags.is_some()) {
            return Ok((arguments.into(), None, is_timed));
        }
        let path = Path::new(name);
        ensure!(
            path.extension().is_none_or(|extension| extension != "py"),
            "{name} is a Python program, which is not supported\nhelp: write the puzzle as a run file"
        );
        let text = input::text(path)?;
        let words = enigma::run_file_words(&text, more).with_context(|| input::name(path))?;
        Ok((words, Some(input::name(path)), is_timed))
    }
}

/// For `-r` or `--run` with its flags: whether they ask for the time.
fn run_flags(argument: &str) -> Result<Option<bool>> {
    let flags: Vec<&str> = match (argument.strip_prefix("--run"), argument.strip_prefix("-r")) {
        (Some(flags), _) => flags.split(':').collect(),
        (_, Some(flags)) => flags.split("").collect(),
        _ if argument.len() > 1 && argument.starts_with('-') => vec![argument],
        _ => return Ok(None),
    };
    let is_timed = |flag: &&str| ["t", "timed", "timed=1"].contains(flag);
    let is_known = |flag: &&str| is_timed(flag) || ["", "r", "type=.run", "timed=0"].contains(flag);
    if !flags.iter().all(is_known) {
        bail!(
            "`{argument}` is not supported here\nhelp: start with a solver, a run file, -r FILE or -rr FILE"
        );
    }
    Ok(Some(flags.iter().any(is_timed)))
}

fn is_file_name(name: &str, is_announced: bool) -> bool {
    let is_solver = name.starts_with("Alphametic") || name.starts_with("Substituted");
    Path::new(name).is_file() || name.ends_with(".run") || name == "-" || is_announced && !is_solver
}

fn search(job: &Job, live: &Live, in_file: impl Fn(Error) -> anyhow::Error) -> Result<()> {
    let print = |lines: Vec<String>| lines.iter().try_for_each(|line| live.line(line));
    print(job.opening())?;
    let mut transcript = job.transcript();
    // The closing reports a refusal that stops the search, and the next write a failed write.
    let watch = |done| if job.is_refused() { ControlFlow::Break(()) } else { live.watch(done) };
    for candidate in job.puzzle().search().parallel().on_progress(watch).flatten() {
        print(transcript.lines(&candidate).map_err(&in_file)?)?;
        if transcript.is_full() {
            break;
        }
    }
    print(transcript.closing().map_err(in_file)?)
}

fn guide() -> String {
    let names = enigma::library();
    names.chunks(8).fold(GUIDE.into(), |guide, row| guide + "\n  " + &row.join(" "))
}
