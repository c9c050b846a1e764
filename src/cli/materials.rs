//! `materials`.

use super::common::print;
use crate::catalog::{self, Casing, PipeSeries, Town};
use crate::error::{Error, Result};
use crate::output::table::{Document, fixed, optional};
use crate::study::to_tree;

/// Up to this many matches are described in full: about a screen of them.
const MOST_DESCRIBED: usize = 20;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Words to look for, in English or Russian
    words: Vec<String>,
    /// Lists the series of stock pipes instead. With no words, JSON has the series gost alone
    #[arg(long, conflicts_with = "norms")]
    pipes: bool,
    /// Lists the tables of normative heat losses instead
    #[arg(long, conflicts_with = "words")]
    norms: bool,
    /// Lists the towns instead, with their design air and heating season
    #[arg(long, conflicts_with_all = ["pipes", "norms"])]
    towns: bool,
    /// Prints JSON in place of a table
    #[arg(long)]
    json: bool,
}

fn materials(document: &mut Document, words: &str) -> Result<serde_json::Value> {
    let found = if words.is_empty() {
        catalog::materials().iter().collect()
    } else {
        catalog::search(words)
    };
    if found.is_empty() {
        return Err(Error::no_answer(format!(
            "no material matches `{words}`: try fewer words, or none to list all"
        )));
    }
    let rows = found.iter().map(|entry| {
        let slope = (entry.conductivity_slope != 0.0).then_some(entry.conductivity_slope);
        let values = [
            (Some(entry.conductivity), 3),
            (slope, 5),
            (entry.frozen_conductivity, 2),
            (entry.max_temperature, 0),
            (entry.wetting_factor, 2),
        ];
        [entry.name.clone()]
            .into_iter()
            .chain(values.map(|(value, decimals)| optional(value, decimals)))
            .chain([entry.russian.clone(), entry.source.clone()])
            .collect()
    });
    let header = [
        "Name",
        "λ, W/(m·K)",
        "Slope",
        "Frozen λ",
        "Up to, °C",
        "Wetting",
        "In Russian",
        "Source",
    ];
    document.table(&header, rows);
    let described = if found.len() <= MOST_DESCRIBED {
        &found[..]
    } else {
        &[]
    };
    for entry in described {
        let stored = [
            ("capacity", entry.heat_capacity, "MJ/(m³·K)"),
            ("frozen", entry.frozen_heat_capacity, "MJ/(m³·K)"),
            ("latent heat", entry.latent_heat, "MJ/m³"),
        ];
        let stored = stored
            .into_iter()
            .filter_map(|(name, value, unit)| Some(format!("; {name} {:.2} {unit}", value? / 1e6)));
        document.line(format!(
            "{}: {}{}",
            entry.name,
            entry.description,
            stored.collect::<String>()
        ));
    }
    Ok(to_tree(&found))
}

fn pipes(document: &mut Document, words: &[String]) -> Result<serde_json::Value> {
    let matches = |series: &&PipeSeries| {
        let text = format!("{} {}", series.name, series.description).to_lowercase();
        words.iter().all(|word| text.contains(&word.to_lowercase()))
    };
    let found: Vec<&PipeSeries> = catalog::all_pipe_series().iter().filter(matches).collect();
    if found.is_empty() {
        let (words, names) = (words.join(" "), catalog::SERIES_NAMES.join(", "));
        return Err(Error::no_answer(format!(
            "no series matches `{words}`: choose from {names}"
        )));
    }
    for series in &found {
        document.heading(&format!(
            "series = \"{}\": {}",
            series.name, series.description
        ));
        let rows = series.sizes.iter().map(|size| {
            let casing =
                |part: fn(Casing) -> f64| size.casing.map(part).filter(|&value| value > 0.0);
            let lengths = [
                Some(size.diameter),
                Some(size.wall),
                casing(|casing| casing.diameter),
                casing(|casing| casing.wall),
                casing(|casing| casing.gap),
            ];
            let cells = lengths.map(|length| optional(length.map(|metres| 1e3 * metres), 1));
            [size.dn.to_string()].into_iter().chain(cells).collect()
        });
        document.table(
            &[
                "DN",
                "Outer diameter, mm",
                "Wall, mm",
                "Casing, mm",
                "Its wall, mm",
                "Gap, mm",
            ],
            rows,
        );
        document.line(format!("Source: {}", series.sources.join("; ")));
    }
    Ok(if words.is_empty() {
        to_tree(&catalog::steel_pipes())
    } else {
        to_tree(&found)
    })
}

fn towns(document: &mut Document, words: &[String]) -> Result<serde_json::Value> {
    let matches = |town: &&Town| words.iter().all(|word| town.matches(word));
    let found: Vec<&Town> = catalog::towns().iter().filter(matches).collect();
    let Some(first) = found.first() else {
        return Err(Error::no_answer(format!(
            "no town matches `{}`: the table has Siberian towns only; give no words to list all",
            words.join(" ")
        )));
    };
    let rows = found.iter().map(|town| {
        vec![
            town.name.clone(),
            town.russian.clone(),
            town.region.clone(),
            fixed(town.design_air, 0),
            fixed(town.heating_air, 1),
            town.heating_days.to_string(),
            town.humidity_zone.clone().unwrap_or_default(),
        ]
    });
    let header = [
        "Town",
        "In Russian",
        "Region",
        "Design air, °C",
        "Heating season, °C",
        "Days",
        "Humidity zone",
    ];
    document.table(&header, rows);
    document.line(format!(
        "The design air is the mean of the coldest five days, at a probability of 0.92. Source: {}.",
        first.source
    ));
    Ok(to_tree(&found))
}

pub(super) fn run(args: &Args) -> Result<()> {
    let mut document = Document::default();
    let tree = if args.pipes {
        pipes(&mut document, &args.words)?
    } else if args.towns {
        towns(&mut document, &args.words)?
    } else if args.norms {
        let norms = catalog::norms();
        for norm in norms {
            document.line(format!(
                "{}: {}; {} ({}; norms of {})",
                norm.id,
                norm.description,
                norm.range(),
                norm.source,
                norm.year
            ));
        }
        to_tree(&norms)
    } else {
        materials(&mut document, &args.words.join(" "))?
    };
    print(&if args.json {
        format!("{tree:#}\n")
    } else {
        document.text()
    })
}
