//! What the norms and the layout allow of a thickness.

use super::sizer::{CLEARANCE, Sizer, THICKEST};
use crate::argument::Argument;
use crate::case::Insulated;
use crate::catalog::{self, Laying};
use crate::study::thermal::held_temperature;

/// Common insulants differ by less than this factor, and masonry or a casing conducts more.
const FAR_BETTER: f64 = 5.0;

impl Sizer<'_> {
    /// The greatest thickness that the norms allow in a channel or a tunnel.
    pub fn greatest(&self, warnings: &mut Vec<String>) -> Option<f64> {
        let (case, index) = (self.checked(), *self.pipes().first()?);
        let pipe = &case.pipes[index];
        let laying = if self.request.settings.in_tunnel {
            Laying::Tunnel
        } else {
            case.cell_of(pipe).map(|_| Laying::Channel)?
        };
        let temperature = held_temperature(case, index).ok()?;
        let greatest = match catalog::nominal_size(pipe.diameter) {
            Some(size) => catalog::greatest_thickness(size, laying, temperature),
            None => Err("the pipe is of no standard size".into()),
        };
        if let Err(reason) = &greatest {
            warnings.push(format!("no greatest thickness is tabulated: {reason}"));
        }
        greatest.ok()
    }

    /// The warning for a layer that was perhaps not meant, such as the masonry behind a board.
    pub fn doubt_of_layer(&self) -> Option<String> {
        let case = self.checked();
        let materials: Vec<usize> = match &self.insulated {
            Insulated::Wall(wall) => case.walls[*wall]
                .layers
                .iter()
                .map(|slab| slab.material)
                .collect(),
            Insulated::Pipes(pipes) => case.pipes[*pipes.first()?]
                .layers
                .iter()
                .map(|layer| layer.material)
                .collect(),
        };
        let own = &case.materials[*materials.get(self.request.settings.layer)?];
        let mut layers = materials
            .iter()
            .map(|&index| &case.materials[index])
            .enumerate();
        let (index, better) =
            layers.find(|(_, other)| FAR_BETTER * other.conductivity < own.conductivity)?;
        Some(format!(
            "the layer that is sized is `{}`, and `{}` insulates far better; to size that, give {} {index}",
            own.name,
            better.name,
            self.options.name(Argument::Layer)
        ))
    }

    /// Warns if the chosen thickness is more than the norms or the layout allow.
    pub fn warn_of_excess(&self, chosen: f64, greatest: Option<f64>, warnings: &mut Vec<String>) {
        if let (Some(greatest), Some(&pipe)) = (greatest, self.pipes().first()) {
            let layers = &self.checked().pipes[pipe].layers;
            let present: f64 = layers.iter().map(|layer| layer.thickness).sum();
            let all = chosen + (present - layers[self.request.settings.layer].thickness);
            if all > greatest + 1e-9 {
                warnings.push(format!(
                    "all layers together, {:.0} mm, exceed the greatest allowed {:.0} mm: take a \
                     better insulation",
                    1e3 * all,
                    1e3 * greatest
                ));
            }
        }
        let room = self.fitting.high;
        if chosen > room - CLEARANCE && room < THICKEST {
            warnings.push(format!(
                "only {:.0} mm fit into this layout: move the pipes apart, or enlarge the channel",
                1e3 * room
            ));
        }
    }
}
