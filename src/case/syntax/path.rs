//! Parameter paths such as `pipes.supply.layers.0.thickness`, and setting what they name.

use super::change::{Change, Reach};
use super::conform::{alternative, item_key, item_name, plain_key};
use super::kind::{Key, Kind};
use super::spelling::{same_name, suggestion};
use super::tree::{Node, Value};
use super::units::Dimension;
use crate::catalog;

/// Keys of which a table takes only one: setting one removes the others.
const RIVALS: &[(&str, &[&str])] = &[
    ("layers", &["thickness", "r_value"]),
    ("rectangle", &["thickness", "r_value"]),
    ("pipes", &["depth", "cover"]),
    ("pipes", &["diameter", "dn"]),
    ("pipes", &["diameter", "series"]),
    (
        "pipes",
        &["temperature", "heat_flow", "heating_curve", "trace_heating"],
    ),
    ("line", &["flow", "volume_flow"]),
    ("channels", &["depth", "cover"]),
    ("groundwater", &["gradient", "darcy_flux"]),
    ("surface", &["temperature", "heat_flux"]),
    ("bottom", &["temperature", "heat_flux"]),
    ("left", &["temperature", "heat_flux"]),
    ("right", &["temperature", "heat_flux"]),
    ("air", &["heat_transfer", "wind_speed", "indoors"]),
    ("air", &["amplitude", "freezing_index"]),
    ("air", &["temperature", "town"]),
    ("design_winter", &["return_period", "freezing_index"]),
    ("sections", &["diameter", "dn"]),
    ("demand", &["design_air", "town"]),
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

/// Puts the value everywhere its path leads, in a file that has these `keys`.
pub(crate) fn set(root: &mut Node, keys: &Kind, change: &Change) -> Result<Reach, String> {
    if change.path.is_empty() {
        return Err("the path is empty".into());
    }
    let mut setter = Setter {
        change,
        trail: Vec::new(),
        reach: Reach::default(),
    };
    setter.descend(root, keys, "", &change.path)?;
    Ok(setter.reach)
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

/// A change on its way down the tree.
struct Setter<'a> {
    change: &'a Change,
    /// The keys and items that lead to the node at hand.
    trail: Vec<String>,
    reach: Reach,
}

type Entries = Vec<(String, Node)>;

impl Setter<'_> {
    /// Follows `path` down from a node, which is the value of the key `table`.
    fn descend(
        &mut self,
        node: &mut Node,
        kind: &Kind,
        table: &str,
        path: &str,
    ) -> Result<(), String> {
        if path.is_empty() {
            *node = self.change.value_for(kind);
            self.reach.dimension = dimension(kind);
            self.reach.set.push(self.trail.join("."));
            return Ok(());
        }
        let (head, rest) = path.split_once('.').unwrap_or((path, ""));
        match (kind, &mut node.value) {
            (Kind::Either(kinds), given) => {
                let kind = alternative(kinds, given)
                    .ok_or_else(|| format!("`{table}` is not in the case: set it as a whole"))?;
                self.descend(node, kind, table, path)
            }
            (Kind::Table(keys), Value::Table(entries)) => {
                let key = known_key(keys, head)?;
                self.remove_rivals(entries, table, key.name);
                self.enter(
                    key.name.into(),
                    entry(entries, key),
                    &key.kind,
                    key.name,
                    rest,
                )
            }
            (Kind::Named(kind), Value::Table(entries)) => {
                let (picked, rest) = self.pick_materials(entries, path)?;
                picked.into_iter().try_for_each(|index| {
                    let (name, node) = &mut entries[index];
                    self.enter(name.clone(), node, kind, table, rest)
                })
            }
            (Kind::List(kind, ..), Value::List(items)) => {
                let (picked, rest) = pick(path, &items.iter().map(item_name).collect::<Vec<_>>())?;
                picked.into_iter().try_for_each(|index| {
                    let item = &mut items[index];
                    self.enter(item_key(item, index), item, kind, table, rest)
                })
            }
            (Kind::List(Kind::Table(_), ..), Value::Table(_)) => {
                *node = Node::new(Value::List(vec![node.clone()]));
                self.descend(node, kind, table, path)
            }
            _ => Err(format!(
                "`{table}` is a single value, with no `{head}` in it"
            )),
        }
    }

    fn enter(
        &mut self,
        step: String,
        node: &mut Node,
        kind: &Kind,
        table: &str,
        path: &str,
    ) -> Result<(), String> {
        self.trail.push(step);
        self.descend(node, kind, table, path)?;
        self.trail.pop();
        Ok(())
    }

    fn remove_rivals(&mut self, entries: &mut Entries, table: &str, key: &str) {
        let groups = RIVALS
            .iter()
            .filter(|(owner, rivals)| *owner == table && rivals.contains(&key));
        for rival in groups
            .flat_map(|(_, rivals)| *rivals)
            .filter(|rival| **rival != key)
        {
            let (path, before) = (format!("{}.{rival}", self.trail.join(".")), entries.len());
            entries.retain(|(old, _)| plain_key(old) != *rival);
            if entries.len() < before {
                self.reach.removed.push(path.clone());
            }
            self.reach.rivals.push(path);
        }
    }

    /// As [`pick`], but a new name defines a material. One of the catalogue keeps its other values.
    fn pick_materials<'p>(
        &mut self,
        entries: &mut Entries,
        path: &'p str,
    ) -> Result<(Vec<usize>, &'p str), String> {
        let names: Vec<Option<&str>> = entries.iter().map(|(name, _)| Some(&**name)).collect();
        let (name, rest) = path.split_once('.').unwrap_or((path, ""));
        match pick(path, &names) {
            Err(_) if name.contains(char::is_alphabetic) => {}
            picked => return picked,
        }
        let mut material = Node::new(Value::Table(Vec::new()));
        let is_soil =
            ["soil", "dry_density", "moisture", "quartz"].contains(&plain_key(rest).as_str());
        if catalog::material(name).is_some() && !is_soil {
            material.insert("base", Node::new(Value::Text(name.into())));
        }
        entries.push((name.into(), material));
        self.reach.new_material = Some(name.into());
        Ok((vec![entries.len() - 1], rest))
    }
}

/// The value of a key in a table, made empty if it is not there.
fn entry<'n>(entries: &'n mut Entries, key: &Key) -> &'n mut Node {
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
