//! Every key of the case file, with its unit, its limits and its meaning.
//!
//! Checking, parameter paths and the JSON Schema all read these tables.

use super::kind::Kind::{self, Choice, Column, Either, Flag, List, Named, Quantity, Table, Text};
use super::kind::{Key, may, must};
use super::units::Dimension::*;
use crate::catalog::SERIES_NAMES;

// The limits are far wider than anything real. They catch slips, and keep the arithmetic finite.
const X: Kind = Quantity(Length, -1e5, 1e5);
/// From the datum, over which a mound rises.
const DEPTH: Kind = X;
const GAP: Kind = Quantity(Length, 0.0, 1e5);
const SIZE: Kind = Quantity(Length, 1e-6, 1e5);
const SNOW_DEPTH: Kind = Quantity(Length, 0.0, 20.0);
const TEMPERATURE: Kind = Quantity(Temperature, -273.15, 2000.0);
const CONDUCTIVITY: Kind = Quantity(Conductivity, 1e-4, 1e4);
const FILM: Kind = Quantity(HeatTransfer, 1e-3, 1e9);
const FLUX: Kind = Quantity(HeatFlux, -1e6, 1e6);
const CAPACITY: Kind = Quantity(HeatCapacity, 100.0, 1e9);
const SHARE: Kind = Quantity(Share, 0.0, 1.0);
const ANGLE: Kind = Quantity(Angle, -360.0, 720.0);
const DAY: Kind = Either(&[Quantity(Days, 0.0, 366.0), Text]);
const FACTOR: Kind = Quantity(Plain, 0.01, 10.0);
const FREEZING_INDEX: Kind = Quantity(DegreeDays, 1.0, 25_000.0);
const MONTHLY: Kind = List(&TEMPERATURE, 12, 12);
const PAIR: Kind = List(&X, 2, 2);

const NAME: Key = may("name", Text, "The name in results and parameter paths");
const MATERIAL: Key = must(
    "material",
    Text,
    "A name from [materials] or from the catalogue",
);
const THICKNESS: Key = may("thickness", SIZE, "Thickness");
const R_VALUE: Key = may(
    "r_value",
    Quantity(RValue, 1e-4, 1e3),
    "Thermal resistance, such as \"R-10\", in place of thickness",
);
const SLAB: Kind = Table(&[MATERIAL, THICKNESS, R_VALUE]);
const FILL: Kind = List(
    &Table(&[
        MATERIAL,
        may(
            "thickness",
            SIZE,
            "Thickness; the last layer may leave it out to reach the top",
        ),
    ]),
    1,
    100,
);

#[rustfmt::skip]
const MATERIAL_KEYS: &[Key] = &[
    may("conductivity", CONDUCTIVITY, "Thawed conductivity at 0 °C"),
    may("conductivity_slope", Quantity(ConductivitySlope, -1.0, 1.0), "Rise of the conductivity per kelvin"),
    may("frozen_conductivity", CONDUCTIVITY, "Conductivity when frozen"),
    may("partly_frozen_conductivity", CONDUCTIVITY, "A constant conductivity within the freezing range, in place of the linear blend"),
    may("heat_capacity", CAPACITY, "Thawed heat capacity per volume"),
    may("frozen_heat_capacity", CAPACITY, "Frozen heat capacity per volume"),
    may("latent_heat", Quantity(LatentHeat, 0.0, 1e10), "Latent heat per volume"),
    may("freezing_point", TEMPERATURE, "Where freezing starts (0 °C)"),
    may("freezing_range", Quantity(TemperatureStep, 1e-3, 100.0), "The span below the freezing point over which it freezes (0.1 K)"),
    may("unfrozen_water", Table(&[
        must("a", Quantity(Share, 1e-6, 3.0), "The moisture that is liquid at 1 K below the freezing point"),
        must("b", Quantity(Plain, -5.0, -0.01), "The power of the kelvins of frost"),
    ]), "Of the moisture, a·f^b stays liquid at f kelvins of frost; in place of freezing_range"),
    may("drying_temperature", TEMPERATURE, "Above this it has dried out"),
    may("dry_conductivity", CONDUCTIVITY, "Conductivity when it has dried out"),
    may("hydraulic_conductivity", Quantity(Seepage, 0.0, 100.0), "How readily [groundwater] flows through it (0: it is tight)"),
    may("max_temperature", TEMPERATURE, "Service temperature, above which a warning is given"),
    may("base", Text, "A catalogue material that supplies every value not given here"),
    may("wetting_factor", Either(&[Quantity(Plain, 1.0, 100.0), Flag]), "Multiplies the conductivity; true takes the catalogue's factor"),
    may("soil", Text, "Kind of soil, to derive the properties from dry_density and moisture"),
    may("dry_density", Quantity(Density, 100.0, 2650.0), "Dry density of the soil"),
    may("moisture", Quantity(Share, 0.0, 3.0), "Mass of water per mass of dry soil"),
    may("quartz", SHARE, "Share of quartz in the grains"),
];

