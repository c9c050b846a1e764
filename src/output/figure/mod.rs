//! Pictures of plain data: fields, line charts and contour charts, as SVG, PNG, PDF and GIF.
//!
//! A picture is colour rasters under one SVG overlay, from which every format is made. It is laid
//! out in page units, in which the type has three fixed sizes. A picture for the screen is 800 units
//! across, whatever its pixels. One for print has as many as keep its type at 7 to 9 points.
//!
//! Every length here is in page units unless it says otherwise. Sizes, gaps, colours and the costs
//! that place labels are matters of taste, unless a comment gives a reason.

mod axes;
mod canvas;
mod chart;
mod colour_bar;
mod colours;
mod contour_chart;
mod contours;
mod field;
mod font;
mod geometry;
mod hatch;
mod isolines;
mod legend;
mod occupancy;
mod page;
mod panels;
mod paper;
mod ranking;
mod raster;
mod scale;
mod scene;
mod series;
mod stack;
#[cfg(test)]
mod tests;
mod ticks;

pub(crate) use chart::{Chart, chart};
pub use colours::Colours;
pub(crate) use contour_chart::{ContourChart, contour_chart};
pub(crate) use field::{Style, animation, default_isotherms, field, front_lines, side_by_side};
pub(crate) use font::missing_letters;
pub(crate) use isolines::isolines;
pub(crate) use page::Figure;
pub(crate) use panels::{Panel, panels};
pub(crate) use paper::{Paper, Width};
pub(crate) use ranking::{Bar, Ranking};
pub(crate) use scene::{
    Body, Dimension, Fill, Label, Marked, Quantity, Scene, Strip, Surface, Texture, Timeline, Void,
    Water,
};
pub(crate) use series::{Series, Stroke};
pub(crate) use stack::stack;
