//! The stored case files use all of format 1, as its stored schema describes it.

use super::frozen::{self, snapshot};
use serde_json::Value;

fn has_form(value: &Value, schema: &Value) -> bool {
    match schema["type"].as_str() {
        Some("object") => value.is_object(),
        Some("array") => value.is_array(),
        Some("boolean") => value.is_boolean(),
        Some("string") => value.is_string(),
        _ if schema["enum"].is_array() => value.is_string(),
        // A quantity, which a case in SI units holds as a number.
        _ => value.is_number(),
    }
}

/// The keys, alternative forms and choice words of `schema` that none of the `values` uses.
fn unused(schema: &Value, values: &[&Value], path: &str) -> Vec<String> {
    let mut missing = Vec::new();
    if let Some(forms) = schema["anyOf"].as_array() {
        for (index, form) in forms.iter().enumerate() {
            missing.extend(unused(form, values, &format!("{path}|{index}")));
        }
        return missing;
    }
    let values: Vec<&Value> = values
        .iter()
        .copied()
        .filter(|value| has_form(value, schema))
        .collect();
    if values.is_empty() {
        return vec![path.into()];
    }
    for word in schema["enum"].as_array().into_iter().flatten() {
        if !values.contains(&word) {
            missing.push(format!("{path}={word}"));
        }
    }
    for (key, inner) in schema["properties"].as_object().into_iter().flatten() {
        let given: Vec<&Value> = values.iter().filter_map(|value| value.get(key)).collect();
        missing.extend(unused(inner, &given, &format!("{path}/{key}")));
    }
    if schema["items"].is_object() {
        let lists = values.iter().filter_map(|value| value.as_array());
        let items: Vec<&Value> = lists.flatten().collect();
        missing.extend(unused(&schema["items"], &items, &format!("{path}/*")));
    }
    if schema["additionalProperties"].is_object() {
        let tables = values.iter().filter_map(|value| value.as_object());
        let items: Vec<&Value> = tables.flat_map(|table| table.values()).collect();
        missing.extend(unused(
            &schema["additionalProperties"],
            &items,
            &format!("{path}/*"),
        ));
    }
    missing
}

fn unused_without(left_out: &[&str]) -> Vec<String> {
    // `$schema` is dropped on reading, so it shows only in the file as written.
    let written = std::fs::read(frozen::path("cases/shapes.json")).unwrap();
    let written: Value = serde_json::from_slice(&written).unwrap();
    let mut cases = vec![serde_json::json!({ "$schema": written["$schema"] })];
    for case in frozen::cases("case") {
        if !left_out.contains(&case.stem.as_str()) {
            cases.push(snapshot(&format!("{}.case", case.stem)));
        }
    }
    unused(&snapshot("schema"), &cases.iter().collect::<Vec<_>>(), "")
}

#[test]
fn the_files_use_every_key_form_and_word() {
    assert_eq!(unused_without(&[]), [""; 0]);
}

#[test]
fn an_unused_key_form_or_word_would_be_noticed() {
    let missing = unused_without(&["channel-shapes"]);
    for part in ["rise", "fill|0", "shape=\"arch\""] {
        assert!(
            missing.contains(&format!("/channels/*/{part}")),
            "{missing:?}"
        );
    }
}
