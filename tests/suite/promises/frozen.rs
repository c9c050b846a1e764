//! The files of `tests/format-1`.

use crate::shell::Shell;
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};

pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/format-1")
        .join(name)
}

pub fn snapshot(name: &str) -> Value {
    let bytes = fs::read(path("snapshots").join(format!("{name}.json"))).expect(name);
    serde_json::from_slice(&bytes).unwrap()
}

fn file_names(folder: &str) -> Vec<String> {
    let entries = fs::read_dir(path(folder)).unwrap();
    entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect()
}

pub struct CaseFile {
    pub stem: String,
    pub file: String,
}

/// The case files that have a snapshot of this kind: `case`, `solve`, `compare` or `season`.
pub fn cases(kind: &str) -> Vec<CaseFile> {
    let mut cases = Vec::new();
    for name in file_names("snapshots") {
        if let Some(stem) = name.strip_suffix(&format!(".{kind}.json")) {
            let is_json = path("cases").join(format!("{stem}.json")).exists();
            let ending = if is_json { "json" } else { "toml" };
            cases.push(CaseFile {
                stem: stem.into(),
                file: format!("{stem}.{ending}"),
            });
        }
    }
    assert!(!cases.is_empty(), "there is no snapshot of {kind}");
    cases
}

/// A folder with all cases and inputs in it, and `pair.toml` on standard input.
pub fn shell() -> Shell {
    let shell = Shell::with(fs::read(path("cases/pair.toml")).unwrap());
    for folder in ["cases", "inputs"] {
        for name in file_names(folder) {
            shell.write(&name, fs::read(path(folder).join(&name)).unwrap());
        }
    }
    shell
}
