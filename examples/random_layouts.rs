//! Prints seeded random layouts as JSON, one a line, for `validation/campaign.py`.
//!
//! `cargo run --release --example random_layouts COUNT [plain]`

#[path = "../validation/layouts.rs"]
mod layouts;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let count: u64 = std::env::args()
        .nth(1)
        .ok_or("give the number of layouts")?
        .parse()?;
    let plain = std::env::args().any(|argument| argument == "plain");
    (0..count).for_each(|seed| println!("{}", layouts::layout(seed, plain)));
    Ok(())
}
