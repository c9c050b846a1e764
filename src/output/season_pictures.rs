//! The pictures of a seasonal run.

use super::figure::{self, Chart, Marked, Scene, Series, Style};
use super::pictures::Picture;
use super::scene::{View, scene};
use super::table::fixed;
use crate::case::calendar::{MONTH_NAMES, MONTH_STARTS, YEAR};
use crate::case::{CheckedCase, Terminal};
use crate::error::{Error, Result};
use crate::field::{Dated, Field, SeasonResult};
use crate::geometry::Bounds;
use crate::numeric::Interval;

/// About this many triangles are drawn: a few pixels each at the usual width.
const DETAIL: usize = 50_000;
/// About one a week of a year.
const ANIMATION_FRAMES: usize = 48;

/// The freezing-point isotherm of a field, outside the pipes.
fn front(field: &Field, window: Bounds) -> Vec<Vec<[f64; 2]>> {
    let (case, mesh) = (field.case(), field.mesh());
    let elements: Vec<usize> = field
        .elements_in(window)
        .into_iter()
        .filter(|&element| mesh.elements[element].pipe.is_none())
        .collect();
    let sheet = field.sheet(
        &elements,
        (DETAIL / elements.len().max(1)).isqrt().clamp(4, 96),
    );
    figure::isolines(
        &sheet.points,
        &sheet.values,
        &sheet.triangles,
        case.materials[case.ground].freezing_point,
    )
}

impl SeasonResult {
    fn case(&self) -> &CheckedCase {
        self.snapshots.lowest.case()
    }

    pub(super) fn date(&self, day: f64) -> String {
        self.case()
            .season
            .as_ref()
            .map_or(String::new(), |season| season.date_ending(day))
    }

    pub(crate) fn window(&self, view: &View) -> Result<Bounds> {
        view.bounds(
            self.case(),
            self.frost_depth
                .into_iter()
                .chain(self.thaw_depth)
                .reduce(f64::min)
                .unwrap_or(0.0),
        )
    }

    fn titled(&self, what: &str) -> String {
        let title = &self.case().title;
        if title.is_empty() {
            what[..1].to_uppercase() + &what[1..]
        } else {
            format!("{title}: {what}")
        }
    }

    fn scene(
        &self,
        field: &Field,
        what: &str,
        view: &View,
        window: Bounds,
        detail: usize,
    ) -> Scene {
        let notes: Vec<String> = (0..self.pipes.len())
            .map(|pipe| {
                format!("{} °C", fixed(field.terminal(Terminal::Pipe(pipe)), 1)).replace('-', "−")
            })
            .collect();
        Scene {
            title: self.titled(what),
            ..scene(field, view, window, &notes, detail)
        }
    }

    pub(crate) fn worst_frame(&self) -> Result<&Dated<Field>> {
        let nearest = self.snapshots.frames.iter().min_by(|a, b| {
            (a.day - self.snapshots.worst_day)
                .abs()
                .total_cmp(&(b.day - self.snapshots.worst_day).abs())
        });
        nearest.ok_or_else(|| Error::no_answer("the run has no steps to draw"))
    }

    /// Draws the field on the worst day: when a pipe that can freeze is coldest, or else when frost is deepest.
    pub fn picture(&self, view: &View) -> Result<Picture> {
        let Dated { day, value: field } = self.worst_frame()?;
        Picture::new(figure::field(
            &self.scene(
                field,
                &format!("the field on {}", self.date(*day)),
                view,
                self.window(view)?,
                DETAIL,
            ),
            &view.style,
        ))
    }

    /// The lowest temperature that each point reaches, with the farthest reach of frost and of thaw.
    pub(crate) fn envelope_picture(&self, view: &View) -> Result<Picture> {
        let window = self.window(view)?;
        let mut scene = self.scene(
            &self.snapshots.lowest,
            "the lowest temperature of each point",
            view,
            window,
            DETAIL,
        );
        let reaches = ["greatest reach of frost", "greatest reach of thaw"]
            .into_iter()
            .zip([&self.snapshots.lowest, &self.snapshots.highest]);
        scene.marked = reaches
            .map(|(name, field)| Marked {
                name: name.into(),
                lines: front(field, window),
            })
            .filter(|marked| !marked.lines.is_empty())
            .collect();
        Picture::new(figure::field(&scene, &view.style))
    }

    pub(crate) fn animation(&self, view: &View) -> Result<Vec<u8>> {
        let (window, all) = (self.window(view)?, &self.snapshots.frames);
        let (first, last) = (all[0].day, all[all.len() - 1].day);
        let count = ANIMATION_FRAMES.min(all.len());
        let frame = |k: usize| {
            &all[all
                .partition_point(|frame| {
                    frame.day < first + (last - first) * k as f64 / (count - 1).max(1) as f64
                })
                .min(all.len() - 1)]
        };
        let in_ground = |field: &Field| {
            let scene = self.scene(field, "range", view, window, 0);
            let corners = scene
                .triangles
                .iter()
                .zip(&scene.in_ground)
                .filter(|(_, is_ground)| **is_ground)
                .flat_map(|(corners, _)| corners.map(|corner| corner as usize));
            Interval::of(
                corners
                    .filter(|&k| {
                        window.holds(
                            crate::geometry::point(scene.points[k][0], scene.points[k][1]),
                            1e-6,
                        )
                    })
                    .map(|k| scene.values[k]),
            )
        };
        let range = [
            in_ground(&self.snapshots.lowest).low.floor(),
            in_ground(&self.snapshots.highest).high.floor() + 1.0,
        ];
        let style = Style {
            range: view.style.range.or((range[0] < range[1]).then_some(range)),
            ..view.style.clone()
        };
        let draw = |k: usize| Scene {
            title: self.date(frame(k).day),
            ..self.scene(&frame(k).value, "frame", view, window, DETAIL / 3)
        };
        figure::animation(count, &draw, &style).map_err(Error::input)
    }

    fn over_time(&self, what: &str, y_label: &str, series: Vec<Series>) -> Chart {
        let Interval {
            low: first,
            high: last,
        } = Interval::of(self.days.iter().copied());
        let years = (first / YEAR).floor() as i32..=(last / YEAR) as i32;
        let starts = years.flat_map(|year| {
            MONTH_STARTS
                .iter()
                .zip(MONTH_NAMES)
                .map(move |(day, name)| (day + f64::from(year) * YEAR, name.to_string()))
        });
        let months: Vec<(f64, String)> = starts
            .filter(|(day, _)| (first - 3.0..=last).contains(day))
            .collect();
        let x_ticks = (3..=14).contains(&months.len()).then_some(months);
        let x_label = if x_ticks.is_some() {
            "First day of the month"
        } else {
            "Days from 1 January"
        };
        Chart {
            title: self.titled(what),
            x_label: x_label.into(),
            y_label: y_label.into(),
            series,
            x_ticks,
            ..Chart::default()
        }
    }

    /// The depths of the freezing point in undisturbed ground against time.
    pub(crate) fn depth_chart(&self, view: &View) -> Result<Picture> {
        // Each front is followed from step to step; one that appears or vanishes starts or ends a line.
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
        let mut series = vec![Series {
            name: "freezing front".into(),
            points: lines.join(&[first, f64::NAN]),
            ..Series::default()
        }];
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
}
