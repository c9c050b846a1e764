//! Daily snow depths, where a file's reports of them can be believed.

use jiff::civil::Date;

use super::days::{DailyMean, day_after, interpolated, is_too_sparse};
use super::gaps::Origin;
use super::normal::filled_from_normal;
use super::series::freezing_index;

/// In metres. A greater depth is a mark for a missing value, or is in another unit.
const DEEPEST: f64 = 9.0;
/// In °C·day. A winter this cold that shows no snow at all most likely has none recorded.
pub(super) const SNOWY_WINTER: f64 = 100.0;
/// In °C. On a colder day, a missing report cannot be put down to bare ground.
const HARD_FROST: f64 = -5.0;

/// A reported depth in metres, unless it marks a missing value.
pub(super) fn depth(value: f64, metres_per_unit: f64) -> Option<f64> {
    let depth = value * metres_per_unit;
    ((0.0..=DEEPEST).contains(&depth) && ![999.0, 999.9].contains(&value)).then_some(depth)
}

/// A depth for each day of `air`. Stations stop reporting when the snow is gone, so a long gap
/// counts as bare ground, unless such gaps take up much of the winter. Where the air is that of
/// the normal year, so is the snow.
pub(super) fn depths(
    reports: &[DailyMean],
    start: Date,
    air: &[f64],
    origins: &[Origin],
    notes: &mut Vec<String>,
) -> Option<Vec<f64>> {
    if reports.iter().all(|report| report.value == 0.0) {
        if !reports.is_empty() && freezing_index(air) > SNOWY_WINTER {
            notes.push("the snow depth is 0 throughout a freezing winter, which usually means that it was not recorded; it is not used".into());
        }
        return None;
    }
    let mut depths = interpolated(reports, start, day_after(start, air.len() - 1));
    fill_long_gaps(&mut depths, start, origins);
    let frosty = || depths.iter().zip(air).filter(|&(_, &air)| air < HARD_FROST);
    let unreported = frosty().filter(|(depth, _)| depth.is_none()).count();
    if is_too_sparse(unreported, frosty().count()) {
        notes.push(format!(
            "the snow depth is missing on {unreported} of the {} days colder than −{} °C; it is not used",
            frosty().count(), -HARD_FROST
        ));
        return None;
    }
    let bare = depths.iter().filter(|depth| depth.is_none()).count();
    if bare > 0 {
        notes.push(format!(
            "days with no snow depth, taken as bare ground: {bare} of {}",
            air.len()
        ));
    }
    Some(
        depths
            .into_iter()
            .map(|depth| depth.unwrap_or(0.0))
            .collect(),
    )
}

/// Gives the days on which the station was silent the depths of the normal year.
fn fill_long_gaps(depths: &mut [Option<f64>], start: Date, origins: &[Origin]) {
    let is_silent = |day: usize| origins[day] == Origin::NormalYear;
    let known = |day: usize| depths[day].or((!is_silent(day)).then_some(0.0));
    let known: Vec<Option<f64>> = (0..depths.len()).map(known).collect();
    let filled = filled_from_normal(start, &known).unwrap_or_default();
    for (day, depth) in filled.into_iter().enumerate() {
        if is_silent(day) {
            depths[day] = Some(depth);
        }
    }
}
