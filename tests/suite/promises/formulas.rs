//! The public items of the first release's `formulas`. A break fails to compile.

use groundtherm::formulas::*;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

type Answer<T> = Result<T, FormulaError>;
type Matrix = Vec<Vec<f64>>;
type Rows = [Vec<f64>];
type Pair = (f64, f64);

const _: fn(f64, f64, f64) -> f64 = layer_resistance;
const _: fn(f64, f64) -> f64 = film_resistance;
const _: fn(f64, f64, f64) -> f64 = ground_resistance;
const _: fn(f64, f64, f64) -> f64 = deep_ground_resistance;
const _: fn(f64, f64, f64) -> f64 = equivalent_depth;
const _: fn(&[Pair]) -> Answer<f64> = backfill_conductivity;
const _: fn(f64, f64, f64, f64) -> f64 = mutual_resistance;
const _: fn(&[Pipe], f64, GroundFormula) -> Answer<Matrix> = buried_resistances;
type AtPoint = fn(&[Pipe], f64, &[f64], f64, f64, f64) -> Answer<f64>;
const _: AtPoint = ground_temperature;
const _: fn(&Rows, &[f64], f64) -> Answer<Vec<f64>> = heat_flows;

const _: fn(f64, f64, f64) -> Pipe = Pipe::new;
const _: fn(Pipe, f64, f64) -> Pipe = Pipe::with_layer;
const _: fn(Pipe, f64) -> Pipe = Pipe::with_inner_film;
const _: fn(&Pipe) -> f64 = Pipe::outer_diameter;
const _: fn(&Pipe) -> f64 = Pipe::resistance;

const _: fn(&[Pipe], f64, usize) -> Answer<Multipoles> = Multipoles::new;
const _: fn(&Multipoles) -> &[Vec<f64>] = Multipoles::resistances;
const _: fn(&Multipoles, &[f64], f64, f64, f64) -> Answer<f64> = Multipoles::temperature;

const _: fn(&Pipe, &Pipe, f64, WallentenOrder) -> Answer<Matrix> = wallenten_pair;
const _: fn(f64, f64) -> f64 = en13941_depth;
const _: fn(&Pipe, &Pipe, f64) -> Answer<Matrix> = en13941_pair;
const _: fn(f64, f64, f64, f64, f64) -> TwinPipe = TwinPipe::new;
const _: fn(&TwinPipe, f64, WallentenOrder) -> Answer<Matrix> = wallenten_twin;

const _: fn(f64, f64) -> f64 = equivalent_diameter;
const _: fn(f64, f64, f64, f64) -> f64 = rectangular_channel_resistance;
const _: fn(f64, f64, f64, f64) -> Channel = Channel::new;
const _: fn(Channel, f64, f64, f64) -> Channel = Channel::with_wall;
const _: fn(Channel, f64) -> Channel = Channel::with_heat_transfer;
const _: fn(Channel, Pipe) -> Channel = Channel::with_pipe;
const _: fn(&[Channel], f64, ChannelFormula) -> Answer<ChannelSystem> = ChannelSystem::new;
const _: fn(&ChannelSystem) -> &[Vec<f64>] = ChannelSystem::resistances;
const _: fn(&ChannelSystem, &[f64], f64) -> Answer<Vec<f64>> = ChannelSystem::air_temperatures;

const _: fn(f64) -> AirFilm = AirFilm::Fixed;
const _: AirFilm = AirFilm::Indoors;
const _: fn(f64) -> AirFilm = AirFilm::Outdoors;
const _: fn(AirFilm, f64) -> f64 = AirFilm::heat_transfer;
const _: fn(f64, f64) -> Layer = Layer::new;
const _: fn(Layer, f64) -> Layer = Layer::with_slope;
const _: fn(f64, &[Layer], f64, f64, AirFilm) -> Answer<AirLoss> = pipe_in_air;
const _: fn(&[Layer], f64, f64, AirFilm) -> Answer<AirLoss> = wall_in_air;
const _: fn(f64, f64) -> Answer<f64> = dew_point;

const _: fn(f64, f64, f64) -> Answer<f64> = thickness_for_resistance;
const _: fn(f64, f64, f64, f64) -> Answer<f64> = thickness_in_air;
const _: fn(f64, f64, f64, f64, f64) -> Answer<f64> = thickness_in_ground;
const _: fn(f64, f64, f64, f64, f64, AirFilm) -> Answer<f64> = thickness_for_surface_temperature;
const _: fn(f64, f64, f64) -> Answer<f64> = wall_thickness_for_resistance;
const _: fn(f64, f64, f64, f64, AirFilm) -> Answer<f64> = wall_thickness_for_surface_temperature;

