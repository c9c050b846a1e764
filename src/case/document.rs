//! The public case: what the user wrote, beside the checked case that it stands for.

use super::model::CheckedCase;
use super::read::{self, FileCache};
use super::syntax::units::Dimension;
use super::syntax::{self, Node, Report, Source};
use crate::error::{Error, Result};
use crate::files::{read_file, read_limited};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// In bytes. A case at every limit of the format is smaller, so a larger file is the wrong one.
pub(crate) const LARGEST_CASE_FILE: u64 = 4_000_000;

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
    checked: CheckedCase,
    source: Arc<Source>,
    /// The input as it was written, with its overrides.
    written: Arc<Node>,
    /// The same with plain keys and SI numbers.
    conformed: Arc<Node>,
    cache: FileCache,
}

impl Case {
    /// Reads a TOML or JSON case file in any common encoding. The error lists all its problems.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_with(path.as_ref(), &[])
    }

    /// Reads a file and applies overrides before anything is checked.
    pub(crate) fn read_with(path: &Path, overrides: &[(String, String)]) -> Result<Self> {
        let bytes = read_file(path, LARGEST_CASE_FILE).map_err(Error::input)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::from_bytes(&bytes, &path.display().to_string(), folder, overrides)
    }

    /// `name` stands for the file in messages, and weather files are looked for in `folder`.
    pub(crate) fn from_bytes(
        bytes: &[u8],
        name: &str,
        folder: &Path,
        overrides: &[(String, String)],
    ) -> Result<Self> {
        let text = read_limited(bytes, bytes.len() as u64, LARGEST_CASE_FILE)
            .and_then(|bytes| crate::text::decode(&bytes))
            .map_err(|message| Error::input(message).within(name))?;
        let source = Arc::new(Source::new(name, text, folder));
        let mut written = syntax::parse(&source)?;
        for (path, value) in overrides {
            set(&source, &mut written, path, &syntax::parse_value(value))?;
        }
        Self::check(source, written, FileCache::default())
    }

    fn check(source: Arc<Source>, written: Node, mut cache: FileCache) -> Result<Self> {
        let mut report = Report::default();
        let conformed = syntax::conform_case(&written, &mut report);
        let checked = read::case(&source, &conformed, report, &mut cache)?;
        Ok(Self {
            checked,
            source,
            written: Arc::new(written),
            conformed: Arc::new(conformed),
            cache,
        })
    }

    /// What the solvers see.
    pub(crate) fn checked(&self) -> &CheckedCase {
        &self.checked
    }

    /// A copy with one input changed. `path` is made of the file's own keys, with items by name,
    /// by index or `*` for all; `value` is a number, a quantity with its unit or any TOML value.
    pub fn with(&self, path: &str, value: impl ToString) -> Result<Self> {
        self.with_all(&[(path.into(), value.to_string())])
    }

    /// A copy with several inputs changed at once, so that only the outcome has to be valid.
    pub fn with_all(&self, changes: &[(String, String)]) -> Result<Self> {
        let mut written = Node::clone(&self.written);
        for (path, text) in changes {
            set(&self.source, &mut written, path, &syntax::parse_value(text))?;
        }
        self.rewritten(written)
    }

    /// A copy with the input at a path set to a number in SI units.
    pub(crate) fn with_number(&self, path: &str, number: f64) -> Result<Self> {
        let mut written = Node::clone(&self.written);
        set(&self.source, &mut written, path, &Node::from(number))?;
        self.rewritten(written)
    }

    /// The input with plain keys and SI numbers.
    pub(super) fn tree(&self) -> &Node {
        &self.conformed
    }

    /// The case that another tree from the same file stands for.
    pub(super) fn rewritten(&self, written: Node) -> Result<Self> {
        Self::check(self.source.clone(), written, self.cache.clone())
    }

    /// The title that the file gives, or an empty string.
    pub fn title(&self) -> &str {
        &self.checked.title
    }

    /// The case as JSON in SI units, with every override applied. It reads back as the same case.
    pub fn to_json(&self) -> String {
        format!("{:#}", self.conformed.to_json())
    }

    /// The case as a file with its ending: the text that was read, unless an override changed it.
    pub(crate) fn to_text(&self) -> (String, &'static str) {
        if syntax::parse(&self.source).is_ok_and(|written| written == *self.written) {
            let ending = if self.source.is_json() {
                "json"
            } else {
                "toml"
            };
            return (self.source.text.clone(), ending);
        }
        match toml::to_string(&self.conformed.to_json()) {
            Ok(text) => (text, "toml"),
            Err(_) => (self.to_json(), "json"),
        }
    }

    /// The files that the case was read from.
    pub(crate) fn input_files(&self) -> Vec<PathBuf> {
        let mut files = vec![PathBuf::from(&self.source.name)];
        if let Some(season) = &self.checked.season {
            let weather = season.weather.iter().map(|weather| &weather.name);
            let measured = season.measured.iter().map(|measured| &measured.file);
            files.extend(
                weather
                    .chain(measured)
                    .map(|name| self.source.folder.join(name)),
            );
        }
        files
    }

    /// The dimension of the input that a path names, or `None` if it is not a quantity.
    pub(crate) fn dimension_of(&self, path: &str) -> Result<Option<Dimension>> {
        let mut written = Node::clone(&self.written);
        set(&self.source, &mut written, path, &Node::from(0.0))
    }

    /// The index of the pipe with this name or index.
    pub(crate) fn pipe_index(&self, name: &str) -> Result<usize> {
        let case = &self.checked;
        let names: Vec<Option<&str>> = case.pipes.iter().map(|pipe| Some(&*pipe.name)).collect();
        match syntax::pick(name, &names) {
            Ok((picked, "")) if picked.len() == 1 => Ok(picked[0]),
            Ok(_) => Err(case.fault(format!("`{name}` is not one pipe: give a pipe's name"))),
            Err(message) => Err(case.fault(format!("pipes: {message}"))),
        }
    }
}

fn set(source: &Source, root: &mut Node, path: &str, value: &Node) -> Result<Option<Dimension>> {
    syntax::set(root, path, value)
        .map_err(|message| Error::input(format!("{}: cannot set `{path}`: {message}", source.name)))
}

impl std::str::FromStr for Case {
    type Err = Error;

    /// Reads TOML or JSON text. Weather files are looked for in the working directory.
    fn from_str(text: &str) -> Result<Self> {
        Self::from_bytes(text.as_bytes(), "case", Path::new(""), &[])
    }
}
