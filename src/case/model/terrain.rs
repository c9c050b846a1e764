//! The line of the ground's surface.

use crate::geometry::{Bounds, Curve, Outline, Point, cross, crossings, dot, length, point};
use crate::numeric::Interval;

/// Three points that turn by less than this, in radians, lie on one line but for round-off.
const STRAIGHT: f64 = 1e-12;

/// A broken line that is level beyond its ends, and may have upright steps. The ground lies below it.
#[derive(Clone, Debug)]
pub(crate) struct Terrain {
    /// From left to right. A level surface has one, which is no corner.
    points: Vec<Point>,
}

impl Terrain {
    pub fn level(depth: f64) -> Self {
        Self {
            points: vec![point(0.0, depth)],
        }
    }

    /// Through points that never lead to the left. Those at which the line does not turn are dropped.
    pub fn through(profile: &[Point]) -> Self {
        let mut profile = profile.to_vec();
        profile.dedup();
        let mut points: Vec<Point> = Vec::new();
        for (index, &here) in profile.iter().enumerate() {
            let level = point(1.0, 0.0);
            let before = points.last().map_or(level, |last| here - last);
            let after = profile.get(index + 1).map_or(level, |next| next - here);
            if cross(before, after).abs() > STRAIGHT * length(before) * length(after) {
                points.push(here);
            }
        }
        if points.len() < 2 {
            return Self::level(profile.first().map_or(0.0, |first| first.im));
        }
        Self { points }
    }

    pub fn is_level(&self) -> bool {
        self.points.len() == 1
    }

    /// From left to right.
    pub fn corners(&self) -> &[Point] {
        if self.is_level() { &[] } else { &self.points }
    }

    /// The depths just to the left and just to the right of `x`. They differ at a step.
    fn depths_beside(&self, x: f64) -> [f64; 2] {
        let points = &self.points;
        let first = points.partition_point(|p| p.re < x);
        let end = points.partition_point(|p| p.re <= x);
        if first < end {
            return [points[first].im, points[end - 1].im];
        } else if first == 0 || first == points.len() {
            return [points[first.saturating_sub(1)].im; 2];
        }
        let (a, b) = (points[first - 1], points[first]);
        [a.im + (b.im - a.im) * (x - a.re) / (b.re - a.re); 2]
    }

    /// Where the vertical at `x` comes out of the ground: at a step, that is its foot.
    pub fn depth_at(&self, x: f64) -> f64 {
        let [left, right] = self.depths_beside(x);
        left.max(right)
    }

    /// How far a point lies straight below the surface.
    pub fn below(&self, p: Point) -> f64 {
        p.im - self.depth_at(p.re)
    }

    /// The surface between two verticals, without any step that lies on them.
    pub fn line(&self, [left, right]: [f64; 2]) -> Vec<Point> {
        let inner = self.corners().iter();
        let mut line = vec![point(left, self.depths_beside(left)[1])];
        line.extend(inner.filter(|p| left < p.re && p.re < right));
        line.push(point(right, self.depths_beside(right)[0]));
        line
    }

    /// The same as segments, each with the ground on its left.
    pub fn faces(&self, across: [f64; 2]) -> Vec<Curve> {
        let line = self.line(across);
        let pairs = line.array_windows();
        pairs.map(|&[from, to]| Curve::segment(from, to)).collect()
    }

    /// The depths of its highest and its lowest point between two verticals.
    pub fn depths(&self, across: [f64; 2]) -> Interval {
        Interval::of(self.line(across).iter().map(|p| p.im))
    }

    /// What lies between two verticals, and from one distance straight below the surface to another.
    pub fn band(&self, across: [f64; 2], [top, bottom]: [f64; 2]) -> Outline {
        let line = self.line(across);
        let upper = line.iter().map(|p| p + point(0.0, top));
        let lower = line.iter().rev().map(|p| p + point(0.0, bottom));
        Outline::polygon(&Vec::from_iter(upper.chain(lower)))
    }

    /// The ground within a box.
    pub fn ground(&self, within: Bounds) -> Outline {
        let Bounds { low, high } = within;
        let line = self.line([low.re, high.re]);
        let top = line.into_iter().map(|p| within.nearest(p));
        Outline::polygon(&Vec::from_iter(top.chain([high, point(low.re, high.im)])))
    }

    /// Whether a point lies in the ground, or within `margin` of it.
    pub fn holds(&self, p: Point, margin: f64) -> bool {
        p.im >= self.depths([p.re - margin, p.re + margin]).low - margin
    }

