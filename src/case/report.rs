//! Problems with the input, each with its place and its mend.

use super::tree::{Node, Place};
use crate::error::Error;
use std::path::PathBuf;

/// Beyond this many, the rest are counted: they usually share one cause.
const MOST_SHOWN: usize = 50;

/// The text of a case and where it came from.
#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    /// Weather files are looked for here.
    pub folder: PathBuf,
}

impl Source {
    /// The number, from 1, and the text of the line that holds a byte.
    pub(super) fn line_at(&self, offset: usize) -> (usize, &str) {
        let (before, after) = self.text.split_at(self.text.floor_char_boundary(offset));
        let start = before.rfind('\n').map_or(0, |k| k + 1);
        let end = before.len() + after.find('\n').unwrap_or(after.len());
        (before.matches('\n').count() + 1, &self.text[start..end])
    }

    /// Such as `pair.toml:12: pipes.supply.depth`.
    pub fn locate(&self, place: &Place) -> String {
        let line = place.offset.map_or(String::new(), |offset| {
            format!(":{}", self.line_at(offset).0)
        });
        let path = if place.path.is_empty() {
            String::new()
        } else {
            format!(": {}", place.path)
        };
        format!("{}{line}{path}", self.name)
    }

    pub(super) fn error(&self, mut problems: Vec<Problem>) -> Error {
        problems.sort_by_key(|problem| problem.place.offset);
        let mut parts: Vec<String> = problems
            .iter()
            .take(MOST_SHOWN)
            .map(|problem| self.render(problem))
            .collect();
        if problems.len() > MOST_SHOWN {
            parts.push(format!("and {} more problems", problems.len() - MOST_SHOWN));
        }
        Error::input(parts.join("\n\n"))
    }

    fn render(&self, problem: &Problem) -> String {
        let quote = problem.place.offset.map_or(String::new(), |offset| {
            let (number, line) = self.line_at(offset);
            let shown: String = line
                .trim()
                .chars()
                .filter(|letter| !letter.is_control())
                .take(120)
                .collect();
            format!("\n  line {number} | {shown}")
        });
        format!(
            "{}: {}{quote}\n  help: {}",
            self.locate(&problem.place),
            problem.message,
            problem.mend
        )
    }
}

#[derive(Clone, Debug)]
pub(super) struct Problem {
    pub place: Place,
    pub message: String,
    pub mend: String,
}

/// Everything found wrong with one case.
#[derive(Default)]
pub(super) struct Report {
    pub errors: Vec<Problem>,
    pub warnings: Vec<(Place, String)>,
}

impl Report {
    pub fn error(&mut self, node: &Node, message: impl Into<String>, mend: impl Into<String>) {
        self.errors.push(Problem {
            place: node.place.clone(),
            message: message.into(),
            mend: mend.into(),
        });
    }

    pub fn warn(&mut self, node: &Node, message: impl Into<String>) {
        self.warnings.push((node.place.clone(), message.into()));
    }

    /// The one of `keys` that the table gives. Giving none, or several, is an error.
    pub fn one_of<'k>(&mut self, table: &Node, keys: &[&'k str]) -> Option<&'k str> {
        let given: Vec<&str> = keys
            .iter()
            .copied()
            .filter(|key| table.get(key).is_some())
            .collect();
        match given[..] {
            [] if table.value == super::tree::Value::Faulty => {}
            [] => self.error(
                table,
                format!("{} is missing", quoted(keys, " or ")),
                "add one of them",
            ),
            [_] => {}
            [.., last] => self.error(
                table.at(last),
                format!("{} exclude each other", quoted(&given, " and ")),
                "keep one",
            ),
        }
        given.first().copied()
    }

    /// Reports each of `keys` that the table gives, as having no meaning `because` of the rest.
    pub fn forbid(&mut self, table: &Node, keys: &[&str], because: &str) {
        for (key, node) in keys.iter().filter_map(|key| Some((key, table.get(key)?))) {
            self.error(
                node,
                format!("`{key}` has no meaning {because}"),
                format!("remove `{key}`"),
            );
        }
    }

    /// A number that the table needs in this setting, though not in every one.
    pub fn require(&mut self, table: &Node, key: &str) -> f64 {
        if table.get(key).is_none() && table.value != super::tree::Value::Faulty {
            self.error(
                table,
                format!("`{key}` is missing"),
                format!("add `{key} = …`"),
            );
        }
        table.number(key)
    }
}

pub(super) fn quoted(words: &[&str], joint: &str) -> String {
    words
        .iter()
        .map(|word| format!("`{word}`"))
        .collect::<Vec<_>>()
        .join(joint)
}

/// The candidate that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word: String = word.to_lowercase().chars().take(80).collect();
    let likeness = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        strsim::normalized_damerau_levenshtein(&word, &candidate)
            .max(strsim::jaro_winkler(&word, &candidate) - 0.3)
    };
    let scored = candidates
        .into_iter()
        .map(|candidate| (likeness(candidate), candidate));
    scored
        .filter(|(score, _)| *score >= 0.5)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}

/// "did you mean …", or the list to choose from.
pub(crate) fn suggestion(word: &str, candidates: &[&str]) -> String {
    match nearest(word, candidates.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if candidates.is_empty() => "there is none to choose from".into(),
        None => format!(
            "choose from {}",
            quoted(&candidates[..candidates.len().min(40)], ", ")
        ),
    }
}

/// Whether two names are the same but for letter case.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    a == b || a.trim().to_lowercase() == b.trim().to_lowercase()
}
