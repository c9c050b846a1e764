//! The charts of a seasonal run against time.

use super::figure::{self, Chart, Panel, Series};
use super::pictures::Picture;
use super::scene::View;
use super::table::fixed;
use super::time_axis::TimeAxis;
use crate::case::calendar::Calendar;
use crate::case::{Measurement, Season};
use crate::error::{Error, Result};
use crate::field::{Dated, SeasonProbe, SeasonResult, Winter, daily_mean};
use crate::numeric::Interval;

/// More panels than this would not fit a page, so probes are then passed over evenly.
const MOST_PANELS: usize = 8;
/// Through more winters the fronts would be upright strokes, so each winter gets a point.
const MOST_TRACED_WINTERS: usize = 6;

impl SeasonResult {
    /// An empty chart over the `days`.
    fn over_days(&self, what: &str, y_label: &str, days: Interval) -> Chart {
        let season = self.case().season.as_ref();
        let axis = TimeAxis::new(
            season.map_or(Calendar::Plain, |season| season.calendar),
            days,
        );
        Chart {
            title: self.titled(what),
            x_label: axis.label.into(),
            y_label: y_label.into(),
            x_ticks: axis.ticks,
            ..Chart::default()
        }
    }

    fn over_time(&self, what: &str, y_label: &str, series: Vec<Series>) -> Chart {
        let days = Interval::of(self.days.iter().copied());
        Chart {
            series,
            ..self.over_days(what, y_label, days)
        }
    }

    /// Each front in undisturbed ground, followed from step to step. One that appears or vanishes
    /// starts or ends a line.
    fn front_lines(&self, view: &View) -> Result<Series> {
        let (mut lines, mut open): (Vec<Vec<[f64; 2]>>, Vec<usize>) = Default::default();
        let limit = 3.0 * self.window(view)?.high.im;
        for Dated { day, value: fronts } in &self.snapshots.fronts {
            let mut next = Vec::new();
            let mut waiting: Vec<f64> = fronts
                .iter()
                .copied()
                .filter(|&depth| depth < limit)
                .collect();
            while !waiting.is_empty() {
                let gap = |&(front, line): &(usize, usize)| {
                    (waiting[front] - lines[open[line]].last().map_or(0.0, |point| point[1])).abs()
                };
                let pairs = (0..waiting.len())
                    .flat_map(|front| (0..open.len()).map(move |line| (front, line)));
                let (front, line) = pairs
                    .min_by(|a, b| gap(a).total_cmp(&gap(b)))
                    .map_or((0, lines.len()), |(front, line)| (front, open.remove(line)));
                lines.resize(lines.len().max(line + 1), Vec::new());
                lines[line].push([*day, waiting.remove(front)]);
                next.push(line);
            }
            open = next;
        }
        Ok(Series {
            name: "freezing front".into(),
            points: lines.join(&[self.days[0], f64::NAN]),
            ..Series::default()
        })
    }

    /// A point for each winter, at its middle.
    fn greatest_depths(&self) -> Vec<Series> {
        let spans = self
            .case()
            .season
            .as_ref()
            .map_or(Vec::new(), Season::winters);
        let series = |name: &str, depth: fn(&Winter) -> Option<f64>| Series {
            name: name.into(),
            points: (spans.iter().zip(&self.winters))
                .filter_map(|(span, winter)| {
                    Some([span.period.start.midpoint(span.period.end), depth(winter)?])
                })
                .collect(),
            dashed: false,
            markers: true,
        };
        vec![
            series("greatest depth of frost", |winter| winter.frost_depth),
            series("greatest depth of thaw", |winter| winter.thaw_depth),
        ]
    }

    /// The depths of the freezing point in undisturbed ground against time.
    pub(crate) fn depth_chart(&self, view: &View) -> Result<Picture> {
        let Interval {
            low: first,
            high: last,
        } = Interval::of(self.days.iter().copied());
        let level = |name: String, depth: f64| Series {
            name,
            points: vec![[first, depth], [last, depth]],
            dashed: true,
            markers: false,
        };
        let is_long = self.winters.len() > MOST_TRACED_WINTERS;
        let mut series = if is_long {
            self.greatest_depths()
        } else {
            vec![self.front_lines(view)?]
        };
        series.extend(
            self.case()
                .pipes
                .iter()
                .take(4)
                .map(|pipe| level(format!("top of the pipe {}", pipe.name), pipe.cover())),
        );
        series.retain(|series| !series.points.is_empty());
        if series.is_empty() {
            series.push(level("no front at any time".into(), 0.0));
        }
        Picture::new(figure::chart(
            &Chart {
                y_down: true,
                guides: Vec::from_iter(is_long.then(|| (0.0, "surface".into()))),
                ..self.over_time("frost in undisturbed ground", "Depth, m", series)
            },
            view.style.width,
        ))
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
        let series = shown.map(|(list, name, values)| Series {
            name: name.into(),
            points: self
                .days
                .iter()
                .zip(values)
                .map(|(&day, &value)| [day, value])
                .collect(),
            dashed: list.is_empty(),
            markers: false,
        });
        Picture::new(figure::chart(
            &self.over_time("temperatures", "Temperature, °C", series.collect()),
            view.style.width,
        ))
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
        let mut probes: Vec<_> = self.probes.iter().zip(&measured.probes).collect();
        probes.retain(|(_, measured)| !measured.is_empty());
        let (count, shown) = (probes.len(), probes.len().min(MOST_PANELS));
        let panel = |place: usize| {
            let (probe, measured) = probes[place * (count - 1) / (shown - 1).max(1)];
            self.measured_panel(probe, measured, days)
        };
        let mut what = "computed and measured daily means".to_owned();
        if shown < count {
            what += &format!(", at {shown} of {count} probes");
        }
        let frame = self.over_days(&what, "Temperature, °C", days);
        Picture::new(figure::panels(
            &frame,
            &(0..shown).map(panel).collect::<Vec<_>>(),
            view.style.width,
        ))
    }

    fn measured_panel(
        &self,
        probe: &SeasonProbe,
        measured: &[Measurement],
        days: Interval,
    ) -> Panel {
        let history = self.days.iter().zip(&probe.history);
        let history: Vec<Dated<f64>> = history.map(|(&day, &value)| Dated { day, value }).collect();
        let starts = (days.low as i64..=days.high as i64).map(|day| day as f64);
        let computed = starts.map(|day| [day + 0.5, daily_mean(&history, day)]);
        let figure = |kelvins: Option<f64>| fixed(kelvins.unwrap_or(0.0), 2).replace('-', "−");
        Panel {
            name: format!(
                "{}: bias {} K, RMSE {} K",
                probe.name,
                figure(probe.bias),
                figure(probe.rmse)
            ),
            series: vec![
                Series {
                    name: "measured".into(),
                    points: measured_line(measured),
                    ..Series::default()
                },
                Series {
                    name: "computed".into(),
                    points: computed.collect(),
                    ..Series::default()
                },
            ],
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
