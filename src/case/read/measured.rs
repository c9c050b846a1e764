//! The `measured` ground temperatures of `[season]`, each placed on its day of the run.

use super::reader::Reader;
use super::weather::{FileCache, options};
use crate::case::model::calendar::{Calendar, YEAR};
use crate::case::model::{Measured, Measurement, Probe, Season};
use crate::case::syntax::Node;
use crate::weather::{DailyMean, read_measured};

impl Reader<'_> {
    pub(super) fn measured(
        &mut self,
        node: &Node,
        season: &Season,
        probes: &[Probe],
        cache: &mut FileCache,
    ) -> Option<Measured> {
        let (place, file) = (node.at("file"), node.text("file")?);
        if let Some((message, mend)) = obstacle(season, probes) {
            self.report.error(place, message, mend);
            return None;
        }
        let names: Vec<&str> = probes.iter().map(|probe| probe.name.as_str()).collect();
        let read = || read_measured(&self.bytes(file)?, file, &names, &options(node)?);
        let columns = cache
            .measured
            .get(serde_json::json!([node.to_json(), names]), read);
        let mend = "it needs a column of dates, and one for each probe under its name; \
            `date_column`, `unit` and `date_order` in `season.measured` say how to read it";
        let columns = columns
            .map_err(|message| self.report.error(place, message, mend))
            .ok()?;
        let placed: Vec<Vec<Measurement>> =
            columns.iter().map(|means| within(season, means)).collect();
        if placed.iter().all(Vec::is_empty) {
            let period = season.period();
            let (first, last) = (season.date(period.start), season.date_ending(period.end));
            let message =
                format!("{file} has no temperature within the run, from {first} to {last}");
            self.report.error(
                place,
                message,
                "give the weather and the measurements the same dates",
            );
            return None;
        }
        let unmeasured = names
            .iter()
            .zip(&placed)
            .filter(|(_, days)| days.is_empty());
        let unmeasured: Vec<String> = unmeasured.map(|(name, _)| format!("`{name}`")).collect();
        if !unmeasured.is_empty() {
            let names = unmeasured.join(", ");
            self.report.warn(
                place,
                format!("it has no temperatures within the run for the probes {names}"),
            );
        }
        if season.calendar == Calendar::Plain {
            let doubt = "the run has no dates of its own, so each measurement is set against its day of the year; a weather file with `days = \"all\"` has them";
            self.report.warn(place, doubt);
        }
        Some(Measured {
            file: file.into(),
            probes: placed,
        })
    }
}

/// Why a case cannot be set against any measurements, with the mend.
fn obstacle(season: &Season, probes: &[Probe]) -> Option<(&'static str, &'static str)> {
    if probes.is_empty() {
        Some((
            "the case has no probes to compare",
            "add [[probes]] at the sensors, named as the file's columns",
        ))
    } else if season.design.is_some() {
        Some((
            "a design winter never happened, so nothing was measured in it",
            "run the record with `days = \"all\"` and no `design_winter`",
        ))
    } else if season.calendar == Calendar::Plain && season.period().days() > YEAR {
        Some((
            "the run's years have no dates",
            "take the air from a dated weather file",
        ))
    } else {
        None
    }
}

/// The means whose whole day lies within the run, in the order of their days.
fn within(season: &Season, means: &[DailyMean]) -> Vec<Measurement> {
    let (calendar, period) = (season.calendar, season.period());
    let place = |mean: &DailyMean| Measurement {
        day: match calendar {
            Calendar::Plain => calendar.next(calendar.start_of(mean.date), period.start),
            Calendar::Dated { .. } => calendar.start_of(mean.date),
        },
        temperature: mean.value,
    };
    let mut placed: Vec<Measurement> = means.iter().map(place).collect();
    placed.retain(|measured| period.start <= measured.day && measured.day + 1.0 <= period.end);
    placed.sort_by(|a, b| a.day.total_cmp(&b.day));
    placed
}
