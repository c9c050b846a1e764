//! How far a result may move from its snapshot when the numerics change.

use super::results::{Results, last_key};

/// Covers rounding, and the end of an iteration, where the bound is 0.
const ROUNDING: f64 = 1e-6;

/// Within the sum of the two bounds, since both hold the exact answer.
pub fn steady(results: &Results<'_>, path: &str) -> Option<f64> {
    let root = if results.has("/field") { "/field" } else { "" };
    let size = results.size(path);
    let own_bound = format!("{path}_error");
    let allowed = match last_key(path) {
        "temperature" | "surface_temperature" | "air_temperature" | "difference" => {
            results.errors(&format!("{root}/temperature_error"))
        }
        "heat_flow" if results.has(&own_bound) => results.errors(&own_bound),
        "total_heat_flow" => {
            let bounds = (0..).map(|pipe| format!("{root}/pipes/{pipe}/heat_flow_error"));
            bounds
                .take_while(|bound| results.has(bound))
                .map(|bound| results.errors(&bound))
                .sum()
        }
        "resistance_matrix" if path.starts_with("/resistance_matrix") => {
            results.errors(&path.replace("matrix", "matrix_error"))
        }
        // Read from the finest grid with no bound, so good to a part of a cell.
        "front_distance" | "top" | "depth" | "width" => 0.005 + 0.01 * size,
        // A difference of two heat flows over one of them, each good to 1e-4.
        "deviation" => 5e-4,
        // Closed forms, and figures derived from the field, which may magnify its 1e-4 tenfold.
        _ => 2e-3 * size,
    };
    Some(allowed + ROUNDING * size.max(1.0))
}

/// Within the sum of the two estimates and a floor.
///
/// An estimate is the difference of two grids, which can be near 0 by chance, and it leaves out
/// dates, durations and single months. The floors follow from the 0.1 K that the default tolerance
/// allows at the least: that is 1 % of the 10 K that drive a heat flow here, and moves a front by
/// 1 cm at 10 K/m.
pub fn seasonal(results: &Results<'_>, path: &str) -> Option<f64> {
    let size = results.size(path);
    let key = last_key(path);
    let heat_flow = results.errors("/error/heat_flow");
    Some(match key {
        "temperature" | "min_temperature" | "max_temperature" => {
            results.errors("/error/temperature") + 0.1
        }
        "frost_depth" | "thaw_depth" if path.starts_with("/pipes") => {
            results.errors("/error/pipe_frost_depth") + 0.01
        }
        "frost_depth" | "thaw_depth" => results.errors("/error/frost_depth") + 0.01,
        "mean_heat_flow" => heat_flow + 0.01 * size,
        // A month whose flow passes through 0 is no more exact than the others.
        "monthly_heat_flow" => heat_flow + 0.01 * size.max(50.0),
        // The mean heat flow times the run's length, so as exact as that mean.
        "heat_loss" => {
            let mean = results.size(&path.replace(key, "mean_heat_flow"));
            size * (heat_flow / mean + 0.01)
        }
        // An extreme is flat in time: a yearly wave of 15 K stays within 0.1 K of it for a week.
        "frost_date" | "thaw_date" | "min_date" => 7.0,
        // These hang on the first steps after a stop, where the field changes fastest.
        "hours_to_first_ice" | "hours_to_quarter_ice" | "days_below_freezing" => 0.1 * size,
        // The air's sums and the handbooks' depths, which may be summed over the time steps.
        _ => 5e-3 * size.max(1.0),
    })
}

/// For answers to design questions, asked at a tolerance of 1e-3, which a search may magnify tenfold.
pub fn design(results: &Results<'_>, path: &str) -> Option<f64> {
    let allowed = match last_key(path) {
        key if key.contains("temperature") || key == "difference" => 0.1,
        "deviation" => 2e-3,
        _ => 0.01 * results.size(path),
    };
    Some(allowed + ROUNDING)
}

pub fn kinds_only(_: &Results<'_>, _: &str) -> Option<f64> {
    None
}
