//! The case files that sections name, each read once.

use super::reader::Reader;
use crate::case::syntax::Node;
use crate::case::{Case, CheckedCase, LARGEST_CASE_FILE, same_name};
use crate::network::model::{Laying, SectionCase};
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// Each takes a solve, and a city has some hundreds of cross-sections.
const MOST_CASES: usize = 10_000;

/// The cases so far. A file that is faulty has no index.
#[derive(Default)]
pub(super) struct Cases {
    list: Vec<SectionCase>,
    by_text: HashMap<String, Option<usize>>,
    /// Two texts may name one file.
    by_path: HashMap<PathBuf, Option<usize>>,
}

impl Cases {
    pub fn get(&self, index: usize) -> &SectionCase {
        &self.list[index]
    }

    pub fn into_list(self) -> Vec<SectionCase> {
        self.list
    }
}

impl SectionCase {
    /// That of its supply pipe.
    pub fn laying(&self) -> Laying {
        if self.case.air.is_some() {
            Laying::Air
        } else if self.case.cell_of(self.pipes()[0]).is_some() {
            Laying::Channel
        } else {
            Laying::Buried
        }
    }
}

impl Reader<'_> {
    /// The index of the case that a `cell` names. A fault of the file is told at its first mention.
    pub(super) fn case(&mut self, cell: &Node, cases: &mut Cases) -> Option<usize> {
        let text = cell.as_text()?;
        if let Some(&known) = cases.by_text.get(text) {
            return known;
        }
        let path = self.folder.join(text);
        let canonical = path.canonicalize().unwrap_or_else(|_| path.clone());
        let index = match cases.by_path.get(&canonical) {
            Some(&known) => known,
            None if cases.by_path.len() >= MOST_CASES => {
                let message =
                    format!("this is one case too many: the limit is {MOST_CASES} different files");
                self.error(cell, message, "let sections that are alike share a case");
                return None;
            }
            None => self.read_case(cell, &path).map(|case| {
                cases.list.push(case);
                cases.list.len() - 1
            }),
        };
        cases.by_path.insert(canonical, index);
        cases.by_text.insert(text.into(), index);
        index
    }

    fn read_case(&mut self, cell: &Node, path: &Path) -> Option<SectionCase> {
        let bytes = (self.folder.read)(path, LARGEST_CASE_FILE)
            .map_err(|message| {
                self.error(
                    cell,
                    message,
                    "name a case file, relative to the network's file",
                )
            })
            .ok()?;
        let (name, folder) = (
            path.display().to_string(),
            path.parent().unwrap_or(Path::new("")),
        );
        let case = match Case::from_bytes(&bytes, &name, folder, &[]) {
            Ok(case) => case,
            Err(error) => {
                self.error(
                    cell,
                    format!("the case {name} has errors"),
                    "mend those that are listed below",
                );
                self.found.problems.extend_from_slice(error.problems());
                return None;
            }
        };
        self.found.files.extend(case.input_files());
        let case = case.checked().clone();
        if let Some(channel) = case
            .channels
            .iter()
            .find(|channel| channel.ventilation.is_some())
        {
            self.error(
                cell,
                format!("the air of the channel `{}` in {name} is held, so its loss does not follow the ground's temperature", channel.name),
                "remove its `air_temperature`, or give the pipes in a case with [air]",
            );
            return None;
        }
        let Some(pair) = pair(&case) else {
            self.error(
                cell,
                format!("{name} has fewer than two pipes"),
                "a section is a pair: give the case a `supply` and a `return`",
            );
            return None;
        };
        Some(SectionCase { case, pair })
    }
}

/// The pipes named `supply` and `return`; or the two carriers of a twin pipe; or the first two.
fn pair(case: &CheckedCase) -> Option<[usize; 2]> {
    let named = |name: &str| {
        case.pipes
            .iter()
            .position(|pipe| same_name(&pipe.name, name))
    };
    let twin = |supply: usize| {
        Some([
            supply,
            named(&format!("{}-return", case.pipes[supply].name))?,
        ])
    };
    match (named("supply"), named("return")) {
        _ if case.pipes.len() < 2 => None,
        (Some(supply), Some(back)) => Some([supply, back]),
        (Some(supply), None) if let Some(pair) = twin(supply) => Some(pair),
        (Some(1), None) | (None, Some(0)) => Some([1, 0]),
        _ => twin(0).or(Some([0, 1])),
    }
}
