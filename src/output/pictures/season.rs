//! The pictures of a seasonal run's field.

use super::flux::flux_scene;
use super::picture::{Picture, titled};
use super::scene::scene;
use super::surface::{Sky, surface};
use super::view::{View, room_for};
use crate::case::Season;
use crate::case::calendar::YEAR;
use crate::error::{Error, Result};
use crate::field::{Dated, Field, SeasonResult};
use crate::geometry::Bounds;
use crate::numeric::Interval;
use crate::output::figure::{self, Marked, Scene};
use crate::output::language::Language;

/// About this many triangles are drawn: a few pixels each at the usual width.
const DETAIL: usize = 50_000;
/// About one a week of a year.
const ANIMATION_FRAMES: usize = 48;

/// Straight lines between the nodes invent no frost and no thaw, and are what the depths are read from.
fn straight_scene(field: &Field, view: &View, window: Bounds, detail: usize) -> Scene {
    scene(&field.piecewise_linear(), view, window, detail)
}

/// What a title says of an envelope.
pub(super) fn envelope_words(language: Language) -> &'static str {
    language.pick(
        "the lowest temperature of each point",
        "наименьшая температура в каждой точке",
    )
}

impl SeasonResult {
    pub(crate) fn date(&self, day: f64) -> String {
        self.case()
            .season
            .as_ref()
            .map_or(String::new(), |season| season.date_ending(day))
    }

    pub(crate) fn window(&self, view: &View) -> Result<Bounds> {
        let depths = self.frost_depth.into_iter().chain(self.thaw_depth);
        let undisturbed = depths.filter(|&depth| depth > 0.0).reduce(f64::min);
        let zones = room_for(self.case(), self.thaw_zone.as_ref(), self.dry_zone.as_ref());
        view.bounds(self.case(), undisturbed.unwrap_or(0.0).max(zones))
    }

    pub(crate) fn worst_frame(&self) -> Result<&Dated<Field>> {
        let nearest = self.snapshots.frames.iter().min_by(|a, b| {
            (a.day - self.snapshots.worst_day)
                .abs()
                .total_cmp(&(b.day - self.snapshots.worst_day).abs())
        });
        nearest.ok_or_else(|| Error::no_answer("the run has no steps to draw"))
    }

    /// With the title of `what` on that day.
    fn worst_scene(&self, what: &str, view: &View) -> Result<Scene> {
        let Dated { day, value: field } = self.worst_frame()?;
        let (case, window, language) = (self.case(), self.window(view)?, view.lettering());
        Ok(Scene {
            title: titled(
                &case.title,
                &format!("{what} {}", language.date(&self.date(*day))),
            ),
            surface: surface(case, window, Sky::on(case, *day), language),
            ..straight_scene(field, view, window, DETAIL)
        })
    }

    /// Draws the field on the worst day: when a pipe that can freeze is coldest, or else when frost is deepest.
    pub fn picture(&self, view: &View) -> Result<Picture> {
        let what = view.lettering().pick("the field on", "поле температур");
        Picture::new(figure::field(&self.worst_scene(what, view)?, &view.style))
    }

    /// The size of the heat flux on that day.
    pub(crate) fn flux_picture(&self, view: &View) -> Result<Picture> {
        let what = view.lettering().pick("the heat flux on", "тепловой поток");
        let scene = flux_scene(self.case(), self.worst_scene(what, view)?, view.unit);
        // Contours of a gradient would mostly trace the coarse grid.
        let mut style = view.style.clone();
        style.isotherms.get_or_insert_default();
        Picture::new(figure::field(&scene, &style))
    }

