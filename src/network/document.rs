//! The public network: its file, beside the checked network that it stands for.

use super::file::{LARGEST_NETWORK_FILE, read_network};
use super::model::CheckedNetwork;
use super::read::Folder;
use crate::error::{Error, Result};
use crate::files::read_file;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A water network's sections and periods, with the spreadsheets and the cases that it names, checked.
#[derive(Clone)]
pub struct Network {
    checked: Arc<CheckedNetwork>,
    source: Source,
}

/// All that is needed to read it again.
#[derive(Clone)]
struct Source {
    bytes: Arc<[u8]>,
    /// For messages.
    name: String,
    folder: PathBuf,
    changes: Vec<(String, String)>,
}

impl Source {
    fn read(self) -> Result<Network> {
        let folder = Folder::on_disk(&self.folder);
        let checked = read_network(&self.bytes, &self.name, folder, &self.changes)?;
        Ok(Network {
            checked: Arc::new(checked),
            source: self,
        })
    }
}

impl Network {
    /// Reads a network's file, in TOML or JSON. The error lists all its problems.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let source = Source {
            bytes: read_file(path, LARGEST_NETWORK_FILE)
                .map_err(Error::input)?
                .into(),
            name: path.display().to_string(),
            folder: path.parent().unwrap_or(Path::new("")).into(),
            changes: Vec::new(),
        };
        source.read()
    }

    /// A copy with one input changed, such as `leakage.rate` or `sections.Quay.test_factor`. The files
    /// that the network names are read again.
    pub fn with(&self, path: &str, value: impl ToString) -> Result<Self> {
        self.with_all(&[(path.into(), value.to_string())])
    }

    /// A copy with several inputs changed at once.
    pub fn with_all(&self, changes: &[(String, String)]) -> Result<Self> {
        let mut source = self.source.clone();
        source.changes.extend_from_slice(changes);
        source.read()
    }

    pub(crate) fn checked(&self) -> &CheckedNetwork {
        &self.checked
    }
}

impl fmt::Debug for Network {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut network = formatter.debug_struct("Network");
        network
            .field("file", &self.source.name)
            .field("changes", &self.source.changes);
        network.finish_non_exhaustive()
    }
}

impl std::str::FromStr for Network {
    type Err = Error;

    /// Reads TOML or JSON text. The files that it names are looked for in the working directory.
    fn from_str(text: &str) -> Result<Self> {
        let source = Source {
            bytes: text.as_bytes().into(),
            name: "network".into(),
            folder: PathBuf::new(),
            changes: Vec::new(),
        };
        source.read()
    }
}