const SIDE_TEMPERATURE: Key = may(
    "temperature",
    TEMPERATURE,
    "Of the air with heat_transfer, else of the side itself",
);
const SIDE_FILM: Key = may("heat_transfer", FILM, "Film coefficient");
const SIDE_FLUX: Key = may("heat_flux", FLUX, "Heat flux into the ground");
const SNOW_CONDUCTIVITY: Key = may(
    "conductivity",
    CONDUCTIVITY,
    "Conductivity of the snow (the catalogue's snow)",
);
const SNOW_MATERIAL: Key = may(
    "material",
    Text,
    "A material that gives the snow's conductivity",
);
const SNOW: Key = may(
    "snow",
    Either(&[
        SNOW_DEPTH,
        Table(&[
            must("thickness", SNOW_DEPTH, "Depth of the snow"),
            SNOW_CONDUCTIVITY,
            SNOW_MATERIAL,
        ]),
    ]),
    "Snow on the surface, as a resistance",
);
const N_FACTORS: Key = may(
    "n_factors",
    Table(&[
        may(
            "freezing",
            FACTOR,
            "Multiplies air temperatures below 0 °C (1)",
        ),
        may("thawing", FACTOR, "Multiplies those above (1)"),
    ]),
    "Ratios of surface to air temperature in a seasonal run",
);

#[rustfmt::skip]
const SURFACE: &[Key] = &[
    SIDE_TEMPERATURE, SIDE_FILM, SIDE_FLUX, SNOW,
    may("profile", List(&PAIR, 1, 1000), "The surface as [x, depth] points from left to right; it is level beyond them (flat, at depth 0)"),
    may("patches", List(&Table(&[NAME, must("x", PAIR, "From and to"), SIDE_TEMPERATURE, SIDE_FILM, SIDE_FLUX, SNOW, N_FACTORS]), 0, 100),
        "Strips with conditions of their own; one that gives none is cleared of snow"),
];

#[rustfmt::skip]
const GROUNDWATER: &[Key] = &[
    must("table", DEPTH, "Depth of the level water table"),
    may("gradient", Quantity(Share, -1.0, 1.0), "Fall of the head for each metre to the right"),
    may("darcy_flux", Quantity(Seepage, -1.0, 1.0), "Flow to the right through the ground's own material, in place of gradient"),
];

const FLANK: Kind = Table(&[
    must("x", X, "Position of the side"),
    SIDE_TEMPERATURE,
    SIDE_FILM,
    SIDE_FLUX,
]);

#[rustfmt::skip]
const TRENCH: &[Key] = &[
    NAME,
    must("x", X, "Centre line"),
    must("depth", DEPTH, "Depth of the bottom"),
    must("bottom_width", SIZE, "Width at the bottom"),
    may("slope", Quantity(Plain, 0.0, 100.0), "Run of the wall per unit of height (0)"),
    must("fill", FILL, "Layers from the bottom up"),
];

#[rustfmt::skip]
const REGION: &[Key] = &[
    NAME, MATERIAL,
    may("rectangle", Table(&[
        must("x", Either(&[PAIR, X]), "Left and right, or the centre with width"),
        must("depth", Either(&[PAIR, X]), "Top and bottom, or the top with thickness"),
        may("width", SIZE, "Width, when x is the centre"),
        may("thickness", SIZE, "Thickness, when depth is the top"),
        R_VALUE,
    ]), "An upright rectangle"),
    may("polygon", List(&PAIR, 3, 2000), "Corners as [x, depth]"),
    may("circle", Table(&[must("x", X, "Centre"), must("depth", X, "Centre"), must("diameter", SIZE, "Diameter")]), "A disc"),
];

