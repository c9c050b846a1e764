//! The public case: what the user wrote, beside the checked case that it stands for.

use super::model::CheckedCase;
use super::read::{self, FileCache};
use super::syntax::units::Dimension;
use super::syntax::{self, Change, Node, Reach, Report, Source};
use super::{side_effects, stock};
use crate::error::{Error, Problem, Result};
use crate::files::{read_file, read_limited};
use std::hash::{DefaultHasher, Hash, Hasher};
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
    /// That again, with the catalogue's pipes spelt out in their sizes and layers.
    spelt_out: Arc<Node>,
    cache: FileCache,
    /// Warnings about how the text was read and changed, which its copies keep.
    notes: Vec<String>,
}

impl Case {
    /// Reads a TOML or JSON case file in any common encoding. The error lists all its problems.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let bytes = read_file(path, LARGEST_CASE_FILE).map_err(Error::input)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::from_bytes(&bytes, &path.display().to_string(), folder, &[])
    }

    /// `name` stands for the file in messages, and weather files are looked for in `folder`.
    pub(crate) fn from_bytes(
        bytes: &[u8],
        name: &str,
        folder: &Path,
        overrides: &[(String, String)],
    ) -> Result<Self> {
        let decoded = read_limited(bytes, bytes.len() as u64, LARGEST_CASE_FILE)
            .and_then(|bytes| crate::text::decode(&bytes))
            .map_err(|message| Error::input(message).within(name))?;
        let notes = Vec::from_iter(decoded.note().map(|note| format!("{name}: {note}")));
        let source = Arc::new(Source::new(name, decoded.text, folder));
        // A word that is not understood may be one that was decoded wrongly.
        Self::from_source(&source, overrides, notes.clone()).map_err(|error| {
            let notes = notes.into_iter().map(Problem::plain);
            Error::listing(error.problems().iter().cloned().chain(notes).collect())
        })
    }

    fn from_source(
        source: &Arc<Source>,
        overrides: &[(String, String)],
        mut notes: Vec<String>,
    ) -> Result<Self> {
        let mut written = syntax::parse(source)?;
        let changes = typed(overrides);
        let before = (changes.iter().any(side_effects::may_move_a_pipe))
            .then(|| Self::check(source, written.clone(), FileCache::default(), &[]).ok())
            .flatten();
        notes.extend(apply(source, &mut written, &changes)?);
        match before {
            Some(before) => before.followed_by(written, &notes),
            None => Self::check(source, written, FileCache::default(), &notes),
        }
    }

    fn check(
        source: &Arc<Source>,
        written: Node,
        mut cache: FileCache,
        notes: &[String],
    ) -> Result<Self> {
        let mut report = Report::default();
        let conformed = syntax::conform_case(&written, &mut report);
        let (spelt_out, remarks) = stock::spell_out(&conformed, &mut report);
        let mut checked = read::case(source, &spelt_out, report, &mut cache)?;
        checked.remarks.splice(0..0, remarks);
        checked.warnings.splice(0..0, notes.iter().cloned());
        Ok(Self {
            checked,
            source: source.clone(),
            written: Arc::new(written),
            conformed: Arc::new(conformed),
            spelt_out: Arc::new(spelt_out),
            cache,
            notes: notes.to_vec(),
        })
    }

    /// The case after a user's changes, with a warning for each pipe that they part from its housing.
    fn followed_by(&self, written: Node, notes: &[String]) -> Result<Self> {
        let mut case = Self::check(&self.source, written, self.cache.clone(), notes)?;
        let parted = side_effects::parted_pipes(&self.checked, &case.checked);
        case.checked.warnings.extend_from_slice(&parted);
        case.notes.extend(parted);
        Ok(case)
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
        let notes = apply(&self.source, &mut written, &typed(changes))?;
        self.followed_by(written, &[self.notes.clone(), notes].concat())
    }

    /// The same for a study, which tells once what its changes remove. They are made to `start`,
    /// which is the input as written if `None`.
    pub(super) fn changed(&self, start: Option<Node>, changes: &[Change]) -> Result<Self> {
        let mut written = start.unwrap_or_else(|| Node::clone(&self.written));
        for change in changes {
            set(&self.source, &mut written, change)?;
        }
        self.followed_by(written, &self.notes)
    }

    /// The input with plain keys and SI numbers.
    pub(super) fn conformed(&self) -> &Node {
        &self.conformed
    }

    /// The same with every pipe's sizes and layers, item for item as the solvers see it.
    pub(super) fn tree(&self) -> &Node {
        &self.spelt_out
    }

    /// The case that another tree from the same file stands for.
    pub(super) fn rewritten(&self, written: Node) -> Result<Self> {
        Self::check(&self.source, written, self.cache.clone(), &self.notes)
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
            files.extend(weather.chain(measured).map(|name| self.beside(name)));
        }
        files
    }

    /// A file that the case might name.
    pub(crate) fn beside(&self, name: &str) -> PathBuf {
        self.source.folder.join(name)
    }

    /// A number that changes with any input, and with what the case takes from its files.
    pub(crate) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.conformed.to_json().to_string().hash(&mut hasher);
        if let Some(season) = &self.checked.season {
            format!("{:?} {:?}", season.weather, season.measured).hash(&mut hasher);
        }
        hasher.finish()
    }

    /// What a change at this path would touch.
    pub(crate) fn reach(&self, path: &str) -> Result<Reach> {
        let (mut written, change) = (Node::clone(&self.written), Change::number(path, 0.0));
        let reach = set(&self.source, &mut written, &change)?;
        match side_effects::unused_material(&written, &reach) {
            Some(unused) => Err(cannot_set(&self.source, &change, &unused.message)),
            None => Ok(reach),
        }
    }

    /// The warning for a study that varies an input which takes the place of another.
    pub(crate) fn displaced_by(&self, path: &str) -> Option<String> {
        side_effects::removal(&self.source, path, &self.reach(path).ok()?)
    }

    /// The dimension of the input that a path names, or `None` if it is not a quantity.
    pub(crate) fn dimension_of(&self, path: &str) -> Result<Option<Dimension>> {
        Ok(self.reach(path)?.dimension)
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

/// The text of a case, the name of its file, its folder, and the table of weather that it was given.
#[cfg(feature = "python")]
pub(crate) type StoredCase = (String, String, PathBuf, Option<String>);

#[cfg(feature = "python")]
impl Case {
    /// A copy whose season takes its air from a `table` of CSV, with some more `changes`.
    pub(crate) fn with_weather(&self, table: &str, changes: &[(String, String)]) -> Result<Self> {
        let mut case = self.clone();
        case.cache = FileCache::default();
        case.cache.given = Some(table.into());
        let air = (
            "season.air".into(),
            format!("{{ file = \"{}\" }}", read::GIVEN_WEATHER),
        );
        case.with_all(&[&[air], changes].concat())
    }

    /// All that another process needs to read it again.
    pub(crate) fn store(&self) -> StoredCase {
        let Source { name, folder, .. } = &*self.source;
        let weather = self.cache.given.as_deref().map(String::from);
        (self.to_text().0, name.clone(), folder.clone(), weather)
    }

    pub(crate) fn restore((text, name, folder, weather): StoredCase) -> Result<Self> {
        let source = Arc::new(Source::new(&name, text, &folder));
        let mut cache = FileCache::default();
        cache.given = weather.map(Arc::from);
        Self::check(&source, syntax::parse(&source)?, cache, &[])
    }
}

fn typed(changes: &[(String, String)]) -> Vec<Change> {
    let typed = changes.iter().map(|(path, text)| Change::typed(path, text));
    typed.collect()
}

fn cannot_set(source: &Source, change: &Change, message: &str) -> Error {
    Error::input(format!(
        "{}: cannot set `{}`: {message}",
        source.name, change.path
    ))
}

fn set(source: &Source, root: &mut Node, change: &Change) -> Result<Reach> {
    syntax::set(root, &syntax::CASE, change).map_err(|message| cannot_set(source, change, &message))
}

/// Makes a user's changes, and returns the warnings about what else they do.
fn apply(source: &Source, root: &mut Node, changes: &[Change]) -> Result<Vec<String>> {
    let reaches = changes.iter().map(|change| set(source, root, change));
    let reaches: Vec<Reach> = reaches.collect::<Result<_>>()?;
    let mut notes = Vec::new();
    for (change, reach) in changes.iter().zip(&reaches) {
        notes.extend(side_effects::removal(source, &change.path, reach));
        if let Some(unused) = side_effects::unused_material(root, reach)
            && unused.is_misspelt
        {
            return Err(cannot_set(source, change, &unused.message));
        }
    }
    Ok(notes)
}

impl std::str::FromStr for Case {
    type Err = Error;

    /// Reads TOML or JSON text. Weather files are looked for in the working directory.
    fn from_str(text: &str) -> Result<Self> {
        Self::from_bytes(text.as_bytes(), "case", Path::new(""), &[])
    }
}
