//! The charts of a seasonal run against time.

use super::picture::{Picture, titled};
use super::time_axis::TimeAxis;
use super::view::View;
use crate::case::Measurement;
use crate::error::{Error, Result};
use crate::field::{Dated, SeasonPipe, SeasonProbe, SeasonResult, daily_mean};
use crate::numeric::Interval;
use crate::output::figure::{self, Chart, Panel, Paper, Series, Stroke};
use crate::output::language::Language;

/// More panels than this would not fit a page, so probes are then passed over evenly.
const MOST_PANELS: usize = 8;

impl SeasonResult {
    /// An empty chart of temperatures over the `days`.
    fn over_days(&self, what: &str, days: Interval, paper: Paper) -> Chart {
        let axis = TimeAxis::of_season(self.case(), days, 1.0, paper);
        Chart {
            title: titled(&self.case().title, what),
            x_label: axis.label.into(),
            y_label: paper.language.temperature_caption().into(),
            x_ticks: axis.ticks,
            ..Chart::default()
        }
    }

    /// The name and the temperatures of the air, of each probe and of each pipe.
    pub(crate) fn histories(&self) -> Vec<(&str, &str, &[f64])> {
        let probes = self
            .probes
            .iter()
            .map(|probe| ("probes", probe.name.as_str(), &probe.history[..]));
        let pipes = self
            .pipes
            .iter()
            .map(|pipe| ("pipes", pipe.name.as_str(), &pipe.history[..]));
        [("", "air", &self.air.history[..])]
            .into_iter()
            .chain(probes)
            .chain(pipes)
            .collect()
    }

    pub(crate) fn history_chart(&self, view: &View) -> Result<Picture> {
        let warmest_air = Interval::of(self.air.history.iter().copied()).high;
        // A heating pipe would flatten every other curve.
        let shown = self.histories().into_iter().filter(|(list, _, values)| {
            *list != "pipes" || Interval::of(values.iter().copied()).high < warmest_air + 20.0
        });
        let (paper, language, span) = (view.style.paper, view.lettering(), self.whole_span());
        let moments = span.moments(self.days.iter().copied());
        let series = shown.map(|(list, name, values)| {
            let points = moments
                .iter()
                .map(|&(day, index)| [day, values[index]])
                .collect();
            if list.is_empty() {
                Series::new(language.pick(name, "воздух"), Stroke::Dashed, points)
            } else {
                Series::new(name, Stroke::Line, points)
            }
        });
        let days = Interval::of([span.period.start, span.period.end]);
        let temperatures = Chart {
            series: series.collect(),
            ..self.over_days(language.pick("temperatures", "температуры"), days, paper)
        };
        let cable = format!(
            "{}, {}",
            language.pick("Cable", "Кабель"),
            language.heat_unit(view.unit, "m")
        );
        let ice = language
            .pick("Ice, % of the water", "Лёд, % воды")
            .to_owned();
        let below = [
            self.of_pipes(&temperatures, cable, &moments, view.unit.of(1.0), |pipe| {
                pipe.peak_heating.map(|_| &pipe.heating_history[..])
            }),
            self.of_pipes(&temperatures, ice, &moments, 100.0, |pipe| {
                (pipe.max_ice_share > Some(0.0)).then_some(&pipe.ice_history[..])
            }),
        ];
        let mut charts: Vec<Chart> = [temperatures]
            .into_iter()
            .chain(below.into_iter().flatten())
            .collect();
        let last = charts.len() - 1;
        if last == 0 {
            return Picture::new(figure::chart(&charts[0], paper));
        }
        charts[0].title = titled(
            &self.case().title,
            language.pick("through the season", "ход за сезон"),
        );
        for chart in &mut charts[..last] {
            chart.x_label.clear();
        }
        Picture::new(figure::stack(&charts, &[], paper))
    }

