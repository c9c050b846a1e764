//! The temperature on one vertical, as colour over depth and time.

use super::picture::{Picture, titled};
use super::scene::blank_scene;
use super::span::Span;
use super::surface::{Sky, own_snow, strip_name};
use super::time_axis::TimeAxis;
use super::vertical::Through;
use super::view::View;
use crate::case::CheckedCase;
use crate::case::calendar::{Period, YEAR};
use crate::error::{Error, Result};
use crate::field::{SeasonResult, Sounding, Winter};
use crate::numeric::Interval;
use crate::output::figure::{self, Label, Scene, Surface, Timeline};
use crate::output::language::Language;

/// Of more profiles than this, some are passed over: they would be under a page unit apart.
const MOST_COLUMNS: usize = 900;
/// A front sticks at a node for about this many days, over which isotherms are smoothed.
const SMOOTHED_DAYS: f64 = 4.5;
/// A cell of the grid is about this many stations deep, and they are smoothed over no less.
const LEAST_CELL: f64 = 2.0;
/// Over more days than this, isotherms would be a fence of upright lines.
const LONGEST_CONTOURED: f64 = 7.0 * YEAR;

impl SeasonResult {
    pub(crate) fn depth_chart(&self, view: &View) -> Result<Picture> {
        let (scene, mut style) = (self.depth_scene(view)?, view.style.clone());
        if scene.window[1] - scene.window[0] > LONGEST_CONTOURED {
            style.isotherms.get_or_insert_default();
        }
        Picture::new(figure::field(&scene, &style))
    }

    pub(super) fn depth_scene(&self, view: &View) -> Result<Scene> {
        let (case, language) = (self.case(), view.lettering());
        let (through, sounding) = self.vertical(view)?;
        let span = self.span(view, through)?;
        let Period { start, end } = span.period;
        if start >= end {
            return Err(Error::input(
                "the run has one time step, so there is nothing to draw against time: make it longer",
            ));
        }
        let [top, bottom] = self.shown_depths(view, through, sounding)?;
        let mut what = through.words(case, language);
        if let Some(index) = span.winter {
            what += &format!(", {}", winter_words(&self.winters[index], language));
        }
        let axis = TimeAxis::of_season(case, Interval::of([start, end]), 0.85, view.style.paper);
        let mut scene = Scene {
            title: titled(&case.title, &what),
            window: [start, end, top, bottom],
            timeline: Some(Timeline {
                caption: axis.label.into(),
                ticks: axis.ticks,
            }),
            surface: (top <= 0.0)
                .then(|| surface_through_time(case, sounding.x, span.period, language)),
            probes: self.coldest_moments(through, sounding, &span, language),
            notes: self.reach_notes(through, sounding, &span, language),
            ..blank_scene(case, view)
        };
        self.lay_mesh(&mut scene, sounding, &span);
        Ok(scene)
    }

    /// Those of the window, or else well past the front and what the vertical runs through.
    fn shown_depths(&self, view: &View, through: Through, sounding: &Sounding) -> Result<[f64; 2]> {
        let (case, window) = (self.case(), self.depth_window(view)?);
        let own = match through {
            Through::Probe(probe) => case.terrain.below(case.probes[probe].at),
            Through::Pipe(pipe) => {
                case.cover(&case.pipes[pipe]) + 2.0 * case.pipes[pipe].skin().radius
            }
            Through::Undisturbed => 0.0,
        };
        let wanted = 1.6
            * self
                .deepest_front(sounding)
                .map_or(own, |depth| own.max(depth));
        let bottom = if view.window.is_some() || wanted == 0.0 {
            window.high
        } else {
            wanted
        };
        let deepest = sounding.depths[sounding.depths.len() - 1];
        if window.low >= deepest {
            return Err(Error::input(format!(
                "temperatures against time are kept down to {deepest:.1} m: move the window up"
            )));
        }
        Ok([window.low, bottom.min(deepest)])
    }

    /// A column of points for each profile, with a row for each station down to the window's bottom.
    fn lay_mesh(&self, scene: &mut Scene, sounding: &Sounding, span: &Span) {
        let [start, end, _, bottom] = scene.window;
        let rows = (sounding.depths.partition_point(|&depth| depth < bottom) + 1)
            .min(sounding.depths.len());
        let depths = &sounding.depths[..rows];
        let bands = &self.bands(sounding)[..rows - 1];
        for (k, [above, below]) in bands.array_windows().enumerate() {
            if above != below {
                scene
                    .outlines
                    .push(vec![[start, depths[k + 1]], [end, depths[k + 1]]]);
            }
        }
        let all = span.moments(sounding.profiles.iter().map(|profile| profile.day));
        let count = all.len().min(MOST_COLUMNS);
        scene.cell = (SMOOTHED_DAYS.min((end - start) / 80.0) * count as f64 / (end - start))
            .max(LEAST_CELL);
        for column in 0..count {
            let (day, index) = all[column * (all.len() - 1) / (count - 1).max(1)];
            scene
                .points
                .extend(depths.iter().map(|&depth| [day, depth]));
            scene.values.extend(
                sounding.profiles[index].value[..rows]
                    .iter()
                    .map(|&value| f64::from(value)),
            );
        }
        for column in 1..count {
            for (row, band) in bands.iter().enumerate() {
                let [left, right] = [column - 1, column].map(|column| (column * rows + row) as u32);
                scene
                    .triangles
                    .extend([[left, right, left + 1], [right, right + 1, left + 1]]);
                scene.materials.extend([band.material; 2]);
                scene.in_ground.extend([band.is_ground; 2]);
            }
        }
    }