#[rustfmt::skip]
const CHANNEL: &[Key] = &[
    NAME, MATERIAL,
    must("x", X, "Centre line"),
    may("depth", DEPTH, "Depth of the centre of the clear section"),
    may("cover", GAP, "Ground over the cover slab"),
    may("mark", Text, "A standard mark such as КЛ 90×60, in place of width, height and cells"),
    may("shape", Choice(&["rectangle", "arch", "round"]), "Shape of the clear section (rectangle)"),
    may("width", SIZE, "Clear width of one cell"),
    may("height", SIZE, "Clear height"),
    may("diameter", SIZE, "Clear diameter of a round casing"),
    may("rise", SIZE, "Height of an arch's curved part (a half circle)"),
    may("cells", Quantity(Plain, 1.0, 10.0), "Cells side by side, each with its own air (1)"),
    must("wall", SIZE, "Thickness of the walls"),
    may("roof", SIZE, "Thickness of the cover slab (as wall)"),
    may("floor", SIZE, "Thickness of the floor (as wall)"),
    may("heat_transfer", FILM, "Film coefficient of the air on walls and pipes (8)"),
    may("air_temperature", Either(&[TEMPERATURE, Choice(&["outdoors"])]),
        "Holds the air of a ventilated channel at this temperature; that of an open culvert follows the air \"outdoors\""),
    may("fill", Either(&[Text, FILL]), "Loose insulation or water: one material, or layers from the floor up"),
];

#[rustfmt::skip]
const PIPE_LAYER: &[Key] = &[
    MATERIAL, THICKNESS, R_VALUE,
    may("sag", GAP, "How far the layer's outside has sunk, at most its thickness"),
    may("sectors", List(&Table(&[
        must("from", ANGLE, "Start, clockwise from the top"),
        must("to", ANGLE, "End, clockwise from the top"),
        may("material", Text, "What the sector has become"),
        may("missing", Flag, "The sector is gone, and what surrounds the pipe fills it"),
    ]), 0, 36), "Damaged sectors"),
];

#[rustfmt::skip]
const PIPE: &[Key] = &[
    NAME,
    may("x", X, "Position of the axis"),
    may("depth", DEPTH, "Depth of the axis"),
    may("cover", GAP, "Ground over the outermost layer"),
    may("diameter", SIZE, "Outer diameter of the carrier"),
    may("dn", Quantity(NominalSize, 1.0, 1e4), "Nominal size, in place of diameter"),
    may("series", Choice(SERIES_NAMES), "The catalogue's series that dn is a size of (gost)"),
    may("layers", List(&Table(PIPE_LAYER), 0, 30), "Layers from the carrier outward"),
    may("wall", Table(&[MATERIAL, must("thickness", SIZE, "Thickness")]), "The carrier's wall, inward from diameter"),
    may("heat_transfer", FILM, "Film coefficient inside the pipe"),
    may("emissivity", SHARE, "Of its skin, in [air]: the film there is then computed from wind, diameter and radiation"),
    may("temperature", Either(&[TEMPERATURE, MONTHLY]), "Of the contents; twelve monthly values in a seasonal run"),
    may("return_temperature", Either(&[TEMPERATURE, MONTHLY]), "Of the upper carrier of a twin pipe"),
    may("heat_flow", Quantity(HeatFlow, -1e7, 1e7), "Heat leaving the pipe; 0 is an idle pipe"),
    may("heating_curve", List(&List(&TEMPERATURE, 2, 2), 2, 100), "Pairs of [air, pipe] temperatures, for a seasonal run"),
    may("trace_heating", Table(&[
        must("setpoint", TEMPERATURE, "The temperature that the thermostat keeps the pipe at or above"),
        may("power", Quantity(HeatFlow, 0.0, 1e7), "The most that the cable gives (no limit)"),
    ]), "A heating cable on a standing pipe, in place of temperature and heat_flow"),
    may("off", List(&Table(&[must("from", DAY, "When the flow stops"), must("to", DAY, "When it starts again")]), 0, 100),
        "Spans of the year in which the water stands still"),
];

