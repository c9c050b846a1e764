//! Every key of the network file, with its unit, its limits and its meaning.

use crate::case::syntax::kind::Kind::{self, Flag, List, Quantity, Table, Text};
use crate::case::syntax::kind::{Key, may, must};
use crate::case::units::Dimension::*;

/// At 50 m a section, this is a route of 10 000 km.
const MOST_SECTIONS: usize = 200_000;
/// More than the hours of a year.
const MOST_PERIODS: usize = 10_000;

// The limits on temperatures are narrow enough to catch kelvins.
const WATER: Kind = Quantity(Temperature, 0.0, 250.0);
const AMBIENT: Kind = Quantity(Temperature, -70.0, 60.0);
const TEST_FACTOR: Kind = Quantity(Plain, 0.01, 20.0);
const LOAD: Kind = Quantity(Power, 0.0, 1e12);
const SHARE: Kind = Quantity(Share, 0.0, 5.0);

/// A list of the file that may stand in a spreadsheet's export.
#[derive(Clone, Copy)]
pub(super) struct Rows {
    pub name: &'static str,
    pub keys: &'static [Key],
    pub most: usize,
}

pub(super) const SECTIONS: Rows = Rows {
    name: "sections",
    keys: SECTION,
    most: MOST_SECTIONS,
};
pub(super) const PERIODS: Rows = Rows {
    name: "periods",
    keys: PERIOD,
    most: MOST_PERIODS,
};

#[rustfmt::skip]
const SECTION: &[Key] = &[
    may("name", Text, "The name in results and parameter paths"),
    must("length", Quantity(Distance, 1e-3, 1e6), "Length of the route"),
    may("laying", Text, "buried, channel or air (the case's)"),
    may("diameter", Quantity(Length, 0.005, 4.0), "Outer diameter of the steel (the case's)"),
    may("dn", Quantity(NominalSize, 1.0, 1e4), "Nominal size, in place of diameter"),
    may("wall_thickness", Quantity(Length, 1e-4, 0.2), "Of the steel, for the volume (the catalogue's)"),
    may("local_losses", Quantity(Plain, 0.01, 10.0), "Factor β for supports and fittings (by the laying)"),
    may("test_factor", TEST_FACTOR, "The measured loss over the norm's (1)"),
    may("return_test_factor", TEST_FACTOR, "The same for the return pipe in air (as test_factor)"),
    may("norm", Text, "A table of the catalogue (mu-underground or mu-outdoor)"),
    may("group", Text, "Sections of one construction, for the choice of those to test (the laying)"),
    may("case", Text, "The case file of its cross-section, relative to the network file"),
];

#[rustfmt::skip]
const PERIOD: &[Key] = &[
    may("name", Text, "The name in results and parameter paths"),
    must("hours", Quantity(Hours, 0.0, 8784.0), "Hours in service"),
    may("supply", WATER, "Mean temperature of the supply (by the heating curve)"),
    may("return", WATER, "Mean temperature of the return (by the heating curve)"),
    may("ground", AMBIENT, "Of undisturbed ground at the pipes' depth"),
    may("air", AMBIENT, "Mean temperature of the air; every period in service needs it"),
    may("heating", Flag, "Whether buildings are heated (if the air is at 8 °C or less)"),
    may("cold_water", Quantity(Temperature, 0.0, 50.0), "Of the water that replaces leaks (5 °C when heating, else 15)"),
    may("make_up", Quantity(MassFlow, 0.0, 1e5), "Metered mean flow of make-up water"),
    may("heat_supplied", Quantity(Energy, 0.0, 1e19), "Metered heat sent into the network, with its unit"),
];

#[rustfmt::skip]
const DEMAND: &[Key] = &[
    may("heating", LOAD, "Design load of heating"),
    may("ventilation", LOAD, "Design load of ventilation (0)"),
    may("hot_water", LOAD, "Mean load of hot water in the heating season (0)"),
    may("heating_index", Quantity(HeatFlux, 1.0, 1000.0), "Design load of heating for each m² of floor"),
    may("floor_area", Quantity(Area, 1.0, 1e10), "Of the dwellings"),
    may("public_share", SHARE, "Heating of public buildings, over that of dwellings (0.25)"),
    may("ventilation_share", SHARE, "Their ventilation, over their heating (0.6)"),
    may("people", Quantity(Plain, 0.0, 1e8), "Those who draw hot water"),
    may("water_use", Quantity(DailyVolume, 0.0, 2000.0), "Hot water for each of them at home"),
    may("design_air", AMBIENT, "The air at which the design loads are drawn"),
    may("town", Text, "A town of the catalogue, in place of design_air"),
    may("indoor", AMBIENT, "Temperature of the rooms (18 °C)"),
    may("ventilation_hours", Quantity(Hours, 0.0, 24.0), "Hours of ventilation a day (16)"),
    may("summer_factor", SHARE, "Hot water drawn in summer, over that in winter (0.8)"),
];

#[rustfmt::skip]
pub(super) const NETWORK: Kind = Table(&[
    may("title", Text, "Shown over tables and pictures"),
    may("format", Quantity(Plain, 1.0, 1e6), "Version of the format (1)"),
    may("heating_curve", List(&List(&Quantity(Temperature, -70.0, 250.0), 3, 3), 2, 100), "Points of [air, supply, return] temperatures"),
    must("sections", List(&Table(SECTION), 1, MOST_SECTIONS), "Lengths of a supply and a return pipe"),
    must("periods", List(&Table(PERIOD), 1, MOST_PERIODS), "Months, or parts of them"),
    may("yearly", Table(&[
        may("supply", WATER, "Of the supply"),
        may("return", WATER, "Of the return"),
        may("ground", AMBIENT, "Of the ground"),
        may("air", AMBIENT, "Of the air"),
    ]), "Yearly mean temperatures (the periods' means by hours)"),
    may("leakage", Table(&[
        may("rate", Quantity(HourlyShare, 0.0, 1.0), "Share of the volume that leaks in an hour (0.0025)"),
        may("extra_volume", Quantity(Volume, 0.0, 1e8), "Water in the buildings (0)"),
    ]), "The water that is lost"),
    may("demand", Table(DEMAND), "What the users draw, for the losses' share"),
]);
