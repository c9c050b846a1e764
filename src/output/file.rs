//! Files are written whole or not at all, and never over an input or a read-only file.

use crate::error::{Error, Result};
use std::io::Write;
use std::path::{Path, PathBuf};

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Whether two paths lead to one file that exists.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize()
        .is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// Refuses a path that cannot be written, before any work is spent on it.
pub(crate) fn check_target(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    let problem = if inputs.iter().any(|input| is_same_file(path, input)) {
        "it is an input of this run; choose another name"
    } else if path
        .metadata()
        .is_ok_and(|file| file.permissions().readonly())
    {
        "it is read-only; choose another name, or make it writable"
    } else if path.exists() && !path.is_file() {
        "it is not a plain file; choose another name"
    } else if !folder_of(path).is_dir() {
        "its folder does not exist; create it first"
    } else {
        return Ok(());
    };
    Err(Error::input(format!(
        "cannot write {}: {problem}",
        path.display()
    )))
}

/// Writes beside the target, and then moves the file into place. A file that it replaces keeps its mode.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> std::io::Result<()> {
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        #[cfg_attr(not(unix), allow(unused_mut))]
        let mut builder = tempfile::Builder::new();
        // A temporary file is private by default; the umask should decide instead.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.tempfile_in(folder_of(&target))?;
        if let Ok(old) = target.metadata() {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.write_all(bytes)?;
        file.persist(target).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| {
        Error::input(format!(
            "cannot write {}: {error}; check the folder's permissions and free space",
            path.display()
        ))
    })
}