    /// A label on each pipe of the vertical, and on its probe, at the moment when it is coldest.
    fn coldest_moments(
        &self,
        through: Through,
        sounding: &Sounding,
        span: &Span,
        language: Language,
    ) -> Vec<Label> {
        let case = self.case();
        let pipes = case.pipes.iter().zip(&self.pipes).filter(|(pipe, _)| {
            sounding
                .x
                .is_some_and(|x| (x - pipe.axis.re).abs() < pipe.bore_radius())
        });
        let mut places: Vec<_> = pipes
            .map(|(pipe, result)| {
                (
                    &pipe.name,
                    case.terrain.below(pipe.axis),
                    &result.history,
                    result.min_temperature,
                )
            })
            .collect();
        if let Through::Probe(probe) = through {
            places.push((
                &case.probes[probe].name,
                case.terrain.below(case.probes[probe].at),
                &self.probes[probe].history,
                self.probes[probe].min_temperature,
            ));
        }
        let Period { start, end } = span.period;
        let mut moments = span.moments(self.days.iter().copied());
        moments.retain(|(day, _)| (start..=end).contains(day));
        let label = |(name, depth, history, of_run): (&String, f64, &Vec<f64>, f64)| {
            let &(day, index) = moments
                .iter()
                .min_by(|a, b| history[a.1].total_cmp(&history[b.1]))?;
            let (day, value) = if moments
                .iter()
                .all(|moment| history[moment.1] == history[index])
            {
                (start.midpoint(end), language.temperature(history[index]))
            } else {
                // That of the whole run counts its start too.
                let lowest = if span.winter.is_some() {
                    history[index]
                } else {
                    of_run
                };
                let lowest = language.quantity(lowest, 2, "°C");
                (day, format!("{} {lowest}", language.pick("lowest", "мин.")))
            };
            Some(Label {
                at: [day, depth],
                radius: 0.0,
                lines: vec![name.clone(), value],
            })
        };
        places.into_iter().filter_map(label).collect()
    }

    fn reach_notes(
        &self,
        through: Through,
        sounding: &Sounding,
        span: &Span,
        language: Language,
    ) -> Vec<String> {
        let names = [
            language.pick("greatest depth of frost", "наибольшая глубина промерзания"),
            language.pick("greatest depth of thaw", "наибольшая глубина протаивания"),
        ];
        let reaches = names
            .into_iter()
            .zip(self.reaches(through, sounding, span.winter));
        reaches
            .filter_map(|(name, depth)| Some(format!("{name}: {}", language.length(depth?))))
            .collect()
    }
}

fn winter_words(winter: &Winter, language: Language) -> String {
    let kind = if winter.complete {
        language.pick("winter", "зима")
    } else {
        language.pick("incomplete winter", "неполная зима")
    };
    format!(
        "{kind} {}",
        language.date(winter.name.trim_start_matches("year "))
    )
}

/// The snow over the vertical at `x`, day by day, and what it lies under if that is a patch.
fn surface_through_time(
    case: &CheckedCase,
    x: Option<f64>,
    period: Period,
    language: Language,
) -> Surface {
    let patch = x.and_then(|x| case.patch_at(x));
    // Monthly depths peak at noon or at midnight.
    let halves = (2.0 * period.start).ceil() as i64..=(2.0 * period.end) as i64;
    let days = halves.map(|half| half as f64 / 2.0);
    let in_the_open: Vec<[f64; 2]> = days.map(|day| [day, Sky::on(case, day).snow]).collect();
    let deepest = |snow: &[[f64; 2]]| snow.iter().map(|point| point[1]).fold(0.0, f64::max);
    let deepest_in_the_open = deepest(&in_the_open);
    let (weather, snow) = match patch {
        Some(patch) => (
            strip_name(patch, deepest_in_the_open > 0.0, language),
            [period.start, period.end]
                .map(|day| [day, own_snow(patch.exposure)])
                .into(),
        ),
        None if deepest_in_the_open > 0.0 => {
            let words = language.pick("snow up to", "снег до");
            (
                format!("{words} {}", language.length(deepest_in_the_open)),
                in_the_open,
            )
        }
        None => Default::default(),
    };
    let deepest_snow = deepest(&snow);
    Surface {
        ground: Vec::new(),
        weather,
        deepest_snow,
        snow: Vec::from_iter((deepest_snow > 0.0).then_some(snow)),
        strips: Vec::new(),
    }
}
