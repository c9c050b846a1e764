//! A length of pipe: what it loses, and what is left at its outlet.

mod inputs;
mod loss_curve;
mod steam;
mod steam_march;
mod water;

pub(crate) use steam::{SteamLine, steam_line};
pub(crate) use steam_march::SteamPoint;
pub(crate) use water::{LineResult, line, seasonal_line};
