//! Order, threads, shards, resuming and smoothness of a sweep.

use crate::shell::{BARE, Shell, assert_close, bare_loss};
use groundtherm::{Options, Sweep, sweep};

const GRID: &str =
    "sweep case.toml --vary pipes.0.depth=0.05:2:5 --vary ground.material=soil,sand,mud";

#[test]
fn rows_do_not_depend_on_threads_and_shards_add_up() {
    let shell = Shell::with(BARE);
    let whole = shell.ok(&format!("{GRID} --threads 1"));
    assert_eq!(whole, shell.ok(&format!("{GRID} --threads 4")));
    let rows: Vec<&str> = whole.lines().collect();
    assert!(
        rows.len() == 16
            && rows[1].contains("out of the ground")
            && rows[6].contains("unknown material")
            && rows[4].ends_with(",3,,")
    );
    for k in 1..=4 {
        let expected: Vec<&str> = rows[..1]
            .iter()
            .chain(rows[k..].iter().step_by(4))
            .copied()
            .collect();
        assert_eq!(
            shell
                .ok(&format!("{GRID} --shard {k}/4"))
                .lines()
                .collect::<Vec<_>>(),
            expected
        );
    }
}

#[test]
fn a_sweep_resumes_from_what_it_printed() {
    let shell = Shell::with(BARE);
    let whole = shell.ok(GRID);
    // A changed cell shows that the row is taken over; the cut one is solved again.
    let marked = whole.replace(",3,,\n", ",3,kept,\n");
    shell.write("part.csv", &marked[..marked.len() / 2]);
    assert_eq!(shell.ok(&format!("{GRID} --resume part.csv")), marked);
    shell.fails(
        "sweep case.toml --vary pipes.0.depth=1,2 --resume part.csv",
        2,
        &["does not come from this sweep"],
    );
}

#[test]
fn a_killed_sweep_loses_no_finished_row() {
    use std::io::BufRead;
    let (shell, line) = (
        Shell::with(BARE),
        "sweep case.toml --vary pipes.0.depth=0.5:2:400 --levels 2 -o rows.csv",
    );
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_groundtherm"));
    let mut child = command
        .current_dir(shell.path(""))
        .args(line.split(' '))
        .stdout(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    let mut printed = std::io::BufReader::new(child.stdout.take().unwrap()).lines();
    let third = printed.nth(3).unwrap().unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(!shell.path("rows.csv").exists() && shell.read("rows.csv.partial").contains(&third));
    let resumed = shell.run(line);
    assert!(resumed.err.contains("resuming") && !shell.path("rows.csv.partial").exists());
    assert_eq!(
        [resumed.out, shell.read("rows.csv")],
        [0, 1].map(|_| shell.ok(&line.replace(" -o rows.csv", "")))
    );
}

#[test]
fn two_hundred_depths_lie_on_the_exact_curve_within_their_bounds() {
    let depths: Vec<f64> = (0..200).map(|k| 0.11 + 0.015 * f64::from(k)).collect();
    let plan = Sweep::default()
        .vary("pipes.0.depth", &depths)
        .output("pipes.*.heat_flow")
        .output("pipes.0.heat_flow_error");
    let rows = sweep(&BARE.parse().unwrap(), &plan, &Options::default())
        .unwrap()
        .rows;
    assert_eq!(rows.len(), 200);
    rows.iter().zip(depths).for_each(|(row, depth)| {
        assert_close(
            row.outputs[0].unwrap(),
            bare_loss(depth),
            row.outputs[1].unwrap(),
        )
    });
}

#[test]
fn charts_are_curves_or_contours() {
    let shell = Shell::with(BARE);
    shell.ok(&format!("{GRID} -o curves.svg"));
    shell.ok("sweep case.toml --vary surface.temperature=0:9:7 --vary pipes.0.depth=1:2:7 --tolerance 1e-2 -o map.svg");
    assert!(
        shell.read("curves.svg").contains("material = sand")
            && shell.read("map.svg").contains("surface.temperature, °C")
    );
}
