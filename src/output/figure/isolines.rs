//! Lines of constant value on a triangle mesh.

use std::collections::HashMap;

use super::geometry::{Point, Polyline, between};

/// The mesh edge that a line crosses, as its node below the level and its node at or above it.
type Edge = [u32; 2];

/// The polylines on which a field, linear in each triangle, equals `level`.
///
/// A closed line ends on its first point. Triangles with a corner that is missing or not finite
/// are left out.
pub(crate) fn isolines(
    points: &[[f64; 2]],
    values: &[f64],
    triangles: &[[u32; 3]],
    level: f64,
) -> Vec<Vec<[f64; 2]>> {
    let segments: Vec<[Edge; 2]> = triangles
        .iter()
        .filter_map(|&triangle| crossed_edges(points, values, triangle, level))
        .collect();
    let mut meeting: HashMap<Edge, [usize; 2]> = HashMap::with_capacity(segments.len());
    for (i, segment) in segments.iter().enumerate() {
        for edge in segment {
            meeting.entry(*edge).or_insert([i; 2])[1] = i;
        }
    }
    let crossing = |edge: Edge| {
        let [below, above] = edge.map(|node| node as usize);
        let share = (values[above] - level) / (values[above] - values[below]);
        between(points[above], points[below], share)
    };
    let mut used = vec![false; segments.len()];
    let mut lines = Vec::new();
    for first in 0..segments.len() {
        if std::mem::replace(&mut used[first], true) {
            continue;
        }
        let mut line = Polyline::new();
        for mut edge in segments[first] {
            line.reverse();
            line.push(crossing(edge));
            while let Some(&next) = meeting[&edge].iter().find(|&&i| !used[i]) {
                used[next] = true;
                edge = segments[next][usize::from(segments[next][0] == edge)];
                line.push(crossing(edge));
            }
        }
        line.dedup();
        if line.len() > 1 {
            lines.push(line);
        }
    }
    lines
}

fn crossed_edges(
    points: &[Point],
    values: &[f64],
    triangle: [u32; 3],
    level: f64,
) -> Option<[Edge; 2]> {
    let value = |corner: usize| values.get(triangle[corner] as usize).copied();
    let corners = [value(0)?, value(1)?, value(2)?];
    let above = corners.map(|value| value >= level);
    let lone =
        (0..3).find(|&i| above[i] != above[(i + 1) % 3] && above[i] != above[(i + 2) % 3])?;
    let is_placed = |&node: &u32| {
        points
            .get(node as usize)
            .is_some_and(|p| p.iter().all(|c| c.is_finite()))
    };
    let edge = |step: usize| {
        let (own, other) = (triangle[lone], triangle[(lone + step) % 3]);
        if above[lone] {
            [other, own]
        } else {
            [own, other]
        }
    };
    let is_whole = corners.iter().all(|value| value.is_finite()) && triangle.iter().all(is_placed);
    is_whole.then(|| [edge(1), edge(2)])
}

#[cfg(test)]
mod tests {
    use super::*;

    const POINTS: [Point; 5] = [[0.0, 0.0], [2.0, 0.0], [0.0, 2.0], [-2.0, 0.0], [0.0, -2.0]];
    const FAN: [[u32; 3]; 4] = [[0, 1, 2], [0, 4, 3], [0, 2, 3], [0, 4, 1]];

    #[test]
    fn a_pyramid_has_one_closed_contour() {
        let lines = isolines(&POINTS, &[4.0, 0.0, 0.0, 0.0, 0.0], &FAN, 2.0);
        assert_eq!((lines.len(), lines[0].len()), (1, 5));
        assert_eq!(lines[0][0], lines[0][4]);
        assert!(lines[0].iter().all(|[x, y]| x.abs() + y.abs() == 1.0));
    }

    #[test]
    fn a_line_through_nodes_is_joined_once() {
        let mut lines = isolines(&POINTS, &POINTS.map(|[x, _]| x), &FAN, 0.0);
        lines[0].sort_by(|a, b| a[1].total_cmp(&b[1]));
        assert_eq!(lines, [[[0.0, -2.0], [0.0, 0.0], [0.0, 2.0]]]);
    }

    #[test]
    fn broken_triangles_are_left_out() {
        let values = [f64::NAN, 0.0, 1.0, 0.0, 1.0];
        assert!(isolines(&POINTS, &values, &[[0, 1, 2], [1, 2, 9]], 0.5).is_empty());
    }
}
