//! The `[[periods]]`, the heating curve that may give their water, and the `[yearly]` means.

use super::reader::Reader;
use crate::case::syntax::Node;
use crate::case::{CurvePoint, Schedule};
use crate::network::model::{Period, Temperatures};

/// In °C. Buildings are heated while the air is no warmer.
const HEATING_AIR: f64 = 8.0;
/// In °C, while buildings are heated and while they are not (MU 34-70-080-84, eq. 14).
const COLD_WATER: [f64; 2] = [5.0, 15.0];
/// A mean of fewer hours is less than a heating season's.
const FEWEST_HOURS: f64 = 4000.0;
/// In hours.
const LEAP_YEAR: f64 = 8784.0;

/// The supply's and the return's temperature against the air's.
type HeatingCurve = [Schedule; 2];

/// Whether a period is out of service, and so was given too few temperatures to be worked out.
fn is_blank_shutdown(row: &Node, has_curve: bool, needs_ground: bool) -> bool {
    let lacks = |key: &str| row.get(key).is_none();
    let lacks_water = !has_curve && (lacks("supply") || lacks("return"));
    row.number("hours") == 0.0 && (lacks("air") || lacks_water || (needs_ground && lacks("ground")))
}

impl Reader<'_> {
    pub(super) fn periods(&mut self, root: &Node, needs_ground: bool) -> Vec<Period> {
        let (rows, curve) = (root.list("periods"), root.get("heating_curve"));
        if let Some(curve) = curve
            && !rows.is_empty()
            && rows
                .iter()
                .all(|row| row.get("supply").is_some() && row.get("return").is_some())
        {
            self.found.report.warn(
                curve,
                "the curve is not read, since every period has its own `supply` and `return`",
            );
        }
        if !rows.is_empty() && rows.iter().all(|row| row.number("hours") == 0.0) {
            self.error(
                root.at("periods"),
                "no period has any hours in service",
                "give their `hours`",
            );
        }
        let curve = curve.map(|node| self.heating_curve(node));
        let mut periods = Vec::new();
        for (name, row) in self.named_rows(rows, "period", "hours") {
            if is_blank_shutdown(row, curve.is_some(), needs_ground) {
                self.doubt("shutdown", row, || {
                    format!(
                        "`{name}` has no hours in service and lacks temperatures, so it is left out"
                    )
                });
            } else {
                periods.push(self.period(name, row, curve.as_ref(), needs_ground));
            }
        }
        let hours: f64 = periods.iter().map(|period| period.hours).sum();
        if hours > LEAP_YEAR {
            self.doubt("hours", root.at("periods"), || {
                format!("the periods make up {hours} h, more than a year; check that none is a total of others")
            });
        }
        periods
    }

    fn heating_curve(&mut self, node: &Node) -> HeatingCurve {
        let mut points: Vec<[f64; 3]> = Vec::new();
        for item in node.items() {
            let Ok(point @ [air, supply, back]) = <[f64; 3]>::try_from(item.numbers()) else {
                continue;
            };
            if points.iter().any(|other| other[0] == air) {
                self.error(
                    item,
                    format!("two points have the air at {air} °C"),
                    "keep one",
                );
            } else if supply.min(back) < 0.0 {
                self.error(
                    item,
                    "the water of this point is frozen",
                    "write [air, supply, return], in this order",
                );
            } else if point.iter().all(|value| value.is_finite()) {
                points.push(point);
            }
        }
        if points.len() < 2 {
            // The fault is reported. This curve only keeps the periods from reporting it again.
            points = vec![[0.0; 3], [1.0, 0.0, 0.0]];
        }
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        [1, 2].map(|column| {
            let curve = points.iter().map(|point| CurvePoint {
                air: point[0],
                pipe: point[column],
            });
            Schedule::HeatingCurve(curve.collect())
        })
    }

    fn period(
        &mut self,
        name: String,
        row: &Node,
        curve: Option<&HeatingCurve>,
        needs_ground: bool,
    ) -> Period {
        let air = row.number("air");
        if row.get("air").is_none() {
            self.missing(row, "air", "give the air's mean temperature");
        }
        let [supply, back] = [(0, "supply"), (1, "return")].map(|(pipe, key)| match (row.optional(key), curve) {
            (Some(given), _) => given,
            (None, Some(curve)) if air.is_finite() => curve[pipe].at(0, air),
            (None, Some(_)) => f64::NAN,
            (None, None) => {
                self.missing(row, key, "give the water's mean temperature, or a `heating_curve` at the top of the network's file");
                f64::NAN
            }
        });
        self.doubt_swap(row, supply, back);
        if needs_ground && row.get("ground").is_none() {
            self.missing(
                row,
                "ground",
                "give the temperature of undisturbed ground at the pipes' depth",
            );
        }
        let is_heating = row
            .get("heating")
            .map_or(air <= HEATING_AIR, |_| row.flag("heating"));
        Period {
            name,
            hours: row.number("hours"),
            temperatures: Temperatures {
                supply,
                back,
                ground: row.optional("ground"),
                air,
            },
            is_heating,
            cold_water: row
                .optional("cold_water")
                .unwrap_or(COLD_WATER[usize::from(!is_heating)]),
            make_up: row.optional("make_up"),
            heat_supplied: row
                .get("heat_supplied")
                .map(|cell| self.heat_supplied(cell)),
            place: row.place.clone(),
        }
    }

    fn doubt_swap(&mut self, table: &Node, supply: f64, back: f64) {
        if supply < back {
            self.doubt("return", table.at("return"), || {
                format!("the return, at {back:.1} °C, is warmer than the supply, at {supply:.1} °C; check that they are not swapped")
            });
        }
    }

    fn heat_supplied(&mut self, cell: &Node) -> f64 {
        let heat = cell.as_number();
        if heat.is_finite() && !cell.place.is_trusted {
            self.error(
                cell,
                "heat needs its unit",
                format!("write \"{heat} GJ\", \"{heat} Gcal\" or \"{heat} MWh\""),
            );
        }
        heat
    }

    /// Each is the one that is given, or else the periods' mean by hours.
    pub(super) fn yearly(&mut self, root: &Node, periods: &[Period]) -> Temperatures {
        let hours: f64 = periods.iter().map(|period| period.hours).sum();
        let mut averaged = Vec::new();
        let mut mean = |key: &'static str, read: fn(Temperatures) -> Option<f64>| {
            if let Some(given) = root.get("yearly").and_then(|yearly| yearly.optional(key)) {
                return Some(given);
            }
            let weighted = periods
                .iter()
                .map(|period| Some(period.hours * read(period.temperatures)?));
            let sum: f64 = weighted.sum::<Option<f64>>()?;
            averaged.push(key);
            Some(sum / hours)
        };
        let yearly = Temperatures {
            supply: mean("supply", |own| Some(own.supply)).unwrap_or(f64::NAN),
            back: mean("return", |own| Some(own.back)).unwrap_or(f64::NAN),
            ground: mean("ground", |own| own.ground),
            air: mean("air", |own| Some(own.air)).unwrap_or(f64::NAN),
        };
        if let Some(given) = root.get("yearly") {
            self.doubt_swap(given, yearly.supply, yearly.back);
        }
        if hours < FEWEST_HOURS && !averaged.is_empty() {
            self.doubt("yearly", root.at("periods"), || format!(
                "the yearly means of {} rest on only {hours} h, under {FEWEST_HOURS} h, and the norms are read by them; give them under [yearly]",
                averaged.join(", ")
            ));
        }
        yearly
    }
}
