//! One grid taken through a single run, or through years until they repeat.

use super::forcing::Forcing;
use super::record::{Gauges, Record, Start};
use super::repeating_year::{YearError, YearMeans};
use super::stepper::Stepper;
use super::time_steps::{TimeStep, time_steps};
use super::vertical::Vertical;
use crate::case::calendar::Period;
use crate::error::Result;
use crate::field::discrete::ControlVolumes;
use crate::field::problem::check_materials;
use crate::field::results::{Dated, Resolution};
use crate::monitor::Monitor;

/// The search for the repeating year gives up after this many. Most need two or three.
const MOST_YEARS: usize = 40;
/// After this many, the deep ground is evidently slow, and a larger residual will do.
const PATIENT_YEARS: usize = 6;
/// It may then be this many times larger. It is still counted in the error.
const LENIENCE: f64 = 4.0;
/// A residual that changes its sign and keeps this share of its size shows that the jumps overshoot.
const OVERSHOOT: f64 = 0.6;
/// A run that loses more than this share of its heat is not reported. Sound ones lose 1e-9.
const WORST_BALANCE: f64 = 1e-5;

/// What a run cost.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    /// Passes through the year or the run.
    pub years: usize,
    pub steps: usize,
    pub factorisations: usize,
}

/// The temperatures of all slots of one grid, from which a year on another grid can start.
#[derive(Clone)]
pub(super) struct State {
    pub divisions: usize,
    pub temperatures: Vec<f64>,
}

/// The outcome at one resolution.
pub(super) struct TransientRun {
    pub resolution: Resolution,
    /// Of the last pass.
    pub record: Record,
    /// At its end; or at the end of the normal year, for a run that starts from one.
    pub state: State,
    /// The first vertical through that normal year.
    pub normal_year: Option<Vertical>,
    /// The temperatures of each pipe through it.
    pub normal_pipes: Vec<Vec<Dated<f64>>>,
    /// How far the year, or the normal year, still is from repeating, K; `None` from uniform ground.
    pub residual: Option<f64>,
    pub balance: f64,
    pub cost: Cost,
    /// Of the materials that pass their service temperature.
    pub warnings: Vec<String>,
}

/// A column or a section: ground that can be run at any resolution.
pub(super) trait Ground {
    fn node_count(&self, divisions: usize) -> usize;

    /// A repeating year starts from the state of another run, if one is given, and counts as found
    /// when its residual is `settled`, in K.
    fn run(
        &self,
        resolution: Resolution,
        start: Option<&State>,
        settled: f64,
    ) -> Result<TransientRun>;
}

/// What the runs on all grids of a case share.
#[derive(Clone, Copy)]
pub(super) struct Runner<'a> {
    pub forcing: &'a Forcing<'a>,
    pub monitor: &'a Monitor,
}

/// A grid that is ready to be run.
pub(super) struct Job<'a> {
    /// For the monitor.
    pub name: &'a str,
    pub volumes: &'a ControlVolumes,
    pub resolution: Resolution,
    /// Where to read it.
    pub gauges: Gauges,
    /// The residual at which a year counts as repeating, K.
    pub settled: f64,
}

/// The last pass of a run.
struct Pass {
    record: Record,
    balance: f64,
    /// Those so far.
    years: usize,
    residual: Option<f64>,
}

