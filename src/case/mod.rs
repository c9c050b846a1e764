//! From text to a checked [`Case`]: units, overrides and messages.

pub(crate) mod climate;
mod conform;
mod fit;
#[cfg(test)]
mod fuzz;
mod json;
mod json_schema;
mod keys;
mod material;
mod model;
mod path;
mod read;
mod read_channels;
mod read_materials;
mod read_pipes;
mod read_season;
mod read_shapes;
mod report;
mod tree;
pub(crate) mod units;

pub(crate) use json_schema::json_schema;
pub(crate) use material::Material;
pub(crate) use model::*;
pub(crate) use path::pick;
pub(crate) use report::suggestion;
pub(crate) use tree::{Node, Place};

use crate::error::{Error, Result};
use report::{Report, Source};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) const LARGEST_CASE_FILE: u64 = 4_000_000;

/// The weather last read, with the keys it was read for, so that a sweep reads its file once.
type WeatherCache = Option<(serde_json::Value, Arc<crate::weather::Weather>)>;

/// A cross-section with its materials, pipes and conditions, checked and in SI units.
///
/// ```
/// let case: groundtherm::Case = r#"
///     ground = { material = "loam" }
///     surface = { temperature = 5 }
///     pipes = [{ name = "main", x = 0, depth = 1.2, diameter = "219 mm", temperature = 70 }]
/// "#.parse()?;
/// let deeper = case.with("pipes.main.depth", 2.0)?;
/// assert!(deeper.with("pipes.main.depth", "5 cm").is_err(), "the pipe would stick out");
/// # Ok::<(), groundtherm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Case {
    pub(crate) title: String,
    pub(crate) materials: Vec<Material>,
    pub(crate) ground: usize,
    pub(crate) layers: Vec<Slab>,
    pub(crate) sides: [Side; 4],
    pub(crate) patches: Vec<Patch>,
    pub(crate) regions: Vec<Region>,
    pub(crate) channels: Vec<Channel>,
    pub(crate) cells: Vec<Cell>,
    pub(crate) pipes: Vec<Pipe>,
    pub(crate) probes: Vec<Probe>,
    pub(crate) season: Option<climate::Season>,
    pub(crate) air: Option<Air>,
    pub(crate) walls: Vec<Wall>,
    pub(crate) warnings: Vec<String>,
    pub(crate) source: Arc<Source>,
    /// The input with plain keys and SI numbers.
    pub(crate) conformed: Arc<Node>,
    written: Arc<Node>,
    weather: WeatherCache,
}

/// A whole file, unless it is larger than `limit` bytes.
pub(crate) fn read_file(path: &Path, limit: u64) -> std::result::Result<Vec<u8>, String> {
    let file = std::fs::File::open(path)
        .map_err(|error| format!("cannot open {}: {error}; check the path", path.display()))?;
    let size = file.metadata().map_or(0, |data| data.len());
    read_limited(file, size, limit)
        .map_err(|message| format!("cannot read {}: {message}", path.display()))
}

/// All of a stream of at least `size` bytes, unless it is longer than `limit`.
pub(crate) fn read_limited(
    stream: impl Read,
    size: u64,
    limit: u64,
) -> std::result::Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    if size <= limit {
        stream
            .take(limit + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| error.to_string())?;
    }
    if size.max(bytes.len() as u64) > limit {
        return Err(format!(
            "it is larger than the limit of {} MB; check that it is the right file",
            limit / 1_000_000
        ));
    }
    Ok(bytes)
}

