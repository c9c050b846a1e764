//! From a record to the figures of each probe and pipe.

use super::body::water;
use super::drive::Drive;
use super::record::Record;
use super::result::{AirSummary, FrostEstimates, SeasonPipe, SeasonProbe, WeatherSummary};
use crate::case::climate::{MONTH_STARTS, YEAR, is_within, month_of};
use crate::field::span;
use crate::formulas::{self, FrostSoil};
use crate::grid::Terminal;

/// The straight-line interpolation in a history, level beyond its ends.
fn at(history: &[[f64; 2]], day: f64) -> f64 {
    let next = history.partition_point(|moment| moment[0] < day);
    match (
        next.checked_sub(1).map(|before| history[before]),
        history.get(next),
    ) {
        (Some([t0, a]), Some(&[t1, b])) => a + (b - a) * (day - t0) / (t1 - t0),
        (Some([_, value]), None) | (None, Some(&[_, value])) => value,
        (None, None) => 0.0,
    }
}

impl Drive<'_> {
    /// The moment of the span that ends the run, or the calendar year.
    fn last_day(&self) -> f64 {
        if self.season.run.is_some() {
            self.span[1]
        } else {
            YEAR
        }
    }

    /// Puts what was noted over the span into the order of the calendar.
    pub fn by_calendar<T>(&self, noted: impl Iterator<Item = (f64, T)>) -> Vec<(f64, T)> {
        let wrap = |day: f64| {
            if day > self.last_day() + 1e-6 {
                day - YEAR
            } else {
                day
            }
        };
        let mut noted: Vec<(f64, T)> = noted.map(|(day, item)| (wrap(day), item)).collect();
        noted.sort_by(|a, b| a.0.total_cmp(&b.0));
        noted
    }

    /// The date on which a step that ends at `day` ends.
    pub fn date(&self, day: f64) -> String {
        self.season.date(day - 1e-6)
    }

    fn values(&self, history: &[[f64; 2]]) -> Vec<f64> {
        self.by_calendar(history.iter().map(|&[day, value]| (day, value)))
            .into_iter()
            .map(|(_, value)| value)
            .collect()
    }

    pub fn probes(&self, record: &Record) -> Vec<SeasonProbe> {
        let probes = self.case.probes.iter().enumerate().map(|(index, probe)| {
            let history = record.history(index);
            let [min_temperature, max_temperature] = span(history.iter().map(|moment| moment[1]));
            SeasonProbe {
                name: probe.name.clone(),
                temperature: at(&history, self.last_day()),
                min_temperature,
                max_temperature,
                history: self.values(&history),
            }
        });
        probes.collect()
    }

    pub fn coldest_day(&self, record: &Record, pipe: usize) -> f64 {
        record
            .history(self.case.probes.len() + pipe)
            .into_iter()
            .min_by(|a, b| a[1].total_cmp(&b[1]))
            .map_or(self.span[1], |moment| moment[0])
    }

    pub fn pipes(&self, record: &Record) -> Vec<SeasonPipe> {
        let water = water();
        let pipes =
            self.case.pipes.iter().enumerate().map(|(index, pipe)| {
                let history = record.history(self.case.probes.len() + index);
                let [min_temperature, max_temperature] =
                    span(history.iter().map(|moment| moment[1]));
                let (monthly_heat_flow, joules) =
                    self.losses(record, Terminal::Pipe(index).index(self.case));
                let [frost, thaw] = record.verticals[index].reaches();
                let first_ice = |share: f64| {
                    let heat = |temperature: f64| water.enthalpy(temperature).0;
                    self.hours_to(
                        &pipe.off,
                        &history
                            .iter()
                            .map(|&[day, temperature]| {
                                [day, heat(temperature) - heat(-share * water.freezing_range)]
                            })
                            .collect::<Vec<_>>(),
                    )
                };
                let frozen = record.moments.iter().zip(&history).enumerate().map(
                    |(k, (moment, &[_, now]))| {
                        let before = history[k.saturating_sub(1)][1];
                        let share = if (now < 0.0) == (before < 0.0) {
                            f64::from(now < 0.0)
                        } else {
                            -now.min(before) / (now - before).abs()
                        };
                        share * (moment.step.end - moment.step.start)
                    },
                );
                SeasonPipe {
                    name: pipe.name.clone(),
                    temperature: at(&history, self.last_day()),
                    min_date: self.date(self.coldest_day(record, index)),
                    days_below_freezing: frozen.sum(),
                    hours_to_first_ice: first_ice(0.0),
                    hours_to_quarter_ice: first_ice(0.25),
                    mean_heat_flow: joules / 86_400.0 / (self.span[1] - self.span[0]),
                    heat_loss: joules / 3.6e6,
                    frost_depth: frost.depth,
                    frost_date: frost.day.map(|day| self.date(day)),
                    thaw_depth: thaw.depth,
                    thaw_date: thaw.day.map(|day| self.date(day)),
                    history: self.values(&history),
                    min_temperature,
                    max_temperature,
                    monthly_heat_flow,
                }
            });
        pipes.collect()
    }

    /// A terminal's mean heat flow by month, and its whole loss in J/m.
    fn losses(&self, record: &Record, terminal: usize) -> ([Option<f64>; 12], f64) {
        let mut months = [(0.0, 0.0); 12];
        for moment in &record.moments {
            let (mut day, end) = (moment.step.start, moment.step.end);
            while day < end - 1e-9 {
                let month = month_of(day + 1e-9);
                let days =
                    (MONTH_STARTS[month + 1] - (day + 1e-9).rem_euclid(YEAR) + 1e-9).min(end - day);
                months[month].0 += moment.outflows[terminal] * days / (end - moment.step.start);
                months[month].1 += days;
                day += days;
            }
        }
        (
            months.map(|(joules, days)| (days > 1e-6).then(|| joules / days / 86_400.0)),
            months.iter().map(|month| month.0).sum(),
        )
    }

    /// The shortest time from a stop of flow until `margins` falls below 0 while the pipe stands.
    fn hours_to(&self, off: &[[f64; 2]], margins: &[[f64; 2]]) -> Option<f64> {
        let years = if self.season.run.is_some() {
            0..1
        } else {
            -1..1
        };
        let moments: Vec<[f64; 2]> = years
            .flat_map(|year| {
                margins
                    .iter()
                    .map(move |&[day, margin]| [day + f64::from(year) * YEAR, margin])
            })
            .collect();
        let (mut stopped, mut shortest) = (None, None::<f64>);
        let is_off = |day: f64| off.iter().any(|&span| is_within(day, span));
        // A year that opens in the middle of a stop does not show when it began; the next one does.
        let mut has_flowed = self.season.run.is_some();
        for two in moments.windows(2) {
            let ([start, before], [end, after]) = (two[0], two[1]);
            if !is_off((start + end) / 2.0) {
                (stopped, has_flowed) = (None, true);
            } else if has_flowed {
                let since = *stopped.get_or_insert(
                    if start == margins[0][0] && self.season.run.is_some() && is_off(self.span[0]) {
                        self.span[0]
                    } else {
                        start
                    },
                );
                if after < 0.0 {
                    let hours = 24.0
                        * (start + (end - start) * (before.max(0.0) / (before.max(0.0) - after))
                            - since);
                    shortest = Some(shortest.map_or(hours, |old| old.min(hours)));
                }
            }
        }
        shortest
    }

    pub fn air_summary(&self, record: &Record) -> AirSummary {
        let [first, last] = self.span;
        let count = (4.0 * (last - first)).ceil();
        let samples = || {
            (0..count as usize).map(|k| {
                self.season
                    .air_at(first + (last - first) * (k as f64 + 0.5) / count)
            })
        };
        let history: Vec<[f64; 2]> = record
            .moments
            .iter()
            .map(|moment| [moment.step.end, self.air(moment.step, [1.0; 2])])
            .collect();
        AirSummary {
            mean: samples().sum::<f64>() / count,
            freezing_index: samples().map(|air| (-air).max(0.0)).sum::<f64>() * (last - first)
                / count,
            history: self.values(&history),
            weather: self
                .season
                .weather
                .as_ref()
                .map(|(file, weather)| WeatherSummary {
                    file: file.clone(),
                    column: weather.column.clone(),
                    from: weather.start.to_string(),
                    to: weather.end().to_string(),
                    readings: weather.readings,
                    days_filled: weather.days_filled,
                    mean: weather.mean(),
                    freezing_index: weather.freezing_index(),
                }),
        }
    }

    pub fn estimates(&self, air: &AirSummary) -> FrostEstimates {
        let (ground, days) = (
            &self.case.materials[self.case.ground],
            self.span[1] - self.span[0],
        );
        // Over several winters the index is that of an average one; under a constant air it adds up.
        let winters = if self
            .season
            .air
            .monthly_means()
            .iter()
            .any(|&mean| mean > 0.0)
        {
            (days / YEAR).round().max(1.0)
        } else {
            1.0
        };
        let index = self.season.n_factors[0] * air.freezing_index / winters;
        let soils = [
            FrostSoil::Clay,
            FrostSoil::FineSand,
            FrostSoil::CoarseSand,
            FrostSoil::Gravel,
        ];
        FrostEstimates {
            stefan: (ground.latent_heat > 0.0).then(|| {
                formulas::stefan_frost_depth(
                    ground.frozen_conductivity.unwrap_or(ground.conductivity),
                    index,
                    ground.latent_heat,
                )
            }),
            sp22: ((days - YEAR).abs() <= 1.0).then(|| {
                soils.map(|soil| formulas::sp22_frost_depth(soil, &self.season.air.monthly_means()))
            }),
        }
    }
}
