//! The solvers against closed forms, and against nalgebra's dense arithmetic.

mod anderson;
mod direct;
mod iterative;
mod reduction;
mod support;
