//! The results of one file of a suite: a network's, a sizing's, or those that its checks name.

use super::expectations::{Expectations, WallCriterion, WallToSize};
use crate::case::Case;
use crate::error::Result;
use crate::field::Options;
use crate::network::{Folder, is_network, read_network};
use crate::study::analysis::Analysis;
use crate::study::network::network_losses;
use crate::study::question::Question;
use crate::study::result_path::{ResultTree, to_tree};
use crate::study::size::{Insulation, size};
use std::collections::BTreeMap;
use std::path::Path;

/// The texts of `.toml` files, by their names without that ending.
pub(super) type Files = BTreeMap<String, String>;

pub(super) struct Suite<'a> {
    pub files: &'a Files,
    /// `None` for the one that is built in.
    pub folder: Option<&'a Path>,
    /// For the cases. A network has none of their keys.
    pub overrides: &'a [(String, String)],
}

impl Suite<'_> {
    pub fn answer(&self, file: &str, text: &str, expected: &Expectations) -> Result<ResultTree> {
        let options = Options {
            tolerance: expected.tolerance,
            ..Options::default()
        };
        if is_network(text.as_bytes()) {
            return self.network(file, text, &options);
        }
        let folder = self.folder.unwrap_or(Path::new(""));
        let case = Case::from_bytes(text.as_bytes(), file, folder, self.overrides)?;
        if let Some(wall) = &expected.size {
            return sizing(&case, wall, &options);
        }
        let paths: Vec<&str> = expected
            .checks
            .iter()
            .map(|check| check.path.as_str())
            .collect();
        let question = Question::new(&case, Some(Analysis::for_case(&case)), &[], &paths);
        Ok(question.answer(&case, &options)?.tree)
    }

    /// Its results in calories are under `kcal`.
    fn network(&self, file: &str, text: &str, options: &Options) -> Result<ResultTree> {
        let built_in = |path: &Path, _| {
            let text = self
                .files
                .get(path.with_extension("").to_string_lossy().as_ref());
            text.map(|text| text.clone().into_bytes())
                .ok_or_else(|| format!("the suite has no {}", path.display()))
        };
        let folder = match self.folder {
            Some(path) => Folder::on_disk(path),
            None => Folder {
                path: Path::new(""),
                read: &built_in,
            },
        };
        let losses = network_losses(&read_network(text.as_bytes(), file, folder, &[])?, options)?;
        let mut tree = to_tree(&losses);
        tree["kcal"] = to_tree(&losses.in_calories());
        Ok(ResultTree::new(tree))
    }
}

fn sizing(case: &Case, wall: &WallToSize, options: &Options) -> Result<ResultTree> {
    if case.checked().walls.is_empty() {
        return Err(case
            .checked()
            .fault("there is no wall to size: add one under [[walls]]"));
    }
    let criterion = match &wall.criterion {
        WallCriterion::Norm(id) => Insulation::norm(id),
        WallCriterion::NoDew => Insulation::no_dew(),
        WallCriterion::Partition => Insulation::cold_room("partition"),
    };
    let request = criterion.wall("0").layer(wall.layer);
    Ok(ResultTree::new(to_tree(&size(case, &request, options)?)))
}
