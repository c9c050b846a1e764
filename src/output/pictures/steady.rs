//! The pictures of a steady solve.

use super::flux::flux_scene;
use super::picture::{Picture, titled};
use super::scene::scene;
use super::surface::{Sky, surface};
use super::view::{View, room_for};
use crate::error::{Error, Result};
use crate::field::{Field, Solution};
use crate::geometry::{Bounds, point};
use crate::output::figure::{self, Quantity, Scene, Width};
use crate::output::language::Language;
use crate::output::table::decimals_for;
use crate::study::handbook::{Setting, customary};

impl Solution {
    /// Draws the field.
    ///
    /// ```
    /// let case: groundtherm::Case = r#"
    ///     ground.material = "loam"
    ///     surface.temperature = 5
    ///     pipes = [{ name = "main", x = 0, depth = 1, dn = 100, temperature = 70 }]
    /// "#.parse()?;
    /// let solution = groundtherm::solve(&case, &Default::default())?;
    /// assert!(solution.picture(&groundtherm::View::default().flow_lines())?.svg()?.contains("main"));
    /// # Ok::<(), groundtherm::Error>(())
    /// ```
    pub fn picture(&self, view: &View) -> Result<Picture> {
        Picture::new(figure::field(&self.scene(view)?, &view.style))
    }

    pub(crate) fn drawn_field(&self) -> Result<&Field> {
        self.field.as_ref().ok_or_else(|| {
            Error::input(
                "pipes in air have no field to draw or to export; their `standstill` can be drawn",
            )
        })
    }

    pub(crate) fn window(&self, view: &View) -> Result<Bounds> {
        let case = self.drawn_field()?.case();
        let zones = room_for(case, self.thaw_zone.as_ref(), self.dry_zone.as_ref());
        let shown = self
            .frost_depth
            .filter(|&depth| case.layout().is_empty() || depth < 1.5 * case.layout().size().im)
            .unwrap_or(0.0);
        view.bounds(case, zones.max(shown))
    }

    pub(in crate::output) fn scene(&self, view: &View) -> Result<Scene> {
        let pixels = match view.style.paper.width {
            Some(Width::Pixels(pixels)) => pixels as usize,
            _ => 1600,
        };
        self.scene_in(
            self.window(view)?,
            view,
            (30 * pixels).clamp(20_000, 300_000),
        )
    }

    /// `detail` is about the number of triangles.
    pub(super) fn scene_in(&self, window: Bounds, view: &View, detail: usize) -> Result<Scene> {
        let (field, language) = (self.drawn_field()?, view.lettering());
        let mut scene = scene(field, view, window, detail);
        scene.surface = surface(field.case(), window, Sky::steady(field.case()), language);
        let largest = self
            .pipes
            .iter()
            .map(|pipe| pipe.heat_flow.abs())
            .fold(0.0, f64::max);
        for (label, pipe) in scene.labels.iter_mut().zip(&self.pipes) {
            // These are extrapolated, as the printed results are, and the field is not.
            label.lines = vec![
                pipe.name.clone(),
                language.temperature(pipe.temperature),
                language.quantity(
                    view.unit.of(pipe.heat_flow),
                    decimals_for(largest, 3),
                    &view.unit.name("m"),
                ),
            ];
        }
        Ok(scene)
    }

    pub(crate) fn flux_picture(&self, view: &View) -> Result<Picture> {
        let scene = flux_scene(self.drawn_field()?.case(), self.scene(view)?, view.unit);
        Picture::new(figure::field(&scene, &view.style))
    }

    /// Draws the field less the customary formula's, in the ground.
    pub(crate) fn difference_picture(&self, view: &View) -> Result<Picture> {
        let case = self.drawn_field()?.case();
        let refuse = |reason: String| {
            Error::no_answer(format!(
                "no formula applies, so there is no map of the difference: {reason}"
            ))
        };
        let (method, answer) = Setting::new(case)
            .and_then(|setting| customary(&setting))
            .map_err(refuse)?;
        let name = view.lettering().quoted(method.name());
        let mut scene = self.scene(view)?;
        let formula: Vec<Option<f64>> = scene
            .points
            .iter()
            .map(|&[x, depth]| answer.temperature(point(x, depth)))
            .collect();
        for (value, formula) in scene.values.iter_mut().zip(&formula) {
            *value = formula.map_or(0.0, |formula| *value - formula);
        }
        let shown: Vec<usize> = (0..scene.triangles.len())
            .filter(|&k| {
                scene.triangles[k]
                    .iter()
                    .all(|&corner| formula[corner as usize].is_some())
            })
            .collect();
        scene.materials = shown.iter().map(|&k| scene.materials[k]).collect();
        scene.triangles = shown.iter().map(|&k| scene.triangles[k]).collect();
        scene.in_ground.clear();
        scene.voids.clear();
        scene.quantity = Quantity::Difference;
        scene.bodies.clear();
        scene.is_relative = false;
        // White in this map is where the formula has no value, and no plain ground.
        if !view.style.show_materials {
            scene.fills.clear();
        }
        let what = match view.lettering() {
            Language::English => format!("field less the formula {name}"),
            Language::Russian => format!("поле за вычетом формулы {name}"),
        };
        scene.title = titled(&case.title, &what);
        Picture::new(figure::field(&scene, &view.style))
    }
}
