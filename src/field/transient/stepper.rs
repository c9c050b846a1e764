//! Takes one grid through time, by second-order backward differences with steps of varying length
//! (Hairer, Nørsett and Wanner 1993).

use super::enthalpy_step::{EnthalpyStep, FLOWING, Gains, Tie};
use super::forcing::Forcing;
use super::step_matrix::StepMatrix;
use super::thermostats::{CableState, cables};
use super::time_steps::TimeStep;
use crate::case::calendar::SECONDS_PER_DAY;
use crate::case::{ByTerminal, Terminal};
use crate::error::{Error, Result};
use crate::field::discrete::{ControlVolumes, Seepage};
use crate::field::problem::{Conditions, FreezingInterval};
use crate::linear::Anderson;

/// What is left unsolved of a step is carried into the next one, so no heat is lost. The last step
/// has no next, and is solved to this many kelvins.
const SOLVED_LAST: f64 = 1e-8;
/// A step that does not converge is halved at most this often: from days to a millisecond.
const MOST_HALVINGS: usize = 30;
/// The two-step formula is stable only while a step is under 1 + √2 times the one before.
const MOST_GROWTH: f64 = 2.2;
/// A step in which the thermostats switch more often than this is taken in halves.
const MOST_SWITCHES: usize = 12;
/// So is one whose conductances do not agree with its temperatures after this many solves.
const MOST_PASSES: usize = 25;
/// The solves of one step that Anderson's acceleration remembers.
const HISTORY: usize = 4;

/// The heat that one terminal passed on in a step.
#[derive(Clone, Copy, Default)]
pub(super) struct Exchange {
    /// What it conducted away, J/m.
    pub outflow: f64,
    /// What its cable or its flow gave it, J/m.
    pub supplied: f64,
    /// What it conducted away at the step's end, W/m.
    pub last_flow: f64,
}

/// A step that is solved, and not yet taken.
struct Solved {
    /// The heats that the formula started from.
    start: Vec<f64>,
    temperatures: Vec<f64>,
    gains: Gains,
}

/// What the last step changed. The next one builds on it.
struct LastStep {
    seconds: f64,
    temperatures: Vec<f64>,
    heats: Vec<f64>,
    exchanges: ByTerminal<Exchange>,
    /// The heat that entered all unknowns together, J/m.
    inflow: f64,
    /// Whether a cable lifted its pipe to the setpoint. To build on that rise would overshoot.
    has_lifted: bool,
}

/// The difference formula of one step: change = carried·(last change) + duration·(gains at its end).
#[derive(Clone, Copy)]
struct Formula {
    seconds: f64,
    /// Of this step to the last; 0 makes it backward Euler's.
    ratio: f64,
    carried: f64,
    /// In seconds.
    duration: f64,
}

impl Formula {
    fn new(step: TimeStep, last: Option<&LastStep>) -> Self {
        let seconds = step.days() * SECONDS_PER_DAY;
        let ratio = match last {
            Some(last)
                if !step.is_fresh && !last.has_lifted && seconds < MOST_GROWTH * last.seconds =>
            {
                seconds / last.seconds
            }
            _ => 0.0,
        };
        Self {
            seconds,
            ratio,
            carried: ratio * ratio / (1.0 + 2.0 * ratio),
            duration: seconds * (1.0 + ratio) / (1.0 + 2.0 * ratio),
        }
    }
}

/// The heat that has crossed the boundaries since the start of a pass, J/m.
#[derive(Default)]
struct Ledger {
    /// Inward, less outward.
    entered: f64,
    /// Either way.
    moved: f64,
}

/// The state of one grid, and the means to advance it.
pub(super) struct Stepper<'a> {
    pub volumes: &'a ControlVolumes,
    pub forcing: &'a Forcing<'a>,
    /// Of every slot.
    pub temperatures: Vec<f64>,
    /// The heat that each unknown has been given, J/m.
    heats: Vec<f64>,
    /// The same at the start of the pass.
    first_heats: Vec<f64>,
    /// As they were in the last step.
    pub intervals: Vec<Option<FreezingInterval>>,
    /// As they were in the last step.
    pub cables: Vec<CableState>,
    last: Option<LastStep>,
    ledger: Ledger,
    /// Those of the last step.
    pub conductances: Vec<f64>,
    seepage: Seepage,
    /// How far from solved a step may be left, K.
    within: f64,
    pub matrix: StepMatrix<'a>,
    /// All that it has taken.
    pub steps: usize,
}

