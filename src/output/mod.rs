//! Tables, pictures, reports and exports.

mod answers;
pub(crate) mod comparison_tables;
pub(crate) mod exports;
mod figure;
pub(crate) mod file;
mod flow_format;
mod html;
mod language;
pub(crate) mod line_tables;
pub(crate) mod network;
pub(crate) mod pictures;
mod report;
pub(crate) mod result_unit;
pub(crate) mod season_tables;
pub(crate) mod steady_tables;
pub(crate) mod study_files;
pub(crate) mod study_tables;
pub(crate) mod table;
pub(crate) mod target;
pub(crate) mod uncertainty_tables;
pub(crate) mod weather;

pub use figure::Colours;
pub(crate) use figure::{Paper, Width, missing_letters};
pub use language::Language;
pub use pictures::{Picture, View};
