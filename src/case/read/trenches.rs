//! The `[[trenches]]` tables.

use super::reader::{LEAST_EXTENT, Reader, position};
use super::shapes::Stacked;
use crate::case::model::{Region, Terrain};
use crate::case::syntax::Node;
use crate::geometry::{Curve, Outline, Point, point};

/// One side of a trench. Once it has come out of the ground it goes straight up, so that it cuts
/// into no mound further off.
struct Wall {
    foot: Point,
    /// How far it moves to the right for each metre of height.
    slope: f64,
    /// At which it comes out.
    height: f64,
}

impl Wall {
    fn new(terrain: &Terrain, foot: Point, slope: f64) -> Self {
        let most = foot.im - terrain.depths([f64::NEG_INFINITY, f64::INFINITY]).low;
        let rising = Curve::segment(foot, foot + point(slope, -1.0) * most);
        let share = if terrain.is_level() {
            1.0
        } else {
            terrain.share_in_ground(&rising)
        };
        Self {
            foot,
            slope,
            height: share * most,
        }
    }

    fn at(&self, height: f64) -> Point {
        self.foot + point(self.slope * height.min(self.height), -height)
    }

    /// Its corners from one height up to another.
    fn between(&self, low: f64, high: f64) -> [Point; 3] {
        [low, self.height.max(low).min(high), high].map(|height| self.at(height))
    }
}

impl Reader<'_> {
    /// A region for each layer of each trench's fill.
    pub(super) fn trenches(&mut self, root: &Node) -> Vec<Region> {
        let nodes = root.list("trenches").iter();
        nodes.flat_map(|node| self.trench(node)).collect()
    }

    /// The layers are level, but for one that reaches the surface over the centre line. That follows it.
    fn trench(&mut self, node: &Node) -> Vec<Region> {
        let (middle, fill) = (position(node), node.list("fill"));
        let room = self.terrain.below(middle);
        if room < LEAST_EXTENT {
            let surface = self.terrain.depth_at(middle.re);
            self.report.error(
                node.at("depth"),
                "the bottom of the trench does not lie under the surface",
                format!("depths count downward: give more than {surface} m"),
            );
            return Vec::new();
        }
        let [left, right] = [-1.0, 1.0].map(|side| {
            let foot = middle + side * node.number("bottom_width") / 2.0;
            let slope = side * node.optional("slope").unwrap_or(0.0);
            Wall::new(&self.terrain, foot, slope)
        });
        let rim = [&left, &right].map(|wall| wall.at(wall.height).re);
        let whole_height = middle.im - self.terrain.depths(rim).low;
        let (mut regions, mut low) = (Vec::new(), 0.0);
        for (Stacked { material, height }, layer) in self.stack(fill, room).into_iter().zip(fill) {
            let is_top = height >= room * (1.0 - 1e-9);
            let high = if is_top { whole_height } else { height };
            let [foot, bend, top] = left.between(low, high);
            let corners = [&[foot], &right.between(low, high)[..], &[top, bend]].concat();
            regions.push(Region {
                name: None,
                outline: Outline::polygon(&corners),
                material,
                is_backfill: true,
                location: self.source.locate(&layer.place),
            });
            low = height;
        }
        regions
    }
}
