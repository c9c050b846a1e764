//! The inputs of a sweep that change together.

use crate::case::{Case, Change};
use crate::error::{Error, Result};

/// Inputs that change together, and their values in each variant.
#[derive(Clone, Debug, Default)]
pub(crate) struct Axis {
    pub paths: Vec<String>,
    pub variants: Vec<Vec<String>>,
    /// Those of the `paths` that only label the variants, as `name` always does.
    pub labels: Vec<String>,
    /// For each of the `paths`, the unit of its numbers, if the user wrote one.
    pub units: Vec<&'static str>,
}

impl Axis {
    pub fn is_label(&self, path: &str) -> bool {
        path.eq_ignore_ascii_case("name") || self.labels.iter().any(|label| label == path)
    }

    /// The columns that are inputs of the case, with their paths.
    pub fn inputs(&self) -> impl Iterator<Item = (usize, &str)> {
        let columns = self.paths.iter().map(String::as_str).enumerate();
        columns.filter(|(_, path)| !self.is_label(path))
    }

    /// What a variant changes. An empty value leaves its input as it is.
    pub fn changes(&self, variant: usize) -> impl Iterator<Item = Change> {
        self.inputs().filter_map(move |(column, path)| {
            let (value, unit) = (
                &self.variants[variant][column],
                self.units.get(column).unwrap_or(&""),
            );
            (!value.is_empty()).then(|| Change::typed(path, &format!("{value} {unit}")))
        })
    }
}

/// Refuses a path that the case does not have, and one whose values a later path would replace.
pub(super) fn check_paths(axes: &[Axis], case: &Case) -> Result<()> {
    let mut earlier = Vec::new();
    for (index, axis) in axes.iter().enumerate() {
        for (column, path) in axis.inputs() {
            let reach = case.reach(path)?;
            for (other_axis, other_column, other, other_reach) in &earlier {
                // Within a table, each variant may give one of two such inputs.
                let gives_both =
                    |row: &Vec<String>| [column, *other_column].iter().all(|&k| !row[k].is_empty());
                if reach.undoes(other_reach)
                    && (*other_axis != index || axis.variants.iter().any(gives_both))
                {
                    return Err(Error::input(if *other == path {
                        format!("`{path}` is varied twice: keep one")
                    } else {
                        format!("`{other}` is varied twice, as `{path}` replaces it: keep one")
                    }));
                }
            }
            earlier.push((index, column, path, reach));
        }
    }
    Ok(())
}
