//! The results of a case as a tree, and the paths into it.

use crate::case::{Case, pick, suggestion};
use crate::error::{Error, Result};
use crate::field::{Options, season, solve};
use serde::Serialize;
use serde_json::Value;

/// Which computation a study repeats.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Analysis {
    /// [`solve`](crate::solve)
    #[default]
    Steady,
    /// [`season`](crate::season)
    Season,
}

pub(crate) fn to_tree(result: &impl Serialize) -> Value {
    serde_json::to_value(result).expect("results have only text for keys")
}

impl Analysis {
    pub(crate) fn run(self, case: &Case, options: &Options) -> Result<Value> {
        match self {
            Self::Steady => solve(case, options).map(|solution| to_tree(&solution)),
            Self::Season => season(case, options).map(|result| to_tree(&result)),
        }
    }

    /// Seasonal if one of the paths ends in a key that only a seasonal run has.
    pub(crate) fn for_paths<'a>(mut paths: impl Iterator<Item = &'a str>) -> Self {
        let seasonal = [
            "min_temperature",
            "max_temperature",
            "mean_heat_flow",
            "heat_loss",
            "thaw_depth",
            "days_below_freezing",
            "_ice",
            "freezing_index",
        ];
        if paths.any(|path| seasonal.iter().any(|key| path.ends_with(key))) {
            Self::Season
        } else {
            Self::Steady
        }
    }
}

pub(super) fn warnings(tree: &Value) -> Vec<String> {
    tree["warnings"]
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(|warning| warning.as_str().map(String::from))
        .collect()
}

/// Every value that a path leads to, each under its own full path.
pub(super) fn lookup<'t>(
    tree: &'t Value,
    path: &str,
) -> std::result::Result<Vec<(String, &'t Value)>, String> {
    let below = |name: &str, tree: &'t Value, rest: &str| -> std::result::Result<Vec<_>, String> {
        if rest.is_empty() && (tree.is_array() || tree.is_object()) {
            let first = tree
                .as_object()
                .and_then(|members| members.iter().find(|member| member.1.is_f64()))
                .map_or("0", |member| member.0.as_str());
            return Err(format!(
                "`{name}` is not one value: go on, as in `{name}.{first}`"
            ));
        }
        let found = if rest.is_empty() {
            vec![(String::new(), tree)]
        } else {
            lookup(tree, rest)?
        };
        Ok(found
            .into_iter()
            .map(|(rest, value)| {
                (
                    if rest.is_empty() {
                        name.into()
                    } else {
                        format!("{name}.{rest}")
                    },
                    value,
                )
            })
            .collect())
    };
    match tree {
        Value::Object(members) => {
            let (head, rest) = path.split_once('.').unwrap_or((path, ""));
            let key = head.trim().to_lowercase().replace('-', "_");
            let keys = || members.keys().map(String::as_str).collect::<Vec<_>>();
            below(
                &key,
                members.get(&key).ok_or_else(|| {
                    format!("the result has no `{head}`: {}", suggestion(head, &keys()))
                })?,
                rest,
            )
        }
        Value::Array(items) => {
            let names: Vec<Option<&str>> = items.iter().map(|item| item["name"].as_str()).collect();
            let (picked, rest) = pick(path, &names)?;
            let found = picked.into_iter().map(|index| {
                below(
                    &names[index].map_or(index.to_string(), String::from),
                    &items[index],
                    rest,
                )
            });
            Ok(found.collect::<std::result::Result<Vec<_>, _>>()?.concat())
        }
        Value::Null => Ok(vec![(path.into(), tree)]),
        _ => Err(format!("there is no `{path}` inside a single value")),
    }
}

/// The one number that a path leads to; `None` where the result has no value there.
pub(super) fn number(tree: &Value, path: &str) -> Result<Option<f64>> {
    match lookup(tree, path).map_err(|message| Error::input(format!("`{path}`: {message}")))?[..] {
        [(_, value)] if value.is_number() || value.is_null() => Ok(value.as_f64()),
        _ => Err(Error::input(format!(
            "`{path}` is not one number: name one item, or use `total_heat_flow`"
        ))),
    }
}
