//! The validation suite: ordinary case files, each with expected values and their origin beside it.

use super::analysis::Analysis;
use super::question::Question;
use crate::case::{Case, LARGEST_CASE_FILE};
use crate::error::{Error, Result};
use crate::field::Options;
use crate::files::read_file;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::Path;

/// The name and the text of each `.toml` file of `validation/`.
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

/// One result by its path, with its expected value and the difference allowed.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Expectation {
    path: String,
    expected: f64,
    within: f64,
}

/// An expected value beside the computed one.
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
    fn new(case: &str, expectation: Expectation, computed: Option<f64>, origin: &str) -> Self {
        let error = computed.map(|computed| computed - expectation.expected);
        Self {
            case: case.into(),
            quantity: expectation.path,
            expected: expectation.expected,
            printed: None,
            computed,
            error,
            tolerance: expectation.within,
            passed: error.is_some_and(|error| error.abs() <= expectation.within),
            origin: origin.into(),
        }
    }
}

/// The texts of `.toml` files, by their names without that ending.
type Files = BTreeMap<String, String>;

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
    let suite = files
        .keys()
        .filter_map(|name| name.strip_suffix(".expected"));
    let suite: Vec<&str> = suite.filter(|name| is_wanted(name)).collect();
    let run = |name: &&str| check_case(name, &files, folder.unwrap_or(Path::new("")), overrides);
    let mut checks = suite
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
fn check_case(
    name: &str,
    files: &Files,
    folder: &Path,
    overrides: &[(String, String)],
) -> Result<Vec<Check>> {
    let expected_file = format!("{name}.expected.toml");
    let expected: Expectations = toml::from_str(&files[&format!("{name}.expected")])
        .map_err(|error| Error::input(error.to_string()).within(&expected_file))?;
    let Some(text) = files.get(name) else {
        return Err(Error::input(format!(
            "{expected_file} has no {name}.toml beside it"
        )));
    };
    let case = Case::from_bytes(text.as_bytes(), &format!("{name}.toml"), folder, overrides)?;
    let options = Options {
        tolerance: expected.tolerance,
        ..Options::default()
    };
    let paths: Vec<&str> = expected
        .checks
        .iter()
        .map(|check| check.path.as_str())
        .collect();
    let question = Question::new(&case, Some(Analysis::for_case(&case)), &[], &paths);
    let tree = question.answer(&case, &options)?.tree;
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
        let expectation = Expectation {
            path: example.quantity,
            expected: example.expected,
            within: example.tolerance,
        };
        let mut check = Check::new(
            &example.name,
            expectation,
            Some(example.computed),
            &example.origin,
        );
        if let Some(printed) = example.printed
            && (printed - example.expected).abs() > example.tolerance
        {
            check.printed = Some(printed);
        }
        checks.push(check);
    }
    Ok(checks)
}
