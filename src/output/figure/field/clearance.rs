//! The parts of a plot that no label may hide: pipes, insulation, walls and fronts.

use super::plot::Plot;
use super::surface::name_box;
use crate::output::figure::geometry::Rect;
use crate::output::figure::occupancy::{Occupancy, Owner};

/// A map of all of a plot that is not open ground, with the scene's own lines.
pub(super) fn clearance(plot: &Plot) -> Occupancy {
    let (mut map, scene) = (Occupancy::new(plot.axes.plot), plot.scene);
    for &i in plot.visible.iter().filter(|&&i| !scene.is_ground(i)) {
        map.fill(Rect::round(plot.corners(i).0));
    }
    for void in &scene.voids {
        map.fill(Rect::round(plot.outline(&void.outline)));
    }
    map.mark(&plot.axes.trace(&scene.guarded), Owner::Other);
    if let Some(surface) = scene
        .surface
        .as_ref()
        .filter(|surface| !surface.ground.is_empty())
    {
        map.mark(
            &plot.axes.trace(std::slice::from_ref(&surface.ground)),
            Owner::Other,
        );
        for name in surface
            .strips
            .iter()
            .filter_map(|strip| name_box(surface, strip, plot.axes))
        {
            map.fill(name);
        }
    }
    map
}
