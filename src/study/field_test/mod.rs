//! From the temperatures measured on a ring of pipes to its losses, after MU 34-70-080-84.

mod ring;

pub use ring::Ring;

use super::norm;
use super::thermal::{By, state};
use crate::case::{Case, CheckedCase, Duty, Insulated, Material};
use crate::catalog::{Norm, YearlyMeans};
use crate::error::{Error, ErrorKind, Result};
use crate::field::Options;
use crate::formulas::{self, FieldTest};
use crate::numeric::{Bracket, Interval, Trial};
use ring::Test;
use serde::Serialize;

/// Pipes that differ by more than this share of their excess over the ground are uneven. In the
/// method's own ring they differ by an eighth.
const UNEVEN: f64 = 0.25;
/// The conductivities that may explain a loss, W/(m·K): from a vacuum panel's to above any rock's.
const CONDUCTIVITIES: Interval = Interval {
    low: 0.003,
    high: 10.0,
};
/// The share to which that conductivity is found: finer than the field's default tolerance.
const PRECISION: f64 = 1e-5;

/// The answer of [`field_test`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FieldTestResult {
    /// Of the ground or the air round the pipes in the test, °C.
    pub ambient_temperature: f64,
    /// Of the supply and the return pipe in the test, W.
    pub losses: [f64; 2],
    /// The same per metre, without the local losses.
    pub heat_flows: [f64; 2],
    /// Of both pipes at the yearly mean temperatures, W.
    pub yearly_loss: Option<f64>,
    /// The same per metre, without the local losses.
    pub yearly_heat_flow: Option<f64>,
    /// The source of the norm that it is compared with.
    pub norm: Option<String>,
    /// What that allows both pipes, W/m.
    pub norm_heat_flow: Option<f64>,
    /// The yearly loss over the norm's.
    pub norm_ratio: Option<f64>,
    /// Of the pipes' first layers, at which the field gives the measured loss.
    pub conductivity: Option<f64>,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
}

/// A pair's losses from the temperatures that were measured on it, their ratio to the norm, and the
/// conductivity of the insulation that explains them. The case is the section as it was in the test.
///
/// ```
/// let case: groundtherm::Case = r#"
///     ground.material = "loam"
///     surface.temperature = 5
///     pipes = [
///         { x = -0.3, depth = 1, dn = 200, temperature = 80, layers = [{ material = "pur-foam", thickness = 0.05 }] },
///         { x = 0.3, depth = 1, dn = 200, temperature = 76, layers = [{ material = "pur-foam", thickness = 0.05 }] },
///     ]
/// "#.parse()?;
/// let ring = groundtherm::Ring::new(2000.0, 8.0, [80.0, 77.5], [77.5, 75.1]);
/// let test = groundtherm::field_test(&case, &ring, &Default::default())?;
/// assert!((test.losses[0] - 8.0 * 4187.0 * 2.5).abs() < 10.0);
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn field_test(case: &Case, ring: &Ring, options: &Options) -> Result<FieldTestResult> {
    let (test, case) = (ring.on(case, options)?, case.checked());
    let ambient = norm::ambient(case, test.supply.index)?;
    let [supply, back] = [test.supply, test.back].map(|pipe| [pipe.inlet, pipe.outlet]);
    let ring = FieldTest::new(test.flow, supply, back, ambient).with_make_up(test.make_up);
    let losses = ring.losses()?;
    let mut result = FieldTestResult {
        ambient_temperature: ambient,
        losses,
        heat_flows: losses.map(|loss| test.per_metre(loss)),
        warnings: case.warnings.clone(),
        yearly_loss: None,
        yearly_heat_flow: None,
        norm: None,
        norm_heat_flow: None,
        norm_ratio: None,
        conductivity: None,
    };
    if let Some(means) = test.yearly {
        let loss = test.yearly_loss(case, &ring, means, &mut result)?;
        test.compare_with_norm(case, means, loss, options, &mut result)?;
    }
    match test.conductivity(case, test.per_metre(losses[0] + losses[1]), options) {
        Ok(conductivity) => result.conductivity = Some(conductivity),
        Err(error) if error.kind() == ErrorKind::NoAnswer => {
            result.warnings.push(error.to_string())
        }
        Err(error) => return Err(error),
    }
    Ok(result)
}

