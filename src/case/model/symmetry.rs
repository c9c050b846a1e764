//! Whether a case is its own mirror image, so that half of it will do.

use super::checked::CheckedCase;
use super::side::{Exposure, Side};
use crate::geometry::{Outline, Point, length, point};

/// The vertical about which a case is symmetric.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mirror {
    pub x: f64,
}

impl Mirror {
    pub fn image(self, p: Point) -> Point {
        point(2.0 * self.x - p.re, p.im)
    }

    /// The point itself or its image, whichever lies on the right.
    pub fn fold(self, p: Point) -> Point {
        if p.re < self.x { self.image(p) } else { p }
    }
}

impl CheckedCase {
    /// `None` unless the surface and every pipe, region, channel and patch are symmetric about one vertical. Probes
    /// may lie anywhere.
    pub fn mirror(&self) -> Option<Mirror> {
        let layout = self.layout();
        if layout.is_empty() || self.seepage().is_some() {
            return None;
        }
        let middle = (layout.low.re + layout.high.re) / 2.0;
        let mirror = Mirror {
            x: self.pipes.first().map_or(middle, |pipe| pipe.axis.re),
        };
        // Far below the distance at which the grid takes two points for one.
        let snap = 0.01 * self.contact();
        let are_images = |left: f64, right: f64| (left + right - 2.0 * mirror.x).abs() <= snap;
        let [left, right] = [Side::Left, Side::Right].map(|side| self.borders[side]);
        let flanks_match = match (left.position, right.position) {
            (Some(left), Some(right)) => are_images(left, right),
            (left, right) => left.is_none() && right.is_none(),
        };
        let mut outlines = (self.regions.iter().map(|region| &region.outline))
            .chain(self.channels.iter().map(|channel| &channel.outside))
            .chain(self.cells.iter().map(|cell| &cell.outline));
        let corners = self.terrain.corners();
        let mut opposites = corners.iter().zip(corners.iter().rev());
        let is_symmetric = flanks_match
            && opposites.all(|(&a, &b)| length(mirror.image(a) - b) <= snap)
            && [left.exposure, right.exposure] == [Exposure::Insulated; 2]
            && self
                .patches
                .iter()
                .all(|patch| are_images(patch.x[0], patch.x[1]))
            && self.pipes.iter().all(|pipe| {
                are_images(pipe.axis.re, pipe.axis.re)
                    && pipe.layers.iter().all(|layer| layer.sectors.is_empty())
            })
            && outlines.all(|outline| is_own_image(outline, mirror, snap));
        is_symmetric.then_some(mirror)
    }
}

/// Whether the image of each curve is a curve of the outline, which then runs the other way.
fn is_own_image(outline: &Outline, mirror: Mirror, snap: f64) -> bool {
    outline.curves.iter().all(|curve| {
        outline.curves.iter().any(|other| {
            [0.0, 0.5, 1.0]
                .into_iter()
                .all(|t| length(mirror.image(curve.at(t)) - other.at(1.0 - t)) <= snap)
        })
    })
}

#[cfg(test)]
mod tests {
    use crate::Case;

    #[test]
    fn only_a_case_that_is_symmetric_in_every_part_has_a_mirror() {
        let case: Case = include_str!("../../../cases/water-main-under-board.toml")
            .parse()
            .unwrap();
        assert!(case.checked().mirror().is_some());
        for (path, value) in [
            ("pipes.0.x", "0.001"),
            ("regions.0.rectangle.x", "0.001"),
            ("surface.patches.0.x", "[-3, 3.001]"),
            ("left.x", "-10"),
            ("surface.profile", "[[-9, 1], [-8, 0], [8, 0], [9, 1.001]]"),
            (
                "regions.0",
                "{ material = 'xps', polygon = [[-1, 0.8], [1, 0.8], [1, 0.9], [-1, 1]] }",
            ),
            (
                "pipes.0.layers",
                "[{ material = 'xps', thickness = 0.02, sectors = [{ from = 0, to = 90, missing = true }] }]",
            ),
        ] {
            assert!(
                case.with(path, value).unwrap().checked().mirror().is_none(),
                "{path}"
            );
        }
    }
}
