//! The `[season]` table.

use super::reader::Reader;
use super::sides::n_factors;
use super::weather::{CachedWeather, DailyWeather, FILE_KEYS};
use crate::case::model::calendar::{YEAR, YearlySpan};
use crate::case::model::{ColdSpell, Exposure, NFactors, Run, Season, TimeSeries};
use crate::case::syntax::{Node, Value};

/// The middle of January, when most of the northern hemisphere is coldest.
const DEFAULT_COLDEST_DAY: f64 = 15.0;
/// In °C. No climate has a higher mean, and none has a mean as low as 100 K.
const WARMEST_MEAN: f64 = 100.0;

fn twelve(node: &Node) -> [f64; 12] {
    node.numbers().try_into().unwrap_or([f64::NAN; 12])
}

impl Reader<'_> {
    /// With no `air` of its own, the season takes the temperature of the `surface`.
    pub(super) fn season(
        &mut self,
        node: &Node,
        surface: Exposure,
        cache: &mut Option<CachedWeather>,
    ) -> Season {
        let mut season = Season {
            air: TimeSeries::constant(surface.temperature().unwrap_or(0.0)),
            cold_spell: None,
            snow: None,
            run: self.run(node),
            n_factors: n_factors(node).unwrap_or(NFactors::NONE),
            geothermal_flux: node.optional("geothermal_flux").unwrap_or(0.0),
            weather: None,
        };
        let mut daily = None;
        match node.get("air") {
            Some(air) if air.get("file").is_some() => {
                daily = self.weather_file(node, air, &mut season.run, cache);
            }
            Some(air) => season.air = self.air_series(air),
            None => {}
        }
        if let Some(daily) = &daily {
            season.air = TimeSeries::Daily {
                first: daily.first,
                values: daily.air[..].into(),
            };
            season.weather = Some(daily.file.clone());
        }
        if let Some(spell) = node.get("cold_spell") {
            season.cold_spell = Some(self.cold_spell(spell, &season));
        }
        if let Some(snow) = node.get("snow") {
            season.snow = self.snow(snow, daily.as_ref());
        }
        season
    }

    fn run(&mut self, node: &Node) -> Option<Run> {
        let Some(days) = node.optional("days") else {
            self.report.forbid(
                node,
                &["initial_temperature", "start"],
                "without `days`, as the year then repeats itself",
            );
            return None;
        };
        let start = node.get("start").map_or(0.0, |start| self.day(start));
        Some(Run {
            start,
            days,
            initial_temperature: self.report.require(node, "initial_temperature"),
        })
    }

    fn air_series(&mut self, air: &Node) -> TimeSeries {
        match air.value {
            Value::List(_) => TimeSeries::with_monthly_means(twelve(air)),
            Value::Table(_) => {
                self.report.forbid(air, &FILE_KEYS, "without `file`");
                self.doubt_kelvins(air.at("mean"), WARMEST_MEAN);
                TimeSeries::Cosine {
                    mean: self.report.require(air, "mean"),
                    amplitude: self.report.require(air, "amplitude"),
                    coldest_day: air
                        .get("coldest_day")
                        .map_or(DEFAULT_COLDEST_DAY, |day| self.day(day)),
                }
            }
            _ => TimeSeries::constant(air.as_number()),
        }
    }

    fn cold_spell(&mut self, node: &Node, season: &Season) -> ColdSpell {
        let days = node.number("days");
        let from = match node.get("start") {
            Some(start) => self.day(start),
            None => coldest_start(season, days),
        };
        ColdSpell {
            span: YearlySpan {
                from,
                to: from + days,
            },
            temperature: node.number("temperature"),
        }
    }

    /// The resistance of the snow, m²·K/W.
    fn snow(&mut self, node: &Node, daily: Option<&DailyWeather>) -> Option<TimeSeries> {
        let conductivity = self.snow_conductivity(node);
        let thickness = node.at("thickness");
        if thickness.as_text().is_none() {
            let resistances = twelve(thickness).map(|depth| depth / conductivity);
            return Some(TimeSeries::MidMonths(resistances));
        }
        let Some(DailyWeather {
            first,
            snow_depth: Some(depths),
            ..
        }) = daily
        else {
            let message = "no weather file gives a snow depth that can be trusted";
            self.report
                .error(thickness, message, "give twelve monthly depths");
            return None;
        };
        Some(TimeSeries::Daily {
            first: *first,
            values: depths.iter().map(|depth| depth / conductivity).collect(),
        })
    }
}

/// The first day of the coldest stretch of this length that a run holds whole.
fn coldest_start(season: &Season, days: f64) -> f64 {
    let period = season.period();
    let warmth = |start: f64| {
        (0..days.ceil() as usize)
            .map(|k| season.air.at(start + k as f64 + 0.5))
            .sum::<f64>()
    };
    let choices = if season.run.is_some() {
        period.days() - days + 1.0
    } else {
        YEAR
    };
    let starts = (0..choices.clamp(1.0, YEAR) as usize).map(|k| period.start + k as f64);
    starts
        .min_by(|&a, &b| warmth(a).total_cmp(&warmth(b)))
        .unwrap_or(period.start)
}
