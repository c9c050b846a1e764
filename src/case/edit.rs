//! The changes that studies make to a case. Each gives a new case, checked like any other.

use super::document::Case;
use super::syntax::units::Dimension;
use super::syntax::{Node, Value, pick};
use crate::error::Result;

/// The lists of a case whose items lie at a depth.
pub(super) const MOVABLE: [&str; 5] = ["regions", "trenches", "channels", "pipes", "probes"];

/// A pipe, region, trench, channel or probe, which can be moved up and down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Part {
    list: &'static str,
    index: usize,
}

impl Part {
    pub fn pipe(index: usize) -> Self {
        let list = "pipes";
        Self { list, index }
    }

    /// Gives each of its positions along the `axis`, `x` or `depth`, the value that `moved` makes of it.
    pub(super) fn move_along(self, root: &mut Node, axis: &str, moved: &impl Fn(f64) -> f64) {
        if let Some(item) = root.list_mut(self.list).get_mut(self.index) {
            move_positions(item, axis, moved);
        }
    }
}

/// What carries the insulation that a study looks at.
#[derive(Clone, Debug)]
pub(crate) enum Insulated {
    /// One pipe, or several that change together.
    Pipes(Vec<usize>),
    Wall(usize),
}

impl Insulated {
    /// A pipe's loss is per metre, and a wall's per square metre.
    pub fn loss_dimension(&self) -> Dimension {
        match self {
            Self::Pipes(_) => Dimension::HeatFlow,
            Self::Wall(_) => Dimension::HeatFlux,
        }
    }
}

impl Case {
    /// The parts that a path such as `regions.board` or `channels.*` names.
    pub(crate) fn parts(&self, path: &str) -> Result<Vec<Part>> {
        let (head, item) = path.split_once('.').unwrap_or_default();
        let Some(list) = MOVABLE.into_iter().find(|&list| list == head) else {
            return Err(self.checked().fault(format!(
                "`{path}` cannot move: write regions.NAME, trenches.NAME, channels.NAME or \
                 pipes.NAME, or an index for NAME"
            )));
        };
        let items = self.tree().list(list);
        let names: Vec<Option<&str>> = items.iter().map(|item| item.text("name")).collect();
        let (picked, _) = pick(item, &names)
            .map_err(|message| self.checked().fault(format!("{list}: {message}")))?;
        Ok(picked
            .into_iter()
            .map(|index| Part { list, index })
            .collect())
    }

    /// Refuses a twin pipe of the catalogue, which a study `cannot` do something for.
    pub(crate) fn refuse_twin(&self, pipe: usize, cannot: &str, instead: &str) -> Result<()> {
        let pipe = &self.checked().pipes[pipe];
        let mut regions = self.checked().regions.iter();
        if regions.any(|casing| casing.location.path == pipe.location.path) {
            return Err(pipe
                .location
                .fault(format!("{cannot} a twin pipe"), instead));
        }
        Ok(())
    }

    /// A copy in which every depth of these parts is what `moved` makes of it, in metres.
    pub(crate) fn with_depths(&self, parts: &[Part], moved: impl Fn(f64) -> f64) -> Result<Self> {
        let mut root = self.tree().clone();
        for (index, part) in parts.iter().enumerate() {
            if !parts[..index].contains(part) {
                part.move_along(&mut root, "depth", &moved);
            }
        }
        self.rewritten(root)
    }

    /// A copy in which a pipe gives off no heat, and so takes the temperature of the ground.
    pub(crate) fn with_idle_pipe(&self, pipe: usize) -> Result<Self> {
        let mut root = self.tree().clone();
        let pipe = &mut root.list_mut("pipes")[pipe];
        pipe.remove("temperature");
        pipe.remove("heating_curve");
        pipe.remove("trace_heating");
        pipe.insert("heat_flow", Node::from(0.0));
        self.rewritten(root)
    }

    /// A copy with one layer at another thickness, in metres. Layers count from 0.
    pub(crate) fn with_thickness(
        &self,
        insulated: &Insulated,
        layer: usize,
        thickness: f64,
    ) -> Result<Self> {
        let (list, items) = match insulated {
            Insulated::Pipes(pipes) => ("pipes", &pipes[..]),
            Insulated::Wall(wall) => ("walls", std::slice::from_ref(wall)),
        };
        let mut root = self.tree().clone();
        for &item in items {
            let layers = root.list_mut(list)[item].list_mut("layers");
            let count = layers.len();
            let Some(node) = layers.get_mut(layer) else {
                return Err(self.checked().fault(format!(
                    "{list}.{item} has no layer {layer}: it has {count}, which count from 0"
                )));
            };
            node.remove("r_value");
            node.insert("thickness", Node::from(thickness));
        }
        self.rewritten(root)
    }
}

fn move_positions(table: &mut Node, axis: &str, moved: &impl Fn(f64) -> f64) {
    let shift = |position: &mut Node| *position = Node::from(moved(position.as_number()));
    let Value::Table(entries) = &mut table.value else {
        return;
    };
    for (key, node) in entries {
        let is_position = key == axis || (key == "cover" && axis == "depth");
        match &mut node.value {
            Value::Number(_) if is_position => shift(node),
            Value::List(ends) if is_position => ends.iter_mut().for_each(shift),
            Value::List(corners) if key == "polygon" => {
                for corner in corners {
                    shift(&mut corner.items_mut()[usize::from(axis == "depth")]);
                }
            }
            _ => move_positions(node, axis, moved),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CASE: &str = r#"
        ground.material = "loam"
        surface.temperature = 5
        regions = [
            { material = "xps", rectangle = { x = [-1, 1], depth = ["20 cm", 0.3] } },
            { material = "xps", polygon = [[2, 0.5], [3, 0.5], [3, 1]] },
        ]
        pipes = [
            { x = 0, cover = 1, diameter = 0.2, temperature = 70 },
            { name = "0", x = 1, depth = 1, diameter = 0.2, temperature = 40 },
        ]
    "#;

    #[test]
    fn parts_move_once_however_often_they_are_named() {
        let case: Case = CASE.parse().unwrap();
        let parts = [case.parts("regions.*").unwrap(), vec![Part::pipe(0); 2]].concat();
        let moved = case.with_depths(&parts, |depth| depth + 0.5).unwrap();
        let moved = moved.checked();
        let tops = [0, 1].map(|region| moved.regions[region].outline.bounds.low.im);
        assert_eq!(tops, [0.7, 1.0]);
        assert_eq!([0, 1].map(|pipe| moved.pipes[pipe].axis.im), [1.6, 1.0]);
    }

    #[test]
    fn a_pipe_named_like_an_index_is_not_taken_for_another() {
        let case: Case = CASE.parse().unwrap();
        let idle = case.with_idle_pipe(0).unwrap();
        let duties = [0, 1].map(|pipe| idle.checked().pipes[pipe].duty.clone());
        use crate::case::Duty::{HeatFlow, Temperature};
        assert_eq!(duties, [HeatFlow(0.0), Temperature(40.0)]);
    }
}
