//! Shards, merging and journals. The files in `stored/` must open for ever: never regenerate them.

use std::fs;

use puzzlemill::Shard;
use puzzlemill::queens::{self, Counter, Counts, Error, Kernel, Merge, Method, ShardResult};
use tempfile::NamedTempFile;

const SHARDS: &str = include_str!("stored/shards-1.jsonl");
const SAMPLES: &str = include_str!("stored/samples-1.jsonl");
const SHARDS_2: &str = include_str!("stored/shards-2.jsonl");
const SAMPLES_2: &str = include_str!("stored/samples-2.jsonl");
const TORN_JOURNAL_2: &str = include_str!("stored/journal-2.jsonl");
const TORN_JOURNAL: &str = include_str!("stored/journal-1.jsonl");

fn merged(lines: &str) -> Result<Counts, Error> {
    let mut merge = Merge::new();
    lines.lines().try_for_each(|line| merge.add(line.parse()?))?;
    Ok(merge.total()?.counts)
}

fn line(n: usize, shard: &str, total: u128) -> String {
    format!(r#"{{"format":1,"n":{n},"shard":"{shard}","total":{total},"distinct":{total}}}"#) + "\n"
}

/// Counts with a journal that starts as these bytes, and returns it as it ends.
fn resume(n: usize, journal: impl AsRef<[u8]>) -> (Result<Counts, Error>, Vec<u8>) {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, journal).unwrap();
    let result = Counter::new(n).journal(file.path()).run();
    (result.map(|result| result.counts), fs::read(&file).unwrap())
}

#[test]
fn any_number_of_shards_adds_up() {
    for (n, shards) in [(1, 3), (2, 2), (5, 1), (6, 100), (12, 7)] {
        for &method in Method::ALL {
            let run = |shard| {
                Counter::new(n).method(method).shard(shard).run().unwrap().to_string() + "\n"
            };
            let lines: String = Shard::all(shards).map(run).collect();
            assert_eq!(merged(&lines.repeat(2)).unwrap(), queens::count(n).unwrap());
        }
    }
}

#[test]
fn stored_shards_still_mean_the_same_on_every_kernel() {
    assert_eq!(merged(SHARDS).unwrap(), Counts { total: 14_200, distinct: 1787 });
    assert_eq!(merged(SHARDS_2).unwrap(), Counts { total: 73_712, distinct: 9233 });
    for line in [SHARDS, SAMPLES, SHARDS_2, SAMPLES_2].into_iter().flat_map(str::lines) {
        let stored: ShardResult = line.parse().unwrap();
        for &kernel in Kernel::ALL.iter().filter(|kernel| kernel.is_available()) {
            let counter = Counter::new(stored.n).method(stored.method).shard(stored.shard);
            let fresh = counter.kernel(kernel).run().unwrap();
            assert_eq!(fresh.to_string(), line);
        }
    }
}