impl<'a> Stepper<'a> {
    pub fn new(
        volumes: &'a ControlVolumes,
        forcing: &'a Forcing<'a>,
        temperatures: Vec<f64>,
        within: f64,
    ) -> Self {
        Self {
            volumes,
            forcing,
            intervals: volumes.freezing_intervals(&temperatures),
            temperatures,
            heats: Vec::new(),
            first_heats: Vec::new(),
            cables: cables(forcing.case, &volumes.network.numbering),
            last: None,
            ledger: Ledger::default(),
            conductances: Vec::new(),
            seepage: Seepage::default(),
            matrix: StepMatrix::new(&volumes.network),
            steps: 0,
            within,
        }
    }

    pub fn unknowns(&self) -> usize {
        self.volumes.unknowns()
    }

    /// The heat that each unknown stores at its present temperature, J/m.
    fn stored_heats(&self) -> Vec<f64> {
        let heat = |slot: usize| {
            self.volumes
                .enthalpy(slot, self.intervals[slot], self.temperatures[slot])
                .heat
        };
        (0..self.unknowns()).map(heat).collect()
    }

    /// Passes through the steps from the present temperatures. `watch` sees each step, the
    /// state at its end, and the heat that each pipe passed on in it.
    pub fn pass(
        &mut self,
        steps: &[TimeStep],
        mut watch: impl FnMut(TimeStep, &Self, &[Exchange]) -> Result<()>,
    ) -> Result<()> {
        self.heats = self.stored_heats();
        self.first_heats.clone_from(&self.heats);
        self.last = None;
        self.ledger = Ledger::default();
        let mut waiting: Vec<(TimeStep, usize)> =
            steps.iter().rev().map(|&step| (step, 0)).collect();
        while let Some((step, halvings)) = waiting.pop() {
            let within = if waiting.is_empty() {
                SOLVED_LAST
            } else {
                self.within
            };
            if let Some(taken) = self.advance(step, within)? {
                self.steps += 1;
                watch(step, self, taken.exchanges.pipes())?;
                self.last = Some(taken);
            } else if halvings < MOST_HALVINGS {
                let [first, second] = step.halves();
                waiting.extend([(second, halvings + 1), (first, halvings + 1)]);
            } else {
                return Err(Error::no_answer(format!(
                    "the freezing does not converge on {}; widen `freezing_range`, or give every \
                     material a `heat_capacity`",
                    self.forcing.season.date(step.start)
                )));
            }
        }
        Ok(())
    }

    /// The heat gained by each unknown over the last pass, from its temperature alone, J/m.
    pub fn gained(&self) -> Vec<f64> {
        difference(&self.stored_heats(), &self.first_heats)
    }

    /// Stored heat less the heat that entered over the last pass, as a share of all that moved.
    pub fn balance(&self) -> f64 {
        (self.gained().iter().sum::<f64>() - self.ledger.entered).abs() / self.ledger.moved.max(1.0)
    }

    /// Takes one step. Returns `None`, with the state as it was, if that does not converge.
    fn advance(&mut self, step: TimeStep, within: f64) -> Result<Option<LastStep>> {
        let mut conditions = self.forcing.conditions(step);
        let formula = Formula::new(step, self.last.as_ref());
        for _ in 0..MOST_SWITCHES {
            for cable in &self.cables {
                cable.impose(self.forcing.case, &mut conditions);
            }
            let Some(solved) = self.solve(step, &conditions, formula, within)? else {
                break;
            };
            if !self.switch_thermostats(&solved) {
                return Ok(Some(self.accept(formula, solved)));
            }
        }
        Ok(None)
    }

    /// Returns whether any has switched.
    fn switch_thermostats(&mut self, solved: &Solved) -> bool {
        let mut has_switched = false;
        for cable in &mut self.cables {
            let slot = self.volumes.network.numbering.terminals[cable.terminal()];
            let heat = solved.gains.given[slot] / self.volumes.share;
            has_switched |= cable.follow(heat, solved.temperatures[slot]);
        }
        has_switched
    }

    /// `None` if Newton's method does not converge.
    fn solve(
        &mut self,
        step: TimeStep,
        conditions: &Conditions,
        formula: Formula,
        within: f64,
    ) -> Result<Option<Solved>> {
        let (mut start, mut trial) = (self.heats.clone(), self.temperatures.clone());
        if let Some(last) = &self.last {
            for slot in 0..self.unknowns() {
                start[slot] += formula.carried * last.heats[slot];
                trial[slot] += formula.ratio * last.temperatures[slot];
            }
        }
        let mut ties = self.hold(conditions, &mut trial);
        ties.extend(self.feed(step));
        self.intervals = self.volumes.freezing_intervals(&self.temperatures);
        // Conductivities at the predicted temperatures keep the second order.
        let (mut assumed, mut anderson) = (trial.clone(), Anderson::new(HISTORY));
        for pass in 0..MOST_PASSES {
            self.set_conductances(conditions, &assumed)?;
            let equations = EnthalpyStep {
                volumes: self.volumes,
                conditions,
                conductances: &self.conductances,
                intervals: &self.intervals,
                start: &start,
                duration: formula.duration,
                ties: &ties,
            };
            if pass == 0 {
                equations.stop_at_kinks(&self.temperatures, &mut trial);
            }
            let Some(gains) = equations.solve(&mut trial, within, &mut self.matrix)? else {
                break;
            };
            if !self.must_repeat(&assumed, &trial) {
                return Ok(Some(Solved {
                    start,
                    temperatures: trial,
                    gains,
                }));
            }
            let change = difference(&trial, &assumed);
            anderson.advance(&mut assumed, &change);
        }
        Ok(None)
    }

