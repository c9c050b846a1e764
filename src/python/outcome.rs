//! The results of a solve, a comparison or a season, as Python reads and draws them.

use super::look::Look;
use super::threads::briefly;
use crate::output::file::{check_target, write_whole};
use crate::output::table::{HeatUnit, case_text};
use crate::output::target::{SEASON, SOLVE, Target};
use crate::output::{comparison_tables, season_tables, steady_tables};
use crate::study::compare::customary;
use crate::study::to_tree;
use crate::{Case, Comparison, Error, Options, SeasonResult, Solution, View};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

/// The results of one of the three calls that have a field.
pub(super) enum Kind {
    Steady(Box<Solution>),
    Compared(Box<Comparison>),
    Seasonal(Box<SeasonResult>),
}

/// Results with the case that they are of.
#[pyclass(frozen)]
pub(super) struct Outcome {
    pub case: Case,
    pub results: Kind,
}

fn to_bytes<'py>(py: Python<'py>, values: impl Iterator<Item = f64>) -> Bound<'py, PyBytes> {
    PyBytes::new(py, &values.flat_map(f64::to_ne_bytes).collect::<Vec<u8>>())
}

impl Outcome {
    fn field(&self) -> Result<(&crate::field::Field, crate::geometry::Bounds), Error> {
        match &self.results {
            Kind::Steady(solution) => {
                Ok((solution.drawn_field()?, solution.window(&View::default())?))
            }
            Kind::Compared(comparison) => Ok((
                comparison.field.drawn_field()?,
                comparison.field.window(&View::default())?,
            )),
            Kind::Seasonal(result) => Ok((
                &result.worst_frame()?.value,
                result.window(&View::default())?,
            )),
        }
    }

    fn contents(&self, text: &str, look: &str) -> Result<(Target, Vec<u8>), Error> {
        let look = Look::parse(look)?;
        let (view, profile) = (look.view()?, look.profile());
        let target = Target::parse(
            text,
            if matches!(self.results, Kind::Seasonal(_)) {
                SEASON
            } else {
                SOLVE
            },
        )?;
        let bytes = match &self.results {
            _ if target.what == "results" => self.json().into_bytes(),
            Kind::Steady(solution) => {
                let mut comparison = None;
                if target.what == "report" && self.case.checked().air.is_none() {
                    comparison = Some(crate::compare(&self.case, &Options::default())?);
                }
                target.steady(&self.case, solution, comparison.as_ref(), &view, profile)?
            }
            Kind::Compared(comparison) => target.steady(
                &self.case,
                &comparison.field,
                Some(comparison),
                &view,
                profile,
            )?,
            Kind::Seasonal(result) => target.seasonal(&self.case, result, &view)?,
        };
        Ok((target, bytes))
    }
}

#[pymethods]
impl Outcome {
    fn json(&self) -> String {
        match &self.results {
            Kind::Steady(solution) => to_tree(solution),
            Kind::Compared(comparison) => to_tree(comparison),
            Kind::Seasonal(result) => to_tree(result),
        }
        .to_string()
    }

    fn text(&self) -> String {
        let unit = HeatUnit::Watt;
        case_text(&self.case, |page| match &self.results {
            Kind::Steady(solution) => {
                steady_tables::solution(page, solution, customary(solution).as_ref(), unit)
            }
            Kind::Compared(comparison) => comparison_tables::comparison(page, comparison, unit),
            Kind::Seasonal(result) => season_tables::season(page, result, unit),
        })
    }

    /// The days of a seasonal run, and then the air, each probe, each pipe and each cable.
    fn histories(&self) -> Vec<(String, Vec<f64>)> {
        let Kind::Seasonal(result) = &self.results else {
            return Vec::new();
        };
        let mut columns = vec![("day".into(), result.days.clone())];
        for (name, values) in result.history_columns() {
            columns.push((name, values.to_vec()));
        }
        columns
    }

    /// Of those days.
    fn dates(&self) -> Vec<String> {
        let Kind::Seasonal(result) = &self.results else {
            return Vec::new();
        };
        result.days.iter().map(|&day| result.date(day)).collect()
    }

    fn window(&self) -> PyResult<[f64; 4]> {
        let (_, window) = self.field()?;
        Ok([window.low.re, window.high.re, window.low.im, window.high.im])
    }

    /// From pairs of x and depth to temperatures, NaN outside the ground.
    fn sample<'py>(&self, py: Python<'py>, pairs: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
        let (field, _) = self.field()?;
        let numbers: Vec<f64> = pairs
            .as_chunks()
            .0
            .iter()
            .map(|bytes| f64::from_ne_bytes(*bytes))
            .collect();
        let points = numbers.as_chunks().0.iter();
        let points = points.map(|&[x, depth]| crate::geometry::point(x, depth));
        let values = briefly(py, || Ok(field.along(points)))?;
        Ok(to_bytes(
            py,
            values.into_iter().map(|value| value.unwrap_or(f64::NAN)),
        ))
    }

    /// Rows of x, depth and temperature, and the corners of the triangles.
    fn mesh<'py>(&self, py: Python<'py>) -> PyResult<[Bound<'py, PyBytes>; 2]> {
        let (field, window) = self.field()?;
        let divisions = field.divisions().clamp(6, 32);
        let sheet = briefly(
            py,
            || Ok(field.sheet(&field.elements_in(window), divisions)),
        )?;
        let nodes = sheet
            .points
            .iter()
            .zip(&sheet.values)
            .flat_map(|(&[x, depth], &value)| [x, depth, value]);
        Ok([
            to_bytes(py, nodes),
            to_bytes(
                py,
                sheet
                    .triangles
                    .iter()
                    .flatten()
                    .map(|&corner| f64::from(corner)),
            ),
        ])
    }

    fn render<'py>(
        &self,
        py: Python<'py>,
        target: &str,
        look: &str,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let (_, bytes) = briefly(py, || self.contents(target, look))?;
        Ok(PyBytes::new(py, &bytes))
    }

    fn save(&self, py: Python<'_>, target: &str, look: &str) -> PyResult<()> {
        let write = || {
            let (target, bytes) = self.contents(target, look)?;
            check_target(&target.path, &self.case.input_files())
                .and_then(|()| write_whole(&target.path, &bytes))
        };
        briefly(py, write)
    }
}
