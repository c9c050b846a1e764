//! The steady solution on one grid.

use super::equations::{Coarser, Effort, Equations, MOST_DIRECT, State};
use super::setup::is_linear;
use crate::case::Terminal;
use crate::error::Result;
use crate::field::discrete::{MeshedCase, Network, Numbering};
use crate::field::problem::BoundaryCondition;
use crate::monitor::Monitor;

/// The solution on one grid, with the equations that it solves.
pub(crate) struct GridSolution {
    pub equations: Equations,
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
        let network = Network::new(meshed, divisions)?;
        let numbering = &network.numbering;
        let is_linear = is_linear(meshed);
        let uniform = meshed.given_temperatures().next().unwrap_or(0.0);
        let mut temperatures = vec![uniform; numbering.slots];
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
        numbering.hold(&mut temperatures, &meshed.conditions);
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
        let state = equations.balance(
            meshed,
            &meshed.conditions,
            temperatures,
            dissipation,
            &mut effort,
        )?;
        Ok(Self {
            equations,
            state,
            effort,
        })
    }

    pub fn numbering(&self) -> &Numbering {
        &self.equations.network.numbering
    }

    /// The state at this solution's conductances when one terminal alone is driven: by 1 K if it is
    /// held, and by 1 W/m if it floats.
    pub fn response(&self, meshed: &MeshedCase, driven: Terminal) -> Result<State> {
        use BoundaryCondition::{Floating, Flux, Held, Insulated};
        let conditions = meshed.conditions.map(|terminal, &condition| {
            let unit = if terminal == driven { 1.0 } else { 0.0 };
            match condition {
                Held { contact, .. } => Held {
                    temperature: unit,
                    contact,
                },
                Floating { contact, .. } => Floating {
                    heat_flow: unit,
                    contact,
                },
                Insulated | Flux(_) => Insulated,
            }
        });
        let mut temperatures = vec![0.0; self.numbering().slots];
        self.numbering().hold(&mut temperatures, &conditions);
        self.equations.balance(
            meshed,
            &conditions,
            temperatures,
            0.0,
            &mut Effort::default(),
        )
    }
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
