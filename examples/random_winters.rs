//! Writes seeded seasonal cases for `validation/winter_campaign.py`, each as `FOLDER/SEED/case.json`.
//!
//! `cargo run --release --example random_winters COUNT FOLDER [terrain | groundwater]`

#[path = "../validation/ground_layouts.rs"]
mod ground_layouts;
#[path = "../validation/winters.rs"]
mod winters;

use std::{env, fs, path::Path};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = env::args().collect();
    let [_, count, folder, variant @ ..] = &arguments[..] else {
        return Err("give the number of cases, and a folder for them".into());
    };
    for seed in 0..count.parse()? {
        let (mut winter, folder) = (
            winters::winter(seed),
            Path::new(folder).join(seed.to_string()),
        );
        winter.case = match variant.first().map(String::as_str) {
            Some("terrain") => ground_layouts::with_terrain(winter.case, seed),
            Some("groundwater") => ground_layouts::with_groundwater(winter.case, seed, false),
            _ => winter.case,
        };
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("case.json"), winter.case.to_string())?;
        if let Some(weather) = winter.weather {
            fs::write(folder.join(winters::WEATHER_FILE), weather)?;
        }
    }
    Ok(())
}
