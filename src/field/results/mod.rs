//! What the solvers give back.

mod dry_zone;
mod field;
mod front;
mod history;
mod melting_snow;
mod season_result;
mod seasonal_line;
mod solution;
mod sounding;
mod winter;

pub use dry_zone::DryZone;
pub(crate) use field::{Field, Sheet};
pub(super) use front::Front;
pub use front::ThawZone;
pub(in crate::field) use history::keep_thinly;
pub(crate) use history::{Dated, daily_mean, value_at};
pub(in crate::field) use melting_snow::melting_snow;
pub use season_result::*;
pub use seasonal_line::{LineError, LineStep, SeasonalLine};
pub(crate) use seasonal_line::{LineMoment, LinePlace};
pub use solution::*;
pub(crate) use sounding::Sounding;
pub use winter::*;
