//! What operands hold: SSA form, constant folding, intervals, value ranges and polynomials.
//!
//! May import, of what lies beside it: `containers`, `graph`, `program`.

pub mod assignments;
pub mod fold;
pub mod interval;
pub mod polynomial;
pub mod ranges;
pub mod scoped;
pub mod ssa;
