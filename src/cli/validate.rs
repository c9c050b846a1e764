//! `validate`.

use super::common::{Overrides, print};
use crate::error::{Error, Result};
use crate::output::study_tables;
use crate::output::table::Document;
use crate::study::validate::validate;
use serde_json::json;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Runs only the cases whose names hold one of these words
    names: Vec<String>,
    /// Runs the suite in this folder in place of the built-in one
    #[arg(long, value_name = "FOLDER")]
    suite: Option<PathBuf>,
    #[command(flatten)]
    overrides: Overrides,
    /// Prints JSON in place of a table
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let checks = validate(args.suite.as_deref(), &args.names, &args.overrides.set)?;
    let missed = checks.iter().filter(|check| !check.passed).count();
    let mut document = Document::default();
    study_tables::checks(&mut document, &checks);
    let printed = print(&if args.json {
        format!("{:#}\n", json!({ "passed": missed == 0, "checks": checks }))
    } else {
        document.text()
    });
    if missed == 0 {
        printed
    } else {
        Err(Error::no_answer(format!(
            "{missed} of {} checks miss their tolerance",
            checks.len()
        )))
    }
}
