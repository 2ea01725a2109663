//! The macros in a caller that knows Puzzlemill as `mill` and does its worst to confuse them.

#![forbid(unsafe_code)]

extern crate puzzlemill as mill;

mod alphametics;
mod engine;

use std::fs;
use std::path::Path;
use std::process::Command;

/// Builds the modules above as a crate of their own, which has no `puzzlemill` in scope.
#[test]
fn a_caller_may_rename_the_crate_and_deny_every_lint_in_either_edition() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("caller");
    let source = "#![forbid(unsafe_code)]
        #![deny(warnings, unused, clippy::pedantic)]
        #![cfg(test)]
        mod alphametics;
        mod engine;";
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("src/lib.rs"), source).unwrap();
    fs::write(folder.join("src/alphametics.rs"), include_str!("alphametics.rs")).unwrap();
    fs::write(folder.join("src/engine.rs"), include_str!("engine.rs")).unwrap();
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    // A minimal toolchain has no clippy, and then only the compiler's lints are checked.
    let version = Command::new(env!("CARGO")).args(["clippy", "--version"]).output().unwrap();
    let check = if version.status.success() { "clippy" } else { "check" };
    for edition in [2021, 2024] {
        let manifest = format!(
            r#"package = {{ name = "caller", edition = "{edition}" }}
            workspace = {{}}

            [dependencies.mill]
            package = "puzzlemill"
            path = {root:?}
            default-features = false
            features = ["engine"]"#
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([check, "--tests", "--offline", "--quiet", "--target-dir", "target"]);
        let output = cargo.current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
