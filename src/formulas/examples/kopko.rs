//! Examples 1 to 11 of Kopko 2002, with the conductivities as the book rounds them.

use super::Sheet;
use crate::formulas::{
    AirFilm, Channel, ChannelFormula, ChannelSystem, FormulaError, GroundFormula, Layer, Line,
    Pipe, Prices, buried_resistances, ground_temperature, heat_flows, insulation_volume,
    pipe_in_air, thickness_for_resistance, thickness_for_surface_temperature, thickness_in_air,
    yearly_cost,
};

const SUPPLY: &str = "supply loss, W/m";
const RETURN: &str = "return loss, W/m";

type Example = fn(&mut Sheet) -> Result<(), FormulaError>;

pub(super) fn run(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let examples: [(&str, Example); 11] = [
        ("in air", in_air),
        ("channel", channel),
        ("thickness in a channel", thickness_in_a_channel),
        ("two channels", two_channels),
        ("buried pair", buried_pair),
        ("buried thickness", buried_thickness),
        ("pre-insulated pair", preinsulated_pair),
        ("skin temperature", skin_temperature),
        ("ground point", ground_point),
        ("line", line),
        ("cheapest thickness", cheapest),
    ];
    for (number, (title, example)) in (1..).zip(examples) {
        sheet.start(
            &format!("Kopko {number}, {title}"),
            &format!("Kopko 2002, example {number}"),
        );
        example(sheet)?;
    }
    Ok(())
}

fn in_air(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let loss = |wool, temperature| {
        let layers = [Layer::new(0.08, wool), Layer::new(0.0008, 40.0)];
        pipe_in_air(0.426, &layers, temperature, -2.0, AirFilm::Fixed(30.0))
    };
    let supply = loss(0.054, 86.0)?;
    sheet.add(SUPPLY, supply.heat_flow, 91.87, 2, Some(90.8));
    sheet.add(RETURN, loss(0.05, 46.0)?.heat_flow, 46.46, 2, Some(45.9));
    sheet.add("efficiency, share", supply.efficiency, 0.974, 3, Some(0.97));
    Ok(())
}

fn channel(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let pipe = |wool| {
        Pipe::new(0.0, 1.2, 0.426)
            .with_layer(0.1, wool)
            .with_layer(0.008, 0.175)
    };
    let channels = [Channel::new(0.0, 1.2, 2.1, 1.2)
        .with_wall(2.38, 1.47, 1.6)
        .with_pipe(pipe(0.06))
        .with_pipe(pipe(0.054))];
    let solve = |formula| -> Result<[f64; 3], FormulaError> {
        let system = ChannelSystem::new(&channels, 0.62, formula)?;
        let flows = heat_flows(system.resistances(), &[86.0, 46.0], 3.0)?;
        Ok([flows[0], flows[1], system.air_temperatures(&flows, 3.0)?[0]])
    };
    let [supply, back, air] = solve(ChannelFormula::Deep)?;
    sheet.add(SUPPLY, supply, 55.65, 2, Some(56.1));
    sheet.add(RETURN, back, 17.67, 2, Some(17.8));
    sheet.add("air, °C", air, 24.46, 2, Some(24.3));
    let [supply, back, air] = solve(ChannelFormula::Exact)?;
    sheet.add("supply loss by the exact form, W/m", supply, 57.93, 2, None);
    sheet.add("return loss by the exact form, W/m", back, 19.74, 2, None);
    sheet.add("air by the exact form, °C", air, 21.93, 2, None);
    Ok(())
}

fn thickness_in_a_channel(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let supply = thickness_in_air(0.426, 0.06, 83.0 / 82.0, 8.0)?;
    let back = thickness_in_air(0.426, 0.054, 43.0 / 33.0, 8.0)?;
    sheet.add("supply thickness, mm", 1e3 * supply, 90.19, 2, Some(90.0));
    sheet.add("return thickness, mm", 1e3 * back, 110.03, 2, Some(110.0));
    Ok(())
}

