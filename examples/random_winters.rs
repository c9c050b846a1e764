//! Writes seeded seasonal cases for `validation/winter_campaign.py`, each as `FOLDER/SEED/case.json`.
//!
//! `cargo run --release --example random_winters COUNT FOLDER`

#[path = "../validation/winters.rs"]
mod winters;

use std::{env, fs, path::Path};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = env::args().collect();
    let [_, count, folder] = &arguments[..] else {
        return Err("give the number of cases, and a folder for them".into());
    };
    for seed in 0..count.parse()? {
        let (winter, folder) = (
            winters::winter(seed),
            Path::new(folder).join(seed.to_string()),
        );
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("case.json"), winter.case.to_string())?;
        if let Some(weather) = winter.weather {
            fs::write(folder.join(winters::WEATHER_FILE), weather)?;
        }
    }
    Ok(())
}
