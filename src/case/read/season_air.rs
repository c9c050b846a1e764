//! The air of `[season]` where no file gives it, and what is laid over any air: a cold spell and the sun.

use super::reader::Reader;
use crate::case::model::calendar::{YEAR, YearlySpan};
use crate::case::model::{ColdSpell, NFactors, Season, Sun, TimeSeries};
use crate::case::syntax::{Node, Value};
use crate::formulas::cosine_amplitude;
use crate::weather;

/// The middle of January, when most of the northern hemisphere is coldest.
const DEFAULT_COLDEST_DAY: f64 = 15.0;
/// In K. The widest on Earth is about 32, in Yakutia.
const WIDEST_AMPLITUDE: f64 = 40.0;
/// In K per MJ/(m²·day). It was chosen to suit the records of docs/guides/measured.md.
const DEFAULT_WARMING: f64 = 0.04;
/// In degrees of latitude. Nearer the equator, the cold month does not tell the hemisphere.
const TROPICS: f64 = 23.5;

pub(super) fn twelve(node: &Node) -> [f64; 12] {
    node.numbers().try_into().unwrap_or([f64::NAN; 12])
}

impl Reader<'_> {
    pub(super) fn air_series(&mut self, air: &Node) -> TimeSeries {
        match air.value {
            Value::List(_) => TimeSeries::with_monthly_means(twelve(air)),
            Value::Table(_) => {
                self.report
                    .forbid(air, &weather::Options::KEYS, "without `file`");
                let mean = self.report.require(air, "mean");
                TimeSeries::Cosine {
                    mean,
                    amplitude: self.amplitude(air, mean),
                    coldest_day: air
                        .get("coldest_day")
                        .map_or(DEFAULT_COLDEST_DAY, |day| self.day(day)),
                }
            }
            _ => TimeSeries::constant(air.as_number()),
        }
    }

    /// Of a cosine that is given by it, or by its freezing index.
    fn amplitude(&mut self, air: &Node, mean: f64) -> f64 {
        self.report.one_of(air, &["amplitude", "freezing_index"]);
        let (node, index) = (air.at("freezing_index"), air.number("freezing_index"));
        if (mean + index).is_nan() {
            return air.number("amplitude");
        }
        let Some(amplitude) = cosine_amplitude(mean, index) else {
            let least = -mean * YEAR;
            self.report.error(
                node,
                format!("a year with a mean of {mean} °C has a freezing index of at least {least:.0} K·days"),
                "raise `freezing_index` or `mean`",
            );
            return f64::NAN;
        };
        if amplitude > WIDEST_AMPLITUDE && !node.place.is_trusted {
            self.report.warn(node, format!(
                "this index needs an amplitude of {amplitude:.0} K, which no climate has; if it is not in K·days, write its unit, as in \"{index} K·h\""
            ));
        }
        amplitude
    }

    pub(super) fn cold_spell(&mut self, node: &Node, season: &Season) -> ColdSpell {
        let days = node.number("days");
        let from = match node.get("start") {
            Some(start) => self.day(start),
            None => season.calendar.day_of_year(coldest_start(season, days)),
        };
        ColdSpell {
            span: YearlySpan {
                from,
                to: from + days,
            },
            temperature: node.number("temperature"),
        }
    }

    pub(super) fn sun(&mut self, node: &Node, season: &Season) -> Sun {
        let latitude = node.number("latitude");
        if season.n_factors != NFactors::NONE {
            let doubt = "measured `n_factors` include the sun, so it may be counted twice; keep one of the two";
            self.report.warn(node, doubt);
        }
        let has_winter = match &season.weather {
            Some(file) => file.record.air.len() as f64 >= YEAR,
            None => !matches!(season.air, TimeSeries::Cosine { amplitude: 0.0, .. }),
        };
        if has_winter && latitude.abs() > TROPICS && (latitude < 0.0) != season.is_southern {
            let doubt =
                "the air is coldest in this latitude's summer; a southern latitude is negative";
            self.report.warn(node.at("latitude"), doubt);
        }
        Sun {
            latitude,
            warming: node.optional("warming").unwrap_or(DEFAULT_WARMING),
        }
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
