//! From a conformed tree to the checked case, with a file for each table of the case file.
//!
//! Reading goes on past an error, so that the user sees every problem at once. A value that is
//! already reported reads as NaN or as empty, and every test is written so that these pass.

mod air;
mod case;
mod channels;
mod days;
mod design_winter;
mod fit;
mod groundwater;
mod line;
mod material_doubts;
mod materials;
mod measured;
mod pipes;
mod reader;
mod season;
mod season_air;
mod season_snow;
mod shapes;
mod sides;
mod terrain;
mod town;
mod trenches;
mod weather;

pub(super) use case::case;
pub(super) use fit::mend_of_protrusion;
pub(super) use terrain::terrain;
pub(crate) use town::{town, town_remark};
pub(super) use weather::FileCache;
#[cfg(feature = "python")]
pub(super) use weather::GIVEN_WEATHER;
