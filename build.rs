//! Builds the files of `cases/` and `validation/` into the program, so that it runs anywhere.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let out = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    for folder in ["cases", "validation"] {
        println!("cargo::rerun-if-changed={folder}");
        let mut entries = Vec::new();
        for entry in fs::read_dir(folder)? {
            if let Some(name) = entry?
                .file_name()
                .to_str()
                .and_then(|name| name.strip_suffix(".toml"))
            {
                entries.push(format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{folder}/{name}.toml\"))),\n"));
            }
        }
        entries.sort();
        fs::write(
            Path::new(&out).join(format!("{folder}.rs")),
            format!("&[\n{}]", entries.concat()),
        )?;
    }
    Ok(())
}
