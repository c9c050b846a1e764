//! A case, with a method for each question.

use super::answer::{Answer, Study};
use super::keywords::Keywords;
use super::outcome::{Kind, Outcome};
use super::threads::{Accuracy, interruptibly};
use crate::case::StoredCase;
use crate::case::units::{Dimension, several};
use crate::study::line::{steady_line, through_seasons};
use crate::study::to_tree;
use crate::{Analysis, Burial, Case, Error, Search, Sweep};
use pyo3::prelude::*;
use std::path::PathBuf;

#[pyclass(frozen, name = "Case")]
pub(super) struct NativeCase(Case);

impl NativeCase {
    fn outcome(&self, results: Kind) -> Outcome {
        let case = self.0.clone();
        Outcome { case, results }
    }
}

#[pymethods]
impl NativeCase {
    #[staticmethod]
    fn read(path: PathBuf) -> PyResult<Self> {
        Ok(Self(Case::read(path)?))
    }

    #[staticmethod]
    fn parse(text: &str) -> PyResult<Self> {
        Ok(Self(text.parse()?))
    }

    #[staticmethod]
    fn restore(stored: StoredCase) -> PyResult<Self> {
        Ok(Self(Case::restore(stored)?))
    }

    fn store(&self) -> StoredCase {
        self.0.store()
    }

    fn changed(&self, changes: Vec<(String, String)>) -> PyResult<Self> {
        Ok(Self(self.0.with_all(&changes)?))
    }

    fn with_weather(&self, table: &str, changes: Vec<(String, String)>) -> PyResult<Self> {
        Ok(Self(self.0.with_weather(table, &changes)?))
    }

    fn json(&self) -> String {
        self.0.to_json()
    }

    fn solve(&self, py: Python<'_>, accuracy: Accuracy) -> PyResult<Outcome> {
        let solution = interruptibly(py, accuracy, |options| crate::solve(&self.0, options))?;
        Ok(self.outcome(Kind::Steady(Box::new(solution))))
    }

    fn compare(&self, py: Python<'_>, accuracy: Accuracy) -> PyResult<Outcome> {
        let comparison = interruptibly(py, accuracy, |options| crate::compare(&self.0, options))?;
        Ok(self.outcome(Kind::Compared(Box::new(comparison))))
    }

    fn season(&self, py: Python<'_>, accuracy: Accuracy) -> PyResult<Outcome> {
        let result = interruptibly(py, accuracy, |options| crate::season(&self.0, options))?;
        Ok(self.outcome(Kind::Seasonal(Box::new(result))))
    }

    fn safe_depth(
        &self,
        py: Python<'_>,
        accuracy: Accuracy,
        pipe: &str,
        margin: f64,
        parts: Vec<String>,
        curve: bool,
    ) -> PyResult<Answer> {
        let burial = Burial::new(pipe).margin(margin);
        let mut burial = parts.iter().fold(burial, |burial, part| burial.with(part));
        if curve {
            burial = burial.curve();
        }
        let safe = interruptibly(py, accuracy, |options| {
            crate::safe_depth(&self.0, &burial, options)
        })?;
        Ok(Answer(Study::SafeDepth(self.0.clone(), safe)))
    }

    fn size(&self, py: Python<'_>, accuracy: Accuracy, keywords: Keywords) -> PyResult<Answer> {
        let request = keywords.insulation(&self.0)?;
        let mut sizing = interruptibly(py, accuracy, |options| {
            crate::size(&self.0, &request, options)
        })?;
        sizing.warnings.extend(keywords.doubts());
        Ok(Answer(Study::Size(self.0.clone(), sizing)))
    }

    fn line(&self, py: Python<'_>, accuracy: Accuracy, keywords: Keywords) -> PyResult<Answer> {
        let (case, inputs) = (self.0.checked(), keywords.line(&self.0)?);
        let mut line = interruptibly(py, accuracy, |options| steady_line(case, inputs, options))?;
        line.warnings.extend(keywords.doubts());
        Ok(Answer(Study::Line(self.0.clone(), line)))
    }

    fn seasonal_line(
        &self,
        py: Python<'_>,
        accuracy: Accuracy,
        keywords: Keywords,
        least_flow: bool,
    ) -> PyResult<Answer> {
        let (case, inputs) = (self.0.checked(), keywords.line(&self.0)?);
        let mut line = interruptibly(py, accuracy, |options| {
            through_seasons(case, inputs, least_flow, options)
        })?;
        line.warnings.extend(keywords.doubts());
        Ok(Answer(Study::SeasonalLine(self.0.clone(), line)))
    }

    fn field_test(
        &self,
        py: Python<'_>,
        accuracy: Accuracy,
        keywords: Keywords,
    ) -> PyResult<Answer> {
        let ring = keywords.ring()?;
        let mut test = interruptibly(py, accuracy, |options| {
            crate::field_test(&self.0, &ring, options)
        })?;
        test.warnings.extend(keywords.doubts());
        Ok(Answer(Study::FieldTest(self.0.clone(), test)))
    }

    fn uncertainty(
        &self,
        py: Python<'_>,
        accuracy: Accuracy,
        vary: Vec<(String, String)>,
        results: Vec<String>,
        parts: Vec<String>,
        keywords: Keywords,
    ) -> PyResult<Answer> {
        let mut sampling = keywords.sampling()?;
        for (path, spread) in &vary {
            sampling = sampling.vary(path, spread);
        }
        for path in &results {
            sampling = sampling.output(path);
        }
        for part in &parts {
            sampling = sampling.with(part);
        }
        let answer = interruptibly(py, accuracy, |options| {
            crate::uncertainty(&self.0, &sampling, options)
        })?;
        Ok(Answer(Study::Uncertainty(self.0.clone(), answer)))
    }

    /// The ends of a range of an input, from `LOW:HIGH` with units.
    fn range(&self, path: &str, text: &str) -> PyResult<[f64; 2]> {
        let dimension = self.0.dimension_of(path)?.unwrap_or(Dimension::Plain);
        let ends = several(text, dimension)
            .map_err(|message| Error::input(format!("`between`: {message}")));
        Ok(ends?)
    }

    fn find(
        &self,
        py: Python<'_>,
        accuracy: Accuracy,
        vary: (String, [f64; 2]),
        target: (String, f64),
        season: bool,
        parts: Vec<String>,
    ) -> PyResult<String> {
        let search = Search::new(&vary.0, vary.1, &target.0, target.1);
        let mut search = parts.iter().fold(search, |search, part| search.with(part));
        if season {
            search = search.analysis(Analysis::Season);
        }
        interruptibly(py, accuracy, |options| {
            crate::find(&self.0, &search, options)
        })
        .map(|found| to_tree(&found).to_string())
    }

    fn sweep(
        &self,
        py: Python<'_>,
        accuracy: Accuracy,
        vary: Vec<(String, Vec<String>)>,
        results: Vec<String>,
        season: bool,
        parts: Vec<String>,
    ) -> PyResult<String> {
        let mut sweep = parts
            .iter()
            .fold(Sweep::default(), |sweep, part| sweep.with(part));
        for (path, values) in &vary {
            sweep = sweep.vary(path, values);
        }
        for path in &results {
            sweep = sweep.output(path);
        }
        if season {
            sweep = sweep.analysis(Analysis::Season);
        }
        interruptibly(py, accuracy, |options| {
            crate::sweep(&self.0, &sweep, options)
        })
        .map(|result| to_tree(&result).to_string())
    }
}
