//! `new`.

use super::common::{Overrides, print};
use crate::case::{Case, suggestion};
use crate::error::{Error, Result};
use crate::output::file::{check_target, write_whole};
use crate::output::table::Document;
use std::io::Write;
use std::path::{Path, PathBuf};

/// The name and the text of each file of `cases/`.
const TEMPLATES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));
const NETWORK: &str = include_str!("../../networks/network.toml");

#[derive(clap::Args)]
pub(super) struct Args {
    /// The layout to start from, or `network`; without it, the layouts are listed
    name: Option<String>,
    /// Writes it to this new file in place of standard output
    #[arg(short, long, value_name = "FILE", requires = "name")]
    output: Option<PathBuf>,
    #[command(flatten)]
    overrides: Overrides,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let Some(name) = &args.name else {
        return list();
    };
    let text = match name.trim_end_matches(".toml").to_lowercase().as_str() {
        "network" if args.overrides.set.is_empty() => NETWORK.into(),
        "network" => {
            return Err(Error::input(
                "`new network` takes no --set, which would lose the file's comments: edit the file, or give --set to `network`",
            ));
        }
        wanted => layout(name, wanted, &args.overrides)?,
    };
    match &args.output {
        None => print(&text),
        Some(path) if path.exists() => Err(Error::input(format!(
            "{} exists already: choose another name",
            path.display()
        ))),
        Some(path) => check_target(path, &[]).and_then(|()| write_whole(path, text.as_bytes())),
    }
}

fn list() -> Result<()> {
    let titled = TEMPLATES
        .iter()
        .map(|(name, text)| Ok(vec![name.to_string(), text.parse::<Case>()?.title().into()]));
    let mut document = Document::default();
    document.table(&["Name", "Layout"], titled.collect::<Result<Vec<_>>>()?);
    print(&document.text())?;
    // Scripts take each line of standard output for a case.
    let _ = writeln!(
        std::io::stderr(),
        "\n`groundtherm new network` writes a network of many sections."
    );
    Ok(())
}

/// The text of the `wanted` layout, which the user typed as `name`.
fn layout(name: &str, wanted: &str, overrides: &Overrides) -> Result<String> {
    let Some((_, text)) = TEMPLATES.iter().find(|template| template.0 == wanted) else {
        let names: Vec<&str> = TEMPLATES
            .iter()
            .map(|template| template.0)
            .chain(["network"])
            .collect();
        return Err(Error::input(format!(
            "there is no layout `{name}`: {}",
            suggestion(wanted, &names)
        )));
    };
    let case = Case::from_bytes(text.as_bytes(), name, Path::new(""), &overrides.set)?;
    for warning in &case.checked().warnings {
        super::common::warn(warning);
    }
    Ok(case.to_text().0)
}
