//! The thickness of insulation by each criterion of the handbooks.

mod allowed;
mod criteria;
mod request;
mod result;
mod sizer;
mod walls;

pub use request::Insulation;
pub(crate) use request::{Settings, insulated};
pub use result::{Cost, Sizing, WallSizing};

use super::thermal::{By, State};
use crate::case::Case;
use crate::catalog::{self, Rounding};
use crate::error::{ErrorKind, Result};
use crate::field::Options;
use request::Criterion;
use sizer::{Sizer, THINNEST};

/// The least thickness of one layer of insulation that meets a criterion.
///
/// ```
/// let case: groundtherm::Case = r#"
///     materials.wool.conductivity = 0.05
///     air = { temperature = 0, heat_transfer = 10 }
///     walls = [{ temperature = 100, layers = [{ material = "wool", thickness = 0.01 }] }]
/// "#.parse()?;
/// let sizing = groundtherm::size(&case, &groundtherm::Insulation::loss(40.0), &Default::default())?;
/// let exact = 0.05 * (100.0 / 40.0 - 1.0 / 10.0);
/// assert!((sizing.thickness - exact).abs() < 1e-5);
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn size(case: &Case, request: &Insulation, options: &Options) -> Result<Sizing> {
    let sizer = Sizer::new(case, request, options)?;
    let criterion = sizer.describe()?;
    let thickness = sizer.thickness(By::Field)?;
    let State {
        loss,
        skins,
        wall,
        mut warnings,
        ..
    } = sizer.state(thickness.max(THINNEST), By::Field)?;
    warnings.extend(request.unused_settings(wall.is_some(), options));
    warnings.extend(sizer.doubt_of_layer());
    if thickness <= sizer.fitting.low {
        warnings.push(format!(
            "the thinnest layer that can be tried, {:.1} mm, is enough; the loss and the skin are \
             those with it",
            1e3 * sizer.fitting.low
        ));
    }
    let handbook_thickness = match sizer.thickness(By::Handbook) {
        Ok(thickness) => Some(thickness),
        Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
        Err(error) => {
            warnings.push(format!("the handbook gives no thickness: {error}"));
            None
        }
    };
    let stock_thickness = stock_thickness(&request.criterion, thickness);
    let greatest_thickness = sizer.greatest(&mut warnings);
    sizer.warn_of_excess(
        stock_thickness.unwrap_or(thickness),
        greatest_thickness,
        &mut warnings,
    );
    let wall = wall.map(|wall| sizer.wall_sizing(&wall, &mut warnings));
    Ok(Sizing {
        criterion,
        thickness,
        handbook_thickness,
        stock_thickness,
        greatest_thickness,
        heat_flow: loss,
        surface_temperatures: skins,
        wall: wall.transpose()?,
        costs: sizer.cost_curve(thickness)?,
        warnings,
    })
}

fn stock_thickness(criterion: &Criterion, thickness: f64) -> Option<f64> {
    match criterion {
        _ if thickness <= 0.0 => Some(0.0),
        Criterion::Norm(_) | Criterion::Cheapest(_) => {
            catalog::stock_thickness(thickness, Rounding::ForNorm)
        }
        _ => catalog::stock_thickness(thickness, Rounding::Up),
    }
}