#[test]
fn other_json_writers_may_respell_a_line() {
    let text =
        r#" { "distinct": 2, "host": "a", "total": 2, "shard": "1\/2", "n": 8, "format": 1 }"#;
    assert_eq!(text.parse::<ShardResult>().unwrap().to_string() + "\n", line(8, "1/2", 2));
    let noted =
        text.replace(r#""a""#, r#"{"names": ["a, b}", "c"]}"#).replace("total", r"\u0074otal");
    assert_eq!(noted.parse::<ShardResult>().unwrap(), text.parse().unwrap());
}

#[test]
fn each_refusal_names_its_cause() {
    let huge: String = (1..=2000).map(|i| line(32, &format!("{i}/2000"), 3 << 116)).collect();
    let cases = [
        (line(8, "2/9", 1) + &line(8, "4/9", 1), "missing shards 1, 3, 5-9, of 9"),
        (line(8, "4294967295/4294967295", 1), "missing shards 1-4294967294, of 4294967295"),
        (line(8, "1/2", 1) + &line(9, "2/2", 1), "mixed runs: shard 2/2 of N = 9"),
        (line(8, "1/2", 1) + &line(8, "2/3", 1), "mixed runs: shard 2/3 of N = 8"),
        (line(8, "1/1", 1) + &line(8, "1/1", 2), "shard 1/1 has two different results"),
        (line(8, "1/1", 1).replace(":1,\"n", ":2,\"n"), "format 2"),
        (r#"{"format":3,"n":[8,8]}"#.into(), "format 3, which needs a newer"),
        (SHARDS_2.replace("colours", "corners"), "no method \"corners\""),
        (line(13, "1/3", 1) + SHARDS_2, "`colours` does not belong in a count by `borders`"),
        (line(8, "1/1", 1).replace('}', r#","n":8}"#), "damaged"),
        (line(8, "1/1", 1).replace(":8", ":8.5"), "\"n\" is not a whole number"),
        (line(8, "1/1", 1).replace("\"1/1\"", "1"), "\"shard\" is not a string"),
        (line(8, "0/1", 1), "a shard is I/K"),
        (line(33, "1/1", 1), "from 1 to 32"),
        (line(4, "1/1", 25), "impossible"),
        (huge, "impossible"),
        (line(8, "1/1", 1).replace('}', ""), "cut short"),
        (line(8, "1/1", 1).replace("}\n", "") + &line(8, "1/1", 1), "damaged"),
        (format!(r#"{{"notes":{}"#, "[".repeat(1_000_000)), "damaged"),
        (r#"{"notes":"#.repeat(1_000_000), "damaged"),
        (r#"{"n":8,"total":92,"distinct":12}"#.into(), "--shard"),
        (String::new(), "no shard results"),
    ];
    for (lines, cause) in cases {
        let message = merged(&lines).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn damaged_lines_are_refused_or_read_back_the_same() {
    let mut random = fastrand::Rng::with_seed(2);
    let alphabet: Vec<_> = "{}\",:/\\0199-+e. é\0".chars().collect();
    for line in SHARDS.lines().chain(SHARDS_2.lines()).cycle().take(50_000) {
        let mut text: Vec<_> = line.chars().collect();
        let at = random.usize(..text.len() - 2);
        let noise: Vec<_> = (0..random.u8(..3)).flat_map(|_| random.choice(&alphabet)).collect();
        text.splice(at..at + random.usize(..=3), noise.into_iter().copied());
        if let Ok(result) = String::from_iter(text).parse::<ShardResult>() {
            assert_eq!(result.to_string().parse::<ShardResult>().unwrap(), result);
        }
    }
}

#[test]
fn a_journal_resumes_from_wherever_it_was_cut() {
    let wanted = Counts { total: 92, distinct: 12 };
    let edited = format!("\u{feff}{}", TORN_JOURNAL.replace('\n', " \r\n\r\n"));
    assert_eq!(resume(8, edited).0.unwrap(), wanted);
    assert_eq!(resume(8, format!("{TORN_JOURNAL}\0\0\0")).0.unwrap(), wanted);
    for cut in (0..130).chain([TORN_JOURNAL.len()]) {
        let (counts, journal) = resume(8, &TORN_JOURNAL[..cut]);
        assert_eq!(counts.unwrap(), wanted);
        assert_eq!(merged(str::from_utf8(&journal).unwrap()).unwrap(), wanted);
        assert_eq!(resume(8, &journal).1, journal, "finished work is not done again");
    }
}

#[test]
fn a_journal_by_colours_resumes_and_serves_no_other_method() {
    let (file, wanted) = (NamedTempFile::new().unwrap(), Counts { total: 724, distinct: 92 });
    let by_colours = Counter::new(10).method(Method::Colours).journal(file.path());
    for cut in (0..100).chain([TORN_JOURNAL_2.len()]) {
        fs::write(&file, &TORN_JOURNAL_2[..cut]).unwrap();
        assert_eq!(by_colours.run().unwrap().counts, wanted);
        assert_eq!(merged(&fs::read_to_string(&file).unwrap()).unwrap(), wanted);
    }
    let (counts, after) = resume(10, TORN_JOURNAL_2);
    assert!(matches!(counts, Err(Error::JournalLine { line: 1, .. })), "{counts:?}");
    assert_eq!(after, TORN_JOURNAL_2.as_bytes());
}

#[test]
fn a_journal_serves_any_division_into_shards() {
    let file = NamedTempFile::new().unwrap();
    for shard in ["1/2", "2/3", "2/2"] {
        let counter = Counter::new(9).shard(shard.parse().unwrap());
        assert_eq!(counter.clone().journal(file.path()).run().unwrap(), counter.run().unwrap());
    }
    assert_eq!(merged(&fs::read_to_string(&file).unwrap()).unwrap().total, 352);
}

#[test]
fn a_wrong_file_is_refused_and_left_alone() {
    let (long, damaged) = ("x".repeat(3 << 20), TORN_JOURNAL.replacen("total", "", 1));
    let files = [(9, TORN_JOURNAL), (8, "notes"), (8, "\0\0"), (8, &long), (8, &damaged)];
    for (n, file) in files {
        let (counts, after) = resume(n, file);
        assert!(matches!(counts, Err(Error::JournalLine { line: 1, .. })), "{counts:?}");
        assert_eq!(after, file.as_bytes());
    }
}

#[test]
fn a_journal_has_one_writer() {
    let file = NamedTempFile::new().unwrap();
    file.as_file().lock().unwrap();
    assert!(matches!(Counter::new(8).journal(file.path()).run(), Err(Error::Journal { .. })));
}
