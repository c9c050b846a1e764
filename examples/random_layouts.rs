//! Prints seeded random layouts as JSON, one a line, for `validation/campaign.py`.
//!
//! `cargo run --release --example random_layouts COUNT [plain] [nonlinear]`

#[path = "../validation/layouts.rs"]
mod layouts;
#[path = "../validation/nonlinear_layouts.rs"]
mod nonlinear_layouts;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let count: u64 = std::env::args()
        .nth(1)
        .ok_or("give the number of layouts")?
        .parse()?;
    let has_word = |word| std::env::args().any(|argument| argument == word);
    let (plain, nonlinear) = (has_word("plain"), has_word("nonlinear"));
    for seed in 0..count {
        let mut case = layouts::layout(seed, plain);
        if nonlinear {
            case = nonlinear_layouts::with_laws(case, seed);
        }
        println!("{case}");
    }
    Ok(())
}
