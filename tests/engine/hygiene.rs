//! `ae_program!` in unfriendly company: see `caller.rs`.

use std::fs;
use std::path::Path;
use std::process::Command;

use puzzlemill as mill;

include!("caller.rs");

#[test]
fn shadowed_names_keywords_other_scripts_and_other_macros_change_nothing() {
    assert_eq!(prints(), [2.0, 1.0, 0.0, 42.0, 8.0, 9.0, 5.0, -5.0]);
}

#[test]
fn a_caller_may_rename_the_crate_and_deny_every_lint_in_either_edition() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("engine-caller");
    let lints = "#![forbid(unsafe_code)]\n#![deny(warnings, unused, clippy::pedantic)]\n";
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let source = format!("{lints}use ::mill;\n{}", include_str!("caller.rs"));
    fs::write(folder.join("src/lib.rs"), source).unwrap();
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
        let mut clippy = Command::new(env!("CARGO"));
        clippy.args(["clippy", "--offline", "--quiet", "--target-dir", "target"]);
        let output = clippy.current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