const _: fn(f64, f64) -> Prices = Prices::new;
const _: fn(f64, f64) -> f64 = insulation_volume;
const _: fn(&Prices, f64, f64) -> Answer<YearlyCost> = yearly_cost;

const _: fn(f64, f64, f64, f64) -> Standstill = Standstill::new;
const _: fn(Standstill, f64) -> Standstill = Standstill::with_wall_heat_capacity;
const _: fn(Standstill, f64) -> Standstill = Standstill::with_local_losses;
const _: fn(&Standstill, f64) -> Answer<f64> = Standstill::hours;
const _: fn(&Standstill, f64) -> Answer<f64> = Standstill::resistance;

const _: fn(f64, f64) -> Line = Line::new;
const _: fn(Line, f64) -> Line = Line::with_specific_heat;
const _: fn(Line, f64) -> Line = Line::with_local_losses;
const _: fn(&Line, f64, f64, f64) -> Answer<f64> = Line::outlet_temperature;
const _: fn(&Line, f64, f64) -> Answer<f64> = Line::outlet_temperature_for_loss;
const _: fn(&Line, f64, f64) -> Answer<f64> = Line::total_loss;

const _: fn(f64, [f64; 2], [f64; 2], f64) -> FieldTest = FieldTest::new;
const _: fn(FieldTest, f64) -> FieldTest = FieldTest::with_make_up;
const _: fn(&FieldTest) -> Answer<[f64; 2]> = FieldTest::losses;
const _: fn(&FieldTest, f64, f64, f64) -> Answer<f64> = FieldTest::yearly_loss_buried;
const _: fn(&FieldTest, f64, f64, f64) -> Answer<[f64; 2]> = FieldTest::yearly_losses_in_air;
const _: fn(f64, f64, f64) -> f64 = loss_per_metre;
const _: fn(f64, &[Pair], f64) -> Answer<f64> = norm_ratio;

const _: fn(f64, f64, f64) -> f64 = stefan_frost_depth;
const _: fn(FrostSoil, &[f64; 12]) -> f64 = sp22_frost_depth;

const _: fn(String) -> FormulaError = FormulaError::Input;
const _: fn(String) -> FormulaError = FormulaError::Layout;
const _: fn(String) -> FormulaError = FormulaError::NoSolution;

fields!(AirLoss {
    heat_flow: f64,
    surface_temperature: f64,
    heat_transfer: f64,
    resistance: f64,
    bare_heat_flow: f64,
    efficiency: f64,
});
fields!(Prices {
    heat: f64,
    insulation: f64,
    hours: f64,
    local_losses: f64,
    upkeep: f64,
    capital_charge: f64,
});
fields!(YearlyCost {
    heat: f64,
    insulation: f64,
    total: f64
});

implement!([Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]:
    AirFilm, AirLoss, Channel, ChannelFormula, ChannelSystem, FieldTest, FormulaError, FrostSoil,
    GroundFormula, Layer, Line, Multipoles, Pipe, Prices, Standstill, TwinPipe, WallentenOrder,
    YearlyCost);
implement!([Copy + PartialEq]:
    AirFilm, AirLoss, FieldTest, Layer, Line, Prices, Standstill, TwinPipe, YearlyCost);
implement!([Copy + Eq]: ChannelFormula, FrostSoil, GroundFormula, WallentenOrder);
implement!([PartialEq]: Channel, FormulaError, Pipe);
implement!([std::error::Error]: FormulaError);

/// A caller may cast a variant to a number, so their order is public too.
#[test]
fn variants_keep_their_numbers() {
    use FrostSoil::{Clay, CoarseSand, FineSand, Gravel};
    let soils = [Clay, FineSand, CoarseSand, Gravel];
    assert_eq!(soils.map(|soil| soil as u8), [0, 1, 2, 3]);
    let channels = [
        ChannelFormula::Exact,
        ChannelFormula::Deep,
        ChannelFormula::Rectangular,
    ];
    assert_eq!(channels.map(|formula| formula as u8), [0, 1, 2]);
    let grounds = [GroundFormula::Exact, GroundFormula::Deep];
    assert_eq!(grounds.map(|formula| formula as u8), [0, 1]);
    let orders = [WallentenOrder::Zero, WallentenOrder::First];
    assert_eq!(orders.map(|order| order as u8), [0, 1]);
}
