//! The steady solution on one grid.

use super::equations::{Coarser, Effort, Equations, MOST_DIRECT, State};
use super::setup::is_linear;
use crate::case::Terminal;
use crate::error::Result;
use crate::field::discrete::{MeshedCase, Network, Numbering};
use crate::field::problem::Conditions;
use crate::monitor::Monitor;
use std::sync::Arc;

/// The solution on one grid, with the equations that it solves.
pub(crate) struct GridSolution {
    pub equations: Arc<Equations>,
    pub state: State,
    pub effort: Effort,
}

impl GridSolution {
    /// `half` is the solution with half the divisions, if there is one.
    pub fn new(
        meshed: &MeshedCase,
        divisions: usize,
        half: Option<&Self>,
        monitor: &Monitor,
    ) -> Result<Self> {
        Self::under(&meshed.conditions, meshed, divisions, half, monitor)
    }

    /// Where the problem is linear, the `conditions` may have other loads than those of `meshed`.
    pub(super) fn under(
        conditions: &Conditions,
        meshed: &MeshedCase,
        divisions: usize,
        half: Option<&Self>,
        monitor: &Monitor,
    ) -> Result<Self> {
        let network = Network::of_whole_section(meshed, divisions)?;
        let numbering = &network.numbering;
        let is_linear = is_linear(meshed);
        let mut temperatures = uniform_start(meshed, conditions, numbering);
        let (mut coarser, mut dissipation) = (None, 0.0);
        // A direct solve of a linear problem has no use for a start.
        if let Some(half) = half
            && (!is_linear || numbering.unknowns > MOST_DIRECT)
        {
            let parents = numbering.parents(meshed, half.numbering());
            for (temperature, pair) in temperatures.iter_mut().zip(&parents) {
                let [a, b] = pair.map(|parent| half.state.temperatures[parent as usize]);
                *temperature = (a + b) / 2.0;
            }
            dissipation = half.equations.dissipation(&half.state.temperatures);
            coarser = Some(Coarser {
                equations: &half.equations,
                parents,
            });
        }
        numbering.hold(&mut temperatures, conditions);
        monitor.report("solving", 0.0)?;
        let mut effort = Effort::default();
        let guess = if is_linear {
            None
        } else {
            Some(&temperatures[..])
        };
        let mut equations = Equations::new(meshed, network, guess, coarser.as_ref(), &mut effort)?;
        if !is_linear {
            equations.iterate(
                meshed,
                &mut temperatures,
                coarser.as_ref(),
                &mut effort,
                monitor,
            )?;
        }
        // The last solve needs the most memory.
        drop(coarser);
        let state =
            equations.balance(meshed, conditions, temperatures, dissipation, &mut effort)?;
        Ok(Self {
            equations: Arc::new(equations),
            state,
            effort,
        })
    }

    pub fn numbering(&self) -> &Numbering {
        &self.equations.network.numbering
    }

    /// The state at this solution's conductances when one terminal alone is driven: by 1 K if it is
    /// held, by 1 W/m if it floats, and by 1 W/m² if it gives a flux.
    pub fn response(&self, meshed: &MeshedCase, driven: Terminal) -> Result<State> {
        let conditions = meshed
            .conditions
            .map(|terminal, condition| condition.with_load(f64::from(terminal == driven)));
        self.state_under(meshed, &conditions)
    }

    /// The state at this solution's conductances, with other loads.
    pub(super) fn state_under(
        &self,
        meshed: &MeshedCase,
        conditions: &Conditions,
    ) -> Result<State> {
        let mut temperatures = uniform_start(meshed, conditions, self.numbering());
        self.numbering().hold(&mut temperatures, conditions);
        let effort = &mut Effort::default();
        (self.equations).balance(meshed, conditions, temperatures, 0.0, effort)
    }
}

/// One of the given temperatures in every slot, so that a uniform field is found with no round-off.
fn uniform_start(meshed: &MeshedCase, conditions: &Conditions, numbering: &Numbering) -> Vec<f64> {
    let given = conditions
        .iter()
        .filter(|&(terminal, _)| meshed.is_exposed[terminal])
        .find_map(|(_, condition)| condition.temperature());
    vec![given.unwrap_or(0.0); numbering.slots]
}

#[cfg(test)]
mod tests {
    use super::super::setup::lay_grid;
    use super::*;
    use crate::numeric::Interval;
    use crate::{Case, Options};

    /// The results are kept within the given temperatures, so this looks at the nodes themselves.
    /// Central differences would ring by tens of kelvins.
    #[test]
    fn no_node_rings_at_any_speed_of_groundwater() {
        for flux in [1e-7, 1e-6, 1e-5, 1e-4, 1e-2, 1.0] {
            let case: Case = format!(
                "ground.material = 'sand'
                surface.temperature = 10
                groundwater = {{ table = 0.5, darcy_flux = {flux} }}
                regions = [{{ material = 'xps', rectangle = {{ x = [0.4, 0.5], depth = [0.7, 1.1] }} }}]
                pipes = [{{ x = 0, depth = 1, diameter = 0.3, temperature = 60 }}]"
            )
            .parse()
            .unwrap();
            let meshed = lay_grid(case.checked(), 1.0, &Options::default()).unwrap();
            let solution = GridSolution::new(&meshed, 2, None, &Monitor::default()).unwrap();
            let range = Interval::of(solution.state.temperatures);
            assert!(
                range.low > 10.0 - 0.01 && range.high < 60.0 + 0.01,
                "{flux}: {range:?}"
            );
        }
    }
}
