//! The pictures of a steady solve.

use super::figure::{self, Figure, Quantity};
use super::scene::View;
use crate::error::{Error, Result};
use crate::field::Solution;
use crate::geometry::point;
use crate::study::handbook::{Setting, customary};

/// A finished figure, to be encoded in any of three formats.
pub struct Picture(pub(super) Figure);

impl Picture {
    pub(super) fn new(drawn: std::result::Result<Figure, String>) -> Result<Self> {
        drawn.map(Self).map_err(Error::input)
    }

    /// With its text as text, and its lines as lines.
    pub fn svg(&self) -> Result<String> {
        self.0.svg().map_err(Error::input)
    }

    /// At the width of its [`View`].
    pub fn png(&self) -> Result<Vec<u8>> {
        self.0.png().map_err(Error::input)
    }

    /// With its font embedded.
    pub fn pdf(&self) -> Result<Vec<u8>> {
        self.0.pdf().map_err(Error::input)
    }
}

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
        let name = method.name();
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
        scene.title = format!(
            "{}{}field less the {name} formula",
            scene.title,
            if scene.title.is_empty() { "" } else { ": " }
        );
        Picture::new(figure::field(&scene, &view.style))
    }
}
