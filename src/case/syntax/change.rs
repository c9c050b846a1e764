//! A change to one input of a case, and what it touches.

use super::kind::Kind;
use super::toml_text::parse_value;
use super::tree::{Node, Value};
use super::units::Dimension;

/// A new value for an input.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub path: String,
    value: Node,
    /// As it was typed. A name such as `1.10` is not the number that it looks like.
    text: Option<String>,
}

impl Change {
    /// To a number, a quantity with its unit, or any TOML value.
    pub fn typed(path: &str, text: &str) -> Self {
        Self {
            path: path.trim().into(),
            value: parse_value(text),
            text: Some(text.trim().into()),
        }
    }

    /// To a number in SI units.
    pub fn number(path: &str, number: f64) -> Self {
        Self {
            path: path.trim().into(),
            value: Node::from(number),
            text: None,
        }
    }

    /// The new value as a number in SI units, if it is one.
    pub fn quantity(&self, dimension: Dimension) -> Option<f64> {
        match &self.value.value {
            Value::Number(number) => Some(*number),
            Value::Text(text) => super::units::quantity(text, dimension).ok(),
            _ => None,
        }
    }

    pub(super) fn value_for(&self, kind: &Kind) -> Node {
        match (kind, &self.value.value, &self.text) {
            (Kind::Text, Value::Number(_), Some(text)) => Node::new(Value::Text(text.clone())),
            _ => self.value.clone(),
        }
    }
}

/// What a change touches. Its paths are spelt as those of the conformed tree.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reach {
    /// Of the key, if it is a quantity.
    pub dimension: Option<Dimension>,
    /// The inputs that get the value.
    pub set: Vec<String>,
    /// Those that cannot stand beside them, whether the case has them or not.
    pub rivals: Vec<String>,
    /// The rivals that it had.
    pub removed: Vec<String>,
    /// The name of a material that it did not define before.
    pub new_material: Option<String>,
}

impl Reach {
    /// Whether it leaves nothing of an `earlier` change.
    pub fn undoes(&self, earlier: &Self) -> bool {
        let holds = |whole: &String, part: &String| {
            let rest = part.strip_prefix(whole);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        let own = || self.set.iter().chain(&self.rivals);
        (earlier.set.iter()).all(|part| own().any(|whole| holds(whole, part)))
    }
}
