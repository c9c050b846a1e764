//! The picture of a field: alone, side by side with others, or as an animation.

mod animation;
mod bores;
mod callouts;
mod clearance;
mod colouring;
mod dimensions;
mod drawing;
mod extents;
mod flow_arrows;
mod hatching;
mod inset;
mod isotherms;
mod overlay;
mod pens;
mod placing;
mod plot;
mod side_by_side;
mod single;
mod smoothing;
mod style;
mod surface;
mod water;

pub(crate) use animation::animation;
pub(crate) use colouring::default_isotherms;
pub(crate) use side_by_side::side_by_side;
pub(crate) use single::field;
pub(crate) use smoothing::front_lines;
pub(crate) use style::Style;
