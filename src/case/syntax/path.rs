//! Parameter paths such as `pipes.supply.layers.0.thickness`, and setting what they name.

use super::conform::{alternative, item_name, plain_key};
use super::keys::{CASE, Key, Kind};
use super::spelling::{same_name, suggestion};
use super::tree::{Node, Value};
use super::units::Dimension;

/// Keys of which a table takes only one: setting one removes the others.
const RIVALS: [(&str, &[&str]); 11] = [
    ("pipes", &["depth", "cover"]),
    ("pipes", &["diameter", "dn"]),
    ("pipes", &["temperature", "heat_flow", "heating_curve"]),
    ("channels", &["depth", "cover"]),
    ("surface", &["temperature", "heat_flux"]),
    ("bottom", &["temperature", "heat_flux"]),
    ("left", &["temperature", "heat_flux"]),
    ("right", &["temperature", "heat_flux"]),
    ("air", &["heat_transfer", "wind_speed", "indoors"]),
    ("air", &["amplitude", "freezing_index"]),
    ("design_winter", &["return_period", "freezing_index"]),
];

/// The items that the start of `path` picks, each with the rest of the path. An item is picked
/// by `*`, by its name, which may hold dots, or by its index from 0.
pub(crate) fn pick<'p>(
    path: &'p str,
    names: &[Option<&str>],
) -> Result<(Vec<usize>, &'p str), String> {
    let (head, rest) = path.split_once('.').unwrap_or((path, ""));
    if head == "*" && !names.is_empty() {
        return Ok(((0..names.len()).collect(), rest));
    }
    let cuts = path.match_indices('.').map(|(k, _)| k).chain([path.len()]);
    for cut in cuts.rev() {
        if let Some(index) = names
            .iter()
            .position(|name| name.is_some_and(|name| same_name(name, &path[..cut])))
        {
            return Ok((vec![index], path.get(cut + 1..).unwrap_or("")));
        }
    }
    match head.parse::<usize>() {
        Ok(index) if index < names.len() => Ok((vec![index], rest)),
        _ if names.is_empty() => Err(format!("there is no `{head}`: the list is empty")),
        _ => {
            let known: Vec<&str> = names.iter().flatten().copied().collect();
            let hint = if known.is_empty() {
                format!("items count from 0 to {}", names.len() - 1)
            } else {
                suggestion(head, &known)
            };
            Err(format!("there is no `{head}`: {hint}"))
        }
    }
}

/// Puts `value` everywhere the path leads. Returns the dimension of the key, if it is a quantity.
pub(crate) fn set(root: &mut Node, path: &str, value: &Node) -> Result<Option<Dimension>, String> {
    if path.trim().is_empty() {
        return Err("the path is empty".into());
    }
    descend(root, &CASE, "", path.trim(), value)
}

fn dimension(kind: &Kind) -> Option<Dimension> {
    match kind {
        Kind::Quantity(dimension, ..) => Some(*dimension),
        Kind::Either(kinds) => kinds.iter().find_map(dimension),
        _ => None,
    }
}

fn known_key<'k>(keys: &'k [Key], written: &str) -> Result<&'k Key, String> {
    let name = plain_key(written);
    keys.iter().find(|key| key.name == name).ok_or_else(|| {
        let names: Vec<&str> = keys.iter().map(|key| key.name).collect();
        format!("unknown key `{written}`: {}", suggestion(written, &names))
    })
}

/// The value of a key in a table, made empty if it is not there. The key's rivals are removed.
fn entry<'n>(entries: &'n mut Vec<(String, Node)>, table: &str, key: &Key) -> &'n mut Node {
    for (owner, rivals) in RIVALS {
        if owner == table && rivals.contains(&key.name) {
            entries.retain(|(old, _)| {
                let old = plain_key(old);
                old == key.name || !rivals.contains(&old.as_str())
            });
        }
    }
    let known = entries
        .iter()
        .position(|(old, _)| plain_key(old) == key.name);
    let index = known.unwrap_or(entries.len());
    if known.is_none() {
        let empty = match key.kind {
            Kind::List(..) => Value::List(Vec::new()),
            _ => Value::Table(Vec::new()),
        };
        entries.push((key.name.into(), Node::new(empty)));
    }
    &mut entries[index].1
}

/// Follows `path` down from a node, which is the value of the key `table`.
fn descend(
    node: &mut Node,
    kind: &Kind,
    table: &str,
    path: &str,
    value: &Node,
) -> Result<Option<Dimension>, String> {
    if path.is_empty() {
        *node = value.clone();
        return Ok(dimension(kind));
    }
    let (head, rest) = path.split_once('.').unwrap_or((path, ""));
    match (kind, &mut node.value) {
        (Kind::Either(kinds), given) => {
            let kind = alternative(kinds, given)
                .ok_or_else(|| format!("`{table}` is not in the case: set it as a whole"))?;
            descend(node, kind, table, path, value)
        }
        (Kind::Table(keys), Value::Table(entries)) => {
            let key = known_key(keys, head)?;
            descend(entry(entries, table, key), &key.kind, key.name, rest, value)
        }
        (Kind::Named(kind), Value::Table(entries)) => {
            let names: Vec<Option<&str>> = entries.iter().map(|(name, _)| Some(&**name)).collect();
            let (picked, rest) = pick(path, &names)?;
            let mut dimension = None;
            for index in picked {
                dimension = descend(&mut entries[index].1, kind, table, rest, value)?;
            }
            Ok(dimension)
        }
        (Kind::List(kind, ..), Value::List(items)) => {
            let (picked, rest) = pick(path, &items.iter().map(item_name).collect::<Vec<_>>())?;
            let mut dimension = None;
            for index in picked {
                dimension = descend(&mut items[index], kind, table, rest, value)?;
            }
            Ok(dimension)
        }
        (Kind::List(Kind::Table(_), ..), Value::Table(_)) => {
            *node = Node::new(Value::List(vec![node.clone()]));
            descend(node, kind, table, path, value)
        }
        _ => Err(format!(
            "`{table}` is a single value, with no `{head}` in it"
        )),
    }
}
