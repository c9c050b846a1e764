//! The bound where it is narrowest, and on the layouts where it is hardest to keep.

use crate::layouts::layout;
use crate::nonlinear_layouts::{with_drying, with_laws};
use crate::round_layouts::without_corners;
use crate::shell::{BARE, assert_close};
use groundtherm::{Case, Options, Solution, solve};
use serde_json::Value;

fn solution(case: &Value, tolerance: f64) -> Solution {
    let options = Options::default().tolerance(tolerance);
    solve(&case.to_string().parse().unwrap(), &options).unwrap()
}

/// Expected: NGSolve, by validation/hard_layouts.py, good to 2e-5 K.
#[test]
fn a_probe_is_within_its_bound_where_coarse_grids_interpolate_badly() {
    let found = solution(&layout(472, false), 1e-4);
    assert_close(
        found.probes[0].temperature,
        -4.973_786,
        found.temperature_error,
    );
}

/// Expected: NGSolve, by validation/hard_layouts.py, good to a tenth of these bounds.
#[test]
fn heat_flows_in_frozen_ground_are_within_their_bounds() {
    for (seed, tolerance, pipe, expected) in [
        (7, 1e-5, 0, 73.046_942),
        (37, 1e-4, 3, -0.148_739),
        (70, 1e-5, 0, 32.254_756),
    ] {
        let found = &solution(&with_laws(layout(seed, true), seed), tolerance).pipes[pipe];
        assert_close(found.heat_flow, expected, found.heat_flow_error);
    }
}

/// Expected: the line source and its image, which are exact outside a bare pipe.
#[test]
fn probes_round_a_bare_pipe_are_within_their_bound() {
    let mut random = fastrand::Rng::with_seed(1);
    for depth in [0.11, 0.15, 0.3, 1.0, 3.0] {
        let focus = f64::sqrt(depth * depth - 0.01);
        for _ in 0..12 {
            let side = if random.bool() { 1.0 } else { -1.0 };
            let (x, z) = (side * (0.1 + 2.0 * random.f64()), 3.0 * random.f64());
            let text = format!("{BARE}probes = [{{ x = {x}, depth = {z} }}]");
            let case = text.parse::<Case>().unwrap().with("pipes.0.depth", depth);
            let found = solve(&case.unwrap(), &Options::default()).unwrap();
            let share = (x.hypot(z + focus) / x.hypot(z - focus)).ln() / (depth / 0.1).acosh();
            assert_close(
                found.probes[0].temperature,
                5.0 + 65.0 * share,
                found.temperature_error,
            );
        }
    }
}

#[track_caller]
fn assert_bounds_overlap(case: &Value, tolerances: [f64; 2]) {
    let [rough, fine] = tolerances.map(|tolerance| solution(case, tolerance));
    for (a, b) in rough.pipes.iter().zip(&fine.pipes) {
        assert_close(
            a.heat_flow,
            b.heat_flow,
            a.heat_flow_error + b.heat_flow_error,
        );
    }
    let within = rough.temperature_error + fine.temperature_error;
    for (a, b) in rough.probes.iter().zip(&fine.probes) {
        assert_close(a.temperature, b.temperature, within);
    }
}

/// Seed 167 has a cusp, at which five grids agree by chance.
#[test]
fn the_bounds_of_two_tolerances_overlap_on_round_layouts() {
    for seed in (0..25).chain([167]) {
        assert_bounds_overlap(&without_corners(layout(seed, false), seed), [1e-4, 3e-6]);
    }
}

#[test]
fn the_bounds_of_two_tolerances_overlap_in_soil_that_dries() {
    for seed in 0..4 {
        assert_bounds_overlap(&with_drying(layout(seed, true), seed), [1e-2, 3e-4]);
    }
}
