//! The validation suite: ordinary case and network files, each with expected values and their origin beside it.

mod answer;
mod expectations;

use crate::case::LARGEST_CASE_FILE;
use crate::error::{Error, Result};
use crate::files::read_file;
use answer::{Files, Suite};
use expectations::{Expectation, Expectations};
use rayon::prelude::*;
use serde::Serialize;
use std::path::Path;

/// The name and the text of each `.toml` file of `validation/`.
const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/validation.rs"));
/// The name under which the handbooks' worked examples run.
const EXAMPLES: &str = "worked-examples";

/// An expected value beside the computed one.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Check {
    pub case: String,
    pub quantity: String,
    pub expected: f64,
    /// What the handbook prints.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub printed: Option<f64>,
    pub computed: Option<f64>,
    pub error: Option<f64>,
    pub tolerance: f64,
    pub passed: bool,
    pub origin: String,
}

impl Check {
    fn new(case: &str, expectation: Expectation, computed: Option<f64>, origin: &str) -> Self {
        let error = computed.map(|computed| computed - expectation.expected);
        Self {
            case: case.into(),
            quantity: expectation.path,
            expected: expectation.expected,
            printed: expectation.printed,
            computed,
            error,
            tolerance: expectation.within,
            passed: error.is_some_and(|error| error.abs() <= expectation.within),
            origin: origin.into(),
        }
    }
}

fn read_folder(folder: &Path) -> std::result::Result<Files, String> {
    let entries = std::fs::read_dir(folder).map_err(|error| {
        format!(
            "cannot open {}: {error}; give a folder of cases",
            folder.display()
        )
    })?;
    let mut files = Files::new();
    for entry in entries.flatten() {
        if let Some(name) = entry
            .file_name()
            .to_str()
            .and_then(|name| name.strip_suffix(".toml"))
        {
            let text = crate::text::decode(&read_file(&entry.path(), LARGEST_CASE_FILE)?)
                .map_err(|message| format!("{name}.toml: {message}"))?;
            files.insert(name.into(), text.text);
        }
    }
    Ok(files)
}

/// Runs the built-in suite, or the one in `folder`: the cases whose names hold one of `names`, or all.
pub(crate) fn validate(
    folder: Option<&Path>,
    names: &[String],
    overrides: &[(String, String)],
) -> Result<Vec<Check>> {
    let files = match folder {
        Some(folder) => read_folder(folder).map_err(Error::input)?,
        None => BUILT_IN
            .iter()
            .map(|&(name, text)| (name.into(), text.into()))
            .collect(),
    };
    let is_wanted =
        |name: &str| names.is_empty() || names.iter().any(|part| name.contains(part.as_str()));
    let all = files
        .keys()
        .filter_map(|name| name.strip_suffix(".expected"));
    let wanted: Vec<&str> = all.filter(|name| is_wanted(name)).collect();
    let suite = Suite {
        files: &files,
        folder,
        overrides,
    };
    let run = |name: &&str| check_case(name, &suite);
    let mut checks = wanted
        .par_iter()
        .map(run)
        .collect::<Result<Vec<_>>>()?
        .concat();
    if folder.is_none() && is_wanted(EXAMPLES) {
        checks.extend(check_worked_examples()?);
    }
    if checks.is_empty() {
        return Err(Error::input(
            "there is nothing to check: each case NAME.toml needs a NAME.expected.toml, and a name given must be part of NAME",
        ));
    }
    Ok(checks)
}

/// Solves `NAME.toml`, and sets it against `NAME.expected.toml`.
fn check_case(name: &str, suite: &Suite) -> Result<Vec<Check>> {
    let files = suite.files;
    let expected_file = format!("{name}.expected.toml");
    let expected: Expectations = toml::from_str(&files[&format!("{name}.expected")])
        .map_err(|error| Error::input(error.to_string()).within(&expected_file))?;
    let Some(text) = files.get(name) else {
        return Err(Error::input(format!(
            "{expected_file} has no {name}.toml beside it"
        )));
    };
    let tree = suite.answer(&format!("{name}.toml"), text, &expected)?;
    let mut checks = Vec::new();
    for expectation in expected.checks {
        let computed = tree
            .number(&expectation.path)
            .map_err(|error| error.within(&expected_file))?;
        checks.push(Check::new(name, expectation, computed, &expected.origin));
    }
    Ok(checks)
}

fn check_worked_examples() -> Result<Vec<Check>> {
    let mut checks = Vec::new();
    for example in crate::formulas::worked_examples()? {
        let differs = |printed: &f64| (printed - example.expected).abs() > example.tolerance;
        let expectation = Expectation {
            printed: example.printed.filter(differs),
            path: example.quantity,
            expected: example.expected,
            within: example.tolerance,
        };
        checks.push(Check::new(
            &example.name,
            expectation,
            Some(example.computed),
            &example.origin,
        ));
    }
    Ok(checks)
}
