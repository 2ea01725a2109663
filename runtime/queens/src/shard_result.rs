//! The stored form of a shard's counts. Format 1 is for the method of borders, and format 2 names
//! its method.
//!
//! `nojson` reads the lines, since `serde_json` and its dependencies would add about 5 CPU seconds
//! to a user's first build. It refuses nesting deeper than 128.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;

use nojson::{JsonParseError, RawJson, RawJsonValue};
use puzzlemill_runtime::Shard;

use super::{Counts, Error, Method, check_size};

/// The counts of one shard. It prints as, and parses from, one line of JSON that every later
/// release will read.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_queens as queens; }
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
    /// The method whose pieces the share is of.
    pub method: Method,
    /// The share of the work.
    pub shard: Shard,
    /// The solutions in that share.
    pub counts: Counts,
}

impl ShardResult {
    /// Whether these bytes could be the start of a line of the same count, cut short by a crash.
    pub(super) fn could_tear_to(self, bytes: &[u8]) -> bool {
        let line = self.to_string();
        let start = &line[..line.find(&self.shard.to_string()).expect("a line has its shard")];
        // After a power cut, a file system may give zeros for what it had not yet written.
        let written = &bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |at| at + 1)];
        !written.contains(&b'}') && written.iter().zip(start.as_bytes()).all(|(a, b)| a == b)
    }
}

impl fmt::Display for ShardResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // No value needs escaping.
        let Self { n, method, shard, counts: Counts { total, distinct } } = self;
        match method {
            Method::Borders => f.write_str(r#"{"format":1,"#)?,
            _ => write!(f, r#"{{"format":2,"method":"{}","#, method.name())?,
        }
        write!(f, r#""n":{n},"shard":"{shard}","total":{total},"distinct":{distinct}}}"#)
    }
}

impl FromStr for ShardResult {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self, Error> {
        let json = parse_object(line)?;
        let fields = Fields::of(&json)?;
        let method = fields.method()?;
        let n = fields.number("n")?;
        check_size(n, method.largest())?;
        let shard = fields.text("shard")?.parse::<Shard>().map_err(refusal)?;
        let (total, distinct) = (fields.number::<u128>("total")?, fields.number("distinct")?);
        let permutations: u128 = (1..=n as u128).product();
        if total > permutations || !(total.div_ceil(8)..=total).contains(&distinct) {
            return Err(Error::ImpossibleCounts);
        }
        Ok(Self { n, method, shard, counts: Counts { total, distinct } })
    }
}

fn parse_object(line: &str) -> Result<RawJson<'_>, Error> {
    let line = line.trim();
    if !line.starts_with('{') {
        return Err(refusal("expected a line of JSON, from --json"));
    }
    RawJson::parse(line).map_err(unreadable)
}

/// A JSON object that has no name twice. Its values stay as text until the format is known, since
/// a later format may give a name another type.
struct Fields<'a>(HashMap<Cow<'a, str>, RawJsonValue<'a, 'a>>);

impl<'a> Fields<'a> {
    fn of(json: &'a RawJson<'a>) -> Result<Self, Error> {
        let mut fields = HashMap::with_capacity(6);
        for (name, value) in json.value().to_object().map_err(unreadable)? {
            if fields.insert(name.to_unquoted_string_str().map_err(unreadable)?, value).is_some() {
                return Err(unreadable(name.invalid("a name is repeated")));
            }
        }
        Ok(Self(fields))
    }

    fn method(&self) -> Result<Method, Error> {
        let has = |name| self.0.contains_key(name);
        if !has("format") && has("total") {
            return Err(refusal("it has no \"format\"; count with both --shard and --json"));
        }
        match self.number("format")? {
            1 => Ok(Method::Borders),
            2 if !has("method") => Err(refusal("it is in format 2, but has no \"method\"")),
            2 => self.text("method")?.parse(),
            format => Err(Error::UnknownFormat(format)),
        }
    }

    fn value(&self, name: &str) -> Result<RawJsonValue<'a, 'a>, Error> {
        self.0.get(name).copied().ok_or_else(|| refusal(format_args!("it has no {name:?}")))
    }

    fn text(&self, name: &str) -> Result<Cow<'a, str>, Error> {
        let text = self.value(name)?.to_unquoted_string_str();
        text.map_err(|_| refusal(format_args!("{name:?} is not a string")))
    }

    fn number<T: FromStr>(&self, name: &str) -> Result<T, Error> {
        let number = self.value(name)?.as_raw_str().parse();
        number.map_err(|_| refusal(format_args!("{name:?} is not a whole number in range")))
    }
}

fn unreadable(error: JsonParseError) -> Error {
    match error {
        JsonParseError::UnexpectedEos { .. } => refusal("the line is cut short"),
        _ => refusal(format_args!("the line is damaged at column {}", error.position() + 1)),
    }
}

fn refusal(reason: impl fmt::Display) -> Error {
    Error::NotAShardResult(reason.to_string())
}