    /// A chart to stand under the `temperatures`, with `scale` times the history that `read` finds
    /// in each pipe; `None` if it finds none.
    fn of_pipes(
        &self,
        temperatures: &Chart,
        y_label: String,
        moments: &[(f64, usize)],
        scale: f64,
        read: fn(&SeasonPipe) -> Option<&[f64]>,
    ) -> Option<Chart> {
        // Each pipe keeps its place among the series, and so its colour.
        let blank = |series: &Series| Series::new("", series.stroke, Vec::new());
        let mut all: Vec<Series> = temperatures.series.iter().map(blank).collect();
        for pipe in &self.pipes {
            let Some(values) = read(pipe) else {
                continue;
            };
            let points = moments
                .iter()
                .map(|&(day, index)| [day, scale * values[index]]);
            let series = Series::new(&pipe.name, Stroke::Line, points.collect());
            match temperatures
                .series
                .iter()
                .rposition(|old| old.name == pipe.name)
            {
                Some(place) => all[place] = series,
                None => all.push(series),
            }
        }
        let is_needed = all.iter().any(|series| !series.points.is_empty());
        is_needed.then(|| Chart {
            y_label,
            series: all,
            ..temperatures.clone()
        })
    }

    /// The computed daily means over the measured ones, in a panel for each probe.
    pub(crate) fn measured_chart(&self, view: &View) -> Result<Picture> {
        let season = self.case().season.as_ref();
        let Some(measured) = season.and_then(|season| season.measured.as_ref()) else {
            return Err(Error::input(
                "there is nothing measured to draw: give a file of ground temperatures as `measured`",
            ));
        };
        let days = Interval::of(
            measured
                .probes
                .iter()
                .flatten()
                .map(|measured| measured.day),
        );
        let (paper, language) = (view.style.paper, view.lettering());
        let mut probes: Vec<_> = self.probes.iter().zip(&measured.probes).collect();
        probes.retain(|(_, measured)| !measured.is_empty());
        let (count, shown) = (probes.len(), probes.len().min(MOST_PANELS));
        let panel = |place: usize| {
            let (probe, measured) = probes[place * (count - 1) / (shown - 1).max(1)];
            self.measured_panel(probe, measured, days, language)
        };
        let mut what = language
            .pick(
                "computed and measured daily means",
                "расчётные и измеренные среднесуточные",
            )
            .to_owned();
        if shown < count {
            what += &match language {
                Language::English => format!(", at {shown} of {count} probes"),
                Language::Russian => format!(", в {shown} точках из {count}"),
            };
        }
        let frame = self.over_days(&what, days, paper);
        Picture::new(figure::panels(
            &frame,
            &(0..shown).map(panel).collect::<Vec<_>>(),
            paper,
        ))
    }

    fn measured_panel(
        &self,
        probe: &SeasonProbe,
        measured: &[Measurement],
        days: Interval,
        language: Language,
    ) -> Panel {
        let history = self.days.iter().zip(&probe.history);
        let history: Vec<Dated<f64>> = history.map(|(&day, &value)| Dated { day, value }).collect();
        let starts = (days.low as i64..=days.high as i64).map(|day| day as f64);
        let computed = starts.map(|day| [day + 0.5, daily_mean(&history, day)]);
        let [bias, rmse] = [probe.bias, probe.rmse]
            .map(|kelvins| language.quantity(kelvins.unwrap_or(0.0), 2, "K"));
        Panel {
            name: match language {
                Language::English => format!("{}: bias {bias}, RMSE {rmse}", probe.name),
                Language::Russian => format!("{}: смещение {bias}; СКО {rmse}", probe.name),
            },
            series: vec![
                Series::new(
                    language.pick("measured", "измерено"),
                    Stroke::Line,
                    measured_line(measured),
                ),
                Series::new(
                    language.pick("computed", "расчёт"),
                    Stroke::Line,
                    computed.collect(),
                ),
            ],
            ..Panel::default()
        }
    }
}

/// The points of a line that breaks where the measurements have a gap.
fn measured_line(measured: &[Measurement]) -> Vec<[f64; 2]> {
    let mut steps: Vec<f64> = measured
        .array_windows()
        .map(|[a, b]| b.day - a.day)
        .collect();
    steps.sort_by(f64::total_cmp);
    let usual = steps.get(steps.len() / 2).copied().unwrap_or(1.0).max(1.0);
    let mut points = Vec::new();
    for span in measured.chunk_by(|a, b| b.day - a.day <= 3.0 * usual) {
        points.extend(span.iter().map(|one| [one.day + 0.5, one.temperature]));
        points.push([f64::NAN; 2]);
    }
    points
}
