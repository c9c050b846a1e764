//! The sparse loops of `src/linear` beside sprs and faer:
//! `cargo bench --features bench --bench sparse`.
//!
//! It first prints the ratios that the comments there quote, and then criterion's own timings.

use criterion::{Criterion, criterion_group, criterion_main};
use groundtherm::sparse_trials;
use std::time::{Duration, Instant};

/// Cells along a side: 16 000 nodes and 260 000.
const DIVISIONS: [usize; 2] = [128, 512];
/// The same for a factor: from 500 to 16 000 nodes, as seasonal runs have.
const FACTOR_DIVISIONS: [usize; 5] = [24, 48, 64, 96, 128];
/// Runs of each side for a ratio: enough that a busy machine leaves one of them undisturbed.
const ROUNDS: usize = 60;

fn time(work: &mut dyn FnMut()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// The sides take turns and the best run of each counts, so other load falls on both alike.
fn print_ratio(
    divisions: usize,
    name: &str,
    written_out: &mut dyn FnMut(),
    by_library: &mut dyn FnMut(),
) {
    let mut ours = Duration::MAX;
    let mut theirs = Duration::MAX;
    for _ in 0..ROUNDS {
        ours = ours.min(time(written_out));
        theirs = theirs.min(time(by_library));
    }
    let ratio = theirs.div_duration_f64(ours);
    println!("{divisions:>4}  {name:<32} {ours:>9.1?}  library {theirs:>9.1?}  × {ratio:.2}");
}

fn print_ratios() {
    for divisions in FACTOR_DIVISIONS {
        sparse_trials::run_factors(divisions, &mut |name, ours, theirs| {
            print_ratio(divisions, name, ours, theirs)
        });
    }
    for divisions in DIVISIONS {
        sparse_trials::run(divisions, &mut |name, ours, theirs| {
            print_ratio(divisions, name, ours, theirs)
        });
    }
}

fn sparse(criterion: &mut Criterion) {
    print_ratios();
    for divisions in DIVISIONS {
        sparse_trials::run(divisions, &mut |name, written_out, by_sprs| {
            let mut group = criterion.benchmark_group(format!("{name}, {divisions}"));
            group.sample_size(20);
            group.warm_up_time(Duration::from_millis(300));
            group.measurement_time(Duration::from_secs(1));
            group.bench_function("written out", |bench| bench.iter(&mut *written_out));
            group.bench_function("sprs", |bench| bench.iter(&mut *by_sprs));
            group.finish();
        });
    }
}

criterion_group!(benches, sparse);
criterion_main!(benches);
