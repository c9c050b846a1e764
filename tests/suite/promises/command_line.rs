//! The command lines of the first release end as they did, and print and write the same things.

use super::allowances;
use super::frozen::{self, snapshot};
use super::results::{Allowance, Results};
use serde_json::Value;

fn line_of(outcome: &Value) -> &str {
    outcome["line"].as_str().unwrap()
}

/// Numbers are compared where the line asks for a steady answer to a tolerance, and gets it.
fn allowance(outcome: &Value) -> Allowance {
    let line = line_of(outcome);
    let is_exempt = ["season", "validate", "materials"]
        .iter()
        .any(|name| line.starts_with(name));
    if is_exempt || line.contains("--levels") || outcome["status"] != 0 {
        allowances::kinds_only
    } else {
        allowances::design
    }
}

/// Columns may be added, but the stored ones keep their order.
fn has_columns(text: &str, header: &str) -> bool {
    let mut present = text.lines().next().unwrap_or("").split(',');
    header
        .split(',')
        .all(|column| present.any(|name| name == column))
}

fn assert_same_outcome(outcome: &Value) {
    let (shell, line) = (frozen::shell(), line_of(outcome));
    let ran = shell.run(line);
    assert_eq!(outcome["status"], ran.status, "{line}: {}", ran.err);
    for (name, header) in outcome["files"].as_object().unwrap() {
        assert!(shell.path(name).exists(), "{line}: {name} is not written");
        if let Some(header) = header.as_str() {
            assert!(
                has_columns(&shell.read(name), header),
                "{line}: {name} lacks {header}"
            );
        }
    }
    if !outcome["json"].is_null() {
        let present = serde_json::from_str(&ran.out).expect(line);
        let breaks = Results::new(&outcome["json"], &present).breaks(allowance(outcome));
        assert!(breaks.is_empty(), "{line}: {breaks:#?}");
    }
}

#[test]
fn every_line_has_the_same_outcome() {
    for outcome in snapshot("command-lines").as_array().unwrap() {
        assert_same_outcome(outcome);
    }
}

#[test]
fn the_lines_use_every_command_flag_and_status() {
    let outcomes = snapshot("command-lines");
    let outcomes = outcomes.as_array().unwrap();
    for (command, flags) in snapshot("flags").as_object().unwrap() {
        let mut words = Vec::new();
        for outcome in outcomes {
            let line = line_of(outcome);
            if outcome["status"] != 2 && line.split(' ').next() == Some(command) {
                words.extend(line.split(' '));
            }
        }
        assert!(!words.is_empty(), "no line runs {command}");
        for flag in flags.as_array().unwrap() {
            assert!(
                words.contains(&flag.as_str().unwrap()),
                "no line has {command} {flag}"
            );
        }
    }
    for status in [1, 2] {
        assert!(outcomes.iter().any(|outcome| outcome["status"] == status));
    }
}
