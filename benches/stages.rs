//! The stages of one solve: `cargo bench --features bench --bench stages`.

use criterion::{Criterion, criterion_group, criterion_main};
use groundtherm::stages::Grid;
use groundtherm::{Case, Options, View, solve};

fn stages(criterion: &mut Criterion) {
    let case: Case = include_str!("../validation/fem-street-trench.toml")
        .parse()
        .unwrap();
    let (grid, solution) = (
        Grid::new(&case).unwrap(),
        solve(&case, &Options::default()).unwrap(),
    );
    criterion.bench_function("grid", |bench| bench.iter(|| Grid::new(&case).unwrap()));
    criterion.bench_function("assembly", |bench| bench.iter(|| grid.assemble(4).unwrap()));
    criterion.bench_function("solve", |bench| {
        bench.iter(|| solve(&case, &Options::default()).unwrap())
    });
    criterion.bench_function("picture", |bench| {
        bench.iter(|| solution.picture(&View::default()).unwrap().png().unwrap())
    });
}

criterion_group!(benches, stages);
criterion_main!(benches);
