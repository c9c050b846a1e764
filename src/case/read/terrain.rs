//! The `profile` of the surface.

use crate::case::model::Terrain;
use crate::case::syntax::{Node, Report};
use crate::geometry::{Point, point};
use crate::numeric::Interval;

/// The surface of a case. A faulty profile gives one that is level with its highest point, so that
/// nothing seems to stick out of it.
pub(in crate::case) fn terrain(root: &Node, report: &mut Report) -> Terrain {
    let nodes = root.at("surface").list("profile");
    let pairs = nodes.iter().map(Node::pair);
    let profile: Vec<Point> = pairs.map(|[x, depth]| point(x, depth)).collect();
    if let Some(index) = turn_back(&profile) {
        let (here, before) = (profile[index], profile[index - 1]);
        report.error(
            &nodes[index],
            format!(
                "the profile doubles back, from [{}, {}] to [{}, {}]",
                before.re, before.im, here.re, here.im
            ),
            "list its points as [x, depth] from left to right; a face may be upright, but not overhang",
        );
    } else if profile.iter().all(|p| p.is_finite()) {
        return Terrain::through(&profile);
    }
    Terrain::level(Interval::of(profile.iter().map(|p| p.im).chain([0.0])).low)
}

/// The first point that lies to the left of the one before it, or back along an upright face.
fn turn_back(profile: &[Point]) -> Option<usize> {
    let mut fall = 0.0;
    for (index, [before, here]) in profile.array_windows().enumerate() {
        let step = here - before;
        if step.re < 0.0 || (step.re == 0.0 && step.im * fall < 0.0) {
            return Some(index + 1);
        }
        fall = if step.re == 0.0 { fall + step.im } else { 0.0 };
    }
    None
}
