//! The alias oracle: the one place that decides whether two accesses may overlap, and what a call may touch.

mod oracle;

pub use oracle::{AliasLevel, CallFacts, Footprint, Oracle, RoutineOracle};
