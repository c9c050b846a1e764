//! A network's losses, period by period (MU 34-70-080-84, sections 2 to 4).
//!
//! Every loss is a section's part times a period's part. So the sections are added up once and the
//! periods once, and the work grows with their sum, not with their product.

mod balance;
mod by_field;
mod by_norm;
mod demand;
mod losses;
mod result;

pub(crate) use losses::network_losses;
pub use result::{
    Balance, ByLaying, Energies, Group, Loads, NetworkLosses, PeriodLosses, SectionLosses,
    SolvedCase,
};
pub(crate) use result::{DUE_FOR_REPAIR, DUE_FOR_TEST};

use crate::error::Result;
use crate::field::Options;
use crate::network::Network;

/// A water network's losses by period and by section: by the norm, by its tests and by the field.
///
/// ```
/// let district = groundtherm::Network::read("networks/district/district.toml")?;
/// let losses = groundtherm::network(&district.with("leakage.rate", 0)?, &Default::default())?;
/// assert_eq!(losses.total.total_energy, losses.total.energies.insulation_energy);
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn network(network: &Network, options: &Options) -> Result<NetworkLosses> {
    network_losses(network.checked(), options)
}
