//! A network's file to one tree: its text, its overrides, and the sheets that it names.

use super::keys::{NETWORK, PERIODS, Rows, SECTIONS};
use super::model::CheckedNetwork;
use super::places::Places;
use super::read::{self, Findings, Folder};
use super::sheet;
use crate::case::syntax::{self, Change, Node, Source, Value, plain_key};
use crate::error::{Error, Problem, Result};
use crate::text::decode;

/// In bytes, for the file and for each of its sheets: 250 for each section at their limit.
pub(crate) const LARGEST_NETWORK_FILE: u64 = 50_000_000;

/// Whether a file is a network's, and not a case's.
pub(crate) fn is_network(bytes: &[u8]) -> bool {
    let text = decode(bytes)
        .map(|decoded| decoded.text)
        .unwrap_or_default();
    let source = Source::new("", text, "".as_ref());
    syntax::parse(&source)
        .is_ok_and(|root| has_key(&root, SECTIONS.name) && !has_key(&root, "pipes"))
}

fn has_key(root: &Node, name: &str) -> bool {
    root.entries().iter().any(|(key, _)| plain_key(key) == name)
}

/// Reads TOML or JSON in any common encoding. `name` stands for the file in messages. The error
/// lists the problems of the file, of its sheets and of its cases.
pub(crate) fn read_network(
    bytes: &[u8],
    name: &str,
    folder: Folder,
    overrides: &[(String, String)],
) -> Result<CheckedNetwork> {
    if name.to_lowercase().ends_with(".csv") {
        return Err(Error::input(format!(
            "{name}: a table is only a part of a network: name it in the network's file, as in `sections = {{ file = \"sections.csv\" }}`; `groundtherm new network` writes one"
        )));
    }
    let decoded = decode(bytes).map_err(|message| Error::input(message).within(name))?;
    let mut findings = Findings::default();
    findings
        .notes
        .extend(decoded.note().map(|note| format!("{name}: {note}")));
    findings.files.push(name.into());
    let source = Source::new(name, decoded.text, folder.path);
    let mut root = syntax::parse(&source)?;
    if has_key(&root, "pipes") && !has_key(&root, SECTIONS.name) {
        return Err(Error::input(format!(
            "{name}: this is a case, not a network: name it as the `case` of a section; `groundtherm new network` writes a network to start from"
        )));
    }
    let mut places = Places {
        source,
        sheets: Vec::new(),
    };
    let (of_sheets, others): (Vec<_>, Vec<_>) =
        overrides.iter().partition(|(path, _)| names_a_sheet(path));
    set_all(&mut root, &of_sheets, name)?;
    for rows in [SECTIONS, PERIODS] {
        take_sheet(&mut root, rows, folder, &mut places, &mut findings);
    }
    if let Err(error) = set_all(&mut root, &others, name) {
        // A sheet that could not be read has no rows to change.
        findings.problems.extend_from_slice(error.problems());
    }
    let conformed = syntax::conform(&root, &NETWORK, String::new(), &mut findings.report);
    drop(root);
    read::network(&conformed, places, folder, findings)
}

fn names_a_sheet(path: &str) -> bool {
    let path = plain_key(path);
    [SECTIONS.name, PERIODS.name].contains(&path.trim_end_matches(".file"))
}

fn set_all(root: &mut Node, overrides: &[&(String, String)], name: &str) -> Result<()> {
    for (path, text) in overrides {
        // A list that is a text is the name of its sheet.
        let plain = plain_key(path);
        let own = if names_a_sheet(path) {
            plain.trim_end_matches(".file")
        } else {
            path
        };
        syntax::set(root, &NETWORK, &Change::typed(own, text))
            .map_err(|message| Error::input(format!("{name}: cannot set `{path}`: {message}")))?;
    }
    Ok(())
}

/// The file that a list names in place of its rows.
fn named_file(list: &Node, findings: &mut Findings) -> Option<String> {
    if let Some(file) = list.as_text() {
        return Some(file.into());
    }
    let (_, file) = list
        .entries()
        .iter()
        .find(|(key, _)| plain_key(key) == "file")?;
    if list.entries().len() > 1 {
        let mend = "write `{ file = \"…\" }` alone, and give the other keys as columns";
        findings
            .report
            .error(list, "a list from a file has no other keys", mend);
    }
    file.as_text().map(String::from)
}

/// Puts the rows of a sheet in the place of the list that names it.
fn take_sheet(
    root: &mut Node,
    rows: Rows,
    folder: Folder,
    places: &mut Places,
    findings: &mut Findings,
) {
    let Value::Table(entries) = &mut root.value else {
        return;
    };
    let Some((_, list)) = entries
        .iter_mut()
        .find(|(key, _)| plain_key(key) == rows.name)
    else {
        return;
    };
    list.place.path = rows.name.into();
    let Some(file) = named_file(list, findings) else {
        return;
    };
    let path = folder.join(&file);
    let name = path.display().to_string();
    list.value = Value::Faulty;
    let decoded = (folder.read)(&path, LARGEST_NETWORK_FILE)
        .and_then(|bytes| decode(&bytes).map_err(|message| format!("{name}: {message}")));
    let decoded = match decoded {
        Ok(decoded) => decoded,
        Err(message) => {
            let mend = "name a CSV file, relative to the network's file";
            return findings.report.error(list, message, mend);
        }
    };
    findings
        .notes
        .extend(decoded.note().map(|note| format!("{name}: {note}")));
    findings.files.push(path);
    match sheet::read(&name, &decoded.text, rows, &mut findings.report) {
        Ok((sheet, items)) => {
            list.value = Value::List(items);
            places.sheets.push(sheet);
        }
        Err(message) => findings
            .problems
            .push(Problem::plain(format!("{name}: {message}"))),
    }
}