    /// The lowest temperature that each point reaches, with the farthest reach of frost and of thaw.
    pub(super) fn envelope_scene(&self, window: Bounds, view: &View, detail: usize) -> Scene {
        let (case, language) = (self.case(), view.lettering());
        let [mut lowest, highest] = [&self.snapshots.lowest, &self.snapshots.highest]
            .map(|field| straight_scene(field, &view.without_flow_lines(), window, detail));
        for (label, pipe) in lowest.labels.iter_mut().zip(&self.pipes) {
            // The results count the start of a run too.
            label.lines[1] = language.temperature(pipe.min_temperature);
        }
        let start = case.season.as_ref().and_then(Season::initial_temperature);
        let starts_thawed = start.is_some_and(|start| start > highest.freezing_point);
        let thaw = Marked {
            name: language
                .pick("greatest reach of thaw", "наибольшее протаивание")
                .into(),
            lines: if starts_thawed {
                Vec::new()
            } else {
                figure::front_lines(&highest)
            },
        };
        let frost = language.pick("greatest reach of frost", "наибольшее промерзание");
        Scene {
            title: titled(&case.title, envelope_words(language)),
            surface: surface(case, window, self.harshest_sky(), language),
            front_name: frost.into(),
            marked: vec![thaw],
            dry_edge: highest.dry_edge.map(|edge| Marked {
                name: language
                    .pick("greatest reach of drying", "наибольшее высыхание")
                    .into(),
                ..edge
            }),
            ..lowest
        }
    }

    fn harshest_sky(&self) -> Sky {
        let skies = || self.days.iter().map(|&day| Sky::on(self.case(), day));
        let air = Interval::of(skies().filter_map(|sky| sky.air));
        let snow = skies().map(|sky| sky.snow).fold(0.0, f64::max);
        // The steps may miss the day of the deepest snow.
        let snow = if snow > 0.0 { self.snow_depth } else { 0.0 };
        Sky {
            air: (!air.is_empty()).then_some(air.low),
            snow,
            deepest_snow: snow,
            is_extreme: true,
        }
    }

    pub(crate) fn envelope_picture(&self, view: &View) -> Result<Picture> {
        Picture::new(figure::field(
            &self.envelope_scene(self.window(view)?, view, DETAIL),
            &view.style,
        ))
    }

    pub(crate) fn animation(&self, view: &View) -> Result<Vec<u8>> {
        let (case, window, language) = (self.case(), self.window(view)?, view.lettering());
        let all = &self.snapshots.frames;
        let (first, last) = (all[0].day, all[all.len() - 1].day);
        // Fewer frames of a long run could all fall in one season of the year.
        let is_long = last - first > 3.0 * YEAR;
        let count = if is_long {
            all.len()
        } else {
            ANIMATION_FRAMES.min(all.len())
        };
        let extremes = [&self.snapshots.lowest, &self.snapshots.highest]
            .map(|field| straight_scene(field, &view.without_flow_lines(), window, 0));
        let (swept, deepest_snow) = (swept_by_front(&extremes), self.harshest_sky().snow);
        let draw = |k: usize| {
            let wanted = first + (last - first) * k as f64 / (count - 1).max(1) as f64;
            let frame = &all[all
                .partition_point(|frame| frame.day < wanted)
                .min(all.len() - 1)];
            let sky = Sky {
                deepest_snow,
                ..Sky::on(case, frame.day)
            };
            let mut scene = straight_scene(&frame.value, view, window, DETAIL / 3);
            scene.title = language.date(&self.date(frame.day));
            scene.surface = surface(case, window, sky, language);
            scene.guarded.extend_from_slice(&swept);
            move_values_to_key(&mut scene, language);
            scene
        };
        figure::animation(count, &draw, &extremes, &view.style).map_err(Error::input)
    }
}

/// The outlines of the triangles that both freeze and thaw. Labels that keep off them hide the
/// front in no frame, and so need not move.
fn swept_by_front([lowest, highest]: &[Scene; 2]) -> Vec<Vec<[f64; 2]>> {
    let mut outlines = Vec::new();
    for (corners, &material) in lowest.triangles.iter().zip(&lowest.materials) {
        let (nodes, freezing) = (
            corners.map(|node| node as usize),
            lowest.freezing_point_of(material),
        );
        if nodes.iter().any(|&node| lowest.values[node] < freezing)
            && nodes.iter().any(|&node| highest.values[node] >= freezing)
        {
            outlines.push([0, 1, 2, 0].map(|k| lowest.points[nodes[k]]).into());
        }
    }
    outlines
}

/// A plate whose text changed from frame to frame would change its place too.
fn move_values_to_key(scene: &mut Scene, language: Language) {
    for label in scene.labels.iter_mut().chain(&mut scene.probes) {
        let values = language.list(&label.lines.split_off(1));
        if !values.is_empty() {
            scene.notes.push(format!("{}: {values}", label.lines[0]));
        }
    }
}
