//! A section that is its own mirror image is solved by half, and must answer for the whole.

use crate::shell::{BARE, Shell, assert_close};
use groundtherm::{Case, Options, compare};

/// Everything that the half must count twice: films, a flux, a given heat flow, a skin and a carrier in a channel's air.
const SYMMETRIC: &str = r#"
ground.material = "loam"
surface = { temperature = 5, heat_transfer = 15, patches = [{ x = [-1, 1], heat_transfer = 25 }] }
bottom = { depth = 8, heat_flux = 0.06 }
channels = [{ x = 0, depth = 1.5, width = 0.9, height = 0.6, wall = 0.1, material = "concrete" }]
pipes = [
    { x = 0, depth = 1.5, diameter = 0.2, temperature = 90, heat_transfer = 5 },
    { x = 0, depth = 0.6, diameter = 0.1, heat_flow = 12, layers = [{ thickness = 0.04, material = "xps" }] },
]
probes = [{ x = -0.8, depth = 0.5 }]
"#;

#[test]
fn the_half_gives_what_the_whole_does() {
    let case: Case = SYMMETRIC.parse().unwrap();
    let shifted = case.with("pipes.1.x", 1e-5).unwrap();
    let [half, whole] = [case, shifted].map(|case| compare(&case, &Options::default()).unwrap());
    for (row, column) in [(0, 0), (0, 1), (1, 1)] {
        let within = [&half, &whole].map(|side| side.resistance_matrix_error[row][column]);
        let [a, b] = [&half, &whole].map(|side| side.resistance_matrix[row][column]);
        assert_close(a, b, within[0] + within[1]);
    }
    let [half, whole] = [half.field, whole.field];
    assert!(3 * half.grids[0].nodes < 2 * whole.grids[0].nodes);
    let kelvins = half.temperature_error + whole.temperature_error;
    assert_close(
        half.probes[0].temperature,
        whole.probes[0].temperature,
        kelvins,
    );
    for (a, b) in half.pipes.iter().zip(&whole.pipes) {
        assert_close(
            a.heat_flow,
            b.heat_flow,
            a.heat_flow_error + b.heat_flow_error,
        );
        assert_close(a.surface_temperature, b.surface_temperature, kelvins);
    }
    for (a, b) in [
        (half.sides.surface, whole.sides.surface),
        (half.sides.bottom, whole.sides.bottom),
    ] {
        let [a, b] = [a, b].map(|side| {
            side.map(|side| (side.heat_flow.unwrap(), side.heat_flow_error.unwrap()))
                .unwrap()
        });
        assert_close(a.0, b.0, a.1 + b.1 + 1e-9);
    }
}

/// Expected: the line source and its image, whose flux is exact outside a bare pipe.
#[test]
fn the_exported_flux_is_right_on_both_sides() {
    let shell = Shell::with(BARE);
    shell.ok("solve case.toml -o field.vtu");
    let text = shell.read("field.vtu");
    let array = |after: &str| -> Vec<f64> {
        let values = text
            .split_once(after)
            .unwrap()
            .1
            .split_once("ascii\">")
            .unwrap()
            .1;
        let words = values.split_once('<').unwrap().0.split_whitespace();
        words.map(|word| word.parse().unwrap()).collect()
    };
    let (points, corners, fluxes) = (
        array("<Points>"),
        array("\"connectivity\""),
        array("Name=\"heat_flux\""),
    );
    let (focus, strength) = (0.99_f64.sqrt(), 1.5 * 65.0 / 10.0_f64.acosh());
    let mut on_left = 0;
    for (cell, flux) in corners.chunks(3).zip(fluxes.chunks(3)) {
        let mean = |axis: usize| {
            cell.iter()
                .map(|&k| points[3 * k as usize + axis])
                .sum::<f64>()
                / 3.0
        };
        let (x, y) = (mean(0), mean(1));
        let [near, far] = [y + focus, y - focus].map(|up| x * x + up * up);
        let size = strength * 2.0 * focus / (near * far).sqrt();
        assert_close(flux[0], strength * (x / near - x / far), 0.03 * size);
        on_left += usize::from(x < 0.0);
    }
    assert_eq!(2 * on_left, corners.len() / 3);
}
