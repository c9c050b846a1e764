//! TOML and JSON to a tree of values with their places, checked against the table of keys.

mod change;
mod conform;
mod json;
mod json_schema;
mod keys;
pub(crate) mod kind;
mod magnitude;
mod path;
mod report;
mod source;
mod spelling;
mod toml_text;
mod tree;
pub(crate) mod units;
pub(crate) mod usual;

pub(crate) use change::{Change, Reach};
pub(crate) use conform::{conform, plain_key};
pub(crate) use json_schema::json_schema;
pub(super) use keys::CASE;
pub(crate) use path::{pick, set};
pub(crate) use report::Report;
pub(crate) use source::{Diagnostic, Source};
pub(crate) use spelling::{nearest, same_name, suggestion};
pub(crate) use tree::{Node, Place, Value};

/// The tree of a file in either language.
pub(crate) fn parse(source: &Source) -> crate::error::Result<Node> {
    if source.is_json() {
        json::parse(&source.text).map_err(|diagnostic| source.error(vec![diagnostic]))
    } else {
        toml_text::parse(source).map_err(|diagnostics| source.error(diagnostics))
    }
}

/// The tree with plain keys and SI numbers. What is wrong or doubtful in it goes into the report.
pub(super) fn conform_case(root: &Node, report: &mut Report) -> Node {
    let conformed = conform(root, &CASE, String::new(), report);
    magnitude::check(&conformed, report);
    conformed
}
