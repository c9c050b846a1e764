//! A case written as TOML, with mends for the slips that people make in it.

use super::source::{Diagnostic, Source};
use super::tree::{Node, Place, Value};
use std::collections::HashSet;
use toml::de::{DeTable, DeValue};

/// The tree, or the first syntax error of each faulty line.
pub(super) fn parse(source: &Source) -> Result<Node, Vec<Diagnostic>> {
    let text = with_plain_signs(&source.text);
    let (table, errors) = DeTable::parse_recoverable(&text);
    if errors.is_empty() {
        return Ok(from_toml(&DeValue::Table(table.into_inner()), None));
    }
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    let mut faulty_lines = HashSet::new();
    for error in errors {
        let offset = error.span().map(|span| span.start);
        let (number, line) = source.line_at(offset.unwrap_or(0));
        if faulty_lines.insert(number) {
            diagnostics.push(Diagnostic {
                place: Place::at(offset),
                message: error.message().into(),
                mend: syntax_mend(line, error.message()),
            });
        }
    }
    Err(diagnostics)
}

/// The text with typographic minus signs and spaces outside quotes made plain, byte for byte as long.
fn with_plain_signs(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let (mut closer, mut escaped) = (None, false);
    for letter in text.chars() {
        let padding = " ".repeat(letter.len_utf8() - 1);
        match (closer, letter) {
            (None, '−' | '–' | '‑') => plain.extend([&padding, "-"]),
            (None, '\u{a0}' | '\u{202f}' | '\u{2009}') => plain.extend([&padding, " "]),
            _ => plain.push(letter),
        }
        closer = match (closer, letter) {
            (_, '\n') => None,
            (None, '#') => Some('\n'),
            (None, '"' | '\'') => Some(letter),
            (Some(end), _) if end == letter && !escaped => None,
            _ => closer,
        };
        escaped = closer == Some('"') && letter == '\\' && !escaped;
    }
    plain
}

fn syntax_mend(line: &str, message: &str) -> String {
    let code = line.split('#').next().unwrap_or(line).trim();
    if message.contains("duplicate") {
        return "keep one of the two; a list of tables is written [[pipes]], with two brackets"
            .into();
    }
    let letters: Vec<char> = code.chars().collect();
    let is_decimal = |k: usize| {
        letters[k] == ','
            && k > 0
            && letters[k - 1].is_ascii_digit()
            && letters.get(k + 1).is_some_and(char::is_ascii_digit)
    };
    if (0..letters.len()).any(is_decimal) {
        let mended: String = (0..letters.len())
            .map(|k| if is_decimal(k) { '.' } else { letters[k] })
            .collect();
        return format!("a bare number takes a decimal point, not a comma: write `{mended}`");
    }
    if code.contains(|c: char| c.is_ascii_digit()) && code.ends_with("\"\"") {
        return "an inch mark ends the text: write \"2 in\", or '2\"'".into();
    }
    if code.contains(['“', '”', '«', '»', '„']) {
        return "use plain quotes (\"), not typographic ones".into();
    }
    match code.split_once('=') {
        Some((key, _)) if !key.is_ascii() && !key.contains('"') => {
            format!("a name with letters outside ASCII goes in quotes: \"{}\" = …", key.trim())
        }
        Some((key, value)) if !value.trim().is_empty() && !value.contains(['"', '[', '{']) => {
            format!("text, and a number with its unit, go in quotes: write `{} = \"{}\"`", key.trim(), value.trim())
        }
        _ => "a line is `key = value`, `[table]` or `[[list]]`; check its quotes, commas and brackets".into(),
    }
}

/// One TOML value, as an override gives it; anything else is text.
pub(super) fn parse_value(text: &str) -> Node {
    match DeValue::parse(text.trim()) {
        Ok(value) => unplaced(from_toml(value.get_ref(), None)),
        Err(_) => Node::new(Value::Text(text.trim().into())),
    }
}

fn unplaced(node: Node) -> Node {
    Node::new(match node.value {
        Value::List(items) => Value::List(items.into_iter().map(unplaced).collect()),
        Value::Table(entries) => Value::Table(
            entries
                .into_iter()
                .map(|(key, node)| (key, unplaced(node)))
                .collect(),
        ),
        value => value,
    })
}

fn from_toml(value: &DeValue<'_>, offset: Option<usize>) -> Node {
    let value = match value {
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Integer(integer) => Value::Number(
            i128::from_str_radix(integer.as_str(), integer.radix()).map_or(f64::NAN, |n| n as f64),
        ),
        DeValue::Float(float) => Value::Number(float.as_str().parse().unwrap_or(f64::NAN)),
        DeValue::Boolean(flag) => Value::Flag(*flag),
        DeValue::Datetime(date) => Value::Text(date.to_string()),
        DeValue::Array(items) => Value::List(
            items
                .iter()
                .map(|item| from_toml(item.get_ref(), Some(item.span().start)))
                .collect(),
        ),
        DeValue::Table(table) => Value::Table(
            table
                .iter()
                .map(|(key, item)| {
                    (
                        key.get_ref().to_string(),
                        from_toml(item.get_ref(), Some(key.span().start)),
                    )
                })
                .collect(),
        ),
    };
    Node {
        value,
        place: Place::at(offset),
    }
}
