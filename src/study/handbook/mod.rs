//! The closed-form methods, applied to a case.

mod answer;
mod methods;
mod setting;

pub(crate) use answer::{Answer, customary};
pub(crate) use methods::{METHODS, Method};
pub(crate) use setting::Setting;
