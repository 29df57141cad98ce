//! Facts about quads. An analysis changes nothing and knows no pass.
//!
//! The layers, from the bottom: `containers`, `graph`, `program`, `dataflow`, `values`, `alias`, `loops`.
//! `pointers` stands on `values`.
//!
//! May import, of what lies beside it: `ir`, `source`.

pub mod alias;
pub mod containers;
pub mod dataflow;
pub mod graph;
pub mod loops;
pub mod pointers;
pub mod program;
#[cfg(test)]
mod tests;
pub mod values;
