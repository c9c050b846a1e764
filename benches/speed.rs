//! The timing worker of `benches/compare.py`. It takes one job as JSON and prints one result.

use faer::prelude::Solve;
use faer::sparse::{SparseColMat, SymbolicSparseColMat};
use groundtherm::stages::Grid;
use groundtherm::{Case, Options, View, season, solve};
use serde_json::{Value, json};
use std::error::Error;
use std::time::Instant;

/// The result of some work, and its best time over at least two runs or half a second.
fn timed<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    let (start, mut best, mut runs) = (Instant::now(), f64::INFINITY, 0);
    loop {
        let began = Instant::now();
        let result = work();
        (best, runs) = (best.min(began.elapsed().as_secs_f64()), runs + 1);
        if start.elapsed().as_secs_f64() > if runs < 2 { 4.0 } else { 0.3 } {
            return (result, best);
        }
    }
}

/// The most memory that this process has held, in bytes, where the system tells.
fn peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024.0 * line.trim_end_matches("kB").trim().parse::<f64>().ok()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let Some(job) = std::env::args()
        .nth(1)
        .and_then(|job| serde_json::from_str::<Value>(&job).ok())
    else {
        println!("run `python benches/compare.py`, which drives this");
        return Ok(());
    };
    let case: Case = job["case"].to_string().parse()?;
    let options = job["tolerance"]
        .as_f64()
        .into_iter()
        .fold(Options::default(), Options::tolerance);
    let options = job["levels"]
        .as_u64()
        .into_iter()
        .fold(options, |options, levels| options.levels(levels as u32));
    let divisions = job["divisions"].as_u64().unwrap_or(1) as usize;
    let (mut result, seconds) = match job["job"].as_str() {
        Some("solve") => {
            let (solution, seconds) = timed(|| solve(&case, &options));
            (json!(solution?), seconds)
        }
        Some("season") => {
            let (result, seconds) = timed(|| season(&case, &options));
            (json!(result?), seconds)
        }
        Some("picture") => {
            let solution = solve(&case, &options)?;
            let (png, seconds) = timed(|| solution.picture(&View::default())?.png());
            (json!({ "bytes": png?.len() }), seconds)
        }
        Some("multigrid") => {
            let grid = Grid::new(&case)?;
            let (solved, seconds) = timed(|| grid.solve(divisions));
            (
                json!({ "nodes": grid.nodes(divisions), "cycles": solved?.1 }),
                seconds,
            )
        }
        Some("assemble") => {
            let grid = Grid::new(&case)?;
            let (nodes, seconds) = timed(|| grid.unknowns(divisions));
            (json!({ "nodes": nodes? }), seconds)
        }
        Some("cholesky") => {
            let (starts, columns, values) = Grid::new(&case)?.assemble(divisions)?;
            let size = starts.len() - 1;
            let matrix = SparseColMat::new(
                SymbolicSparseColMat::new_checked(size, size, starts, None, columns),
                values,
            );
            let (solved, seconds) = timed(|| {
                matrix
                    .sp_cholesky(faer::Side::Upper)
                    .map(|factor| factor.solve(faer::Col::<f64>::ones(size)))
            });
            (
                json!({ "nodes": solved.map_err(|error| format!("{error:?}"))?.nrows() }),
                seconds,
            )
        }
        _ => return Err("unknown job".into()),
    };
    (result["seconds"], result["memory"]) = (seconds.into(), peak_memory().into());
    println!("{result}");
    Ok(())
}
