//! The results of the studies that have no field, as Python reads, prints and draws them.

use super::look::Look;
use super::threads::briefly;
use crate::error::{Error, Result};
use crate::output::file::{check_target, write_whole};
use crate::output::study_files::RESULTS;
use crate::output::table::{HeatUnit, case_text};
use crate::output::target::{Menu, PICTURES, Target};
use crate::output::{self, line_tables, study_files, study_tables, uncertainty_tables};
use crate::study::to_tree;
use crate::{
    Case, Climate, FieldTestResult, LineResult, Network, NetworkLosses, SafeDepth, SeasonalLine,
    Sizing, Uncertainty,
};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use serde_json::Value;
use std::path::PathBuf;

/// Each result with what it is of.
pub(super) enum Study {
    SafeDepth(Case, SafeDepth),
    Size(Case, Sizing),
    Line(Case, LineResult),
    SeasonalLine(Case, SeasonalLine),
    FieldTest(Case, FieldTestResult),
    Uncertainty(Case, Uncertainty),
    Network(Network, Box<NetworkLosses>),
    Weather(Box<Climate>),
}

#[pyclass(frozen)]
pub(super) struct Answer(pub Study);

impl Answer {
    fn menu(&self) -> Menu {
        match self.0 {
            Study::SafeDepth(..) => study_files::SAFE_DEPTH,
            Study::Size(..) => study_files::SIZE,
            Study::Line(..) => study_files::STEAM,
            Study::SeasonalLine(..) => study_files::SEASONAL_LINE,
            Study::FieldTest(..) => &[RESULTS],
            Study::Uncertainty(..) => &[("chart", PICTURES), RESULTS],
            Study::Network(..) => study_files::NETWORK,
            Study::Weather(..) => study_files::WEATHER,
        }
    }

    fn input_files(&self) -> Vec<PathBuf> {
        match &self.0 {
            Study::SafeDepth(case, _)
            | Study::Size(case, _)
            | Study::Line(case, _)
            | Study::SeasonalLine(case, _)
            | Study::FieldTest(case, _)
            | Study::Uncertainty(case, _) => case.input_files(),
            Study::Network(network, _) => network.checked().files.clone(),
            Study::Weather(climate) => vec![climate.file.clone().into()],
        }
    }

    fn contents(&self, target: &Target, look: &str) -> Result<Vec<u8>> {
        let view = Look::parse(look)?.view()?;
        let paper = view.style.paper;
        match &self.0 {
            _ if target.what == "results" => Ok(self.json().into_bytes()),
            Study::SafeDepth(case, safe) => target.safe_depth(case, safe, paper),
            Study::Size(case, sizing) => target.encode(&sizing.chart(case, &view)?),
            Study::Line(case, line) => target.line(case, line, paper),
            Study::SeasonalLine(case, line) => target.seasonal_line(case, line, paper),
            Study::FieldTest(..) => Err(Error::input("a field test has no chart")),
            Study::Uncertainty(case, answer) => target.encode(&answer.chart(case, &view)?),
            Study::Network(network, losses) => target.network(network.checked(), losses, paper),
            Study::Weather(climate) => target.weather(climate, paper),
        }
    }
}

#[pymethods]
impl Answer {
    fn json(&self) -> String {
        let tree = match &self.0 {
            Study::SafeDepth(_, safe) => to_tree(safe),
            Study::Size(_, sizing) => to_tree(sizing),
            Study::Line(_, line) => to_tree(line),
            Study::SeasonalLine(_, line) => to_tree(line),
            Study::FieldTest(_, test) => to_tree(test),
            Study::Uncertainty(_, answer) => to_tree(answer),
            Study::Network(_, losses) => to_tree(losses),
            Study::Weather(climate) => to_tree(climate),
        };
        tree.to_string()
    }

    /// The long table that the JSON leaves out, as a list of rows; `null` if there is none.
    fn rows(&self) -> String {
        let rows = match &self.0 {
            Study::SafeDepth(_, safe) => to_tree(&safe.curve),
            Study::Line(_, line) => to_tree(&line.steam.as_ref().map(|steam| steam.profile())),
            Study::SeasonalLine(_, line) => to_tree(&line.history()),
            Study::Uncertainty(_, answer) => to_tree(&answer.rows),
            Study::Weather(climate) => to_tree(&climate.daily),
            Study::Size(..) | Study::FieldTest(..) | Study::Network(..) => Value::Null,
        };
        rows.to_string()
    }

    fn text(&self) -> String {
        let unit = HeatUnit::Watt;
        match &self.0 {
            Study::SafeDepth(case, safe) => {
                case_text(case, |page| study_tables::safe_depth(page, safe))
            }
            Study::Size(case, sizing) => {
                case_text(case, |page| study_tables::sizing(page, sizing, unit))
            }
            Study::Line(case, line) => {
                case_text(case, |page| line_tables::steady(page, line, unit))
            }
            Study::SeasonalLine(case, line) => {
                case_text(case, |page| line_tables::seasonal(page, line))
            }
            Study::FieldTest(case, test) => {
                case_text(case, |page| study_tables::field_test(page, test, unit))
            }
            Study::Uncertainty(case, answer) => case_text(case, |page| {
                uncertainty_tables::uncertainty(page, answer, unit)
            }),
            Study::Network(network, losses) => output::network::text(network.checked(), losses),
            Study::Weather(climate) => output::weather::text(climate),
        }
    }

    fn render<'py>(
        &self,
        py: Python<'py>,
        target: &str,
        look: &str,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let bytes = briefly(py, || {
            self.contents(&Target::parse(target, self.menu())?, look)
        })?;
        Ok(PyBytes::new(py, &bytes))
    }

    fn save(&self, py: Python<'_>, target: &str, look: &str) -> PyResult<()> {
        briefly(py, || {
            let target = Target::parse(target, self.menu())?;
            check_target(&target.path, &self.input_files())?;
            write_whole(&target.path, &self.contents(&target, look)?)
        })
    }
}
