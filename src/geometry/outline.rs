//! A closed, simple, counter-clockwise loop of segments and arcs.

use super::{Bounds, Curve, Point, cross, dot, length, point};
use std::f64::consts::{PI, TAU};

/// A whole circle, such as the skin of a pipe.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Circle {
    pub centre: Point,
    pub radius: f64,
}

impl Circle {
    pub fn outline(self) -> Outline {
        Outline::circle(self.centre, self.radius)
    }
}

/// The border of a shape, with the box that holds it.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub curves: Vec<Curve>,
    pub bounds: Bounds,
}

impl Outline {
    /// Takes the curves in either sense, and drops those of no length.
    pub fn new(mut curves: Vec<Curve>) -> Self {
        curves.retain(|curve| curve.length() > 0.0);
        let bounds = curves
            .iter()
            .map(Curve::bounds)
            .fold(Bounds::EMPTY, Bounds::join);
        let mut outline = Self { curves, bounds };
        if outline.area() < 0.0 {
            outline.curves = outline.curves.iter().rev().map(Curve::reversed).collect();
        }
        outline
    }

    pub fn polygon(corners: &[Point]) -> Self {
        let next = corners.iter().cycle().skip(1);
        Self::new(
            corners
                .iter()
                .zip(next)
                .map(|(&a, &b)| Curve::segment(a, b))
                .collect(),
        )
    }

    pub fn rectangle([left, right]: [f64; 2], [top, bottom]: [f64; 2]) -> Self {
        Self::polygon(&[
            point(left, top),
            point(right, top),
            point(right, bottom),
            point(left, bottom),
        ])
    }

    pub fn circle(centre: Point, radius: f64) -> Self {
        Self::new(vec![Curve::circle(centre, radius)])
    }

    pub fn as_circle(&self) -> Option<Circle> {
        match self.curves[..] {
            [only] => Some(Circle {
                centre: only.centre?,
                radius: only.radius(),
            }),
            _ => None,
        }
    }

    pub fn area(&self) -> f64 {
        self.curves
            .iter()
            .map(|curve| curve.swept_area(self.bounds.low))
            .sum()
    }

    pub fn perimeter(&self) -> f64 {
        self.curves.iter().map(Curve::length).sum()
    }

    /// The distance from `p` to the outline itself.
    pub fn distance(&self, p: Point) -> f64 {
        self.curves
            .iter()
            .map(|curve| curve.distance(p))
            .fold(f64::INFINITY, f64::min)
    }

    pub fn contains(&self, p: Point) -> bool {
        if !self.bounds.holds(p, 0.0) {
            return false;
        }
        if let Some(Circle { centre, radius }) = self.as_circle() {
            return length(p - centre) < radius;
        }
        self.curves
            .iter()
            .map(|curve| angle_seen(curve, p))
            .sum::<f64>()
            > PI
    }

    pub fn polyline(&self, step: f64) -> Vec<Point> {
        self.curves
            .iter()
            .flat_map(|curve| curve.polyline(step))
            .collect()
    }
}

/// The signed angle under which the curve is seen from `p`.
fn angle_seen(curve: &Curve, p: Point) -> f64 {
    let (a, b) = (curve.from - p, curve.to - p);
    let chord = cross(a, b).atan2(dot(a, b));
    let inside = curve
        .centre
        .is_some_and(|centre| length(p - centre) < curve.radius());
    // From inside its circle, an arc is always seen to turn its own way.
    if inside && chord * curve.turn.im < 0.0 {
        chord + TAU.copysign(curve.turn.im)
    } else {
        chord
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_half_disc_holds_the_points_between_chord_and_arc() {
        let (a, b) = (point(1.0, 0.0), point(-1.0, 0.0));
        let half = Outline::new(vec![
            Curve::around(point(0.0, 0.0), a, b, PI),
            Curve::segment(b, a),
        ]);
        assert!(half.contains(point(0.3, 0.9)) && !half.contains(point(0.6, 0.9)));
        assert!((half.area() - PI / 2.0).abs() < 1e-15);
    }
}
