//! Where a drawing goes: text on stdout, or an SVG file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use puzzlemill::queens::Diagram;

use crate::output::Output;

pub fn draw(diagram: &Diagram, svg: Option<&Path>, output: &mut Output) -> Result<()> {
    match svg {
        None => output.line(diagram),
        Some(path) if path == "-" => output.line(diagram.svg().trim_end()),
        Some(path) => replace(path, diagram.svg().as_bytes())
            .with_context(|| format!("cannot write {}", path.display())),
    }
}

/// Writes beside the file and then renames, so that a failure leaves the old file as it was.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    // A link keeps pointing to the file.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    let mut new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    let file = new.as_file_mut();
    if let Some(old) = old {
        file.set_permissions(old.permissions())?;
    }
    file.write_all(bytes)?;
    file.sync_all()?;
    new.persist(&path)?;
    Ok(())
}
