//! Checks a tree against the table of keys, and brings it to plain keys and SI numbers.

use super::kind::{Key, Kind};
use super::report::Report;
use super::spelling::{nearest, quoted, same_name, suggestion};
use super::tree::{Node, Place, Value};
use super::units::{self, Dimension};

/// The most materials that a case may define. Each name is compared with every other.
const MOST_NAMED: usize = 1000;
/// In bytes. Titles and names go into tables and pictures, which have no room for more.
const LONGEST_TEXT: usize = 1000;

/// A key as the tables spell it.
pub(crate) fn plain_key(key: &str) -> String {
    let lower = key.trim().to_lowercase();
    if lower.contains(['-', ' ']) {
        lower.replace(['-', ' '], "_")
    } else {
        lower
    }
}

/// The tree at `path`, with a faulty value wherever the report has an error.
pub(crate) fn conform(node: &Node, kind: &Kind, path: String, report: &mut Report) -> Node {
    let mut clean = Node {
        value: Value::Faulty,
        place: Place {
            offset: node.place.offset,
            path,
            is_trusted: node.place.is_trusted || node.as_text().is_some_and(units::has_unit),
        },
    };
    match value(&node.value, kind, &clean, report) {
        Ok(value) => clean.value = value,
        Err(Fault { message, mend }) => report.error(&clean, message, mend),
    }
    clean
}

/// What is wrong with one value.
struct Fault {
    message: String,
    mend: String,
}

fn fault(message: impl Into<String>, mend: impl Into<String>) -> Fault {
    Fault {
        message: message.into(),
        mend: mend.into(),
    }
}

fn value(given: &Value, kind: &Kind, here: &Node, report: &mut Report) -> Result<Value, Fault> {
    match (kind, given) {
        (_, Value::Faulty) => Ok(Value::Faulty),
        (&Kind::Quantity(dimension, least, most), Value::Number(number)) => {
            ranged(*number, dimension, least, most)
        }
        (&Kind::Quantity(dimension, least, most), Value::Text(text)) => {
            let number = units::quantity(text, dimension)
                .map_err(|message| fault(message, format!("write {}", describe(kind))))?;
            ranged(number, dimension, least, most)
        }
        (Kind::Text | Kind::Column, Value::Text(text)) if text.len() > LONGEST_TEXT => Err(fault(
            format!("the text is longer than {LONGEST_TEXT} bytes"),
            "shorten it",
        )),
        (Kind::Text | Kind::Column, Value::Text(text)) => {
            Ok(Value::Text(text.replace(char::is_control, " ")))
        }
        (Kind::Text | Kind::Column, Value::Number(number)) => Ok(Value::Text(number.to_string())),
        (Kind::Flag, Value::Flag(_)) => Ok(given.clone()),
        (Kind::Choice(words), Value::Text(text)) => choice(words, text),
        (Kind::Table(keys), Value::Table(entries)) => Ok(table(entries, keys, here, report)),
        (Kind::Named(kind), Value::Table(entries)) => named(entries, kind, here, report),
        (&Kind::List(kind, least, most), Value::List(items)) => {
            list(items, kind, [least, most], here, report)
        }
        // One table where a list of them belongs, as in `[pipes]`, can mean only one thing.
        (Kind::List(kind @ Kind::Table(_), ..), Value::Table(_)) => list(
            &[Node {
                value: given.clone(),
                place: here.place.clone(),
            }],
            kind,
            [1, 1],
            here,
            report,
        ),
        (Kind::Either([Kind::Quantity(..), Kind::Choice(words)]), Value::Text(text))
            if !text.contains(char::is_numeric)
                && !words.iter().any(|word| same_name(word, text)) =>
        {
            Err(mismatch(kind))
        }
        (Kind::Either(kinds), _) => match alternative(kinds, given) {
            Some(kind) => value(given, kind, here, report),
            None => Err(mismatch(kind)),
        },
        _ => Err(mismatch(kind)),
    }
}

