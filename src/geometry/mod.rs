//! Points, segments, arcs and closed outlines in the plane of the section.
//!
//! A point is the complex number x + i·depth, so that a logarithm gives polar coordinates.
//! "Left" and "counter-clockwise" are meant in that plane.

mod crossing;
mod curve;
mod outline;

pub(crate) use crossing::{closest_points, crossings};
pub(crate) use curve::Curve;
pub(crate) use outline::{Circle, Outline};

/// x + i·depth, in metres.
pub(crate) type Point = nalgebra::Complex<f64>;

pub(crate) fn point(x: f64, depth: f64) -> Point {
    Point::new(x, depth)
}

pub(crate) fn cross(a: Point, b: Point) -> f64 {
    a.re * b.im - a.im * b.re
}

pub(crate) fn dot(a: Point, b: Point) -> f64 {
    a.re * b.re + a.im * b.im
}

/// Several times faster than `norm`, whose guard against overflow no section needs.
pub(crate) fn length(a: Point) -> f64 {
    a.norm_sqr().sqrt()
}

/// eᶻ − 1, with full relative precision for small z.
pub(crate) fn exp_m1(z: Point) -> Point {
    let (sin, cos) = (z.im / 2.0).sin_cos();
    let growth = z.re.exp_m1();
    point(
        growth - 2.0 * sin * sin * (1.0 + growth),
        2.0 * sin * cos * (1.0 + growth),
    )
}

/// ln(1 + z), with full relative precision for small z.
pub(crate) fn ln_1p(z: Point) -> Point {
    point(
        0.5 * (2.0 * z.re + z.norm_sqr()).ln_1p(),
        z.im.atan2(1.0 + z.re),
    )
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub const EMPTY: Self = Self {
        low: Point::new(f64::INFINITY, f64::INFINITY),
        high: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, p| {
            bounds.join(Self { low: p, high: p })
        })
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            low: point(self.low.re.min(other.low.re), self.low.im.min(other.low.im)),
            high: point(
                self.high.re.max(other.high.re),
                self.high.im.max(other.high.im),
            ),
        }
    }

    pub fn is_empty(self) -> bool {
        self.low.re > self.high.re
    }

    pub fn size(self) -> Point {
        self.high - self.low
    }

    /// Whether the two come within `margin` of each other along both axes.
    pub fn meets(self, other: Self, margin: f64) -> bool {
        self.low.re <= other.high.re + margin
            && other.low.re <= self.high.re + margin
            && self.low.im <= other.high.im + margin
            && other.low.im <= self.high.im + margin
    }

    pub fn holds(self, p: Point, margin: f64) -> bool {
        self.meets(Self { low: p, high: p }, margin)
    }

    pub fn nearest(self, p: Point) -> Point {
        point(
            p.re.max(self.low.re).min(self.high.re),
            p.im.max(self.low.im).min(self.high.im),
        )
    }

    pub fn distance(self, p: Point) -> f64 {
        length(p - self.nearest(p))
    }
}
