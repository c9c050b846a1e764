//! The input as a tree of values that remember where they were written.

use super::report::{Problem, Source};
use toml::de::{DeTable, DeValue};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Number(f64),
    Text(String),
    Flag(bool),
    List(Vec<Node>),
    Table(Vec<(String, Node)>),
    /// Already reported. It reads as NaN or as empty, so that no second message follows from it.
    Faulty,
}

/// Where a value comes from.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Place {
    /// Offset into the file's text, where there is one.
    pub offset: Option<usize>,
    /// The parameter path, such as `pipes.supply.depth`.
    pub path: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node {
    pub value: Value,
    pub place: Place,
}

impl Node {
    pub fn new(value: Value) -> Self {
        Self {
            value,
            place: Place::default(),
        }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries()
            .iter()
            .find(|(name, _)| name == key)
            .map(|(_, node)| node)
    }

    /// The value of `key` if it is there, else the table itself: a place for a message.
    pub fn at(&self, key: &str) -> &Node {
        self.get(key).unwrap_or(self)
    }

    pub fn entries(&self) -> &[(String, Node)] {
        if let Value::Table(entries) = &self.value {
            entries
        } else {
            &[]
        }
    }

    pub fn items(&self) -> &[Node] {
        if let Value::List(items) = &self.value {
            items
        } else {
            &[]
        }
    }

    pub fn list(&self, key: &str) -> &[Node] {
        self.get(key).map_or(&[], Node::items)
    }

    pub fn as_number(&self) -> f64 {
        if let Value::Number(number) = self.value {
            number
        } else {
            f64::NAN
        }
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value {
            Some(text)
        } else {
            None
        }
    }

    pub fn numbers(&self) -> Vec<f64> {
        self.items().iter().map(Node::as_number).collect()
    }

    pub fn pair(&self) -> [f64; 2] {
        self.numbers().try_into().unwrap_or([f64::NAN; 2])
    }

    pub fn optional(&self, key: &str) -> Option<f64> {
        self.get(key).map(Node::as_number)
    }

    pub fn number(&self, key: &str) -> f64 {
        self.optional(key).unwrap_or(f64::NAN)
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.get(key)?.as_text()
    }

    pub fn flag(&self, key: &str) -> bool {
        self.get(key)
            .is_some_and(|node| node.value == Value::Flag(true))
    }

    pub fn to_json(&self) -> serde_json::Value {
        match &self.value {
            Value::Number(number) => (*number).into(),
            Value::Text(text) => text.as_str().into(),
            Value::Flag(flag) => (*flag).into(),
            Value::List(items) => items.iter().map(Node::to_json).collect(),
            Value::Table(entries) => entries
                .iter()
                .map(|(key, node)| (key.clone(), node.to_json()))
                .collect(),
            Value::Faulty => serde_json::Value::Null,
        }
    }
}

/// Reads TOML, or JSON if the text opens with a brace.
pub(super) fn parse(source: &Source) -> Result<Node, Vec<Problem>> {
    if source.text.trim_start().starts_with('{') {
        return super::json::parse(&source.text).map_err(|problem| vec![problem]);
    }
    let text = with_plain_signs(&source.text);
    let (table, errors) = DeTable::parse_recoverable(&text);
    if errors.is_empty() {
        return Ok(from_toml(&DeValue::Table(table.into_inner()), None));
    }
    let mut problems: Vec<Problem> = Vec::new();
    for error in errors {
        let offset = error.span().map(|span| span.start);
        let (number, line) = source.line_at(offset.unwrap_or(0));
        if problems
            .iter()
            .all(|old| source.line_at(old.place.offset.unwrap_or(0)).0 != number)
        {
            let place = Place {
                offset,
                path: String::new(),
            };
            problems.push(Problem {
                place,
                message: error.message().into(),
                mend: syntax_mend(line, error.message()),
            });
        }
    }
    Err(problems)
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

/// One TOML value, as `--set` takes it; anything else is text.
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
        place: Place {
            offset,
            path: String::new(),
        },
    }
}