impl Runner<'_> {
    /// Runs a grid from the temperatures `start`, which are a guess where a year must repeat.
    pub fn run(&self, job: &Job<'_>, start: Vec<f64>) -> Result<TransientRun> {
        let Some(forcing) = self.forcing.normal_year() else {
            return self.run_period(job, start);
        };
        let runner = Runner {
            forcing: &forcing,
            monitor: self.monitor,
        };
        let mut normal = runner.run_period(job, start)?;
        let day = self
            .forcing
            .season
            .calendar
            .day_of_year(self.forcing.period.start);
        let lead_in = runner.lead_in(job, normal.state.temperatures.clone(), day)?;
        let run = self.run_period(job, lead_in.temperatures)?;
        Ok(TransientRun {
            cost: Cost {
                years: normal.cost.years + run.cost.years,
                steps: normal.cost.steps + lead_in.steps + run.cost.steps,
                factorisations: normal.cost.factorisations
                    + lead_in.matrix.factorisations
                    + run.cost.factorisations,
            },
            normal_pipes: normal.record.pipe_histories(),
            normal_year: normal.record.gauges.verticals.drain(..).next(),
            state: normal.state,
            residual: normal.residual,
            ..run
        })
    }

    /// Takes a repeating year from the temperatures at its `start` to this day of the year.
    fn lead_in<'s>(
        &'s self,
        job: &Job<'s>,
        start: Vec<f64>,
        day_of_year: f64,
    ) -> Result<Stepper<'s>> {
        let Forcing {
            case,
            season,
            period,
            ..
        } = *self.forcing;
        let end = season.calendar.next(day_of_year, period.start);
        let steps = time_steps(case, season, Period { end, ..period }, job.resolution.time);
        let mut stepper = Stepper::new(job.volumes, self.forcing, start, job.settled);
        stepper.pass(&steps, |step, _, _| self.report(job.name, step))?;
        Ok(stepper)
    }

    /// Passes through the period, or repeats it, and checks the materials and the heat balance.
    fn run_period(&self, job: &Job<'_>, start: Vec<f64>) -> Result<TransientRun> {
        let (case, volumes) = (self.forcing.case, job.volumes);
        let steps = self.forcing.steps(job.resolution.time);
        let mut stepper = Stepper::new(volumes, self.forcing, start, job.settled);
        let Pass {
            record,
            balance,
            years,
            residual,
        } = if self.forcing.repeats() {
            self.repeat(job, &mut stepper, &steps)?
        } else {
            self.once(job, &mut stepper, &steps)?
        };
        let reached =
            volumes
                .network
                .material_ranges(case.materials.len(), &record.lowest, &record.highest);
        let warnings = check_materials(case, &reached)?;
        if balance > WORST_BALANCE || balance.is_nan() {
            return Err(case.no_answer(format!(
                "the heat balances to {balance:.1e} only; check for conductivities, capacities or \
                 gaps that differ by many orders of magnitude"
            )));
        }
        Ok(TransientRun {
            resolution: job.resolution,
            record,
            cost: Cost {
                years,
                steps: stepper.steps,
                factorisations: stepper.matrix.factorisations,
            },
            state: State {
                divisions: job.resolution.space,
                temperatures: stepper.temperatures,
            },
            normal_year: None,
            normal_pipes: Vec::new(),
            residual,
            balance,
            warnings,
        })
    }

    fn blank_record(&self, job: &Job<'_>) -> Record {
        Record::new(
            job.gauges.clone(),
            job.volumes.network.numbering.slots,
            self.forcing,
        )
    }

    fn once(&self, job: &Job<'_>, stepper: &mut Stepper<'_>, steps: &[TimeStep]) -> Result<Pass> {
        let mut record = self.blank_record(job);
        let mut held = vec![0.0; stepper.temperatures.len()];
        let conditions = self.forcing.conditions(steps[0]);
        for (terminal, &slot) in job.volumes.network.numbering.terminals.iter() {
            if conditions[terminal].is_held() {
                held[slot] = 1.0;
            }
        }
        let temperatures = stepper.temperatures.clone();
        record.start = Some(Start { temperatures, held });
        stepper.pass(steps, |step, stepper, exchanges| {
            record.note(step, stepper, exchanges);
            self.report(job.name, step)
        })?;
        Ok(Pass {
            record,
            balance: stepper.balance(),
            years: 1,
            residual: None,
        })
    }

    fn repeat(&self, job: &Job<'_>, stepper: &mut Stepper<'_>, steps: &[TimeStep]) -> Result<Pass> {
        let possible = self.forcing.possible_temperatures(steps);
        let (mut years, mut share, mut before) = (0, 1.0_f64, 0.0);
        loop {
            years += 1;
            let stage = format!("{}, year {years}", job.name);
            let (mut record, mut means) = (self.blank_record(job), YearMeans::new(stepper));
            stepper.pass(steps, |step, stepper, exchanges| {
                record.note(step, stepper, exchanges);
                means.note(step, stepper);
                self.report(&stage, step)
            })?;
            let balance = stepper.balance();
            let residual = residual(&record, &means.jump(stepper, share, possible)?);
            let enough = if years < PATIENT_YEARS {
                job.settled
            } else {
                LENIENCE * job.settled
            };
            if residual.abs() <= enough || years >= MOST_YEARS {
                return Ok(Pass {
                    record,
                    balance,
                    years,
                    residual: Some(residual.abs()),
                });
            }
            let overshoots = residual * before < -OVERSHOOT * before * before;
            share = if overshoots {
                (0.5 * share).max(0.25)
            } else {
                (1.5 * share).min(1.0)
            };
            before = residual;
        }
    }

    fn report(&self, stage: &str, step: TimeStep) -> Result<()> {
        let period = self.forcing.period;
        self.monitor
            .report(stage, (step.end - period.start) / period.days())
    }
}

/// The largest error of a year where results are read, with its sign, K.
fn residual(record: &Record, error: &YearError) -> f64 {
    let mut errors = Vec::new();
    for stencil in record.gauges.probes.iter().chain(&record.gauges.pipes) {
        errors.extend([stencil.read(&error.mean), stencil.read(&error.start)]);
    }
    for station in record
        .gauges
        .verticals
        .iter()
        .flat_map(Vertical::active_stations)
    {
        errors.push(station.stencil.read(&error.mean));
    }
    // With nothing to read, the field is still drawn.
    if errors.is_empty() {
        errors.clone_from(&error.mean);
    }
    errors
        .into_iter()
        .max_by(|a, b| a.abs().total_cmp(&b.abs()))
        .unwrap_or(0.0)
}
