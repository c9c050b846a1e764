//! The variants that a sweep or a search tries, in which parts may move together.

use super::document::Case;
use super::edit::{MOVABLE, Part};
use super::syntax::units::Dimension;
use super::syntax::{Change, Node, same_name};
use crate::error::Result;
use crate::geometry::{Point, point};

impl Case {
    /// The case with these changes. The `companions` follow the part that the changes move.
    pub(crate) fn variant(&self, changes: &[Change], companions: &[Part]) -> Result<Self> {
        if companions.is_empty() {
            return self.changed(None, changes);
        }
        let mut shift = Point::default();
        for change in changes {
            let step = self.step(change)?;
            shift.re = if step.re == 0.0 { shift.re } else { step.re };
            shift.im = if step.im == 0.0 { shift.im } else { step.im };
        }
        let mut root = self.conformed().clone();
        for part in companions {
            part.move_along(&mut root, "x", &|x| x + shift.re);
            part.move_along(&mut root, "depth", &|depth| depth + shift.im);
        }
        self.changed(Some(root), changes)
    }

    /// The parts that `paths` name, each once, for a study that varies the `inputs`.
    pub(crate) fn companions(&self, paths: &[String], inputs: &[&str]) -> Result<Vec<Part>> {
        let mut parts = Vec::new();
        for path in paths {
            for part in self.parts(path)? {
                if !parts.contains(&part) {
                    parts.push(part);
                }
            }
        }
        if !parts.is_empty() && !inputs.iter().any(|input| self.position(input).is_some()) {
            return Err(self.checked().fault(format!(
                "`{}` has nothing to move with: vary the `x`, `depth` or `cover` of a pipe, a channel, a trench or a region",
                paths[0]
            )));
        }
        Ok(parts)
    }

    /// The number that the case has at a path, as it is written or as the catalogue gives it.
    /// `None` if it has none there, or several that differ.
    pub(crate) fn value_at(&self, path: &str) -> Result<Option<f64>> {
        let inputs = self.reach(path)?.set;
        let values: Option<Vec<f64>> = inputs.iter().map(|input| self.value_of(input)).collect();
        Ok(values.and_then(|values| {
            values
                .iter()
                .all(|&value| value == values[0])
                .then_some(*values.first()?)
        }))
    }

    /// `input` is spelt as in the conformed tree.
    fn value_of(&self, input: &str) -> Option<f64> {
        if let Some(written) = self.conformed().find(input) {
            return Some(written.as_number()).filter(|value| value.is_finite());
        }
        let (item, key) = input.rsplit_once('.')?;
        let Some(name) = item.strip_prefix("materials.") else {
            return Some(self.position(input)?.0);
        };
        let mut materials = self.checked().materials.iter();
        let material = materials.find(|material| same_name(&material.name, name))?;
        match key {
            "conductivity" => Some(material.conductivity / material.wetting_factor),
            "frozen_conductivity" => material.frozen_conductivity,
            "heat_capacity" => material.heat_capacity,
            "frozen_heat_capacity" => material.frozen_heat_capacity,
            "latent_heat" => Some(material.latent_heat),
            _ => None,
        }
    }

    /// How far a change moves its part.
    fn step(&self, change: &Change) -> Result<Point> {
        let Some((old, direction)) = self.position(&change.path) else {
            return Ok(Point::default());
        };
        let new = change.quantity(Dimension::Length).ok_or_else(|| {
            let path = &change.path;
            self.checked().fault(format!("`{path}` needs one length"))
        })?;
        Ok(direction * (new - old))
    }

    /// The present value of an input that places a part, and the direction in which it does.
    fn position(&self, path: &str) -> Option<(f64, Point)> {
        let reach = self.reach(path).ok()?;
        let input = reach.set.first()?;
        let (item, key) = input.rsplit_once('.')?;
        let direction = match key {
            _ if !MOVABLE.contains(&item.split('.').next()?) => return None,
            "x" => point(1.0, 0.0),
            "depth" | "cover" => point(0.0, 1.0),
            _ => return None,
        };
        let written = self.conformed().find(input).map(Node::as_number);
        let old = written.or_else(|| self.other_depth(item, key))?;
        old.is_finite().then_some((old, direction))
    }

    /// The `cover` of a pipe or a channel that is placed by its `depth`, or the other way round.
    fn other_depth(&self, item: &str, key: &str) -> Option<f64> {
        let case = self.checked();
        let index = |list: &str| {
            let mut items = self.conformed().list(list).iter();
            items.position(|node| node.place.path == item)
        };
        let casing = case
            .regions
            .iter()
            .find(|region| region.location.path == item);
        let (top, centre) = if let Some(casing) = casing {
            let bounds = casing.outline.bounds;
            (bounds.low.im, bounds.low.im.midpoint(bounds.high.im))
        } else if let Some(pipe) = index("pipes") {
            (case.pipes[pipe].top(), case.pipes[pipe].axis.im)
        } else {
            let channel = index("channels")?;
            let cell = case.cells.iter().find(|cell| cell.channel == channel)?;
            let clear = cell.outline.bounds;
            (
                case.channels[channel].outside.bounds.low.im,
                clear.low.im.midpoint(clear.high.im),
            )
        };
        let x = self.conformed().find(item)?.number("x");
        let cover = case.terrain.below(point(x, top));
        Some(if key == "cover" { cover } else { centre })
    }
}
