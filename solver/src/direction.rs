//! Checks that the modules depend on each other in one direction only.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// Each may use only those before it.
const STAGES: [&str; 19] = [
    "limits",
    "error",
    "random",
    "sorting",
    "key_order",
    "ir",
    "functions",
    "syntax",
    "options",
    "layout",
    "drawing",
    "model",
    "plan",
    "search",
    "tune",
    "puzzle",
    "steps",
    "compose",
    "direction",
];

/// The source of a file or a folder, without comments and unit tests.
fn source(path: &Path) -> String {
    if let Ok(entries) = fs::read_dir(path) {
        return entries.map(|entry| source(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests").next().unwrap_or_default();
    code.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// The names that follow `crate::`, alone or in braces.
fn roots(code: &str) -> impl Iterator<Item = &str> {
    code.split("crate::").skip(1).flat_map(|rest| {
        let list = rest.strip_prefix('{').and_then(|list| list.split(';').next());
        let paths: Vec<&str> = list.map_or(vec![rest], |list| list.split(',').collect());
        let is_name = |mark: char| mark.is_alphanumeric() || mark == '_';
        paths.into_iter().filter_map(move |path| path.trim().split(|mark| !is_name(mark)).next())
    })
}

/// The stage that a name at the crate's root is, or comes from.
fn stage_of(name: &str) -> Option<usize> {
    let is_word = |mark: char| mark.is_alphanumeric() || mark == '_';
    let exports = include_str!("lib.rs").split("pub use self::").skip(1);
    let mut exports = exports.filter_map(|export| export.split(';').next()?.split_once("::"));
    let from = exports.find(|(_, names)| names.split(|mark| !is_word(mark)).any(|own| own == name));
    STAGES.iter().position(|&stage| stage == from.map_or(name, |(stage, _)| stage))
}

#[test]
fn no_module_uses_a_later_one() {
    let mut backward = BTreeSet::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name != "lib" {
            let own =
                stage_of(name).unwrap_or_else(|| panic!("`{name}` has no place among the stages"));
            let code = source(&path);
            let later = roots(&code).filter_map(stage_of).filter(|&used| used > own);
            backward.extend(later.map(|used| format!("{name} uses {}", STAGES[used])));
        }
    }
    assert!(backward.is_empty(), "{backward:?}");
}

#[test]
fn a_use_is_seen_through_braces_and_through_the_root() {
    let used = roots("use crate::{Puzzle, ir::Int}; crate::plan::draft()").filter_map(stage_of);
    assert_eq!(used.map(|stage| STAGES[stage]).collect::<Vec<_>>(), ["puzzle", "ir", "plan"]);
}
