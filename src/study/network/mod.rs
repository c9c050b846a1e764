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
pub(crate) use result::{
    Balance, DUE_FOR_REPAIR, DUE_FOR_TEST, NetworkLosses, PeriodLosses, SectionLosses,
};
