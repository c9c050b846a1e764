//! Rows stay tied to their inputs, and no file is harmed.

use super::{PIPE, Pipe, assert_near, shell};
use crate::shell::number;
use std::process::{Command, Stdio};

const COVERS: &str = "sweep pipe.toml --vary pipes.main.cover=0.5,1,2 --result total_heat_flow";

#[test]
fn rows_of_another_case_are_solved_again() {
    let shell = shell();
    shell.write("old.csv", shell.ok(COVERS));
    shell.warns(
        &format!("{COVERS} --resume old.csv"),
        &["3 of 3 points are already done"],
    );
    shell.warns(
        &format!("{COVERS} --resume old.csv --tolerance 1e-3"),
        &["3 of its 3 rows"],
    );
    let hotter = shell.json(&format!(
        "{COVERS} --resume old.csv --set pipes.main.temperature=130"
    ));
    assert_near(
        number(&hotter["rows"][0]["outputs"][0]),
        125.0 / Pipe { cover: 0.5, ..PIPE }.resistance(),
        1e-3,
    );
}

#[test]
fn a_changed_weather_file_is_noticed() {
    let shell = shell();
    let warmer = shell.read("clean.csv").replace(",-1", ",-");
    shell.write("other.csv", shell.read("clean.csv"));
    let by_file = "sweep bare.toml --levels 0 --vary season.air.file=clean.csv,other.csv";
    shell.write("old.csv", shell.ok(by_file));
    shell.write("other.csv", &warmer);
    shell.warns(
        &format!("{by_file} --resume old.csv"),
        &["1 of its 2 rows", "1 of 2 points are already done"],
    );
    shell.fails(&format!("{by_file} -o other.csv"), 2, &["an input"]);

    // A result that has no value cannot be drawn, which ends the sweep with its journal still there.
    let stopped = "sweep bare.toml --levels 0 --vary bottom.temperature=4,5 --result thaw_zone.depth -o a.png -o rows.csv";
    assert_ne!(shell.run(stopped).status, 0);
    shell.fails(
        stopped,
        shell.run(stopped).status,
        &["2 of 2 points are already done"],
    );
    shell.write("clean.csv", warmer);
    shell.fails(
        stopped,
        2,
        &["rows.csv.partial", "inputs that have changed"],
    );
}

#[test]
fn a_path_cannot_be_varied_twice_in_another_spelling() {
    let shell = shell();
    for other in ["pipes.main.depth=2", "pipes.0.cover=2", "Pipes.*.Cover=2"] {
        shell.fails(&format!("{COVERS} --vary {other}"), 2, &["varied twice"]);
    }
    shell.write("either.csv", "pipes.0.cover,pipes.0.depth\n1,\n,2\n");
    shell.ok("sweep pipe.toml --variants either.csv");
}

#[test]
fn labels_and_remarks_are_carried_as_typed() {
    let shell = shell();
    let out = shell.ok("sweep pipe.toml --variants s-labels.csv");
    let names: Vec<&str> = out
        .lines()
        .map(|line| line.split(',').next().unwrap())
        .collect();
    assert_eq!(names, ["name", "1.1", "1.10", "007", "2e3"]);
    let ran = shell.run("sweep pipe.toml --variants s-remarks.csv");
    assert!(ran.out.contains("deeper,1.5,under the road,") && ran.err.contains("`Remarks`"));
    shell.write("slip.csv", "pipes.main.cover,pipes.main.temprature\n1,70\n");
    shell.fails(
        "sweep pipe.toml --variants slip.csv",
        2,
        &["did you mean `temperature`"],
    );
    assert_eq!(
        shell.json("solve pipe.toml --set pipes.0.name=1.10")["pipes"][0]["name"],
        "1.10"
    );
}

#[test]
fn a_file_of_rows_is_not_replaced_by_fewer_or_by_others() {
    let shell = shell();
    let rows = shell.ok(COVERS);
    shell.write("old.csv", &rows);
    for more in ["--shard 1/3", "--set surface.temperature=0"] {
        shell.fails(
            &format!("{COVERS} --resume old.csv -o ./old.csv {more}"),
            2,
            &["an input"],
        );
    }
    shell.ok(&format!("{COVERS} --resume old.csv -o old.csv"));
    assert_eq!(shell.read("old.csv"), rows);
}

#[test]
fn a_closed_pipe_does_not_cost_the_file() {
    let shell = shell();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut sweep = Command::new(env!("CARGO_BIN_EXE_groundtherm"));
    sweep
        .current_dir(shell.path(""))
        .args(COVERS.split(' '))
        .args(["-o", "rows.csv"]);
    assert!(
        sweep
            .stdout(writer)
            .stderr(Stdio::null())
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(shell.read("rows.csv").lines().count(), 4);
}

#[cfg(unix)]
#[test]
fn a_file_keeps_its_mode_and_a_read_only_one_its_content() {
    use std::os::unix::fs::PermissionsExt;
    let (shell, mode) = (shell(), std::fs::Permissions::from_mode);
    shell.write("out.json", "old");
    std::fs::set_permissions(shell.path("out.json"), mode(0o400)).unwrap();
    shell.fails("solve pipe.toml -o out.json", 2, &["out.json", "read-only"]);
    assert_eq!(shell.read("out.json"), "old");
    std::fs::set_permissions(shell.path("out.json"), mode(0o600)).unwrap();
    shell.ok("solve pipe.toml -o out.json");
    assert_eq!(
        shell
            .path("out.json")
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o600
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_solve_that_would_not_fit_is_refused_at_once() {
    let shell = shell();
    let script =
        "ulimit -v 4000000; exec \"$0\" solve twin-pipe.toml --set pipes.0.x=0.001 --levels 8";
    let mut limited = Command::new("sh");
    let output = limited
        .current_dir(shell.path(""))
        .args(["-c", script, env!("CARGO_BIN_EXE_groundtherm")])
        .output()
        .unwrap();
    let err = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(2) && err.contains("GB of memory"),
        "{err}"
    );
}
