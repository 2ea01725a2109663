//! The stored form of a shard's counts.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use super::{Counts, Error, MAX_COUNTED, check_size};
use crate::shard::Shard;

/// Changes whenever the same `I/K` would mean another share of the work.
const FORMAT: u128 = 1;

/// The counts of one shard. It prints as, and parses from, one line of JSON that every later
/// release will read.
///
/// ```
/// # use puzzlemill_runtime as puzzlemill;
/// use puzzlemill::queens::{Counter, ShardResult};
///
/// let result = Counter::new(8).run()?;
/// let line = r#"{"format":1,"n":8,"shard":"1/1","total":92,"distinct":12}"#;
/// assert_eq!(result.to_string(), line);
/// assert_eq!(line.parse::<ShardResult>()?, result);
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ShardResult {
    /// The size of the board.
    pub n: usize,
    /// The share of the work.
    pub shard: Shard,
    /// The solutions in that share.
    pub counts: Counts,
}

impl ShardResult {
    /// Whether these bytes could be the start of a line for this board, cut short by a crash.
    pub(super) fn is_torn(bytes: &[u8], n: usize) -> bool {
        let start = format!(r#"{{"format":{FORMAT},"n":{n},"shard":""#);
        // After a power cut, a file system may give zeros for what it had not yet written.
        let written = &bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |at| at + 1)];
        !written.contains(&b'}') && written.iter().zip(start.as_bytes()).all(|(a, b)| a == b)
    }
}

impl fmt::Display for ShardResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { n, shard, counts: Counts { total, distinct } } = self;
        write!(f, r#"{{"format":{FORMAT},"n":{n},"shard":"{shard}","#)?;
        write!(f, r#""total":{total},"distinct":{distinct}}}"#)
    }
}

impl FromStr for ShardResult {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self, Error> {
        let fields = Fields::parse(line)?;
        if fields.text("format").is_err() && fields.text("total").is_ok() {
            return Err(refusal("it has no \"format\"; count with both --shard and --json"));
        }
        let format = fields.number("format")?;
        if format != FORMAT {
            return Err(Error::UnknownFormat(format));
        }
        let n = fields.number("n")?;
        check_size(n, MAX_COUNTED)?;
        // Some JSON writers escape a slash.
        let shard = unquote(fields.text("shard")?).unwrap_or_default().replace("\\/", "/");
        let shard = shard.parse::<Shard>().map_err(refusal)?;
        let (total, distinct) = (fields.number::<u128>("total")?, fields.number("distinct")?);
        let permutations: u128 = (1..=n as u128).product();
        if total > permutations || !(total.div_ceil(8)..=total).contains(&distinct) {
            return Err(Error::ImpossibleCounts);
        }
        Ok(Self { n, shard, counts: Counts { total, distinct } })
    }
}

/// A flat JSON object without commas in its strings. That is all that the format needs, and a JSON
/// crate would add seconds to every user's build.
struct Fields<'a>(BTreeMap<&'a str, &'a str>);

impl<'a> Fields<'a> {
    fn parse(line: &'a str) -> Result<Self, Error> {
        let opened = line.trim().strip_prefix('{');
        let opened = opened.ok_or_else(|| refusal("expected a line of JSON, from --json"))?;
        let body = opened.strip_suffix('}').ok_or_else(|| refusal("the line is cut short"))?;
        let damaged = || refusal("the line is damaged");
        let mut fields = BTreeMap::new();
        for field in body.split(',') {
            let (name, value) = field.split_once(':').ok_or_else(damaged)?;
            let name = unquote(name.trim()).ok_or_else(damaged)?;
            if field.contains(['{', '}']) || fields.insert(name, value.trim()).is_some() {
                return Err(damaged());
            }
        }
        Ok(Self(fields))
    }

    fn text(&self, name: &str) -> Result<&'a str, Error> {
        self.0.get(name).copied().ok_or_else(|| refusal(format_args!("it has no {name:?}")))
    }

    fn number<T: FromStr>(&self, name: &str) -> Result<T, Error> {
        let number = self.text(name)?.parse();
        number.map_err(|_| refusal(format_args!("{name:?} is not a whole number in range")))
    }
}

fn unquote(text: &str) -> Option<&str> {
    text.strip_prefix('"')?.strip_suffix('"')
}

fn refusal(reason: impl fmt::Display) -> Error {
    Error::NotAShardResult(reason.to_string())
}
