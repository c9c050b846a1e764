//! The public items of the first release, but for the formulas. A break fails to compile.

use groundtherm::formulas::FormulaError;
use groundtherm::{
    AirSummary, Analysis, Burial, Case, ChannelResult, Comparison, Error, ErrorKind, Found,
    FrostEstimates, GridResult, MethodAir, MethodPipe, MethodProbe, MethodResult, Monitor, Options,
    PatchResult, Picture, PipeResult, ProbeResult, ResistanceParts, Row, SafeDepth, Search,
    SeasonError, SeasonPipe, SeasonProbe, SeasonResult, SideResult, Sides, Solution, Sweep,
    SweepResult, ThawZone, View, WallResult, WeatherSummary, compare, find, safe_depth, season,
    solve, sweep,
};
use serde::Serialize;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;

type Answer<T> = Result<T, Error>;
type Change = (String, String);
type Callback = fn(&str, f64) -> bool;

const _: fn(&Case, &Options) -> Answer<Solution> = solve;
const _: fn(&Case, &Options) -> Answer<Comparison> = compare;
const _: fn(&Case, &Options) -> Answer<SeasonResult> = season;
const _: fn(&Case, &Burial, &Options) -> Answer<SafeDepth> = safe_depth;
const _: fn(&Case, &Search, &Options) -> Answer<Found> = find;
const _: fn(&Case, &Sweep, &Options) -> Answer<SweepResult> = sweep;

const _: fn(&str) -> Answer<Case> = Case::from_str;
const _: fn(&Case, &[Change]) -> Answer<Case> = Case::with_all;
const _: fn(&Case) -> &str = Case::title;
const _: fn(&Case) -> String = Case::to_json;
const _: fn(&Error) -> ErrorKind = Error::kind;

const _: fn(Options, f64) -> Options = Options::tolerance;
const _: fn(Options, u32) -> Options = Options::levels;
const _: fn(Options, usize) -> Options = Options::max_nodes;
const _: fn(Options, Monitor) -> Options = Options::monitor;

const _: fn(&str) -> Burial = Burial::new;
const _: fn(Burial, f64) -> Burial = Burial::margin;
const _: fn(Burial, &str) -> Burial = Burial::with;
const _: fn(&str, [f64; 2], &str, f64) -> Search = Search::new;
const _: fn(Search, Analysis) -> Search = Search::analysis;
const _: fn(Sweep, &str) -> Sweep = Sweep::output;
const _: fn(Sweep, Analysis) -> Sweep = Sweep::analysis;

const _: fn(&Solution, f64, f64) -> Option<f64> = Solution::temperature_at;
const _: fn(&Solution, &View) -> Answer<Picture> = Solution::picture;
const _: fn(&SeasonResult, &View) -> Answer<Picture> = SeasonResult::picture;
const _: fn(&Picture) -> Answer<String> = Picture::svg;
const _: fn(&Picture) -> Answer<Vec<u8>> = Picture::png;
const _: fn(&Picture) -> Answer<Vec<u8>> = Picture::pdf;

const _: fn(View, [f64; 2], [f64; 2]) -> View = View::window;
const _: fn(View, u32) -> View = View::width;
const _: fn(View, [f64; 2]) -> View = View::range;
const _: fn(View, Vec<f64>) -> View = View::isotherms;
const _: fn(View) -> View = View::materials;
const _: fn(View) -> View = View::grid;
const _: fn(View) -> View = View::flow_lines;

// These callers know no more of their arguments than the release asked for, so no bound can tighten.
const _: fn(PathBuf) -> Answer<Case> = read;
const _: fn(&Case, f64) -> Answer<Case> = with;
const _: fn(Sweep, Vec<f64>) -> Sweep = vary;
const _: fn(Callback) -> Monitor = monitor;

fn read(path: impl AsRef<Path>) -> Answer<Case> {
    Case::read(path)
}

fn with(case: &Case, value: impl ToString) -> Answer<Case> {
    case.with("title", value)
}

fn vary(sweep: Sweep, values: impl IntoIterator<Item = impl ToString>) -> Sweep {
    sweep.vary("title", values)
}

fn monitor(callback: impl Fn(&str, f64) -> bool + Send + Sync + 'static) -> Monitor {
    Monitor::new(callback)
}

fields!(Solution {
    pipes: Vec<PipeResult>, channels: Vec<ChannelResult>, probes: Vec<ProbeResult>, sides: Sides,
    patches: Vec<PatchResult>, walls: Vec<WallResult>, total_heat_flow: f64,
    frost_depth: Option<f64>, thaw_zone: Option<ThawZone>, temperature_error: f64, balance: f64,
    converged: bool, nodes: usize, grids: Vec<GridResult>, warnings: Vec<String>,
});
fields!(PipeResult {
    name: String, heat_flow: f64, heat_flow_error: f64, temperature: f64, surface_temperature: f64,
    front_distance: Option<f64>, efficiency: Option<f64>,
});
fields!(ChannelResult {
    name: String, air_temperature: Option<f64>, heat_flow: f64, heat_flow_error: f64,
});
fields!(ProbeResult {
    name: String,
    temperature: f64
});
fields!(Sides {
    surface: Option<SideResult>, bottom: Option<SideResult>, left: Option<SideResult>,
    right: Option<SideResult>,
});
fields!(SideResult {
    heat_flow: Option<f64>, heat_flow_error: Option<f64>, undisturbed_flux: Option<f64>,
});
fields!(PatchResult { name: String, heat_flow: Option<f64>, heat_flow_error: Option<f64> });
fields!(WallResult {
    name: String,
    heat_flux: f64,
    surface_temperature: f64,
    efficiency: f64
});
fields!(ThawZone {
    top: f64,
    depth: f64,
    width: f64
});
fields!(GridResult {
    divisions: usize, nodes: usize, heat_flows: Vec<f64>, factorisations: usize, iterations: usize,
});

