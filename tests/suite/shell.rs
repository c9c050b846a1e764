//! Runs the binary in a folder of its own.

use groundtherm::{Case, Options, Solution};
use serde_json::Value;
use std::path::PathBuf;

pub const PAIR: &str = include_str!("../../cases/preinsulated-pair.toml");

/// A bare pipe of 0.2 m at 70 °C, 1 m deep in ground of 1.5 W/(m·K) under 5 °C.
pub const BARE: &str = r#"
materials.soil.conductivity = 1.5
ground.material = "soil"
surface.temperature = 5
pipes = [{ name = "main", x = 0, depth = 1, diameter = 0.2, temperature = 70 }]
"#;

/// Forchheimer's exact loss of [`BARE`] at another depth.
pub fn bare_loss(depth: f64) -> f64 {
    std::f64::consts::TAU * 1.5 * 65.0 / (depth / 0.1).acosh()
}

pub fn solved(text: &str) -> Solution {
    groundtherm::solve(&text.parse::<Case>().unwrap(), &Options::default()).unwrap()
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, within: f64) {
    assert!(
        (found - expected).abs() <= within,
        "{found} is not within {within} of {expected}"
    );
}

pub fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is not a number"))
}

pub struct Shell(tempfile::TempDir);

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Shell {
    /// With `case.toml` in it.
    pub fn with(case: impl AsRef<[u8]>) -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        shell.write("case.toml", case);
        shell
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.path(name)).unwrap()).into()
    }

    /// The words of `line` are the arguments, and `case.toml` is also on standard input. A `~` is a
    /// space within a word.
    pub fn run(&self, line: &str) -> Ran {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_groundtherm"));
        let output = command
            .current_dir(&self.0)
            .args(line.split_whitespace().map(|word| word.replace('~', " ")))
            .pipe_stdin(self.path("case.toml"))
            .unwrap()
            .output()
            .unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran {
            status: output.status.code().unwrap(),
            out,
            err,
        }
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        let ran = self.run(line);
        assert_eq!(ran.status, 0, "{line}: {}", ran.err);
        ran.out
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{line} --json"))).unwrap()
    }

    /// Checks that the line succeeds, with a warning that holds all the `parts`.
    #[track_caller]
    pub fn warns(&self, line: &str, parts: &[&str]) {
        self.fails(line, 0, parts);
    }

    /// Checks the status, and that the message holds all the `parts`.
    #[track_caller]
    pub fn fails(&self, line: &str, status: i32, parts: &[&str]) {
        let ran = self.run(line);
        assert!(
            ran.status == status && parts.iter().all(|part| ran.err.contains(part)),
            "{line}: status {}, wanted {parts:?} in:\n{}",
            ran.status,
            ran.err
        );
    }
}
