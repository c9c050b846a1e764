//! What a picture shows of groundwater: its table, and arrows where it flows.

use crate::case::calendar::SECONDS_PER_DAY;
use crate::field::{Field, Spot};
use crate::geometry::{Bounds, Point, point};
use crate::output::figure::Water;
use crate::output::language::Language;
use crate::output::table::decimals_for;

/// The arrows stand at this many depths at most.
const ROWS: u32 = 4;
/// Each is this share of the window's width long, and a third of that from its upstream edge.
const LENGTH: f64 = 0.075;

/// `None` if the case has no groundwater.
pub(super) fn water(field: &Field, window: Bounds, language: Language) -> Option<Water> {
    let case = field.case();
    let water = case.groundwater.as_ref()?;
    let mut shown = Water {
        table: water.table,
        table_name: language.pick("water table", "уровень грунтовых вод").into(),
        ..Water::default()
    };
    if !water.flows() {
        return Some(shown);
    }
    let (sense, size) = (water.sense(), window.size());
    let edge = if sense > 0.0 {
        window.low.re
    } else {
        window.high.re
    };
    let top = water.table.max(window.low.im);
    let rows = (f64::from(ROWS) * (window.high.im - top) / size.im)
        .ceil()
        .max(0.0);
    for row in (0..rows as u32).map(f64::from) {
        let depth = top + (window.high.im - top) * (row + 0.5) / rows;
        let [tail, tip] =
            [1.0, 4.0].map(|thirds| point(edge + sense * LENGTH * size.re * thirds / 3.0, depth));
        if is_open(field, tail) && is_open(field, tip) {
            shown.arrows.push([tail, tip].map(|p| [p.re, p.im]).into());
        }
    }
    let daily = SECONDS_PER_DAY * case.greatest_flux();
    shown.flow_name = language
        .pick("groundwater flow", "поток грунтовых вод")
        .into();
    shown.speed = format!(
        "{} {}",
        language.digits(&format!("{daily:.*}", decimals_for(daily, 2))),
        language.pick("m/day", "м/сут")
    );
    Some(shown)
}

/// Whether water can flow at a point: it lies in the aquifer, and is not frozen.
fn is_open(field: &Field, p: Point) -> bool {
    let Some(spot @ Spot::Solid(element, _)) = field.locate(p, None) else {
        return false;
    };
    field.mesh().domain.holds(p, 0.0)
        && field.mesh().elements[element].is_aquifer
        && field.value(spot) >= field.material(element).freezing_point
}