fields!(SeasonResult {
    frost_depth: Option<f64>, frost_date: Option<String>, thaw_depth: Option<f64>,
    thaw_date: Option<String>, estimates: FrostEstimates, air: AirSummary, probes: Vec<SeasonProbe>,
    pipes: Vec<SeasonPipe>, error: SeasonError, residual: Option<f64>, balance: f64,
    converged: bool, nodes: usize, years: usize, steps: usize, factorisations: usize,
    warnings: Vec<String>, days: Vec<f64>,
});
fields!(FrostEstimates { stefan: Option<f64>, sp22: Option<[f64; 4]> });
fields!(AirSummary {
    mean: f64, freezing_index: f64, weather: Option<WeatherSummary>, history: Vec<f64>,
});
fields!(WeatherSummary {
    file: String,
    column: String,
    from: String,
    to: String,
    readings: usize,
    days_filled: usize,
    mean: f64,
    freezing_index: f64,
});
fields!(SeasonProbe {
    name: String, temperature: f64, min_temperature: f64, max_temperature: f64, history: Vec<f64>,
});
fields!(SeasonPipe {
    name: String, temperature: f64, min_temperature: f64, min_date: String, max_temperature: f64,
    days_below_freezing: f64, hours_to_first_ice: Option<f64>, hours_to_quarter_ice: Option<f64>,
    mean_heat_flow: f64, monthly_heat_flow: [Option<f64>; 12], heat_loss: f64,
    frost_depth: Option<f64>, frost_date: Option<String>, thaw_depth: Option<f64>,
    thaw_date: Option<String>, history: Vec<f64>,
});
fields!(SeasonError {
    frost_depth: f64,
    pipe_frost_depth: f64,
    temperature: f64,
    heat_flow: f64
});

fields!(Comparison {
    field: Solution, resistance_matrix: Vec<Vec<f64>>, resistance_matrix_error: Vec<Vec<f64>>,
    resistance_parts: Vec<ResistanceParts>, shape_factor: Option<f64>,
    equivalent_conductivity: Option<f64>, methods: Vec<MethodResult>,
});
fields!(ResistanceParts {
    name: String,
    insulation: f64,
    film: f64,
    wall: f64,
    ground: f64
});
fields!(MethodResult {
    name: String, applies: bool, pipes: Vec<MethodPipe>, channels: Vec<MethodAir>,
    probes: Vec<MethodProbe>, deviation: Option<f64>, resistance_matrix: Vec<Vec<f64>>,
    resistance_parts: Vec<ResistanceParts>, notes: Vec<String>,
});
fields!(MethodPipe { name: String, heat_flow: f64, temperature: f64, deviation: Option<f64> });
fields!(MethodAir {
    name: String,
    air_temperature: f64,
    difference: f64
});
fields!(MethodProbe {
    name: String,
    temperature: f64,
    difference: f64
});

fields!(Found { value: f64, result: f64, evaluations: usize, warnings: Vec<String> });
fields!(SafeDepth {
    depth: f64, cover: f64, depth_error: f64, min_temperature: f64, seasonal: bool,
    frost_depth: Option<f64>, warnings: Vec<String>,
});
fields!(SweepResult { inputs: Vec<String>, outputs: Vec<String>, rows: Vec<Row> });
fields!(Row {
    point: usize, inputs: Vec<String>, outputs: Vec<Option<f64>>, warnings: Vec<String>,
    error: Option<String>,
});

implement!([Clone + Debug + Serialize + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]:
    AirSummary, ChannelResult, Comparison, Found, FrostEstimates, GridResult, MethodAir, MethodPipe,
    MethodProbe, MethodResult, PatchResult, PipeResult, ProbeResult, ResistanceParts, Row, SafeDepth,
    SeasonError, SeasonPipe, SeasonProbe, SeasonResult, SideResult, Sides, Solution, SweepResult,
    ThawZone, WallResult, WeatherSummary);
implement!([Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]:
    Analysis, Burial, Case, Error, ErrorKind, Search, Sweep);
implement!([Clone + Debug + Send + Sync + Unpin]: Monitor, Options);
implement!([Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]: Picture, View);
implement!([Clone + Default]:
    Analysis, MethodResult, Monitor, Options, PipeResult, Sides, Solution, Sweep, View);
implement!([Copy + Eq]: Analysis, ErrorKind);
implement!([PartialEq]: Row);
implement!([std::error::Error + From<FormulaError>]: Error);

/// A caller may cast a variant to a number, so their order is public too.
#[test]
fn variants_keep_their_numbers_and_the_default() {
    let kinds = [ErrorKind::Input, ErrorKind::NoAnswer, ErrorKind::Cancelled];
    assert_eq!(kinds.map(|kind| kind as u8), [0, 1, 2]);
    let analyses = [Analysis::Steady, Analysis::Season];
    assert_eq!(analyses.map(|analysis| analysis as u8), [0, 1]);
    assert_eq!(Analysis::default(), Analysis::Steady);
}
