//! Prints the JSON of a seasonal run that is much finer than the default one, for
//! `validation/winter_campaign.py`.
//!
//! `cargo run --release --features bench --example finer_winter CASE`

/// Nine times the nodes.
const SPACE: usize = 3;
const TIME: usize = 4;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give a case file")?;
    let result = groundtherm::stages::finer_season(&groundtherm::Case::read(path)?, SPACE, TIME)?;
    println!("{}", serde_json::to_string(&result)?);
    Ok(())
}