impl Test {
    fn per_metre(&self, loss: f64) -> f64 {
        formulas::loss_per_metre(loss, self.length, self.local_losses)
    }

    /// The loss of both pipes at the yearly means, W, which also goes into the result.
    fn yearly_loss(
        &self,
        case: &CheckedCase,
        ring: &FieldTest,
        means: YearlyMeans,
        result: &mut FieldTestResult,
    ) -> Result<f64> {
        let loss = if case.air.is_some() {
            let [supply, back] =
                ring.yearly_losses_in_air(means.supply, means.back, means.ambient)?;
            supply + back
        } else {
            let [supply, back] = [self.supply, self.back]
                .map(|pipe| pipe.mean_temperature() - result.ambient_temperature);
            let apart = (supply - back).abs();
            if apart > UNEVEN * supply.max(back) {
                result.warnings.push(format!(
                    "the pipes were {apart:.0} K apart in the test, and formula 34 takes them as \
                     about equally warm: the yearly loss may be a tenth off or more"
                ));
            }
            ring.yearly_loss_buried(means.supply, means.back, means.ambient)?
        };
        result.yearly_loss = Some(loss);
        result.yearly_heat_flow = Some(self.per_metre(loss));
        Ok(loss)
    }

    fn compare_with_norm(
        &self,
        case: &CheckedCase,
        means: YearlyMeans,
        yearly_loss: f64,
        options: &Options,
        result: &mut FieldTestResult,
    ) -> Result<()> {
        let own_table = if case.air.is_some() {
            "mu-outdoor"
        } else {
            "mu-underground"
        };
        let id = self.norm.as_deref().unwrap_or(own_table);
        let table = norm::table(id, options)?;
        match self.pair_norm(case, table, means) {
            Ok(heat_flow) => {
                let sections = [(heat_flow, self.length)];
                result.norm = Some(norm::source(table));
                result.norm_heat_flow = Some(heat_flow);
                result.norm_ratio = Some(formulas::norm_ratio(
                    yearly_loss,
                    &sections,
                    self.local_losses,
                )?);
            }
            Err(reason) if self.norm.is_some() => {
                return Err(case.fault(format!("norm `{id}`: {reason}")));
            }
            Err(reason) => result
                .warnings
                .push(format!("there is no norm to compare with: {reason}")),
        }
        Ok(())
    }

    /// The norm for both pipes together, W/m.
    fn pair_norm(
        &self,
        case: &CheckedCase,
        table: &Norm,
        means: YearlyMeans,
    ) -> std::result::Result<f64, String> {
        let diameters = [self.supply, self.back].map(|pipe| case.pipes[pipe.index].diameter);
        let [supply, back] = table.pair_losses(diameters, means, Norm::loss)?;
        Ok(supply + back)
    }

    /// The conductivity of the pipes' first layers at which the field gives the `measured` loss, W/m.
    fn conductivity(&self, case: &CheckedCase, measured: f64, options: &Options) -> Result<f64> {
        let mut tested = case.clone();
        let material = tested.materials.len();
        tested.materials.push(Material::plain("insulation", 1.0));
        for measured in [self.supply, self.back] {
            let pipe = &mut tested.pipes[measured.index];
            pipe.duty = Duty::Temperature(measured.mean_temperature());
            let Some(layer) = pipe.layers.first_mut() else {
                return Err(Error::no_answer(
                    "a pipe has no layer whose conductivity could be found; for a twin pipe, vary its foam's with `find`",
                ));
            };
            layer.material = material;
        }
        let pipes = Insulated::Pipes(vec![self.supply.index, self.back.index]);
        let mut excess = |logarithm: f64| -> Result<f64> {
            tested.materials[material].conductivity = logarithm.exp();
            Ok(state(&tested, &pipes, By::Field, options)?.loss - measured)
        };
        let Interval { low, high } = CONDUCTIVITIES;
        let (least, most) = (
            Trial::of(low.ln(), &mut excess)?,
            Trial::of(high.ln(), &mut excess)?,
        );
        let Some(bracket) = Bracket::new(least, most) else {
            return Err(Error::no_answer(format!(
                "no conductivity explains {measured:.1} W/m: from {low} to {high} W/(m·K) the field \
                 gives {:.1} to {:.1} W/m",
                least.value + measured,
                most.value + measured
            )));
        };
        Ok(bracket.narrow(PRECISION, excess)?.crossing().exp())
    }
}
