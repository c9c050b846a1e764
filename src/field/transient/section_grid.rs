//! The coarsest grid of a seasonal section, with rows of flat cells where frost goes.

use super::forcing::Forcing;
use super::vertical::Vertical;
use crate::case::Side;
use crate::case::calendar::YEAR;
use crate::error::Result;
use crate::field::discrete::MeshedCase;
use crate::geometry::{Bounds, point};
use crate::grid::{self, GridOptions};

/// Unbounded ground ends at this many times the reach of the layout or of the seasons, which
/// leaves an error of about 1e-4: far less than that of the time steps.
const FAR: f64 = 200.0;
/// Between two flanks, it ends this many damping depths below the layout, where e⁻¹⁰ of a wave is left.
const DAMPING_DEPTHS: f64 = 10.0;
/// The cells grow this much faster than in a steady solve, whose tolerance is far finer.
const COARSENESS: f64 = 1.4;

/// The finite box that stands for the ground.
pub(super) fn domain(forcing: &Forcing<'_>) -> Bounds {
    let case = forcing.case;
    let steady = grid::domain(case);
    if !case.is_unbounded(Side::Bottom) {
        return steady;
    }
    let probes = Bounds::of(case.probes.iter().map(|probe| probe.at));
    let mut centre = case.layout().join(case.relief()).join(probes);
    if centre.is_empty() {
        centre = Bounds::of([steady.nearest(point(0.0, steady.low.im))]);
    }
    let felt = forcing.damping_depth(forcing.felt_days());
    if case.section().size().re.is_finite() {
        let bottom = steady.high.im.max(centre.high.im + DAMPING_DEPTHS * felt);
        return Bounds {
            high: point(steady.high.re, bottom),
            ..steady
        };
    }
    let size = felt
        .max(centre.size().re / 2.0)
        .max(centre.high.im - steady.low.im)
        .max(case.layered_depth() / 10.0)
        .max(
            case.seepage()
                .map_or(0.0, |water| (water.table - steady.low.im) / 10.0),
        );
    let reach = point(FAR * size, FAR * size);
    let (low, high) = (
        steady.nearest(centre.low - reach),
        steady.nearest(centre.high + reach),
    );
    let position = |side: Side| case.borders[side].position;
    Bounds {
        low: point(position(Side::Left).unwrap_or(low.re), steady.low.im),
        high: point(position(Side::Right).unwrap_or(high.re), high.im),
    }
}

/// The depths of rows that are about a quarter of the frost's depth apart, and ever wider below it.
fn rows(forcing: &Forcing<'_>, column: Option<&Vertical>, bottom: f64) -> Vec<f64> {
    /// A shallow frost gets the rows of one that reaches this share of the damping depth.
    const LEAST_ACTIVE: f64 = 0.3;
    /// The gap under a row is this share of its depth and the active layer's together.
    const GAP: f64 = 0.15;
    /// Or, if that is more, this share of its distance from the depth at which the gaps open.
    const DEEP_GAP: f64 = 0.55;
    /// That depth, as a share of the active layer.
    const OPENING: f64 = 0.7;
    /// The rows end at this many damping depths, where under 1 % of the yearly wave is left.
    const STILL: f64 = 5.0;
    /// No row is nearer to the bottom than this share of its depth, which would leave a sliver.
    const BOTTOM_GAP: f64 = 0.1;
    let felt = forcing.damping_depth(forcing.felt_days().min(YEAR));
    let reaches = column
        .into_iter()
        .flat_map(Vertical::depths)
        .filter(|&depth| depth > 0.0);
    let active = reaches
        .fold(felt, f64::min)
        .max(LEAST_ACTIVE * felt)
        .min(bottom);
    let next =
        |depth: f64| depth + (GAP * (active + depth)).max(DEEP_GAP * (depth - OPENING * active));
    // Heat from below must cross flowing water all the way up, and cells aslant would smear it.
    let (case, lowest) = (forcing.case, (1.0 - BOTTOM_GAP) * bottom);
    let is_crossed = forcing.season.geothermal_flux != 0.0 || !case.is_unbounded(Side::Bottom);
    let deepest = if is_crossed && case.seepage().is_some() {
        lowest
    } else {
        lowest.min(STILL * felt)
    };
    let (mut rows, mut depth) = (Vec::new(), next(0.0));
    while depth < deepest {
        rows.push(depth);
        depth = next(depth);
    }
    rows
}

/// The `column` shows how deep frost or thaw goes.
pub(super) fn lay_grid(
    forcing: &Forcing<'_>,
    column: Option<&Vertical>,
    domain: Bounds,
) -> Result<MeshedCase> {
    let options = GridOptions {
        coarseness: COARSENESS,
        rows: rows(
            forcing,
            column,
            domain.high.im - forcing.case.undisturbed_level(),
        ),
    };
    MeshedCase::new(
        forcing.case,
        forcing.grid_conditions(),
        domain,
        forcing.case.mirror(),
        &options,
    )
}
