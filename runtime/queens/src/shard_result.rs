//! The stored form of a shard's counts. Format 1 is for the method of borders, and format 2 names
//! its method.
//!
//! The serde traits are implemented by hand, so that a user's build needs no derive macro.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use puzzlemill_runtime::Shard;
use serde_core::de::{MapAccess, Visitor};
use serde_core::ser::SerializeStruct;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::{Counts, Error, Method, check_size};

/// The counts of one shard. It prints as, and parses from, one line of JSON that every later
/// release will read.
///
/// ```
/// # mod puzzlemill { pub use puzzlemill_queens as queens; }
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
        f.write_str(&serde_json::to_string(&Stored(self)).map_err(|_| fmt::Error)?)
    }
}

impl FromStr for ShardResult {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self, Error> {
        let fields = Fields::parse(line)?;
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

/// A result as it is written, which keeps serde out of the public API.
struct Stored<'a>(&'a ShardResult);

impl Serialize for Stored<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ShardResult { n, method, shard, counts } = self.0;
        let named = *method != Method::Borders;
        let mut line = serializer.serialize_struct("ShardResult", 5 + usize::from(named))?;
        line.serialize_field("format", &if named { 2 } else { 1 })?;
        if named {
            line.serialize_field("method", method.name())?;
        }
        line.serialize_field("n", n)?;
        line.serialize_field("shard", &shard.to_string())?;
        line.serialize_field("total", &counts.total)?;
        line.serialize_field("distinct", &counts.distinct)?;
        line.end()
    }
}

/// A JSON object that has no name twice. Its values stay as text until the format is known, since
/// a later format may give a name another type.
#[derive(Default)]
struct Fields<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Fields<'a> {
    fn parse(line: &'a str) -> Result<Self, Error> {
        let line = line.trim();
        if !line.starts_with('{') {
            return Err(refusal("expected a line of JSON, from --json"));
        }
        serde_json::from_str(line).map_err(|error| match error.is_eof() {
            true => refusal("the line is cut short"),
            false => refusal(format_args!("the line is damaged at column {}", error.column())),
        })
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

    fn value<T: Deserialize<'a>>(&self, name: &str, wanted: &str) -> Result<T, Error> {
        let value = self.0.get(name).ok_or_else(|| refusal(format_args!("it has no {name:?}")))?;
        serde_json::from_str(value.get())
            .map_err(|_| refusal(format_args!("{name:?} is not {wanted}")))
    }

    fn text(&self, name: &str) -> Result<String, Error> {
        self.value(name, "a string")
    }

    fn number<T: Deserialize<'a>>(&self, name: &str) -> Result<T, Error> {
        self.value(name, "a whole number in range")
    }
}

impl<'a> Deserialize<'a> for Fields<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Fields<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((name, value)) = map.next_entry()? {
            if self.0.insert(name, value).is_some() {
                return Err(serde_core::de::Error::custom("a name is repeated"));
            }
        }
        Ok(self)
    }
}

fn refusal(reason: impl fmt::Display) -> Error {
    Error::NotAShardResult(reason.to_string())
}
