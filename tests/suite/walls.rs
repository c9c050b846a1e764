//! Tanks, cold rooms and towns. The U-values and the towns are from the Thermit album's tables, and its
//! examples are in `validation/`.

use crate::shell::{Shell, assert_close, number};

/// Beside the board, the films add up to 0.25 m²·K/W.
const ROOM: &str = "
materials.board.conductivity = 0.03
air = { temperature = 20, heat_transfer = 8 }
walls = [{ temperature = -20, heat_transfer = 8, area = 50, layers = [{ material = 'board', thickness = 0.1 }] }]
";

fn thickness(u_value: f64) -> f64 {
    0.03 * (1.0 / u_value - 0.25)
}

#[test]
fn a_wall_with_two_films_has_their_u_value() {
    let wall = &Shell::with(ROOM).json("solve case.toml")["walls"][0];
    let u_value = 1.0 / (0.25 + 0.1 / 0.03);
    assert_close(number(&wall["u_value"]), u_value, 1e-9);
    assert_close(number(&wall["total_loss"]), -40.0 * 50.0 * u_value, 1e-6);
}

#[test]
fn a_total_loss_allows_for_the_supports() {
    let shell = Shell::with(ROOM);
    for (flags, u_value) in [("440", 0.2), ("0.6~kW --local-losses 1", 0.3)] {
        let sizing = shell.json(&format!("size case.toml --total-loss {flags}"));
        assert_close(number(&sizing["thickness"]), thickness(u_value), 1e-6);
    }
    Shell::with(ROOM.replace("area = 50,", "")).fails(
        "size case.toml --total-loss 440",
        2,
        &["`area`"],
    );
}

#[test]
fn a_cold_room_takes_the_u_value_of_its_table() {
    let shell = Shell::with(ROOM);
    for (flags, u_value) in [
        ("wall --yearly-air 0", 0.28),
        ("wall --yearly-air 5", 0.23),
        ("wall --yearly-air 9", 0.20),
        ("attic --yearly-air 12", 1.1 * 0.17),
        ("partition", 0.23),
        ("lobby", 0.28),
        ("inner-lobby", 0.41),
        // Between two entries, the smaller.
        ("wall --yearly-air 0 --set walls.0.temperature=-17", 0.28),
    ] {
        let sizing = shell.json(&format!("size case.toml --cold-room {flags}"));
        assert_close(number(&sizing["u_value"]), u_value, 1e-5);
        assert_close(number(&sizing["thickness"]), thickness(u_value), 1e-6);
    }
    let floor = shell.json("size case.toml --cold-room floor");
    assert_close(
        number(&floor["thickness"]),
        0.03 * (1.0 / 0.23 - 0.125),
        1e-6,
    );
}

#[test]
fn a_cold_room_beyond_its_table_or_on_a_suspect_cell_is_refused() {
    let shell = Shell::with(ROOM);
    for (flags, words) in [
        ("wall", "--yearly-air"),
        (
            "wall --yearly-air 0 --set walls.0.temperature=-50",
            "table 14",
        ),
        (
            "roof --yearly-air 5 --set walls.0.temperature=-30",
            "looks misprinted",
        ),
        ("partition --set walls.0.temperature=12", "looks misprinted"),
    ] {
        shell.fails(&format!("size case.toml --cold-room {flags}"), 2, &[words]);
    }
}

#[test]
fn a_u_value_that_lets_dew_form_draws_a_warning() {
    let shell = Shell::with(ROOM);
    let sized = |flags: &str| shell.json(&format!("size case.toml --u-value 0.5 {flags}"));
    assert!(sized("")["u_value_limit"].is_null());
    // At 20 °C the dew point is 12.0 °C at 60 %, and 18.3 °C at 90 %: the limits are 1.52 and 0.32.
    assert!(
        !sized("--humidity 60%")["warnings"]
            .to_string()
            .contains("dew")
    );
    assert!(
        sized("--humidity 90%")["warnings"]
            .to_string()
            .contains("dew may form")
    );
}

#[test]
fn a_town_gives_the_air_in_any_spelling() {
    let shell = Shell::with(ROOM);
    let at_minus_40 = shell.json("solve case.toml --set air.temperature=-40");
    for name in ["Красноярск", "krasnoyarsk", "Krasnojarsk"] {
        assert_eq!(
            shell.json(&format!("solve case.toml --set air.town={name}"))["walls"],
            at_minus_40["walls"]
        );
    }
    shell.fails(
        "solve case.toml --set air.town=Krasnoyask",
        2,
        &["did you mean"],
    );
    let listed = shell.ok("materials --towns");
    assert!(listed.contains("Барнаул") && listed.lines().count() > 73);
}

#[test]
fn sizing_the_masonry_points_to_the_board() {
    let shell = Shell::with(include_str!("../../cases/cold-room.toml"));
    let warnings = |flags: &str| {
        let command = format!("size case.toml --wall partition --cold-room partition {flags}");
        shell.json(&command)["warnings"].to_string()
    };
    assert!(warnings("").contains("give --layer 1"));
    assert!(!warnings("--layer 1").contains("--layer"));
}
