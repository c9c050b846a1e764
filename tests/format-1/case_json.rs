//! Prints a case as `Case::to_json` gives it, for `snapshot.py`.

fn main() -> Result<(), groundtherm::Error> {
    let path = std::env::args().nth(1).expect("give a case file");
    println!("{}", groundtherm::Case::read(path)?.to_json());
    Ok(())
}
