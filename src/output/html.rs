//! The self-contained page that every report is.

use super::pictures::Picture;
use super::table::Document;
use crate::error::Result;
use crate::text::escape_markup;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::Value;

const TEMPLATE: &str = include_str!("report.html");

pub(super) fn section(title: &str, write: impl FnOnce(&mut Document)) -> String {
    let mut document = Document::default();
    write(&mut document);
    format!("<h2>{title}</h2>\n{}", document.html())
}

pub(super) fn image(picture: &Picture, attributes: &str) -> Result<String> {
    Ok(format!(
        "<img {attributes} src=\"data:image/svg+xml;base64,{}\">\n",
        STANDARD.encode(picture.svg()?)
    ))
}

pub(super) struct Page<'a> {
    pub title: &'a str,
    /// How to read its numbers.
    pub lead: &'a str,
    pub warnings: &'a [String],
    /// As HTML.
    pub sections: &'a str,
    /// What the pointer reads over the field's picture; null if there is none.
    pub sample: &'a Value,
}

impl Page<'_> {
    pub fn html(&self) -> String {
        let value = |key: &str| match key {
            "title" if self.title.is_empty() => "groundtherm report".into(),
            "title" => escape_markup(self.title),
            "version" => env!("CARGO_PKG_VERSION").into(),
            "lead" => escape_markup(self.lead),
            "warnings" => self
                .warnings
                .iter()
                .map(|warning| format!("<p>Warning: {}</p>", escape_markup(warning)))
                .collect(),
            "sections" => self.sections.into(),
            _ => self.sample.to_string(),
        };
        // One pass over the template, so that braces in users' text are never read as a key.
        let mut parts = TEMPLATE.split("{{");
        let head = parts.next().unwrap_or_default().to_string();
        parts
            .filter_map(|part| part.split_once("}}"))
            .fold(head, |page, (key, rest)| page + &value(key) + rest)
    }
}
