//! The alias oracle: the one place that decides whether two accesses may overlap, and what a call may touch.
//!
//! Each routine is condensed to a sparse `graph`. The `solver` evaluates the graphs in their `contexts` against a
//! picture of `memory`, and `mod_ref_solver` adds up what each context reads and changes. The `oracle` turns these
//! `facts` into a `shape` for each access and call, and compares shapes. `docs/alias.md` says what each level knows.
//!
//! May import, of what lies beside it: `containers`, `dataflow`, `graph`, `program`, `values`.

pub mod available;
mod budget;
pub mod confined;
mod context_id;
mod contexts;
pub mod counts;
mod facts;
pub mod formulas;
mod graph;
mod inspection;
mod level;
mod losses;
mod memory;
mod mod_ref;
mod mod_ref_solver;
mod object_set;
mod objects;
mod oracle;
mod predictions;
mod range;
mod reason;
mod region;
mod request;
mod shape;
mod solver;
#[cfg(test)]
mod tests;

pub use inspection::{Holder, Inspection, PointsTo};
pub use level::AliasLevel;
pub use objects::{Description, Kind, Name, Objects};
pub use oracle::{Footprint, Oracle, RoutineOracle};
pub use predictions::{Predictions, Question};
pub use range::Strided;