const DATE_COLUMN: Key = may("date_column", Column, "The file's column of dates");
const FILE_UNIT: Key = may("unit", Text, "Unit of its temperatures: C, F, K or 0.1 C");
const DATE_ORDER: Key = may("date_order", Text, "Order of its dates: dmy, mdy or ymd");
const FIRST_DATE: Key = may("from", Text, "First date to use, as 2020-07-01");
const LAST_DATE: Key = may("to", Text, "Last date to use");

#[rustfmt::skip]
const SEASON: &[Key] = &[
    may("air", Either(&[TEMPERATURE, MONTHLY, Table(&[
        may("mean", TEMPERATURE, "Mean of the cosine"),
        may("amplitude", Quantity(TemperatureStep, 0.0, 200.0), "Amplitude of the cosine"),
        may("freezing_index", FREEZING_INDEX, "The cosine's degree-days of frost in a year, in place of amplitude"),
        may("coldest_day", DAY, "Day of the cosine's minimum (15)"),
        may("file", Text, "A weather service's file or a table of dates and temperatures, relative to the case file"),
        DATE_COLUMN,
        may("temperature_column", Column, "Its column of air temperatures"),
        may("snow_column", Column, "Its column of snow depths"),
        may("precipitation_column", Column, "Its column of precipitation"),
        FILE_UNIT, DATE_ORDER, FIRST_DATE, LAST_DATE,
    ])]), "A cosine, twelve monthly means or a weather file (the surface's temperature)"),
    may("air_trend", Quantity(Trend, -1.0, 1.0), "Warming of the air from the start of a single run (0)"),
    may("days", Either(&[Quantity(Days, 1e-4, 73_000.0), Choice(&["all"])]),
        "Length of a single run in days, or \"all\" of the weather file; without it, the year that repeats itself"),
    may("initial_temperature", TEMPERATURE, "Uniform temperature at the start of a single run (the repeating normal year)"),
    may("design_winter", Table(&[
        may("return_period", Quantity(Years, 1.1, 10_000.0), "How rare the winter is, by the record of the weather file"),
        may("freezing_index", FREEZING_INDEX, "Its degree-days of frost"),
    ]), "One rare winter after normal years"),
    may("start", DAY, "Day of the year on which a single run starts (1 January, or the file's first day)"),
    may("cold_spell", Table(&[
        must("temperature", TEMPERATURE, "The air during the spell"),
        must("days", Quantity(Days, 0.01, 365.0), "Its length"),
        may("start", DAY, "Its first day (centred on the coldest time)"),
    ]), "A cold spell on top of the air"),
    may("snow", Table(&[
        must("thickness", Either(&[List(&SNOW_DEPTH, 12, 12), Choice(&["file", "precipitation"])]),
            "Twelve monthly depths, the depths in the weather \"file\", or a pack built from its \"precipitation\""),
        may("conductivity", CONDUCTIVITY, "Conductivity of the snow (the catalogue's snow; of a pack, by its density)"),
        SNOW_MATERIAL,
        may("melt_factor", Quantity(MeltFactor, 0.0, 50.0), "Water that melts from a pack (3)"),
        may("precipitation_factor", Quantity(Plain, 0.0, 10.0), "Multiplies the precipitation that joins a pack (1)"),
    ]), "Snow through the year, in place of the surface's"),
    may("sun", Table(&[
        must("latitude", Quantity(Angle, -90.0, 90.0), "Latitude, negative in the south"),
        may("warming", Quantity(Plain, 0.0, 1.0), "Kelvins for each MJ/(m²·day) of radiation above the atmosphere (0.04)"),
    ]), "Sun on snow-free ground"),
    may("measured", Table(&[
        must("file", Text, "A CSV file of dates and temperatures with a column for each probe, relative to the case file"),
        DATE_COLUMN, FILE_UNIT, DATE_ORDER, FIRST_DATE, LAST_DATE,
    ]), "Measured ground temperatures to set the probes against"),
    N_FACTORS,
    may("geothermal_flux", Quantity(HeatFlux, 0.0, 10.0), "Heat flux from below, where the case has no [bottom] (0)"),
];

