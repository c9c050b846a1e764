//! The options that several commands share, and how they print.

use super::values;
use crate::argument::{Argument, Vocabulary};
use crate::case::{Case, LARGEST_CASE_FILE};
use crate::error::{Error, Result};
use crate::field::Options;
use crate::files::{read_file, read_limited};
use crate::monitor::Monitor;
use crate::network::{CheckedNetwork, Folder, LARGEST_NETWORK_FILE, is_network, read_network};
use crate::output::file::{check_target, write_whole};
use crate::output::missing_letters;
use crate::output::table::{Document, HeatUnit, case_text};
use crate::output::target::{Menu, Target};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::Value;
use std::io::{ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

// Clap would show a doc comment on these groups of flags as a command's help.
#[derive(clap::Args)]
pub(super) struct Overrides {
    /// Overrides an input, as in pipes.supply.depth=1.2 or 'pipes.*.temperature=90'
    #[arg(long, value_name = "PATH=VALUE", value_parser = values::assignment)]
    pub set: Vec<(String, String)>,
}

#[derive(clap::Args)]
pub(super) struct Measurements {
    /// A CSV file of dates and ground temperatures, with a column for each probe. Each probe's bias and RMSE join the results
    #[arg(long, value_name = "FILE")]
    measured: Option<PathBuf>,
}

#[derive(clap::Args)]
pub(super) struct Companions {
    /// A part that moves with the one whose x, depth or cover is varied, as in pipes.supply or regions.board
    #[arg(long = "with", value_name = "PART")]
    pub parts: Vec<String>,
}

#[derive(clap::Args)]
pub(super) struct Common {
    /// The case file, TOML or JSON; - reads standard input
    case: PathBuf,
    #[command(flatten)]
    overrides: Overrides,
    /// The error allowed, as a share of the largest pipe's heat flow [default: 1e-4; in flowing groundwater 1e-3]; in a seasonal run, of the span of temperatures [default: 5e-3]
    #[arg(long, value_parser = values::plain, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// Halves the coarsest grid, and a season's time steps, exactly N times, whatever the error
    #[arg(long, value_name = "N", conflicts_with_all = ["tolerance", "max_nodes"])]
    levels: Option<u32>,
    /// Stops refining before a grid has more nodes than this [default: 3000000; in flowing groundwater: 800000; seasonal: 40000]
    #[arg(long, value_name = "N")]
    max_nodes: Option<usize>,
    /// Prints JSON in place of tables
    #[arg(long)]
    pub json: bool,
    /// Gives heat flows in kcal/(m·h)
    #[arg(long)]
    kcal: bool,
}

impl Common {
    pub fn case(&self) -> Result<Case> {
        self.case_with(&self.overrides.set)
    }

    /// The case, set against the file that `--measured` names, if it names one.
    pub fn measured_case(&self, flag: &Measurements) -> Result<Case> {
        let Some(file) = &flag.measured else {
            return self.case();
        };
        // A case's files are looked for beside it, and a flag's in the working directory.
        let is_here = self.case.parent() == Some(Path::new(""));
        let file = match std::path::absolute(file) {
            Ok(absolute) if !is_here => absolute,
            _ => file.clone(),
        };
        let quoted = Value::from(file.to_string_lossy()).to_string();
        self.case_with(
            &[
                &self.overrides.set[..],
                &[("season.measured.file".into(), quoted)],
            ]
            .concat(),
        )
    }

    fn case_with(&self, overrides: &[(String, String)]) -> Result<Case> {
        let (bytes, name) = self.input(LARGEST_CASE_FILE)?;
        Case::from_bytes(&bytes, &name, self.folder(), overrides).map_err(|error| {
            if is_network(&bytes) {
                Error::input(format!(
                    "{name}: this is a network, not a case: run it with `groundtherm network`"
                ))
            } else {
                error
            }
        })
    }

    /// The file as a network's.
    pub fn network(&self) -> Result<CheckedNetwork> {
        let (bytes, name) = self.input(LARGEST_NETWORK_FILE)?;
        read_network(
            &bytes,
            &name,
            Folder::on_disk(self.folder()),
            &self.overrides.set,
        )
    }

    /// The file's bytes, and its name in messages.
    fn input(&self, limit: u64) -> Result<(Vec<u8>, String)> {
        if self.case != Path::new("-") {
            let bytes = read_file(&self.case, limit).map_err(Error::input)?;
            return Ok((bytes, self.case.display().to_string()));
        }
        let bytes = read_limited(std::io::stdin(), 0, limit)
            .map_err(|message| Error::input(format!("cannot read standard input: {message}")))?;
        Ok((bytes, "<stdin>".into()))
    }

    /// Where the files that it names are looked for.
    fn folder(&self) -> &Path {
        self.case.parent().unwrap_or(Path::new(""))
    }

    /// A warning for each `--set` whose value one of the `varied` paths replaces.
    pub fn replaced_settings(&self, case: &Case, varied: &[&str]) -> Vec<String> {
        let is_replaced = |path: &&String| {
            let own = case.reach(path).map(|reach| reach.set).ok();
            own.is_some()
                && varied
                    .iter()
                    .any(|other| case.reach(other).map(|reach| reach.set).ok() == own)
        };
        let paths = self
            .overrides
            .set
            .iter()
            .map(|(path, _)| path)
            .filter(is_replaced);
        paths
            .map(|path| format!("--set {path} has no effect, as that input is varied"))
            .collect()
    }

    /// With a progress bar, which shows on a terminal once the work has taken a moment.
    pub fn options(&self) -> Options {
        let monitor = if std::io::stderr().is_terminal() {
            progress_bar()
        } else {
            Monitor::default()
        };
        Options {
            tolerance: self.tolerance,
            levels: self.levels,
            max_nodes: self.max_nodes,
            monitor,
            vocabulary: Vocabulary(flag),
        }
    }

    pub fn unit(&self) -> HeatUnit {
        if self.kcal {
            HeatUnit::Kilocalorie
        } else {
            HeatUnit::Watt
        }
    }

    pub fn json_text(&self, mut tree: Value) -> String {
        self.unit().convert(&mut tree);
        format!("{tree:#}\n")
    }

    /// Writes each of the `targets`: the results as the JSON of `tree`, and any other with `bytes_of`.
    pub fn write<'a>(
        &self,
        targets: impl IntoIterator<Item = &'a Target>,
        tree: &Value,
        bytes_of: impl Fn(&Target) -> Result<Vec<u8>>,
    ) -> Result<()> {
        targets.into_iter().try_for_each(|target| {
            let bytes = match target.what {
                "results" => self.json_text(tree.clone()).into_bytes(),
                _ => bytes_of(target)?,
            };
            write_whole(&target.path, &bytes)
        })
    }

    /// Prints the warnings, and then the results as JSON or as the tables that `write` makes.
    pub fn print(
        &self,
        case: &Case,
        warnings: &[String],
        tree: &Value,
        write: impl FnOnce(&mut Document),
    ) -> Result<()> {
        for warning in warnings {
            warn(warning);
        }
        if self.json {
            return print(&self.json_text(tree.clone()));
        }
        print(&case_text(case, write))
    }
}