    fn set_conductances(&mut self, conditions: &Conditions, temperatures: &[f64]) -> Result<()> {
        let ControlVolumes {
            network, materials, ..
        } = self.volumes;
        let contact = |terminal| conditions[terminal].contact();
        network.conductances(
            materials,
            contact,
            Some(temperatures),
            &mut self.conductances,
        );
        self.seepage.carry(
            network,
            materials,
            Some(temperatures),
            &mut self.conductances,
        )
    }

    /// Whether a step dries ground, and ends away from the temperatures `assumed` for its conductances.
    /// No latent heat steadies that front, so with predicted conductances it would swing from step to step.
    fn must_repeat(&self, assumed: &[f64], solved: &[f64]) -> bool {
        let mut changes = assumed.iter().zip(solved).map(|(a, b)| (a - b).abs());
        self.volumes
            .network
            .has_dried(&self.volumes.materials, solved)
            && changes.any(|change| change > self.within)
    }

    /// Writes the given temperatures into their slots, and returns the ties of those that are unknowns.
    fn hold(&self, conditions: &Conditions, temperatures: &mut [f64]) -> Vec<Tie> {
        let numbering = &self.volumes.network.numbering;
        let mut ties = Vec::new();
        for (terminal, &slot) in numbering.terminals.iter() {
            if slot < numbering.unknowns
                && let Some(held) = conditions[terminal].temperature()
            {
                temperatures[slot] = held;
                ties.push(Tie {
                    slot,
                    temperature: held,
                    conductance: FLOWING,
                });
            }
        }
        numbering.hold(temperatures, conditions);
        ties
    }

    /// The tie of a line's section to the water that reaches it.
    pub fn feed(&self, step: TimeStep) -> Option<Tie> {
        let feed = self.forcing.feed?;
        let inflow = feed.at(step)?;
        Some(Tie {
            slot: self.volumes.network.numbering.terminals[Terminal::Pipe(feed.pipe)],
            temperature: inflow.temperature,
            conductance: self.volumes.share * inflow.conductance,
        })
    }

    /// Moves on to solved temperatures.
    fn accept(&mut self, formula: Formula, solved: Solved) -> LastStep {
        let Solved {
            start: mut heats,
            temperatures,
            gains,
        } = solved;
        let Formula {
            seconds,
            carried,
            duration,
            ..
        } = formula;
        for (heat, gain) in heats.iter_mut().zip(&gains.net) {
            *heat += duration * gain;
        }
        let conducted = |slot: usize| gains.given[slot] - gains.net[slot];
        let by_water = self.seepage.heat_flow(&temperatures);
        let entering = || {
            let from_held = (heats.len()..gains.net.len()).map(conducted);
            gains.given[..heats.len()]
                .iter()
                .copied()
                .chain(from_held)
                .chain([by_water])
        };
        let last = self.last.as_ref();
        let inflow =
            duration * entering().sum::<f64>() + last.map_or(0.0, |last| carried * last.inflow);
        self.ledger.entered += inflow;
        self.ledger.moved += seconds * entering().map(f64::abs).sum::<f64>();
        let (terminals, share) = (
            &self.volumes.network.numbering.terminals,
            self.volumes.share,
        );
        let exchanges = terminals.map(|terminal, &slot| {
            let before = last.map_or(Exchange::default(), |last| last.exchanges[terminal]);
            Exchange {
                outflow: duration * conducted(slot) / share + carried * before.outflow,
                supplied: duration * gains.given[slot] / share + carried * before.supplied,
                last_flow: conducted(slot) / share,
            }
        });
        let rise = |cable: &CableState| {
            let slot = terminals[cable.terminal()];
            temperatures[slot] - self.temperatures[slot]
        };
        let taken = LastStep {
            has_lifted: self
                .cables
                .iter()
                .any(|cable| cable.has_lifted(rise(cable))),
            seconds,
            temperatures: difference(&temperatures, &self.temperatures),
            heats: difference(&heats, &self.heats),
            exchanges,
            inflow,
        };
        self.temperatures = temperatures;
        self.heats = heats;
        taken
    }
}

fn difference(new: &[f64], old: &[f64]) -> Vec<f64> {
    new.iter().zip(old).map(|(new, old)| new - old).collect()
}
