//! Ceilings on nodes, factorisations and iterations: a guard on speed that needs no clock.
//!
//! They are budgets and not expected values. Each stands about a fifth above what is spent.

use crate::shell::solved;
use groundtherm::{Case, Options, season, solve};

const STREET: &str = include_str!("../../validation/fem-street-trench.toml");

#[test]
fn default_solves_stay_within_their_nodes() {
    for (case, most) in [
        (
            include_str!("../../validation/fem-preinsulated-pair.toml"),
            4500,
        ),
        (include_str!("../../validation/fem-channel.toml"), 6600),
        (include_str!("../../validation/fem-twin-pipe.toml"), 2750),
        (include_str!("../../validation/fem-bare-shallow.toml"), 2800),
        (STREET, 10_000),
    ] {
        let solution = solved(case);
        assert!(
            solution.nodes <= most && solution.grids.iter().all(|grid| grid.factorisations == 1),
            "{}",
            solution.nodes
        );
    }
}

#[test]
fn multigrid_needs_no_more_cycles_on_finer_grids() {
    let solution = solve(&STREET.parse().unwrap(), &Options::default().levels(5)).unwrap();
    let cycles: Vec<usize> = solution.grids[3..]
        .iter()
        .map(|grid| grid.iterations)
        .collect();
    assert!(
        solution.balance < 1e-9 && cycles.iter().all(|count| (1..=20).contains(count)),
        "{cycles:?}"
    );
}

#[test]
fn nodes_grow_linearly_with_scattered_pipes() {
    let nodes = |count: u32| {
        let pipes = (0..count).map(|k| {
            format!(
                "{{ x = {}, depth = {}, diameter = 0.2, temperature = 60 }},",
                0.9 * f64::from(k),
                0.6 + 2.0 * (0.618 * f64::from(k)).fract()
            )
        });
        let case = format!(
            "ground.material = \"concrete\"\nsurface.temperature = 5\npipes = [{}]",
            pipes.collect::<String>()
        );
        solve(&case.parse().unwrap(), &Options::default().levels(0))
            .unwrap()
            .nodes
    };
    assert!(nodes(40) < 10 * nodes(4));
}

/// The surface takes the heat of all, so its error must not be set against that of one.
#[test]
fn many_pipes_need_no_finer_grids_than_one() {
    let pipe = |k: u32| {
        format!(
            "{{ x = {}, depth = 1, diameter = 0.2, temperature = 60 }},",
            f64::from(k)
        )
    };
    let pipes: String = (0..60).map(pipe).collect();
    let solution = solved(&format!(
        "ground.material = 'concrete'\nsurface.temperature = 5\npipes = [{pipes}]"
    ));
    assert!(solution.converged && solution.grids.len() == 4);
}

/// The steps and factorisations are those of the finest run, over all its years.
#[test]
fn default_years_stay_within_their_nodes_steps_and_factorisations() {
    for (case, most) in [
        (
            include_str!("../../cases/street-trench.toml"),
            [5500, 150, 320],
        ),
        (
            include_str!("../../cases/water-main-under-board.toml"),
            [3300, 190, 530],
        ),
        (
            include_str!("../../validation/cleared-road.toml"),
            [2350, 235, 410],
        ),
        (
            include_str!("../../validation/repeating-year.toml"),
            [390, 900, 1600],
        ),
    ] {
        let year = season(&case.parse().unwrap(), &Options::default()).unwrap();
        let spent = [year.nodes, year.steps, year.factorisations];
        assert!(
            spent.iter().zip(most).all(|(&spent, most)| spent <= most),
            "{spent:?}"
        );
    }
}

#[test]
fn a_run_costs_in_proportion_to_its_years() {
    let case: Case = include_str!("../../cases/street-trench.toml")
        .parse()
        .unwrap();
    let options = Options::default().levels(0);
    let [short, long] = [2, 8].map(|years| {
        season(
            &case
                .with_all(&[
                    ("season.days".into(), format!("{years} years")),
                    ("season.initial_temperature".into(), "7".into()),
                ])
                .unwrap(),
            &options,
        )
        .unwrap()
    });
    assert!(long.factorisations <= 4 * short.factorisations && long.balance < 1e-6);
}
