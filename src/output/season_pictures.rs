//! The pictures of a seasonal run's field.

use super::figure::{self, Marked, Scene, Style};
use super::pictures::Picture;
use super::scene::{View, scene};
use super::table::fixed;
use crate::case::Terminal;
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

    pub(super) fn titled(&self, what: &str) -> String {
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
}
