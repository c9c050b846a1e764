//! The handbooks' worked examples, run through this crate's formulas.
//!
//! The books round as they go and sometimes slip, so each expected value is recomputed from the
//! book's inputs by `validation/worked_examples.py`, which shares no code with this crate and fails
//! if a value here is not its own. The printed value stands beside it.

mod climate;
mod kopko;
mod network_test;
mod thermit;

use serde::Serialize;

use super::FormulaError;

/// One figure of a worked example.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Worked {
    pub(crate) name: String,
    /// What the figure is, with its unit.
    pub(crate) quantity: String,
    pub(crate) expected: f64,
    /// What the book prints.
    pub(crate) printed: Option<f64>,
    pub(crate) computed: f64,
    /// Greatest allowed difference between computed and expected.
    pub(crate) tolerance: f64,
    pub(crate) origin: String,
}

/// Collects the figures, example by example.
#[derive(Default)]
struct Sheet {
    name: String,
    origin: String,
    rows: Vec<Worked>,
}

impl Sheet {
    fn start(&mut self, name: &str, source: &str) {
        self.name = name.into();
        self.origin = format!("{source}, recomputed; by validation/worked_examples.py");
    }

    /// `expected` is rounded to `decimals` places, and the tolerance is half of the last one.
    fn add(
        &mut self,
        quantity: &str,
        computed: f64,
        expected: f64,
        decimals: i32,
        printed: Option<f64>,
    ) {
        self.rows.push(Worked {
            name: self.name.clone(),
            quantity: quantity.into(),
            expected,
            printed,
            computed,
            tolerance: 0.5 / 10.0_f64.powi(decimals),
            origin: self.origin.clone(),
        });
    }
}

/// Every figure of every example.
pub(crate) fn worked_examples() -> Result<Vec<Worked>, FormulaError> {
    let mut sheet = Sheet::default();
    kopko::run(&mut sheet)?;
    thermit::run(&mut sheet)?;
    network_test::run(&mut sheet)?;
    climate::run(&mut sheet);
    Ok(sheet.rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_worked_example_is_reproduced() {
        for row in worked_examples().unwrap() {
            assert!(
                (row.computed - row.expected).abs() <= row.tolerance,
                "{row:?}"
            );
        }
    }
}
