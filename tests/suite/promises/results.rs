//! Sets a stored result beside the present one, key by key.

use jiff::civil::Date;
use serde_json::Value;
use std::collections::BTreeMap;
use std::mem::discriminant;

/// How the answer was reached, how good it is, and prose: the kind is promised but not the value.
const UNPROMISED: &[&str] = &[
    "nodes",
    "grids",
    "steps",
    "years",
    "factorisations",
    "evaluations",
    "balance",
    "residual",
    "error",
    "warnings",
    "notes",
    "costs",
    "criterion",
    "norm",
    "column",
];

/// Every value of both results, by its path.
pub struct Results<'a> {
    stored: BTreeMap<String, &'a Value>,
    present: BTreeMap<String, &'a Value>,
}

/// How far the number or date at a path may move, or `None` if only its kind must stay.
pub type Allowance = fn(&Results<'_>, &str) -> Option<f64>;

pub fn last_key(path: &str) -> &str {
    let mut keys = path.rsplit('/');
    keys.find(|key| key.parse::<usize>().is_err()).unwrap_or("")
}

/// Methods and the catalogue may gain items anywhere, so theirs go by name and not by index.
fn goes_by_name(path: &str) -> bool {
    path.is_empty() || path.ends_with("/methods")
}

fn flatten<'a>(value: &'a Value, path: &str, flat: &mut BTreeMap<String, &'a Value>) {
    flat.insert(path.into(), value);
    for (key, inner) in value.as_object().into_iter().flatten() {
        flatten(inner, &format!("{path}/{key}"), flat);
    }
    let items = value.as_array().into_iter().flatten();
    let compared = match last_key(path) {
        "warnings" | "notes" => 0,
        "grids" | "costs" | "checks" => 1,
        _ => usize::MAX,
    };
    for (index, item) in items.take(compared).enumerate() {
        let name = item.get("name").or(item.get("id")).or(item.get("dn"));
        match name {
            Some(name) if goes_by_name(path) => flatten(item, &format!("{path}/{name}"), flat),
            _ => flatten(item, &format!("{path}/{index}"), flat),
        }
    }
}

/// The days between two dates of one form, "2021-03-25" or "25 Mar".
fn days_apart(first: &str, second: &str) -> Option<f64> {
    let between = |a: Date, b: Date| f64::from((a - b).get_days().abs());
    if let Ok(first) = first.parse() {
        return Some(between(first, second.parse().ok()?));
    }
    let date = |text: &str| Date::strptime("%d %b %Y", format!("{text} 2001")).ok();
    let days = between(date(first)?, date(second)?);
    Some(days.min(365.0 - days))
}

fn agree(path: &str, stored: &Value, present: &Value, allowed: f64) -> bool {
    match (stored, present) {
        (Value::Number(a), Value::Number(b)) => {
            (a.as_f64().unwrap() - b.as_f64().unwrap()).abs() <= allowed
        }
        (Value::String(a), Value::String(b)) if path.ends_with("_date") => {
            days_apart(a, b).is_some_and(|days| days <= allowed)
        }
        (Value::Array(a), Value::Array(b)) => goes_by_name(path) || a.len() == b.len(),
        (Value::Object(_), Value::Object(_)) => true,
        _ => stored == present,
    }
}

impl<'a> Results<'a> {
    pub fn new(stored: &'a Value, present: &'a Value) -> Self {
        let [stored, present] = [stored, present].map(|root| {
            let mut flat = BTreeMap::new();
            flatten(root, "", &mut flat);
            flat
        });
        Self { stored, present }
    }

    /// The size of the stored number at a path; 0 if there is none.
    pub fn size(&self, path: &str) -> f64 {
        self.stored
            .get(path)
            .and_then(|value| value.as_f64())
            .map_or(0.0, f64::abs)
    }

    /// The stored and the present error figure at a path, added.
    pub fn errors(&self, path: &str) -> f64 {
        let present = self.present.get(path).and_then(|value| value.as_f64());
        self.size(path) + present.unwrap_or(0.0)
    }

    pub fn has(&self, path: &str) -> bool {
        self.stored.contains_key(path)
    }

    /// What is gone, has changed its kind, or has moved too far. Additions are no break.
    pub fn breaks(&self, allowance: Allowance) -> Vec<String> {
        let mut breaks = Vec::new();
        for (path, &stored) in &self.stored {
            let Some(&present) = self.present.get(path) else {
                breaks.push(format!("{path} is gone"));
                continue;
            };
            let is_unpromised = path
                .split('/')
                .any(|key| UNPROMISED.contains(&key) || key.ends_with("_error"));
            let holds = match allowance(self, path) {
                Some(allowed) if !is_unpromised => agree(path, stored, present, allowed),
                _ => stored.is_null() || discriminant(stored) == discriminant(present),
            };
            if !holds || (stored.is_u64() && !present.is_u64()) {
                breaks.push(format!("{path} was {stored} and is {present}"));
            }
        }
        breaks
    }
}

#[test]
fn a_lost_key_another_kind_and_a_moved_value_are_breaks() {
    use serde_json::json;
    let stored = json!({ "flow": 10.0, "nodes": 9, "min_date": "31 Dec", "pipes": [1.0] });
    for (key, value, is_break) in [
        ("added", json!(1), false),
        ("flow", json!(11.5), false),
        ("flow", json!(12.5), true),
        ("flow", json!(null), true),
        ("nodes", json!(900), false),
        ("nodes", json!(9.5), true),
        ("nodes", json!("9"), true),
        ("min_date", json!("2 Jan"), false),
        ("min_date", json!("3 Jan"), true),
        ("min_date", json!("2001-12-31"), true),
        ("pipes", json!([]), true),
        ("pipes", json!([1.0, 1.0]), true),
    ] {
        let mut present = stored.clone();
        present[key] = value;
        let breaks = Results::new(&stored, &present).breaks(|_, _| Some(2.0));
        assert_eq!(!breaks.is_empty(), is_break, "{present}");
    }
    assert_eq!(
        Results::new(&stored, &json!({})).breaks(|_, _| None).len(),
        5
    );
}
