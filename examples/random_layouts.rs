//! Prints seeded random layouts as JSON, one a line, for `validation/campaign.py`.
//!
//! `cargo run --release --example random_layouts COUNT [plain] [round | nonlinear | drying | terrain | groundwater]`

#[path = "../validation/ground_layouts.rs"]
mod ground_layouts;
#[path = "../validation/layouts.rs"]
mod layouts;
#[path = "../validation/nonlinear_layouts.rs"]
mod nonlinear_layouts;
#[path = "../validation/round_layouts.rs"]
mod round_layouts;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let count: u64 = std::env::args()
        .nth(1)
        .ok_or("give the number of layouts")?
        .parse()?;
    let has_word = |word| std::env::args().any(|argument| argument == word);
    for seed in 0..count {
        let mut case = layouts::layout(seed, has_word("plain"));
        if has_word("round") {
            case = round_layouts::without_corners(case, seed);
        } else if has_word("nonlinear") {
            case = nonlinear_layouts::with_laws(case, seed);
        } else if has_word("drying") {
            case = nonlinear_layouts::with_drying(case, seed);
        } else if has_word("terrain") {
            case = ground_layouts::with_terrain(case, seed);
        } else if has_word("groundwater") {
            case = ground_layouts::with_groundwater(case, seed, has_word("plain"));
        }
        println!("{case}");
    }
    Ok(())
}
