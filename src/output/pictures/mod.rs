//! From results to what their pictures show. `figure` does the drawing, and knows no physics.

mod bands;
mod bodies;
mod depth_time;
mod dry_edge;
mod fills;
mod flow_lines;
mod flux;
pub(crate) mod line_chart;
pub(crate) mod network_charts;
mod picture;
pub(crate) mod safe_depth_chart;
mod scene;
mod season;
mod season_charts;
mod span;
pub(super) mod standstill_chart;
mod steady;
pub(crate) mod steam_chart;
pub(crate) mod study_charts;
mod surface;
pub(crate) mod sweep_panels;
#[cfg(test)]
mod tests;
pub(super) mod time_axis;
mod trumpet;
pub(crate) mod uncertainty_chart;
mod vertical;
mod view;
mod water;
mod winters;

pub use picture::Picture;
pub use view::View;
