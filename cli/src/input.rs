//! The one reader of text files: any common encoding and line ending in, clean NFC lines out.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::{memchr, memchr2};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The most bytes in a line, and in a file that is read whole.
const MAX_BYTES: usize = 16 << 20;

/// A line that goes on past this is taken to have no end.
const ENDLESS_BYTES: usize = 256 << 20;

const BUFFER_BYTES: usize = 64 << 10;

/// How much of a file shows its encoding.
const SAMPLE_BYTES: usize = 8 << 10;

/// A line of a file, without its ending or trailing spaces.
pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: Result<String, Unreadable>,
}

/// Why one line is not text. The lines after it can still be read.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Unreadable {
    #[error("the line is longer than {} MiB", MAX_BYTES >> 20)]
    TooLong,
    #[error("the line holds bytes that are not text; save the file as UTF-8")]
    NotText,
}

/// The lines of a file, streamed.
pub struct Lines {
    source: BufReader<Box<dyn Read>>,
    name: String,
    number: usize,
    after_carriage_return: bool,
}

/// Opens a file, or stdin for `-`.
pub fn lines(path: &Path) -> Result<Lines> {
    let name = name(path);
    let open = || match path.to_str() {
        Some("-") => Lines::new(io::stdin(), name.clone()),
        _ => Lines::new(File::open(path)?, name.clone()),
    };
    open().with_context(|| format!("cannot read {name}"))
}

/// Reads a whole file, with `\n` after each line.
pub fn text(path: &Path) -> Result<String> {
    join(lines(path)?, path)
}

/// Reads a whole file as it is, for a format in which trailing spaces matter.
pub fn bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut read =
        |source: &mut dyn Read| source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
    let read = match path.to_str() {
        Some("-") => read(&mut io::stdin()),
        _ => File::open(path).and_then(|mut file| read(&mut file)),
    };
    read.with_context(|| format!("cannot read {}", name(path)))?;
    ensure!(bytes.len() <= MAX_BYTES, "{} is larger than {} MiB", name(path), MAX_BYTES >> 20);
    Ok(bytes)
}

/// As [`text`], for a file whose [`bytes`] have been read.
pub fn text_of(bytes: Vec<u8>, path: &Path) -> Result<String> {
    join(Lines::new(io::Cursor::new(bytes), name(path))?, path)
}

fn join(lines: Lines, path: &Path) -> Result<String> {
    let mut whole = String::new();
    for line in lines {
        let Line { number, text } = line?;
        whole += &text.with_context(|| format!("{}:{number}", name(path)))?;
        whole.push('\n');
        ensure!(whole.len() <= MAX_BYTES, "{} is larger than {} MiB", name(path), MAX_BYTES >> 20);
    }
    Ok(whole)
}

/// What messages call the file.
pub fn name(path: &Path) -> String {
    if path == "-" { "stdin".into() } else { path.display().to_string() }
}

impl Lines {
    fn new(source: impl Read + 'static, name: String) -> io::Result<Self> {
        let buffered = |source: Box<dyn Read>| BufReader::with_capacity(BUFFER_BYTES, source);
        let mut source = buffered(Box::new(source));
        let start = source.fill_buf()?;
        let encoding = unmarked_utf16(&start[..start.len().min(SAMPLE_BYTES)]);
        // A pipe may have given only the first byte of a byte-order mark so far.
        if encoding.is_some() || matches!(start, [0xef | 0xfe | 0xff, ..]) {
            let mut decoder = DecodeReaderBytesBuilder::new();
            decoder.encoding(encoding).utf8_passthru(true).strip_bom(true);
            source = buffered(Box::new(decoder.build(source)));
        }
        Ok(Self { source, name, number: 0, after_carriage_return: false })
    }

    /// Whether the next line can be had without waiting for more input.
    pub fn has_line_ready(&self) -> bool {
        self.source.buffer().get(1..).and_then(line_end).is_some()
    }