fn two_channels(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let supply = thickness_in_air(0.529, 0.059, 85.0 / 98.0, 8.0)?;
    let back = thickness_in_air(0.529, 0.054, 45.0 / 38.0, 8.0)?;
    sheet.add("supply thickness, mm", 1e3 * supply, 91.85, 2, Some(90.0));
    sheet.add("return thickness, mm", 1e3 * back, 122.40, 2, Some(120.0));
    let channels = [(0.0, 0.059), (1.2, 0.054)].map(|(x, wool)| {
        let pipe = Pipe::new(x, 1.5, 0.529)
            .with_layer(0.12, wool)
            .with_layer(0.002, 0.15);
        Channel::new(x, 1.5, 1.2, 1.2)
            .with_wall(1.4, 1.37, 1.6)
            .with_pipe(pipe)
    });
    let system = ChannelSystem::new(&channels, 0.94, ChannelFormula::Deep)?;
    let flows = heat_flows(system.resistances(), &[90.0, 50.0], 5.0)?;
    let air = system.air_temperatures(&flows, 5.0)?;
    sheet.add(SUPPLY, flows[0], 59.45, 2, Some(59.8));
    sheet.add(RETURN, flows[1], 24.07, 2, Some(24.0));
    // The book finds each channel's air as if the other channel were not there.
    sheet.add("supply air, °C", air[0], 26.61, 2, Some(23.1));
    sheet.add("return air, °C", air[1], 22.09, 2, Some(14.1));
    Ok(())
}

/// The pipes of examples 5 and 9, and their losses at these temperatures.
fn phenolic_pair(temperatures: [f64; 2]) -> Result<([Pipe; 2], Vec<f64>), FormulaError> {
    let pipes = [0.0, 0.88].map(|x| {
        Pipe::new(x, 1.6, 0.377)
            .with_layer(0.15, 0.055)
            .with_layer(0.006, 0.175)
    });
    let resistances = buried_resistances(&pipes, 1.24, GroundFormula::Deep)?;
    Ok((pipes, heat_flows(&resistances, &temperatures, 5.0)?))
}

fn buried_pair(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let (_, flows) = phenolic_pair([90.0, 50.0])?;
    sheet.add(SUPPLY, flows[0], 40.96, 2, Some(41.1));
    sheet.add(RETURN, flows[1], 19.05, 2, Some(19.1));
    Ok(())
}

fn buried_thickness(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let thickness = thickness_for_resistance(0.377, 0.055, 85.0 / (0.8 * 113.0))?;
    sheet.add("thickness, mm", 1e3 * thickness, 72.37, 2, Some(70.0));
    Ok(())
}

fn preinsulated_pair(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let pipes = [0.0, 0.65].map(|x| Pipe::new(x, 1.0, 0.273).with_layer(0.0635, 0.027));
    let resistances = buried_resistances(&pipes, 1.2, GroundFormula::Deep)?;
    let flows = heat_flows(&resistances, &[130.0, 70.0], 5.0)?;
    sheet.add(SUPPLY, flows[0], 47.51, 2, Some(47.5));
    sheet.add(RETURN, flows[1], 22.53, 2, Some(22.4));
    Ok(())
}

fn skin_temperature(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let thickness =
        thickness_for_surface_temperature(0.426, 0.06, 150.0, 45.0, 25.0, AirFilm::Indoors)?;
    sheet.add("thickness, mm", 1e3 * thickness, 26.23, 2, Some(30.0));
    Ok(())
}

fn ground_point(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let (pipes, flows) = phenolic_pair([110.0, 60.0])?;
    sheet.add(SUPPLY, flows[0], 50.62, 2, Some(41.1));
    sheet.add(RETURN, flows[1], 23.23, 2, Some(23.3));
    let point = ground_temperature(&pipes, 1.24, &flows, 5.0, 0.4, 0.5)?;
    sheet.add("ground, °C", point, 10.66, 2, Some(4.9));
    Ok(())
}

fn line(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let line = Line::new(800.0, 20.0)
        .with_specific_heat(4186.0)
        .with_local_losses(1.2);
    let outlet = line.outlet_temperature_for_loss(100.0, 54.0)?;
    sheet.add("outlet, °C", outlet, 99.38, 2, Some(99.4));
    Ok(())
}

fn cheapest(sheet: &mut Sheet) -> Result<(), FormulaError> {
    let (mut best, mut least) = (0.0, f64::INFINITY);
    for thickness in [0.08, 0.1, 0.12, 0.15, 0.2] {
        let pipe = Pipe::new(0.0, 1.6, 0.377).with_layer(thickness, 0.055);
        let loss = 85.0 / buried_resistances(&[pipe], 1.24, GroundFormula::Deep)?[0][0];
        let cost = yearly_cost(
            &Prices::new(5.0, 50.0),
            loss,
            insulation_volume(0.377, thickness),
        )?;
        if cost.total < least {
            (best, least) = (thickness, cost.total);
        }
    }
    // The book writes "10 mm" for its 0.1 m.
    sheet.add(
        "best of five thicknesses, mm",
        1e3 * best,
        120.0,
        0,
        Some(100.0),
    );
    sheet.add("least cost, per m and year", least, 3.644, 3, Some(4.14));
    Ok(())
}