impl Case {
    /// Reads a TOML or JSON case file in any common encoding. The error lists all its problems.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_with(path.as_ref(), &[])
    }

    /// Reads a file and applies overrides before anything is checked.
    pub(crate) fn read_with(path: &Path, overrides: &[(String, String)]) -> Result<Self> {
        let bytes = read_file(path, LARGEST_CASE_FILE).map_err(Error::input)?;
        Self::from_bytes(
            &bytes,
            &path.display().to_string(),
            path.parent().unwrap_or(Path::new("")),
            overrides,
        )
    }

    pub(crate) fn from_bytes(
        bytes: &[u8],
        name: &str,
        folder: &Path,
        overrides: &[(String, String)],
    ) -> Result<Self> {
        let text = read_limited(bytes, bytes.len() as u64, LARGEST_CASE_FILE)
            .and_then(|bytes| crate::text::decode(&bytes));
        let text = text.map_err(|message| Error::input(format!("{name}: {message}")))?;
        let source = Arc::new(Source {
            name: name.into(),
            text,
            folder: PathBuf::from(folder),
        });
        let written = tree::parse(&source).map_err(|problems| source.error(problems))?;
        Self::build(&source, written, overrides, None)
    }

    fn build(
        source: &Arc<Source>,
        mut written: Node,
        overrides: &[(String, String)],
        weather: WeatherCache,
    ) -> Result<Self> {
        for (path, value) in overrides {
            set(source, &mut written, path, value)?;
        }
        let mut report = Report::default();
        let root = conform::conform(&written, &keys::CASE, String::new(), &mut report);
        let mut reader = read::Reader {
            source,
            report,
            materials: Vec::new(),
            weather,
        };
        let mut case = reader.case(&root, written);
        let mut report = reader.report;
        fit::check(&case, &root, &mut report);
        if !report.errors.is_empty() {
            return Err(source.error(report.errors));
        }
        case.warnings = report
            .warnings
            .iter()
            .map(|(place, message)| case.remark(place, message))
            .collect();
        Ok(case)
    }

    /// A copy with one input changed. `path` is made of the file's own keys, with items by name,
    /// by index or `*` for all; `value` is a number, a quantity with its unit or any TOML value.
    pub fn with(&self, path: &str, value: impl ToString) -> Result<Self> {
        self.with_all(&[(path.into(), value.to_string())])
    }

    /// A copy with several inputs changed at once, so that only the outcome has to be valid.
    pub fn with_all(&self, changes: &[(String, String)]) -> Result<Self> {
        Self::build(
            &self.source,
            Node::clone(&self.written),
            changes,
            self.weather.clone(),
        )
    }

    /// The title that the file gives, or an empty string.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The case as JSON in SI units, with every override applied. It reads back as the same case.
    pub fn to_json(&self) -> String {
        format!("{:#}", self.conformed.to_json())
    }

    /// The case as a file with its ending: the text that was read, unless an override changed it.
    pub(crate) fn to_text(&self) -> (String, &'static str) {
        if tree::parse(&self.source).is_ok_and(|written| written == *self.written) {
            return (
                self.source.text.clone(),
                if self.source.text.trim_start().starts_with('{') {
                    "json"
                } else {
                    "toml"
                },
            );
        }
        toml::to_string(&self.conformed.to_json())
            .map_or_else(|_| (self.to_json(), "json"), |text| (text, "toml"))
    }

    /// The dimension of the input that a path names, or `None` if it is not a quantity.
    pub(crate) fn dimension_of(&self, path: &str) -> Result<Option<units::Dimension>> {
        set(&self.source, &mut Node::clone(&self.written), path, "0")
    }

    /// The index of the pipe with this name or index.
    pub(crate) fn pipe_index(&self, name: &str) -> Result<usize> {
        let names: Vec<Option<&str>> = self
            .pipes
            .iter()
            .map(|pipe| Some(pipe.name.as_str()))
            .collect();
        match pick(name, &names) {
            Ok((picked, "")) if picked.len() == 1 => Ok(picked[0]),
            Ok(_) => Err(self.fault(format!("`{name}` is not one pipe: give a pipe's name"))),
            Err(message) => Err(self.fault(format!("pipes: {message}"))),
        }
    }

    /// A message with the file and the place in front.
    pub(crate) fn remark(&self, place: &Place, message: &str) -> String {
        format!("{}: {message}", self.source.locate(place))
    }

    /// An error in the case as a whole.
    pub(crate) fn fault(&self, message: impl Into<String>) -> Error {
        Error::input(message).within(&self.source.name)
    }

    /// An error at one place of the case.
    pub(crate) fn fault_at(
        &self,
        place: &Place,
        message: impl Into<String>,
        mend: impl Into<String>,
    ) -> Error {
        self.source.error(vec![report::Problem {
            place: place.clone(),
            message: message.into(),
            mend: mend.into(),
        }])
    }
}

fn set(
    source: &Source,
    root: &mut Node,
    path: &str,
    value: &str,
) -> Result<Option<units::Dimension>> {
    let outcome = if path.trim().is_empty() {
        Err("the path is empty".into())
    } else {
        path::set(root, path, &tree::parse_value(value))
    };
    outcome
        .map_err(|message| Error::input(format!("{}: cannot set `{path}`: {message}", source.name)))
}

impl std::str::FromStr for Case {
    type Err = Error;

    /// Reads TOML or JSON text. Weather files are looked for in the working directory.
    fn from_str(text: &str) -> Result<Self> {
        Self::from_bytes(text.as_bytes(), "case", Path::new(""), &[])
    }
}