    /// Where a point would lie if the surface were rolled out flat: how far along it the nearest
    /// point is, and the distance from that.
    pub fn unrolled(&self, p: Point) -> Point {
        let (first, last) = (self.points[0], self.points[self.points.len() - 1]);
        let on_left = point(p.re.min(first.re), first.im);
        let mut nearest = point(on_left.re, length(p - on_left));
        let mut passed = first.re;
        for &[from, to] in self.points.array_windows() {
            let face = Curve::segment(from, to);
            if face.distance(p) < nearest.im {
                let along = face.foot(p).clamp(0.0, 1.0) * face.length();
                nearest = point(passed + along, face.distance(p));
            }
            passed += face.length();
        }
        if p.re > last.re && (p.im - last.im).abs() <= nearest.im {
            nearest = point(passed + p.re - last.re, (p.im - last.im).abs());
        }
        nearest
    }

    pub fn distance(&self, p: Point) -> f64 {
        self.unrolled(p).im
    }

    /// How far a shape would have to sink to lie wholly in the ground; negative if it has room to
    /// rise. It may reach sideways through a step by `slack`, or must keep that far off if it is negative.
    pub fn protrusion(&self, shape: &Outline, slack: f64) -> f64 {
        let over_surface = |p: Point| {
            let depths = self.depths([p.re - slack.abs(), p.re + slack.abs()]);
            let surface = if slack > 0.0 { depths.low } else { depths.high };
            surface - p.im
        };
        let curves = shape.curves.iter();
        let places = curves.flat_map(|curve| self.highest_places(curve, 2.0 * slack.abs()));
        Interval::of(places.map(over_surface)).high
    }

    /// Where a curve may rise highest over the surface: at its start, where it runs along a face,
    /// and just `beside` the vertical of a corner.
    fn highest_places(&self, curve: &Curve, beside: f64) -> Vec<Point> {
        let Bounds { low, high } = curve.bounds();
        let mut places = vec![curve.from];
        let faces = self.faces([low.re - beside, high.re + beside]);
        for face in &faces {
            let outward = -Point::i() * face.heading() / face.length();
            let tangent = curve.centre.map(|centre| centre + outward * curve.radius());
            places.extend(tangent.filter(|&p| (0.0..=1.0).contains(&curve.foot(p))));
        }
        for corner in faces[1..].iter().map(|face| face.from) {
            for x in [corner.re - beside, corner.re + beside] {
                let vertical = Curve::segment(point(x, low.im - 1.0), point(x, high.im + 1.0));
                places.extend(crossings(curve, &vertical, 0.01 * beside));
            }
        }
        places
    }

    /// The share of a rising segment that lies before it first leaves the ground.
    pub fn share_in_ground(&self, rising: &Curve) -> f64 {
        let (Bounds { low, high }, heading) = (rising.bounds(), rising.heading());
        if !self.holds(rising.from, 0.0) {
            return 0.0;
        }
        let mut share = 1.0_f64;
        for face in self.faces([low.re - 1.0, high.re + 1.0]) {
            let (along, offset) = (face.heading(), face.from - rising.from);
            let t = cross(offset, along) / cross(heading, along);
            let on_face = dot(heading * t - offset, along) / along.norm_sqr();
            if t >= 0.0 && (-STRAIGHT..=1.0 + STRAIGHT).contains(&on_face) {
                share = share.min(t);
            }
        }
        share
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A slope of 3 in 4 down to an upright step.
    fn bank() -> Terrain {
        let profile = [
            (-9, -3),
            (-4, -3),
            (-2, -3),
            (0, -3),
            (4, 0),
            (4, 2),
            (9, 2),
        ];
        Terrain::through(&profile.map(|(x, depth)| point(x.into(), depth.into())))
    }

    #[test]
    fn only_the_points_at_which_the_line_turns_are_corners() {
        assert_eq!(
            bank().corners(),
            [point(0.0, -3.0), point(4.0, 0.0), point(4.0, 2.0)]
        );
        let level = Terrain::through(&[point(-1.0, 2.0), point(1.0, 2.0)]);
        assert!(level.is_level() && level.depth_at(7.0) == 2.0);
    }

    /// By the triangle of 3, 4 and 5.
    #[test]
    fn a_disc_must_sink_until_it_touches_a_face_or_a_corner() {
        for (x, depth, expected) in [
            (2.0, -1.5, 0.5 * 5.0 / 4.0),
            (-5.0, -2.0, -0.5),
            (3.7, 1.0, 1.0 + 0.4),
            (3.5, 1.0, -0.375 + 0.625 - 1.0),
        ] {
            let found = bank().protrusion(&Outline::circle(point(x, depth), 0.5), 1e-9);
            assert!((found - expected).abs() < 1e-7, "{x}: {found}");
        }
        let touching = Outline::circle(point(3.5, 1.0), 0.5);
        assert!(bank().protrusion(&touching, -1e-9) > 0.99);
    }

    #[test]
    fn unrolling_keeps_the_true_length_of_the_faces() {
        assert_eq!(bank().unrolled(point(-7.0, -1.0)), point(-7.0, 2.0));
        assert_eq!(bank().unrolled(point(3.75, 1.0)), point(6.0, 0.25));
        assert_eq!(bank().unrolled(point(10.0, 3.0)), point(13.0, 1.0));
    }
}
