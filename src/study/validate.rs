//! The validation suite: ordinary case files, each with expected values and their origin beside it.

use super::outcome::{Analysis, number};
use crate::case::{Case, LARGEST_CASE_FILE, read_file};
use crate::error::{Error, Result};
use crate::field::Options;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::path::Path;

const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/validation.rs"));
/// The name under which the handbooks' worked examples run.
const EXAMPLES: &str = "worked-examples";

/// The file `NAME.expected.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Expectations {
    origin: String,
    /// For the solver.
    tolerance: Option<f64>,
    checks: Vec<Expectation>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Expectation {
    path: String,
    expected: f64,
    within: f64,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Check {
    pub case: String,
    pub quantity: String,
    pub expected: f64,
    /// What the handbook prints, where that differs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub printed: Option<f64>,
    pub computed: Option<f64>,
    pub error: Option<f64>,
    pub tolerance: f64,
    pub passed: bool,
    pub origin: String,
}

impl Check {
    fn new(
        case: &str,
        quantity: String,
        [expected, tolerance]: [f64; 2],
        computed: Option<f64>,
        origin: &str,
    ) -> Self {
        let error = computed.map(|computed| computed - expected);
        let passed = error.is_some_and(|error| error.abs() <= tolerance);
        Self {
            case: case.into(),
            printed: None,
            origin: origin.into(),
            quantity,
            expected,
            computed,
            error,
            tolerance,
            passed,
        }
    }
}

/// The `.toml` files of a folder, by name without that ending.
fn read_folder(folder: &Path) -> std::result::Result<Vec<(String, String)>, String> {
    let entries = std::fs::read_dir(folder).map_err(|error| {
        format!(
            "cannot open {}: {error}; give a folder of cases",
            folder.display()
        )
    })?;
    let mut files = Vec::new();
    for entry in entries.flatten() {
        if let Some(name) = entry
            .file_name()
            .to_str()
            .and_then(|name| name.strip_suffix(".toml"))
        {
            let text = crate::text::decode(&read_file(&entry.path(), LARGEST_CASE_FILE)?)
                .map_err(|message| format!("{name}.toml: {message}"))?;
            files.push((name.into(), text));
        }
    }
    files.sort();
    Ok(files)
}

/// Runs the built-in suite, or the one in `folder`: the cases whose names hold one of `names`, or all.
pub(crate) fn validate(
    folder: Option<&Path>,
    names: &[String],
    overrides: &[(String, String)],
) -> Result<Vec<Check>> {
    let built_in = || {
        Ok(BUILT_IN
            .iter()
            .map(|&(name, text)| (name.into(), text.into()))
            .collect())
    };
    let files: Vec<(String, String)> = folder
        .map_or_else(built_in, read_folder)
        .map_err(Error::input)?;
    let is_wanted =
        |name: &str| names.is_empty() || names.iter().any(|part| name.contains(part.as_str()));
    let suite: Vec<(&str, &str)> = files
        .iter()
        .filter_map(|(name, text)| Some((name.strip_suffix(".expected")?, text.as_str())))
        .filter(|(name, _)| is_wanted(name))
        .collect();
    let run = |&(name, expected): &(&str, &str)| -> Result<Vec<Check>> {
        let expected: Expectations = toml::from_str(expected)
            .map_err(|error| Error::input(format!("{name}.expected.toml: {error}")))?;
        let (_, text) = files.iter().find(|file| file.0 == name).ok_or_else(|| {
            Error::input(format!("{name}.expected.toml has no {name}.toml beside it"))
        })?;
        let case = Case::from_bytes(
            text.as_bytes(),
            &format!("{name}.toml"),
            folder.unwrap_or(Path::new("")),
            overrides,
        )?;
        let options = Options {
            tolerance: expected.tolerance,
            ..Options::default()
        };
        let tree = if case.season.is_some() {
            Analysis::Season
        } else {
            Analysis::Steady
        }
        .run(&case, &options)?;
        let check = |check: Expectation| {
            let computed = number(&tree, &check.path)
                .map_err(|error| error.within(format!("{name}.expected.toml")))?;
            Ok(Check::new(
                name,
                check.path,
                [check.expected, check.within],
                computed,
                &expected.origin,
            ))
        };
        expected.checks.into_iter().map(check).collect()
    };
    let mut checks = suite
        .par_iter()
        .map(run)
        .collect::<Result<Vec<_>>>()?
        .concat();
    if folder.is_none() && is_wanted(EXAMPLES) {
        checks.extend(
            crate::formulas::worked_examples()?
                .into_iter()
                .map(|example| Check {
                    printed: example
                        .printed
                        .filter(|printed| (printed - example.expected).abs() > example.tolerance),
                    ..Check::new(
                        &example.name,
                        example.quantity,
                        [example.expected, example.tolerance],
                        Some(example.computed),
                        &example.origin,
                    )
                }),
        );
    }
    if checks.is_empty() {
        return Err(Error::input(
            "there is nothing to check: each case NAME.toml needs a NAME.expected.toml, and a name given must be part of NAME",
        ));
    }
    Ok(checks)
}