/// Spaces and hyphens do not count, so "EN 253-2" is `en253-2`.
fn choice(words: &[&str], text: &str) -> Result<Value, Fault> {
    let bare = |word: &str| {
        word.to_lowercase()
            .replace([' ', '-', '_'], "")
            .replace("гост", "gost")
            .replace("pe100", "pe")
    };
    let wanted = bare(text);
    if let Some(word) = words
        .iter()
        .find(|word| [wanted.clone(), format!("pe{wanted}")].contains(&bare(word)))
    {
        return Ok(Value::Text((*word).into()));
    }
    let family = words
        .iter()
        .copied()
        .filter(|word| bare(word).chars().take(2).eq(wanted.chars().take(2)));
    let mend = match family.collect::<Vec<_>>() {
        family if family.len() > 1 => format!("choose from {}", quoted(&family, ", ")),
        _ => suggestion(text, words),
    };
    Err(fault(format!("`{text}` is not known here"), mend))
}

/// The one of `kinds` that has the form of the value.
pub(super) fn alternative<'k>(kinds: &'k [Kind], given: &Value) -> Option<&'k Kind> {
    let fits = |kind: &&Kind| match (kind, given) {
        // "15.05" is likelier a date than a count of days, so it is left to be read as text.
        (Kind::Quantity(Dimension::Days, ..), Value::Text(text))
            if text.contains(['.', ',']) && !text.contains(char::is_alphabetic) =>
        {
            false
        }
        (Kind::Quantity(dimension, ..), Value::Text(text)) => {
            units::quantity(text, *dimension).is_ok()
        }
        (Kind::Choice(words), Value::Text(text)) => words.iter().any(|word| same_name(word, text)),
        (Kind::Quantity(..), Value::Number(_))
        | (Kind::Text, Value::Text(_))
        | (Kind::Flag, Value::Flag(_))
        | (Kind::Table(_), Value::Table(_))
        | (Kind::List(..), Value::List(_)) => true,
        _ => false,
    };
    let nearly = |kind: &&Kind| {
        matches!(
            (kind, given),
            (Kind::Quantity(..) | Kind::Choice(_), Value::Text(_))
                | (Kind::List(Kind::Table(_), ..), Value::Table(_))
        )
    };
    kinds
        .iter()
        .find(fits)
        .or_else(|| kinds.iter().find(nearly))
}

fn mismatch(kind: &Kind) -> Fault {
    fault(
        "this is the wrong kind of value",
        format!("write {}", describe(kind)),
    )
}

fn describe(kind: &Kind) -> String {
    match kind {
        Kind::Quantity(Dimension::Energy, ..) => "text with a unit, such as \"1.5 GJ\"".into(),
        Kind::Quantity(dimension, ..) if dimension.unit().is_empty() => "a number".into(),
        Kind::Quantity(dimension, ..) => format!(
            "a number in {0}, or text with a unit such as \"1.5 {0}\"",
            dimension.unit()
        ),
        Kind::Text => "text in quotes".into(),
        Kind::Column => "a heading in quotes, or a column's number".into(),
        Kind::Flag => "true or false".into(),
        Kind::Choice(words) => quoted(words, " or "),
        Kind::Table(keys) => format!("a table {{ {} = …, … }}", keys[0].name),
        Kind::Named(_) => "a table of NAME = { … }".into(),
        Kind::List(_, least, most) if least == most => format!("a list of {least} values in [ ]"),
        Kind::List(..) => "a list in [ ]".into(),
        Kind::Either(kinds) => kinds.iter().map(describe).collect::<Vec<_>>().join("; or "),
    }
}

fn ranged(number: f64, dimension: Dimension, least: f64, most: f64) -> Result<Value, Fault> {
    if (least..=most).contains(&number) {
        return Ok(Value::Number(number));
    }
    let unit = dimension.unit();
    let range = format!("give a value from {least} to {most} {unit}")
        .trim_end()
        .to_owned();
    Err(match dimension {
        _ if !number.is_finite() => fault("this is not a finite number", range),
        Dimension::Length if number < 0.0 && least == 0.0 => fault(
            format!("{number} m is negative"),
            "depths count downward from the surface: give a positive value",
        ),
        _ if number <= 0.0 && least > 0.0 => {
            fault(format!("it must be positive, not {number}"), range)
        }
        Dimension::Share | Dimension::HourlyShare if number > most => fault(
            format!("{number} is more than {most}"),
            format!("for per cent write \"{number} %\""),
        ),
        Dimension::Length | Dimension::Density | Dimension::Pressure => fault(
            format!("{number} {unit} is out of range"),
            format!(
                "{range}; if it is in another unit, write that, as in \"{number} {}\"",
                dimension.examples()[1]
            ),
        ),
        _ => fault(format!("{number} {unit} is out of range"), range),
    })
}

