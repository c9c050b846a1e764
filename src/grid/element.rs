//! One curved triangle of the coarsest grid, and the map that places finer nodes in it.
//!
//! A place in an element is (s, t): s runs from the apex to the base, and t across from the first
//! side to the second. With n divisions, node j of row i is at s = i/n and t = j/i.

use super::charts::local;
use super::drawing::Label;
use crate::geometry::{Bounds, Curve, Point, cross, exp_m1, length};

/// A triangle with curved edges, filled with one material.
#[derive(Clone, Debug)]
pub(crate) struct CoarseElement {
    /// Vertices, counter-clockwise from the apex.
    pub corners: [usize; 3],
    /// Edges: the first side, the base, the second side.
    pub edges: [usize; 3],
    pub material: usize,
    /// The pipe whose wall or layer it is part of.
    pub pipe: Option<usize>,
    /// Whether groundwater can flow through it.
    pub is_aquifer: bool,
    /// A box that holds it.
    pub bounds: Bounds,
    /// Both lead away from the apex.
    sides: [Curve; 2],
    base: Curve,
    /// The centre of its polar coordinates, if it has them.
    chart: Option<Point>,
    /// The base's ends in the chart.
    feet: [Point; 2],
    /// Row i of n lies a share (i/n)^grade of the way from the apex.
    grade: f64,
}

impl CoarseElement {
    pub(super) fn new(
        corners: [usize; 3],
        edges: [usize; 3],
        curves: [Curve; 3],
        chart: Option<Point>,
        grade: f64,
        label: Label,
    ) -> Self {
        let sides = [curves[0], curves[2].reversed()];
        let feet = sides.map(|side| local(chart, side.from, side.to - side.from));
        let bulge = curves
            .iter()
            .map(|curve| curve.length() * length(curve.turn) / 6.0)
            .fold(0.0, f64::max)
            * Point::new(1.0, 1.0);
        let bounds = Bounds::of(
            curves
                .iter()
                .flat_map(|curve| [curve.from - bulge, curve.from + bulge]),
        );
        Self {
            corners,
            edges,
            bounds,
            material: label.material().unwrap_or(0),
            pipe: label.pipe,
            is_aquifer: label.is_aquifer,
            sides,
            base: curves[1],
            chart,
            feet,
            grade,
        }
    }

    pub fn apex(&self) -> Point {
        self.sides[0].from
    }

    /// The exact area within its curved edges.
    pub fn area(&self) -> f64 {
        [self.sides[0], self.base, self.sides[1].reversed()]
            .iter()
            .map(|curve| curve.swept_area(self.apex()))
            .sum()
    }

    /// Its corners in its chart, if it is straight and evenly divided there, so that all its cells
    /// have its own shape.
    pub fn as_triangle(&self) -> Option<[Point; 3]> {
        let curves = [&self.sides[0], &self.base, &self.sides[1]];
        let is_straight = curves.iter().all(|curve| curve.centre == self.chart);
        (is_straight && self.grade == 1.0).then(|| [Point::default(), self.feet[0], self.feet[1]])
    }

    /// The chart's coordinates of the two sides, a share `reach` of the way along them.
    fn row_ends(&self, reach: f64) -> [Point; 2] {
        [0, 1].map(|k| {
            if self.sides[k].centre == self.chart {
                self.feet[k] * reach
            } else {
                local(self.chart, self.apex(), self.sides[k].offset(reach))
            }
        })
    }

    /// The point `t` of the way along a row, bent with the base: Gordon and Hall's (1973) blending.
    fn blend(&self, [first, second]: [Point; 2], reach: f64, t: f64) -> Point {
        let straight = first + (second - first) * t;
        if self.base.centre == self.chart {
            return straight;
        }
        let on_base = local(
            self.chart,
            self.apex(),
            self.base.from - self.apex() + self.base.offset(t),
        );
        straight + (on_base - self.feet[0] - (self.feet[1] - self.feet[0]) * t) * (reach * reach)
    }

    /// The nodes of row `i` of `n`, in the chart's coordinates from the apex. Either chart is
    /// conformal, so conductances can be taken in it as if it were the plane.
    pub fn row(&self, i: usize, n: usize, nodes: &mut Vec<Point>) {
        let reach = if self.grade == 1.0 {
            i as f64 / n as f64
        } else {
            (i as f64 / n as f64).powf(self.grade)
        };
        let (ends, step) = (self.row_ends(reach), 1.0 / i.max(1) as f64);
        nodes.clear();
        nodes.extend((0..=i).map(|j| self.blend(ends, reach, j as f64 * step)));
    }

    /// The point of the section that has these coordinates in the chart.
    pub fn position(&self, local: Point) -> Point {
        self.apex() + self.leave_chart(local)
    }

    fn leave_chart(&self, local: Point) -> Point {
        self.chart
            .map_or(local, |centre| (self.apex() - centre) * exp_m1(local))
    }

    /// The point at the place (s, t), less the apex.
    pub fn offset(&self, [s, t]: [f64; 2]) -> Point {
        let reach = s.powf(self.grade);
        self.leave_chart(self.blend(self.row_ends(reach), reach, t))
    }

    /// The true area of a unit of area in the chart, at these coordinates.
    pub fn stretch(&self, local: Point) -> f64 {
        self.chart.map_or(1.0, |centre| {
            (self.apex() - centre).norm_sqr() * (2.0 * local.re).exp()
        })
    }

    /// The place (s, t) of a point, and roughly how far outside the element it lies, in metres.
    pub fn place_of(&self, p: Point) -> ([f64; 2], f64) {
        let target = local(self.chart, self.apex(), p - self.apex());
        let map = |reach: f64, t: f64| self.blend(self.row_ends(reach), reach, t);
        let [a, b] = self.feet;
        let (u, v) = (
            cross(target, b) / cross(a, b),
            cross(a, target) / cross(a, b),
        );
        let (mut reach, mut t) = (
            (u + v).clamp(0.0, 1.0),
            if u + v > 0.0 {
                (v / (u + v)).clamp(0.0, 1.0)
            } else {
                0.5
            },
        );
        let mut miss = target - map(reach, t);
        for _ in 0..12 {
            if length(miss) <= 1e-12 * length(target) {
                break;
            }
            /// Of the differences that stand for derivatives: small against 1, large against round-off.
            const STEP: f64 = 1e-6;
            let from = reach.max(1e-9);
            let (along, across) = (
                (map(from + STEP, t) - map(from, t)) / STEP,
                (map(from, t + STEP) - map(from, t)) / STEP,
            );
            let area = cross(along, across);
            let next = [
                (reach + cross(miss, across) / area).clamp(0.0, 1.0),
                (t + cross(along, miss) / area).clamp(0.0, 1.0),
            ];
            if next == [reach, t] || !(next[0] + next[1]).is_finite() {
                break;
            }
            [reach, t] = next;
            miss = target - map(reach, t);
        }
        (
            [reach.powf(1.0 / self.grade), t],
            length(miss) * self.stretch(target).sqrt(),
        )
    }
}
