//! Collects what is wrong with a case, so that the user sees all of it at once.

use super::source::Diagnostic;
use super::spelling::quoted;
use super::tree::{Node, Place, Value};

/// Everything found wrong with one case.
#[derive(Default)]
pub(crate) struct Report {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<(Place, String)>,
}

impl Report {
    pub fn error(&mut self, node: &Node, message: impl Into<String>, mend: impl Into<String>) {
        self.errors.push(Diagnostic {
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
            [] if table.value == Value::Faulty => {}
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
        if table.get(key).is_none() && table.value != Value::Faulty {
            self.error(
                table,
                format!("`{key}` is missing"),
                format!("add `{key} = …`"),
            );
        }
        table.number(key)
    }
}
