//! The results that a user names by a path, such as `pipes.supply.heat_flow`.

use crate::case::{pick, suggestion};
use crate::error::{Error, Result};
use serde::Serialize;
use serde_json::Value;

/// Results in the form of their JSON.
pub(crate) fn to_tree(result: &impl Serialize) -> Value {
    serde_json::to_value(result).expect("results have only text for keys")
}

/// Results under the keys of their JSON, which are what paths are made of.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ResultTree(Value);

/// A single value, with its path spelt out.
struct Leaf<'t> {
    path: String,
    value: &'t Value,
}

impl Leaf<'_> {
    /// A result that has no value is `null`.
    fn is_number(&self) -> bool {
        self.value.is_number() || self.value.is_null()
    }
}

impl ResultTree {
    pub fn new(tree: Value) -> Self {
        Self(tree)
    }

    fn leaves(&self, path: &str) -> Result<Vec<Leaf<'_>>> {
        leaves(&self.0, path).map_err(|message| Error::input(format!("`{path}`: {message}")))
    }

    /// The one number that a path leads to; `None` where the result has no value there.
    pub fn number(&self, path: &str) -> Result<Option<f64>> {
        match &self.leaves(path)?[..] {
            [leaf] if leaf.is_number() => Ok(leaf.value.as_f64()),
            _ => Err(Error::input(format!(
                "`{path}` is not one number: name one item, or use `total_heat_flow`"
            ))),
        }
    }

    /// The first number that a path leads to, if it leads to any.
    pub fn first_number(&self, path: &str) -> Option<f64> {
        self.leaves(path).ok()?.first()?.value.as_f64()
    }

    /// The paths of all numbers that a path leads to, with each `*` spelt out.
    pub fn number_paths(&self, path: &str) -> Result<Vec<String>> {
        let leaves = self.leaves(path)?;
        if !leaves.iter().all(Leaf::is_number) {
            return Err(Error::input(format!(
                "`{path}` is not a number: a sweep reports numbers only"
            )));
        }
        Ok(leaves.into_iter().map(|leaf| leaf.path).collect())
    }
}

/// Every value that a path leads to.
fn leaves<'t>(tree: &'t Value, path: &str) -> std::result::Result<Vec<Leaf<'t>>, String> {
    match tree {
        Value::Object(members) => {
            let (head, rest) = path.split_once('.').unwrap_or((path, ""));
            let key = head.trim().to_lowercase().replace('-', "_");
            let Some(member) = members.get(&key) else {
                let keys: Vec<&str> = members.keys().map(String::as_str).collect();
                return Err(format!(
                    "the result has no `{head}`: {}",
                    suggestion(head, &keys)
                ));
            };
            leaves_below(&key, member, rest)
        }
        Value::Array(items) => {
            let names: Vec<Option<&str>> = items.iter().map(|item| item["name"].as_str()).collect();
            let (picked, rest) = pick(path, &names)?;
            let mut found = Vec::new();
            for index in picked {
                let name = names[index].map_or(index.to_string(), String::from);
                found.extend(leaves_below(&name, &items[index], rest)?);
            }
            Ok(found)
        }
        Value::Null => Ok(vec![Leaf {
            path: path.into(),
            value: tree,
        }]),
        _ => Err(format!("there is no `{path}` inside a single value")),
    }
}

/// Follows the `rest` of a path from a value that has this name.
fn leaves_below<'t>(
    name: &str,
    value: &'t Value,
    rest: &str,
) -> std::result::Result<Vec<Leaf<'t>>, String> {
    if !rest.is_empty() {
        let mut found = leaves(value, rest)?;
        for leaf in &mut found {
            leaf.path = format!("{name}.{}", leaf.path);
        }
        return Ok(found);
    }
    let example = match value {
        Value::Array(_) => "0",
        Value::Object(members) => {
            let number = members.iter().find(|(_, member)| member.is_f64());
            number.map_or("0", |(key, _)| key)
        }
        _ => {
            return Ok(vec![Leaf {
                path: name.into(),
                value,
            }]);
        }
    };
    Err(format!(
        "`{name}` is not one value: go on, as in `{name}.{example}`"
    ))
}
