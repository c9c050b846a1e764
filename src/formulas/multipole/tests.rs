//! The multipole method against finite elements and closed forms.

use super::*;
use crate::formulas::heat_flows;

#[track_caller]
fn assert_near(value: f64, expected: f64, relative: f64) {
    assert!(
        (value / expected - 1.0).abs() < relative,
        "{value} against {expected}"
    );
}

#[test]
fn the_preinsulated_pair_matches_finite_elements() {
    // NGSolve, order 6, good to 1e-6.
    let pipes = [-0.325, 0.325].map(|x| Pipe::new(x, 1.0, 0.273).with_layer(0.0635, 0.027));
    for order in [10, 60] {
        let field = Multipoles::new(&pipes, 1.2, order).unwrap();
        let flows = heat_flows(field.resistances(), &[130.0, 70.0], 5.0).unwrap();
        assert_near(flows[0], 47.266211, 1e-6);
        assert_near(flows[1], 22.370373, 1e-6);
        assert_near(
            field.temperature(&flows, 5.0, 0.0, 0.5).unwrap(),
            13.834335,
            1e-6,
        );
    }
}

#[test]
fn a_shallow_bare_pipe_matches_finite_elements() {
    // NGSolve, order 6, good to 1e-6.
    let field = Multipoles::new(&[Pipe::new(0.0, 0.4, 0.53)], 1.5, 20).unwrap();
    let flows = heat_flows(field.resistances(), &[70.0], 5.0).unwrap();
    assert_near(flows[0], 631.02753, 1e-6);
    assert_near(
        field.temperature(&flows, 5.0, 1.0, 0.6).unwrap(),
        21.958449,
        1e-6,
    );
}

#[test]
fn the_highest_order_gives_forchheimer_under_a_thin_cover() {
    let field = Multipoles::new(&[Pipe::new(0.0, 0.505, 1.0)], 1.0 / TAU, 200).unwrap();
    assert_near(field.resistances()[0][0], 1.01_f64.acosh(), 1e-12);
}

#[test]
fn unlike_cylinders_far_down_exchange_heat_as_the_closed_form_says() {
    // Radii a and b at a distance s: acosh((s² − a² − b²)/(2ab)) / (2πλ).
    let pipes = [Pipe::new(0.0, 1e4, 0.6), Pipe::new(0.3, 1e4 + 0.4, 0.3)];
    let field = Multipoles::new(&pipes, 1.0 / TAU, 60).unwrap();
    let r = field.resistances();
    assert_near(
        r[0][0] + r[1][1] - r[0][1] - r[1][0],
        (0.1375_f64 / 0.09).acosh(),
        1e-8,
    );
}

fn scattered() -> [Pipe; 3] {
    [
        Pipe::new(0.0, 0.5, 0.3)
            .with_inner_film(20.0)
            .with_layer(0.02, 0.4),
        Pipe::new(0.4, 0.8, 0.2)
            .with_layer(0.05, 0.03)
            .with_layer(0.01, 45.0),
        Pipe::new(-0.2, 0.9, 0.25),
    ]
}

#[test]
fn the_matrix_is_reciprocal_and_a_bare_skin_is_isothermal() {
    let field = Multipoles::new(&scattered(), 1.5, 30).unwrap();
    let r = field.resistances();
    for (i, j) in [(0, 1), (0, 2), (1, 2)] {
        assert_near(r[i][j], r[j][i], 1e-12);
    }
    let flows = heat_flows(r, &[90.0, 50.0, 20.0], 5.0).unwrap();
    for angle in [0.0_f64, 1.0, 2.5, 4.0, 5.5] {
        let (x, depth) = (-0.2 + 0.125 * angle.cos(), 0.9 + 0.125 * angle.sin());
        assert_near(
            field.temperature(&flows, 5.0, x, depth).unwrap(),
            20.0,
            1e-9,
        );
    }
}

#[test]
fn a_film_is_the_limit_of_a_thin_layer_and_ground_is_no_layer() {
    let own = |pipe: Pipe| Multipoles::new(&[pipe], 1.5, 40).unwrap().resistances()[0][0];
    let bare = Pipe::new(0.0, 0.3, 0.4);
    let film = own(bare.clone().with_inner_film(5.0));
    assert_near(own(bare.clone().with_layer(1e-7, 5e-7)), film, 1e-6);
    assert_near(
        own(bare.clone().with_inner_film(5.0).with_layer(0.03, 1.5)),
        film,
        1e-10,
    );
    assert_near(
        own(bare.with_layer(0.02, 1.5).with_layer(0.01, 1.5)),
        1.5_f64.acosh() / (TAU * 1.5),
        1e-10,
    );
}

#[test]
fn edge_cases_give_an_answer_or_an_error() {
    assert!(
        Multipoles::new(&[], 1.0, 5)
            .unwrap()
            .resistances()
            .is_empty()
    );
    assert!(Multipoles::new(&scattered(), 1.0, usize::MAX).is_err());
    let field = Multipoles::new(&[Pipe::new(0.0, 1.0, 0.2)], 1.0 / TAU, 0).unwrap();
    assert_near(field.resistances()[0][0], 20.0_f64.ln(), 1e-14);
    assert!(field.temperature(&[1.0], 0.0, 0.0, 1.0).is_err());
    assert!(field.temperature(&[1.0], 0.0, 0.0, -1.0).is_err());
}
