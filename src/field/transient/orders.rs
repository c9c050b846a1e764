//! The orders of convergence in space and in time, each fitted over four resolutions while the
//! other is held fine.

use super::column::Column;
use super::forcing::Forcing;
use super::histories;
use super::run::{Ground, Runner};
use super::section::Section;
use super::section_grid::{domain, lay_grid};
use crate::field::results::Resolution;
use crate::{Case, Monitor};
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

/// A held cosine over dry ground. The thin idle pipe is too far off to change the probes.
const WAVE: &str = r#"
    materials.soil = { conductivity = 1.5, heat_capacity = 2.5e6 }
    ground.material = "soil"
    season.air = { mean = 5, amplitude = 15, coldest_day = 20 }
    pipes = [{ x = 0, depth = 1, diameter = 0.01, heat_flow = 0 }]
"#;
const NEUMANN: &str = include_str!("../../../validation/neumann.toml");
const NEUMANN_EXPECTED: &str = include_str!("../../../validation/neumann.expected.toml");
const DIVISIONS: [usize; 4] = [1, 2, 4, 8];
/// In K: far below the errors that are measured.
const SETTLED: f64 = 1e-6;

/// A case, and what is known of it.
struct Problem {
    case: Case,
    exact: Exact,
}

enum Exact {
    /// The temperatures of its probes at the end.
    Probes(Vec<f64>),
    FrostDepth(f64),
}

/// The periodic solution of the half-space (Carslaw and Jaeger 1959) at the end of the year.
fn wave() -> Problem {
    let depths: Vec<f64> = (1..=20).map(|k| 0.17 * f64::from(k)).collect();
    let probes: Vec<String> = depths
        .iter()
        .map(|depth| format!("{{ x = 3, depth = {depth} }}"))
        .collect();
    let damping = (1.5 / 2.5e6 * 365.0 * 86_400.0 / PI).sqrt();
    let exact = |depth: &f64| {
        5.0 - 15.0 * (-depth / damping).exp() * (TAU * 345.0 / 365.0 - depth / damping).cos()
    };
    Problem {
        case: format!("{WAVE}probes = [{}]", probes.join(","))
            .parse()
            .unwrap(),
        exact: Exact::Probes(depths.iter().map(exact).collect()),
    }
}

/// Neumann's moving front, with the depth from `validation/exact.py`.
fn neumann() -> Problem {
    let expected: toml::Table = NEUMANN_EXPECTED.parse().unwrap();
    let front = &expected["checks"][0];
    assert_eq!(front["path"].as_str(), Some("frost_depth"));
    let case: Case = NEUMANN.parse().unwrap();
    Problem {
        case: case
            .with(
                "pipes",
                "[{ x = 3, depth = 3, diameter = 0.01, heat_flow = 0 }]",
            )
            .unwrap(),
        exact: Exact::FrostDepth(front["expected"].as_float().unwrap()),
    }
}

impl Problem {
    fn forcing(&self) -> Forcing<'_> {
        let case = self.case.checked();
        Forcing::new(case, case.season.as_ref().unwrap())
    }

    /// Of the depth in metres, or the root mean square over the probes in kelvins.
    fn error(&self, ground: &dyn Ground, resolution: Resolution) -> f64 {
        let record = ground.run(resolution, None, SETTLED).unwrap().record;
        match &self.exact {
            Exact::FrostDepth(exact) => (record.gauges.verticals[0].depths()[0] - exact).abs(),
            Exact::Probes(exact) => {
                let probes = histories::probes(&self.forcing(), &record);
                let squares = probes
                    .iter()
                    .zip(exact)
                    .map(|(probe, exact)| (probe.temperature - exact).powi(2));
                (squares.sum::<f64>() / exact.len() as f64).sqrt()
            }
        }
    }

    /// On the grids of a section.
    fn errors_in_space(&self) -> [f64; 4] {
        let (forcing, monitor) = (self.forcing(), Monitor::default());
        let section = Section {
            runner: Runner {
                forcing: &forcing,
                monitor: &monitor,
            },
            meshed: Arc::new(lay_grid(&forcing, None, domain(&forcing)).unwrap()),
            first_guess: &|_| 5.0,
        };
        DIVISIONS.map(|space| self.error(&section, Resolution { space, time: 16 }))
    }

    /// On a fine column, with this many times the usual divisions.
    fn errors_in_time(&self, times: usize) -> [f64; 4] {
        let (forcing, monitor) = (self.forcing(), Monitor::default());
        let runner = Runner {
            forcing: &forcing,
            monitor: &monitor,
        };
        let column = Column::new(runner, domain(&forcing).high.im).unwrap();
        DIVISIONS.map(|time| {
            self.error(
                &column,
                Resolution {
                    space: 16,
                    time: times * time,
                },
            )
        })
    }
}

/// Fits the order by least squares, and checks it and the finest error.
#[track_caller]
fn assert_order(errors: [f64; 4], order: std::ops::Range<f64>, finest: f64) {
    let offsets = [-1.5, -0.5, 0.5, 1.5];
    let moment: f64 = offsets
        .iter()
        .zip(errors)
        .map(|(offset, error)| offset * error.log2())
        .sum();
    let fitted = -moment / offsets.iter().map(|offset| offset * offset).sum::<f64>();
    println!("order {fitted:.2}, from errors of {errors:.5?}");
    assert!(order.contains(&fitted) && errors[3] < finest);
}

#[test]
fn the_yearly_wave_has_the_second_order_in_space() {
    assert_order(wave().errors_in_space(), 1.8..2.3, 2e-3);
}

#[test]
fn the_yearly_wave_has_the_second_order_in_time() {
    assert_order(wave().errors_in_time(1), 1.8..2.3, 2e-3);
}

#[test]
fn a_front_has_at_least_the_first_order_in_space() {
    assert_order(neumann().errors_in_space(), 1.0..2.5, 0.02);
}

/// The column's cells are 3 mm at the front, and leave an error of 2 mm however short the steps.
/// So the order is fitted to the change with each halving.
#[test]
fn a_front_has_about_the_first_order_in_time() {
    let [long, short] = [1, 2].map(|times| neumann().errors_in_time(times));
    assert!(short[3] < 3e-3);
    assert_order(
        std::array::from_fn(|k| (long[k] - short[k]).abs()),
        0.8..2.5,
        5e-4,
    );
}
