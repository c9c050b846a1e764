//! A curve that is straight either in the plane or in (ln r, θ) round some centre.

use super::{Bounds, Point, cross, dot, exp_m1, length, ln_1p, point};
use std::f64::consts::TAU;

/// A segment, an arc or a piece of a logarithmic spiral, run through by t from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Curve {
    pub from: Point,
    pub to: Point,
    /// `None` for a segment.
    pub centre: Option<Point>,
    /// The change of ln r + iθ along the curve.
    pub turn: Point,
}

impl Curve {
    pub fn segment(from: Point, to: Point) -> Self {
        Self {
            from,
            to,
            centre: None,
            turn: Point::default(),
        }
    }

    /// A whole circle, counter-clockwise from its top.
    pub fn circle(centre: Point, radius: f64) -> Self {
        let top = centre - point(0.0, radius);
        Self {
            from: top,
            to: top,
            centre: Some(centre),
            turn: point(0.0, TAU),
        }
    }

    /// The way round `centre` that turns by the angle nearest to `sweep`.
    pub fn around(centre: Point, from: Point, to: Point, sweep: f64) -> Self {
        let mut turn = ln_1p((to - from) / (from - centre));
        turn.im += TAU * ((sweep - turn.im) / TAU).round();
        Self {
            from,
            to,
            centre: Some(centre),
            turn,
        }
    }

    /// The part between two points on the curve, whose parameters differ by `share`.
    pub fn part(&self, from: Point, to: Point, share: f64) -> Self {
        match self.centre {
            Some(centre) => Self::around(centre, from, to, share * self.turn.im),
            None => Self::segment(from, to),
        }
    }

    pub fn reversed(&self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            centre: self.centre,
            turn: -self.turn,
        }
    }

    /// The point at `t` less the first point, precise however small `t` is.
    pub fn offset(&self, t: f64) -> Point {
        match self.centre {
            Some(centre) => (self.from - centre) * exp_m1(self.turn * t),
            None => (self.to - self.from) * t,
        }
    }

    pub fn at(&self, t: f64) -> Point {
        if t > 0.5 {
            self.to + self.reversed().offset(1.0 - t)
        } else {
            self.from + self.offset(t)
        }
    }

    /// The derivative by t at the first point.
    pub fn heading(&self) -> Point {
        self.centre.map_or(self.to - self.from, |centre| {
            (self.from - centre) * self.turn
        })
    }

    /// The length of a segment or an arc.
    pub fn length(&self) -> f64 {
        length(self.heading())
    }

    /// Infinite for a segment.
    pub fn radius(&self) -> f64 {
        self.centre
            .map_or(f64::INFINITY, |centre| length(self.from - centre))
    }

    /// The parameter of the foot of `p` on a segment or an arc: outside 0..1 beyond its ends.
    pub fn foot(&self, p: Point) -> f64 {
        let Some(centre) = self.centre else {
            let along = self.to - self.from;
            return dot(p - self.from, along) / along.norm_sqr();
        };
        let (start, ray) = (self.from - centre, p - centre);
        let sweep = self.turn.im.abs();
        let angle =
            (cross(start, ray).atan2(dot(start, ray)) * self.turn.im.signum()).rem_euclid(TAU);
        if angle > (sweep + TAU) / 2.0 {
            (angle - TAU) / sweep
        } else {
            angle / sweep
        }
    }

    pub fn distance(&self, p: Point) -> f64 {
        let t = self.foot(p);
        match self.centre {
            _ if t <= 0.0 => length(p - self.from),
            _ if t >= 1.0 => length(p - self.to),
            Some(centre) => (length(p - centre) - self.radius()).abs(),
            None => cross(self.to - self.from, p - self.from).abs() / self.length(),
        }
    }

    pub fn bounds(&self) -> Bounds {
        let mut bounds = Bounds::of([self.from, self.to]);
        if let Some(centre) = self.centre {
            let radius = self.radius();
            let poles = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)]
                .map(|(x, y)| centre + point(x, y) * radius);
            bounds = bounds.join(Bounds::of(
                poles
                    .into_iter()
                    .filter(|&p| (0.0..=1.0).contains(&self.foot(p))),
            ));
        }
        bounds
    }

    /// The signed area that the curve sweeps as seen from `origin`.
    pub fn swept_area(&self, origin: Point) -> f64 {
        let Some(centre) = self.centre else {
            return cross(self.from - origin, self.to - origin) / 2.0;
        };
        let growth = 2.0 * self.turn.re;
        let mean = if growth == 0.0 {
            1.0
        } else {
            growth.exp_m1() / growth
        };
        let sector = (self.from - centre).norm_sqr() * mean * self.turn.im;
        (sector + cross(centre - origin, self.to - self.from)) / 2.0
    }

    /// Points along the curve, both ends included, at most `step` radians apart.
    pub fn polyline(&self, step: f64) -> Vec<Point> {
        let count = (self.turn.im.abs() / step).ceil().max(1.0) as usize;
        (0..=count)
            .map(|k| self.at(k as f64 / count as f64))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::PI;

    #[test]
    fn a_circle_sweeps_its_area_from_any_origin() {
        let circle = Curve::circle(point(3.0, 2.0), 0.5);
        assert!((circle.swept_area(point(-7.0, 1.0)) - PI / 4.0).abs() < 1e-14);
    }

    #[test]
    fn the_foot_on_an_arc_is_radial() {
        let quarter = Curve::around(point(0.0, 0.0), point(1.0, 0.0), point(0.0, 1.0), 1.0);
        assert!((quarter.foot(point(2.0, 2.0)) - 0.5).abs() < 1e-15);
        assert!((quarter.foot(point(1.0, -1.0)) + 0.5).abs() < 1e-15);
        assert!((quarter.reversed().foot(point(1.0, -1.0)) - 1.5).abs() < 1e-15);
    }
}
