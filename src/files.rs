//! Reads an input whole, up to a limit on its size.

use std::io::Read;
use std::path::Path;

/// A whole file, unless it is larger than `limit` bytes.
pub(crate) fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, String> {
    let file = std::fs::File::open(path)
        .map_err(|error| format!("cannot open {}: {error}; check the path", path.display()))?;
    let size = file.metadata().map_or(0, |data| data.len());
    read_limited(file, size, limit)
        .map_err(|message| format!("cannot read {}: {message}", path.display()))
}

/// All of a stream of at least `size` bytes, unless it is longer than `limit`.
pub(crate) fn read_limited(stream: impl Read, size: u64, limit: u64) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    if size <= limit {
        stream
            .take(limit + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| error.to_string())?;
    }
    if size.max(bytes.len() as u64) > limit {
        return Err(format!(
            "it is larger than the limit of {} MB; check that it is the right file",
            limit / 1_000_000
        ));
    }
    Ok(bytes)
}