    /// The next line's bytes, cut just past `MAX_BYTES`.
    fn next_bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        if self.after_carriage_return && self.source.fill_buf()?.starts_with(b"\n") {
            self.source.consume(1);
        }
        let (mut line, mut length) = (Vec::new(), 0);
        loop {
            let chunk = self.source.fill_buf()?;
            if chunk.is_empty() {
                return Ok((!line.is_empty()).then_some(line));
            }
            let end = line_end(chunk);
            let taken = end.unwrap_or(chunk.len());
            length += taken;
            if length > ENDLESS_BYTES {
                let (number, limit) = (self.number + 1, ENDLESS_BYTES >> 20);
                return Err(io::Error::other(format!(
                    "line {number} does not end within {limit} MiB"
                )));
            }
            line.extend_from_slice(&chunk[..taken.min(MAX_BYTES + 1 - line.len())]);
            self.after_carriage_return = chunk.get(taken) == Some(&b'\r');
            self.source.consume(taken + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Result<Line>> {
        let bytes = self.next_bytes().with_context(|| format!("cannot read {}", self.name));
        self.number += 1;
        Some(bytes.transpose()?.map(|bytes| Line { number: self.number, text: decode(bytes) }))
    }
}

fn line_end(bytes: &[u8]) -> Option<usize> {
    memchr2(b'\n', b'\r', bytes)
}

/// UTF-16 without a byte-order mark shows as zero bytes, mostly on one side of each pair.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    memchr(0, start)?;
    let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let likely =
        Encoding::for_bom(start).is_none() && even.abs_diff(odd) > (start.len() / 32).max(1);
    likely.then_some(if even > odd { UTF_16BE } else { UTF_16LE })
}

fn decode(bytes: Vec<u8>) -> Result<String, Unreadable> {
    if bytes.len() > MAX_BYTES {
        return Err(Unreadable::TooLong);
    }
    let mut text = String::from_utf8(bytes).unwrap_or_else(|error| {
        WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
    });
    // DOS ended a file with Ctrl-Z, and joined files have marks in the middle.
    text.truncate(text.trim_end_matches('\x1a').trim_end().len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    let is_ascii = text.is_ascii();
    if text.contains('\0') || !is_ascii && text.contains(char::REPLACEMENT_CHARACTER) {
        return Err(Unreadable::NotText);
    }
    Ok(if is_ascii || is_nfc(&text) { text } else { text.nfc().collect() })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: impl Into<Vec<u8>>) -> Vec<Result<String, Unreadable>> {
        let lines = Lines::new(io::Cursor::new(bytes.into()), "test".into()).unwrap();
        lines.map(|line| line.unwrap().text).collect()
    }

    #[test]
    fn every_encoding_and_line_ending_gives_the_same_lines() {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        let files: [Vec<u8>; 8] = [
            "zéro\n\nun\n".into(),
            "\u{feff}zéro \r\n\r\nun".into(),
            "ze\u{301}ro\t\r\run\r".into(),
            b"z\xe9ro\n\nun\n".into(),
            utf16("\u{feff}zéro\r\n\r\nun\r\n", u16::to_le_bytes),
            utf16("\u{feff}zéro\n\nun\n", u16::to_be_bytes),
            utf16("zéro\n\nun\n", u16::to_le_bytes),
            utf16("zéro\n\nun\n", u16::to_be_bytes),
        ];
        for file in files {
            assert_eq!(read(file), ["zéro", "", "un"].map(|line| Ok(line.into())));
        }
    }

    #[test]
    fn a_byte_order_mark_may_arrive_in_parts() {
        let source = b"\xff".chain(&b"\xfea\0\n\0"[..]);
        let line = Lines::new(source, "test".into()).unwrap().next();
        assert_eq!(line.unwrap().unwrap().text, Ok("a".into()));
    }

    #[test]
    fn an_unreadable_line_does_not_spoil_the_next() {
        let file = "a".repeat(MAX_BYTES + 1) + "\nb\0c\nd\n";
        assert_eq!(
            read(file),
            [Err(Unreadable::TooLong), Err(Unreadable::NotText), Ok("d".into())]
        );
        assert_eq!(read("b\0c\nd\n"), [Err(Unreadable::NotText), Ok("d".into())]);
    }
}
