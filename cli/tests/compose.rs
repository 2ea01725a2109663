//! `puzzlemill generate` and `puzzlemill disguise`, as a user runs them.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use snapbox::IntoData;
use snapbox::cmd::{Command, OutputAssert};

const BINARY: &str = env!("CARGO_BIN_EXE_puzzlemill");
const SKY: &str = "comet earth mars meteor moon planet pluto saturn star sun uranus";

fn generate(words: impl IntoData, flags: &str) -> OutputAssert {
    Command::new(BINARY)
        .args(["generate", "-"])
        .args(flags.split_whitespace())
        .stdin(words)
        .assert()
}

fn disguise(words: &str, args: &[&str]) -> OutputAssert {
    Command::new(BINARY).args(["disguise", "--words", "-"]).args(args).stdin(words).assert()
}

fn lines(run: OutputAssert) -> Vec<String> {
    run.success().get_output().stdout.lines().map(Result::unwrap).collect()
}

#[test]
fn each_flag_reaches_the_search() {
    for (words, flags, wanted) in [
        ("send more money", "", "more + send = money\n"),
        ("send more", "--result Money", "more + send = money\n"),
        ("forty ten", "--repeats 2 --result sixty", "forty + ten + ten = sixty\n"),
        ("one two eight", "--products", "one * two = eight\n"),
        ("a aa abb", "--base 2", "a + aa = abb\n"),
        (SKY, "--limit 1", "comet + earth = meteor\n"),
        (SKY, "--limit 0", ""),
    ] {
        generate(words, flags).success().stdout_eq(wanted).stderr_eq("");
    }
    let parts =
        ["-2", "3-4", "5-"].map(|range| lines(generate(SKY, &format!("--addends={range}"))));
    assert!(parts.iter().all(|part| !part.is_empty()));
    assert_eq!(parts.concat(), lines(generate(SKY, "--threads 3")));
}

#[test]
fn json_has_the_solution_and_the_key() {
    let line = concat!(
        r#"{"puzzle":"more + send = money","addends":["more","send"],"result":"money","solution":"#,
        r#"{"digits":{"d":7,"e":5,"m":1,"n":6,"o":0,"r":8,"s":9,"y":2},"#,
        r#""text":"(1085 + 9567 = 10652)"},"key":"omy__endrs"}"#
    );
    assert_eq!(lines(generate("send more money", "--json")), [line]);
}

#[test]
fn only_a_whole_shard_says_that_it_is_complete() {
    let share = |index| {
        let run = generate(SKY, &format!("--shard {index}/3"));
        lines(run.stderr_eq(format!("note: shard {index}/3 is complete: [..] found\n")))
    };
    let (mut merged, mut whole) = ([1, 2, 3].map(share).concat(), lines(generate(SKY, "")));
    merged.sort();
    whole.sort();
    assert_eq!(merged, whole);
    generate(SKY, "--shard 1/3 --limit 1").success().stderr_eq("");
}

#[test]
fn an_untidy_list_is_read_with_notes() {
    let text = "\u{feff}My words\r\nSend\r\n\r\nMORE\r\nit's\r\nmoney\r\nsend\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    generate(utf16, "--addends 2 --result money").success().stdout_eq("more + send = money\n").stderr_eq(
        "note: stdin:1: `My words` is read as part of the list; if it is a title, start the line with #\n\
         note: stdin:5: skipped 1 entry that is not a word: `it's`\n",
    );
}

#[test]
fn refusals_name_their_cause() {
    for (words, flags, cause) in [
        ("", "", "stdin: the list has no words"),
        (&format!("{SKY}\nb\0c"), "", "stdin:2: the line holds bytes that are not text"),
        (SKY, "--addends 1", "from 2 to 1000, not 1"),
        (SKY, "--addends some", "write a number or a range"),
        (SKY, "--shard 0/2", "a shard is I/K"),
    ] {
        generate(words, flags)
            .code(2)
            .stdout_eq("")
            .stderr_eq(format!("error: [..]{cause}[..]\n..."));
    }
}

#[test]
fn a_closed_pipe_ends_a_job_without_end_quietly() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let letter = |digit: char| char::from(digit as u8 - b'0' + b'a');
    let word =
        |number: u32| number.to_string().chars().map(letter).chain(['\n']).collect::<String>();
    std::fs::write(&file, (0..5000).map(word).collect::<String>()).unwrap();
    let mut command = std::process::Command::new(BINARY);
    command.arg("generate").arg(file.path()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(first.contains(" = "));
    OutputAssert::new(child.wait_with_output().unwrap()).success().stderr_eq("");
}

#[test]
fn disguise_prints_a_renaming_a_line() {
    let words = "mini, maxi, else, data, diva";
    let both = "DATA + DIVA = ELSE\nMINI + MAXI = ELSE\n";
    disguise(words, &["bhch + bafh = egde"]).success().stdout_eq(both).stderr_eq("");
    disguise(words, &["2838 + 2168 = 5745", "--symbols", "12345678"]).success().stdout_eq(both);
    assert_eq!(lines(disguise(words, &["bhch + bafh = egde", "--limit", "1"])).len(), 1);
    disguise(words, &["ab + ba = cc"])
        .success()
        .stdout_eq("")
        .stderr_eq("note: no renaming [..]\n");
    disguise(words, &["ab +"]).code(2).stdout_eq("");
}