#[rustfmt::skip]
const LINE: &[Key] = &[
    may("pipe", Text, "The pipe, whose temperature is the inlet's (the only one)"),
    may("length", Quantity(Length, 1e-3, 1e8), "Length of the line"),
    may("flow", Quantity(MassFlow, 1e-12, 1e9), "Mass flow"),
    may("volume_flow", Quantity(VolumeFlow, 1e-15, 1e6), "Flow of water at the inlet, in place of flow"),
    may("local_losses", Quantity(Plain, 0.01, 100.0), "Factor for the losses at supports and fittings (1)"),
    may("specific_heat", Quantity(SpecificHeat, 100.0, 1e5), "Of the fluid (4187)"),
    may("margin", Quantity(TemperatureStep, 0.0, 100.0), "How far above freezing the least flow keeps the water (0)"),
    may("steam", Table(&[
        may("pressure", Quantity(Pressure, 1e4, 16e6), "Absolute pressure at the inlet"),
        may("dryness", SHARE, "Share of vapour at a saturated inlet, in place of the pipe's temperature"),
        may("bore", SIZE, "Inner diameter, for friction and speed (that of the pipe's wall, or the catalogue's)"),
        may("local_drops", Quantity(Plain, 0.0, 100.0), "Pressure lost in fittings, as a share of friction (0.25)"),
        may("friction", Flag, "false keeps the pressure constant (true)"),
    ]), "The line carries steam"),
];

#[rustfmt::skip]
const AIR: &[Key] = &[
    may("temperature", TEMPERATURE, "Temperature of the air"),
    may("town", Text, "A town of the catalogue, whose coldest five days give the temperature"),
    may("heat_transfer", FILM, "Film coefficient on the skin"),
    may("wind_speed", Quantity(Speed, 0.0, 100.0), "Outdoors: the wind that sets the film"),
    may("indoors", Flag, "In a room or a tunnel: the film follows the skin's temperature"),
    may("humidity", Quantity(Share, 0.01, 1.0), "Relative humidity, for the dew point"),
];

#[rustfmt::skip]
const WALL: &[Key] = &[
    NAME,
    must("temperature", TEMPERATURE, "Of the inner face; with heat_transfer, of the room's air"),
    must("layers", List(&SLAB, 0, 30), "Layers outward"),
    may("heat_transfer", FILM, "Film coefficient on the inner face"),
    may("area", Quantity(Area, 1e-6, 1e7), "Area, for the total loss"),
];

#[rustfmt::skip]
pub(crate) const CASE: Kind = Table(&[
    may("title", Text, "Shown over tables and pictures"),
    may("format", Quantity(Plain, 1.0, 1e6), "Version of the case format (1)"),
    may("materials", Named(&Table(MATERIAL_KEYS)), "Materials by name"),
    may("ground", Table(&[MATERIAL, may("layers", List(&SLAB, 0, 100), "Layers from the surface down")]), "The undisturbed ground"),
    may("surface", Table(SURFACE), "The ground surface"),
    may("bottom", Table(&[must("depth", DEPTH, "Depth of the bottom"), SIDE_TEMPERATURE, SIDE_FILM, SIDE_FLUX]), "Left out, the ground is unbounded"),
    may("left", FLANK, "Left out, the ground is unbounded"),
    may("right", FLANK, "Left out, the ground is unbounded"),
    may("groundwater", Table(GROUNDWATER), "Water that flows through the ground"),
    may("trenches", List(&Table(TRENCH), 0, 100), "Trenches with their backfill"),
    may("regions", List(&Table(REGION), 0, 500), "Boards, slabs and casings"),
    may("channels", List(&Table(CHANNEL), 0, 50), "Channels with their air"),
    may("pipes", List(&Table(PIPE), 0, 500), "Pipes"),
    may("probes", List(&Table(&[NAME, must("x", X, "Position"), must("depth", DEPTH, "Depth")]), 0, 1000), "Points whose temperature is reported"),
    may("season", Table(SEASON), "The weather of a seasonal run"),
    may("line", Table(LINE), "The length of pipe and its flow, for `line` and the studies of its results"),
    may("air", Table(AIR), "In place of [ground]: the pipes and walls stand in air"),
    may("walls", List(&Table(WALL), 0, 100), "Flat walls in air"),
]);
