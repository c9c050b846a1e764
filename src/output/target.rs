//! What `-o [WHAT=]FILE` asks for, and how each kind of result answers it.

use super::pictures::standstill_chart::standstill_chart;
use super::pictures::{Picture, View};
use super::report::{season_report, steady_report};
use crate::case::Case;
use crate::error::{Error, Result};
use crate::field::{SeasonResult, Solution};
use crate::geometry::Point;
use crate::study::Comparison;
use std::path::PathBuf;

pub(crate) const PICTURES: &[&str] = &["png", "svg", "pdf"];

/// The things that a command can write, each with its endings. The first that fits an ending is the default.
pub(crate) type Menu = &'static [(&'static str, &'static [&'static str])];

pub(crate) const SOLVE: Menu = &[
    ("field", PICTURES),
    ("difference", PICTURES),
    ("flux", PICTURES),
    ("standstill", PICTURES),
    ("report", &["html"]),
    ("mesh", &["vtu"]),
    ("sample", &["csv"]),
    ("profile", &["csv"]),
    ("isotherms", &["csv"]),
    ("results", &["json"]),
];
pub(crate) const SEASON: Menu = &[
    ("field", PICTURES),
    ("envelope", PICTURES),
    ("flux", PICTURES),
    ("depth", PICTURES),
    ("trumpet", PICTURES),
    ("winters", PICTURES),
    ("history", &["csv", "png", "svg", "pdf"]),
    ("measured", PICTURES),
    ("animation", &["gif"]),
    ("report", &["html"]),
    ("results", &["json"]),
];

/// One file to write, and what goes into it.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    pub path: PathBuf,
    pub what: &'static str,
    pub ending: String,
    /// Whether the user said what to write.
    pub is_named: bool,
}

/// Whether the part before `=` is nearly something on the menu, and so is no part of a file's name.
fn is_misspelt(text: &str, menu: Menu) -> bool {
    let Some((word, _)) = text.split_once('=') else {
        return false;
    };
    word.chars().all(|letter| letter.is_ascii_lowercase())
        && menu
            .iter()
            .any(|(what, _)| strsim::damerau_levenshtein(word, what) <= 2)
}

impl Target {
    pub fn parse(text: &str, menu: Menu) -> Result<Self> {
        let named = text
            .split_once('=')
            .filter(|(what, _)| menu.iter().any(|item| item.0 == *what));
        let path = PathBuf::from(named.map_or(text, |(_, path)| path));
        let ending = path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        let item = menu.iter().find(|(what, endings)| {
            endings.contains(&ending.as_str()) && named.is_none_or(|named| named.0 == *what)
        });
        match item {
            Some(&(what, _)) if named.is_some() || !is_misspelt(text, menu) => Ok(Self {
                path,
                what,
                ending,
                is_named: named.is_some(),
            }),
            _ => {
                let choices = menu
                    .iter()
                    .map(|(what, endings)| format!("{what}=FILE.{}", endings.join("|")));
                Err(Error::input(format!(
                    "cannot tell what to write to `{text}`: the ending picks the kind; choose from {}",
                    choices.collect::<Vec<_>>().join(", ")
                )))
            }
        }
    }

    pub fn encode(&self, picture: &Picture) -> Result<Vec<u8>> {
        match self.ending.as_str() {
            "png" => picture.png(),
            "pdf" => picture.pdf(),
            _ => picture.svg().map(String::into_bytes),
        }
    }

    /// Anything from [`SOLVE`] but the results.
    pub fn steady(
        &self,
        case: &Case,
        solution: &Solution,
        comparison: Option<&Comparison>,
        view: &View,
        profile: Option<[Point; 2]>,
    ) -> Result<Vec<u8>> {
        let text = match (self.what, profile) {
            ("field", _) => return self.encode(&solution.picture(view)?),
            ("difference", _) => return self.encode(&solution.difference_picture(view)?),
            ("flux", _) => return self.encode(&solution.flux_picture(view)?),
            ("standstill", _) => {
                return self.encode(&standstill_chart(
                    case.checked(),
                    solution,
                    view.style.paper,
                )?);
            }
            ("report", _) => steady_report(case, solution, comparison, view),
            ("mesh", _) => solution.vtu(view),
            ("isotherms", _) => solution.isotherms_csv(view),
            ("profile", None) => Err(Error::input(
                "a profile needs its line: give `profile`, as x and depth of both ends",
            )),
            (_, Some(line)) if self.what == "profile" || !self.is_named => {
                solution.profile_csv(line)
            }
            _ => solution.sample_csv(view),
        };
        text.map(String::into_bytes)
    }

    /// Anything from [`SEASON`] but the results.
    pub fn seasonal(&self, case: &Case, result: &SeasonResult, view: &View) -> Result<Vec<u8>> {
        match self.what {
            "field" => self.encode(&result.picture(view)?),
            "envelope" => self.encode(&result.envelope_picture(view)?),
            "depth" => self.encode(&result.depth_chart(view)?),
            "flux" => self.encode(&result.flux_picture(view)?),
            "trumpet" => self.encode(&result.trumpet_chart(view)?),
            "winters" => self.encode(&result.winters_chart(view)?),
            "measured" => self.encode(&result.measured_chart(view)?),
            "animation" => result.animation(view),
            "report" => season_report(case, result, view).map(String::into_bytes),
            _ if self.ending == "csv" => Ok(result.history_csv().into_bytes()),
            _ => self.encode(&result.history_chart(view)?),
        }
    }
}
