//! The `[line]` table.

use super::reader::Reader;
use crate::case::model::{Flow, LineInputs, Pipe, SteamInputs};
use crate::case::syntax::{Node, same_name, suggestion};

impl Reader<'_> {
    pub(super) fn line(&mut self, node: &Node, pipes: &[Pipe]) -> LineInputs {
        let (mass, volume) = (node.optional("flow"), node.optional("volume_flow"));
        if mass.is_some() && volume.is_some() {
            self.report.one_of(node, &["flow", "volume_flow"]);
        }
        LineInputs {
            pipe: self.pipe_of_line(node, pipes),
            length: node.optional("length"),
            flow: mass.map(Flow::Kilograms).or(volume.map(Flow::CubicMetres)),
            local_losses: node.optional("local_losses"),
            specific_heat: node.optional("specific_heat"),
            margin: node.optional("margin"),
            steam: node.get("steam").map(steam),
        }
    }

    fn pipe_of_line(&mut self, node: &Node, pipes: &[Pipe]) -> Option<usize> {
        let name = node.text("pipe")?;
        let index = pipes.iter().position(|pipe| same_name(&pipe.name, name));
        if index.is_none() {
            let names: Vec<&str> = pipes.iter().map(|pipe| pipe.name.as_str()).collect();
            let mend = if names.is_empty() {
                "add [[pipes]]".into()
            } else {
                suggestion(name, &names)
            };
            self.report
                .error(node.at("pipe"), format!("there is no pipe `{name}`"), mend);
        }
        index
    }
}

fn steam(node: &Node) -> SteamInputs {
    SteamInputs {
        pressure: node.optional("pressure"),
        dryness: node.optional("dryness"),
        bore: node.optional("bore"),
        local_drops: node.optional("local_drops"),
        has_friction: node.get("friction").map(|_| node.flag("friction")),
    }
}
