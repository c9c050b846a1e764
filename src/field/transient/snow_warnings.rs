//! Snow that the case keeps lying where it would melt.

use super::forcing::Forcing;
use crate::case::{Exposure, Side, Snow, SurfaceResistance};
use crate::field::results::{Dated, Field, melting_snow};
use crate::geometry::point;

/// In °C. No snow outlasts many days above this.
const SUMMER_AIR: f64 = 8.0;
/// Monthly depths taper through the spring, so snow may lie on this many such days.
const MOST_SUMMER_DAYS: usize = 30;
/// In metres. Less is the tail of such a taper.
const LEAST_DEPTH: f64 = 0.05;
/// In K over freezing and over undisturbed ground, which is itself warm under the first snow.
const MELTING_EXCESS: f64 = 2.0;

/// For snow of a given depth that lies through warm weather.
pub(super) fn of_summer(forcing: &Forcing<'_>) -> Option<String> {
    let (case, season, period) = (forcing.case, forcing.season, forcing.period);
    let days = (0..period.days().min(365.0) as u32).map(|day| period.start + f64::from(day) + 0.5);
    let warm: Vec<f64> = days
        .filter(|&day| season.air_at(day) > SUMMER_AIR)
        .collect();
    let thaws = (0..period.days().min(365.0) as u32)
        .filter(|&day| season.air_at(period.start + f64::from(day)) > 0.0);
    let has_snow = |exposure: Exposure| matches!(exposure, Exposure::Outdoors { resistance, .. } if resistance.snow > 0.0);
    if thaws.count() > MOST_SUMMER_DAYS {
        if season.snow.is_none() && has_snow(case.borders[Side::Surface].exposure) {
            return Some(
                "the `snow` of [surface] lies all through the run, summer included, and keeps the warmth out; \
                 give it by month, with `snow = { thickness = [twelve depths] }` under [season]".into(),
            );
        } else if let Some(patch) = case.patches.iter().find(|patch| has_snow(patch.exposure)) {
            return Some(format!(
                "the `snow` of the patch `{}` lies all through the run, summer included; only `snow` under [season] follows the year",
                patch.name
            ));
        }
    }
    let Some(Snow::Yearly { depth, .. }) = &season.snow else {
        return None;
    };
    let snowy = warm
        .iter()
        .filter(|&&day| depth.on(season.calendar, day) > LEAST_DEPTH)
        .count();
    (snowy > MOST_SUMMER_DAYS).then(|| {
        format!("the snow of [season] lies on {snowy} days warmer than {SUMMER_AIR} °C, when it would melt; its twelve depths start with January's")
    })
}

/// For snow over something warm, on the day of frost on which the ground under it is warmest.
pub(super) fn of_warm_ground(forcing: &Forcing<'_>, frames: &[Dated<Field>]) -> Option<String> {
    let (case, season) = (forcing.case, forcing.season);
    let layout = case.layout();
    if layout.is_empty() {
        return None;
    }
    let x = (layout.high.re + 3.0 * layout.size().im).min(case.flanks()[1]);
    let aside = point(x, case.terrain.depth_at(x));
    let strip = |Dated { day, value: field }: &Dated<Field>| {
        let has_snow = |own: SurfaceResistance, is_open: bool| match season.snow_at(*day) {
            Some(snow) if is_open => snow.depth > LEAST_DEPTH,
            _ => own.snow > 0.0,
        };
        let far = field.at(aside).unwrap_or(0.0).max(0.0);
        melting_snow(field, has_snow, far + MELTING_EXCESS)?;
        melting_snow(field, has_snow, far)
    };
    let frosty = frames.iter().filter(|frame| season.air_at(frame.day) < 0.0);
    let warmest = frosty
        .filter_map(strip)
        .max_by(|a, b| a.warmest.total_cmp(&b.warmest))?;
    Some(warmest.warning())
}
