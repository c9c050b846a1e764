//! The `design_winter` of `[season]`: one rare winter, and a normal year after it.

use super::reader::Reader;
use super::weather::DailyWeather;
use crate::case::model::calendar::{Period, YEAR};
use crate::case::model::{Design, Run, Season};
use crate::case::syntax::Node;
use crate::formulas::gumbel_index;
use crate::numeric::threshold;
use crate::weather::RecordedWinter;

/// Fewer winters say too little of a rare one.
const LEAST_WINTERS: usize = 10;
/// In K. A winter that must be lowered or raised further has an index in the wrong unit.
const GREATEST_SHIFT: f64 = 40.0;
/// A return period of more than this many times the record is a far extrapolation: the rule of
/// thumb for floods is two to four.
const REACH_OF_A_RECORD: f64 = 5.0;

impl Reader<'_> {
    /// Gives the season its two years, not yet lowered. Returns their days, if they come from a file.
    pub(super) fn design_run(&mut self, table: &Node, season: &mut Season) -> Option<DailyWeather> {
        let because = "with `design_winter`, which is run once after normal years";
        self.report.forbid(
            table,
            &["initial_temperature", "start", "air_trend"],
            because,
        );
        // "all" is true of the record that the statistics take.
        if table.text("days").is_none() {
            self.report.forbid(table, &["days"], because);
        }
        if season.weather.is_none() && table.at("air").get("file").is_some() {
            // The file's own fault is reported.
            return None;
        }
        let (node, file) = (table.at("design_winter"), season.weather.clone());
        let winters: Vec<RecordedWinter> = file
            .iter()
            .flat_map(|file| file.record.complete_winters())
            .collect();
        let freezing_index = self.design_index(node, &winters, season)?;
        let distance = |winter: &RecordedWinter| (winter.freezing_index - freezing_index).abs();
        let nearest = winters
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let start = season.winter_start();
        season.run = Some(Run {
            start,
            days: 2.0 * YEAR,
            initial_temperature: None,
        });
        season.design = Some(Design {
            freezing_index,
            return_period: node.optional("return_period"),
            winters: winters.len(),
            based_on: nearest.map(|winter| winter.name.clone()),
            shift: 0.0,
        });
        let record = file?.record;
        let Some(normal) = record.normal_year() else {
            let message = format!(
                "{} covers less than a year, so it has no winter to lower",
                record.file
            );
            self.report.error(
                node,
                message,
                "give a longer record, or the air as a cosine",
            );
            return None;
        };
        let winter = nearest.map_or(normal.clone(), |winter| {
            record.calendar_year(winter.days.clone())
        });
        let [winter, normal] = [winter, normal].map(|year| year.beginning_on(start as usize));
        Some(DailyWeather::plain(start, winter.followed_by(normal)))
    }

    /// In K·days: as it is given, or from the return period and the record's complete `winters`.
    fn design_index(
        &mut self,
        node: &Node,
        winters: &[RecordedWinter],
        season: &Season,
    ) -> Option<f64> {
        if self
            .report
            .one_of(node, &["return_period", "freezing_index"])?
            == "freezing_index"
        {
            return node.optional("freezing_index");
        }
        let (place, years, count) = (
            node.at("return_period"),
            node.number("return_period"),
            winters.len(),
        );
        if count < LEAST_WINTERS {
            let message = format!(
                "a return period needs a record of at least {LEAST_WINTERS} whole winters, each a year from {}, and {}",
                if season.is_southern {
                    "1 January"
                } else {
                    "1 July"
                },
                too_few(count, season)
            );
            self.report.error(
                place,
                message,
                "give a longer record, or the winter's `freezing_index`",
            );
            return None;
        }
        if years > REACH_OF_A_RECORD * count as f64 {
            self.report.warn(place, format!(
                "{count} winters say little of the one in {years} years; compare its index with that of the local code"
            ));
        }
        let indices: Vec<f64> = winters.iter().map(|winter| winter.freezing_index).collect();
        let index = gumbel_index(&indices, years);
        if index <= 0.0 {
            let message = format!("by this record, the winter of {years} years has no frost");
            self.report.error(
                place,
                message,
                "give a longer period, or run the record with `days = \"all\"`",
            );
        }
        Some(index)
    }

    /// Lowers the first year of the run until it has the design index.
    pub(super) fn shift_design_winter(&mut self, node: &Node, season: &mut Season) {
        let Some(design) = season.design.clone() else {
            return;
        };
        let start = season.period().start;
        let year = Period {
            start,
            end: start + YEAR,
        };
        let wanted = design.freezing_index;
        let mut reaches = |shift: f64| {
            season.design = Some(Design {
                shift,
                ..design.clone()
            });
            season.freezing_index(year) >= wanted
        };
        if reaches(-GREATEST_SHIFT) || !reaches(GREATEST_SHIFT) {
            self.report.error(
                node,
                format!("no winter within {GREATEST_SHIFT} K of this climate has a freezing index of {wanted:.0} K·days"),
                "check the index, the cold spell and the air; an index in another unit is written as \"30000 K·h\"",
            );
            return;
        }
        let shift = threshold(-GREATEST_SHIFT, GREATEST_SHIFT, 1e-7, reaches);
        season.design = Some(Design { shift, ..design });
        let recorded = season
            .weather
            .as_ref()
            .and_then(|file| file.record.yearly_freezing_index());
        let normal = season
            .normal_year
            .as_ref()
            .map(|normal| normal.freezing_index(year));
        let usual = recorded.or(normal).unwrap_or(0.0);
        if wanted < usual.floor() {
            self.report.warn(node, format!(
                "the design winter, of {wanted:.0} K·days, is milder than the mean one, of {usual:.0}"
            ));
        }
    }
}

/// The end of the message for a record with only `count` complete winters.
fn too_few(count: usize, season: &Season) -> String {
    let Some(file) = &season.weather else {
        return "the case has no weather file".into();
    };
    let lacking = season.lacking_winters();
    if lacking.is_empty() {
        return format!("{} has {count}", file.name);
    }
    format!(
        "{} has {count}, beside those that lack over a tenth of their cold days: {}",
        file.name,
        lacking.join(", ")
    )
}