fn below(parent: &Node, name: &str) -> String {
    if parent.place.path.is_empty() {
        name.into()
    } else {
        [&parent.place.path, ".", name].concat()
    }
}

/// The `name` of a list's item, as written.
pub(super) fn item_name(item: &Node) -> Option<&str> {
    item.entries()
        .iter()
        .find(|(key, _)| plain_key(key) == "name")?
        .1
        .as_text()
}

/// What stands for an item in its path: its name, or else its index.
pub(super) fn item_key(item: &Node, index: usize) -> String {
    item_name(item).map_or_else(|| index.to_string(), |name| name.chars().take(60).collect())
}

fn list(
    items: &[Node],
    kind: &Kind,
    [least, most]: [usize; 2],
    here: &Node,
    report: &mut Report,
) -> Result<Value, Fault> {
    let count = items.len();
    if least == most && count != least {
        return Err(fault(
            format!("the list has {count} values"),
            format!("give {least}; a decimal comma splits a number in two"),
        ));
    } else if count < least {
        return Err(fault(
            format!("the list has {count} items"),
            format!("give at least {least}"),
        ));
    } else if count > most {
        return Err(fault(
            format!("the list has {count} items, and the limit is {most}"),
            "split or simplify the file",
        ));
    }
    let conformed = (items.iter().enumerate())
        .map(|(index, item)| conform(item, kind, below(here, &item_key(item, index)), report));
    Ok(Value::List(conformed.collect()))
}

/// A table whose keys are the user's names.
fn named(
    entries: &[(String, Node)],
    kind: &Kind,
    here: &Node,
    report: &mut Report,
) -> Result<Value, Fault> {
    let count = entries.len();
    if count > MOST_NAMED {
        let message = format!("there are {count} entries, and the limit is {MOST_NAMED}");
        return Err(fault(message, "remove some"));
    }
    let mut clean = Vec::new();
    for (name, node) in entries {
        clean.push((name.clone(), conform(node, kind, below(here, name), report)));
    }
    Ok(Value::Table(clean))
}

fn table(entries: &[(String, Node)], keys: &[Key], here: &Node, report: &mut Report) -> Value {
    let mut clean: Vec<(String, Node)> = Vec::with_capacity(entries.len());
    let mut misspelt = Vec::new();
    for (written, node) in entries {
        let name = plain_key(written);
        let faulty = || Node {
            value: Value::Faulty,
            place: Place {
                path: below(here, written),
                ..Place::at(node.place.offset)
            },
        };
        match keys.iter().find(|key| key.name == name) {
            Some(_) if clean.iter().any(|(old, _)| *old == name) => {
                report.error(&faulty(), format!("`{name}` is given twice"), "keep one")
            }
            Some(key) => clean.push((
                name,
                conform(node, &key.kind, below(here, key.name), report),
            )),
            None => {
                let names: Vec<&str> = keys.iter().map(|key| key.name).collect();
                report.error(
                    &faulty(),
                    format!("unknown key `{written}`"),
                    suggestion(&name, &names),
                );
                misspelt
                    .extend(nearest(&name, names.iter().copied()).map(|meant| (meant, faulty())));
            }
        }
    }
    for key in keys {
        if clean.iter().any(|(name, _)| name == key.name) {
            continue;
        }
        if let Some((_, faulty)) = misspelt.iter().find(|(meant, _)| *meant == key.name) {
            clean.push((key.name.into(), faulty.clone()));
        } else if key.required {
            report.error(
                here,
                format!("`{}` is missing", key.name),
                format!("add `{} = …`: {}", key.name, describe(&key.kind)),
            );
            clean.push((key.name.into(), here.clone()));
        }
    }
    Value::Table(clean)
}
