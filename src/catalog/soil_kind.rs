//! The classes of mineral soil.

use serde::Deserialize;

/// The texture of a soil.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum SoilKind {
    Gravel,
    Sand,
    SandyLoam,
    Loam,
    Clay,
}