/// The flag that gives an argument, for the library's messages.
fn flag(argument: Argument) -> &'static str {
    match argument {
        Argument::Tolerance => "--tolerance",
        Argument::Levels => "--levels",
        Argument::MaxNodes => "--max-nodes",
        Argument::Override => "--set",
        Argument::Companions => "--with",
        Argument::Pipe => "--pipe",
        Argument::Layer => "--layer",
        Argument::Loss => "--loss",
        Argument::TotalLoss => "--total-loss",
        Argument::UValue => "--u-value",
        Argument::ColdRoom => "--cold-room",
        Argument::YearlyAir => "--yearly-air",
        Argument::Humidity => "--humidity",
        Argument::NormInsulation => "--norm-insulation",
        Argument::Norms => "`groundtherm materials --norms`",
        Argument::Length => "--length",
        Argument::LocalLosses => "--local-losses",
        Argument::Pressure => "--pressure",
        Argument::Dryness => "--dryness",
        Argument::Bore => "--bore",
        Argument::LocalDrops => "--local-drops",
        Argument::Vary => "--vary",
        Argument::NoDew => "--no-dew",
        Argument::Norm => "--norm",
        Argument::Wall => "--wall",
    }
}

fn progress_bar() -> Monitor {
    /// More than a terminal has columns.
    const STEPS: f64 = 1000.0;
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent} %")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(STEPS as u64)
        .with_style(style)
        .with_finish(indicatif::ProgressFinish::AndClear);
    let start = Instant::now();
    Monitor::new(move |stage, share| {
        if start.elapsed() > Duration::from_millis(300) {
            bar.set_message(stage.to_string());
            bar.set_position((share * STEPS) as u64);
        }
        true
    })
}

pub(super) fn warn(warning: &str) {
    // With standard error closed there is no one left to tell.
    let _ = writeln!(std::io::stderr(), "warning: {warning}");
}

/// Writes to standard output. A closed pipe ends the command quietly.
pub(super) fn print(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    out.write_all(text.as_bytes())
        .and_then(|()| out.flush())
        .map_err(|error| match error.kind() {
            ErrorKind::BrokenPipe => Error::cancelled(),
            _ => Error::input(format!("cannot write to standard output: {error}")),
        })
}

/// The files that `-o` names, checked before any work is done.
pub(super) fn targets(
    outputs: &[String],
    menu: Menu,
    case: &Case,
    other_inputs: &[PathBuf],
) -> Result<Vec<Target>> {
    let targets = targets_beside(
        outputs,
        menu,
        &[case.input_files(), other_inputs.to_vec()].concat(),
    )?;
    warn_of_missing_letters(&targets, case.checked().names());
    Ok(targets)
}

/// For a picture that would show these texts, and is drawn with the embedded font.
pub(super) fn warn_of_missing_letters<'a>(
    targets: &[Target],
    texts: impl Iterator<Item = &'a str>,
) {
    let is_drawn = |target: &&Target| ["png", "pdf", "gif"].contains(&target.ending.as_str());
    let Some(target) = targets.iter().find(is_drawn) else {
        return;
    };
    let missing = missing_letters(texts);
    if !missing.is_empty() {
        warn(&format!(
            "the font has no {missing}, so {} shows boxes in their place; write an SVG, which uses the viewer's fonts, or change the names",
            target.path.display()
        ));
    }
}

/// The files that `-o` names, none of which may be one of the `inputs`.
pub(super) fn targets_beside(
    outputs: &[String],
    menu: Menu,
    inputs: &[PathBuf],
) -> Result<Vec<Target>> {
    let targets: Vec<Target> = outputs
        .iter()
        .map(|text| Target::parse(text, menu))
        .collect::<Result<_>>()?;
    for (index, target) in targets.iter().enumerate() {
        check_target(&target.path, inputs)?;
        if targets[..index]
            .iter()
            .any(|other| other.path == target.path)
        {
            return Err(Error::input(format!(
                "{} is named twice: give each output its own file",
                target.path.display()
            )));
        }
    }
    Ok(targets)
}

/// Ends with status 1 if the results, which are printed, miss the tolerance.
pub(super) fn require(converged: bool) -> Result<()> {
    if converged {
        Ok(())
    } else {
        Err(Error::no_answer("the results do not meet the tolerance"))
    }
}
