//! Dependence analysis: which iterations of a loop depend on each other.
//!
//! `steps` compares the accesses of an innermost loop, and `reduction` tells which updates of a value may be reordered.
//! For a loop at any depth, `scalars` explains the variables that it assigns, `nest` writes each address as a
//! polynomial in the iterations of the loop and of those inside it, and `memory` proves each pair of accesses that the
//! oracle cannot part to be independent: by the `bounds` of their addresses, by their `rows`, or because their cells
//! are fresh. `independence` puts these together. What only the running program knows becomes a test on entry.
//!
//! May import, of what lies beside it: `fresh`, `induction`.

mod bounds;
mod independence;
mod margins;
mod memory;
mod nest;
mod obstacle;
mod reduction;
mod rows;
mod scalars;
mod setting;
mod steps;

pub use independence::{Independence, MOST_ITERATIONS, plain_obstacle};
pub use margins::Either;
pub use memory::{Memory, Tests};
pub use nest::Nest;
pub use obstacle::Obstacle;
pub use reduction::{Link, Recurrence, Update};
pub use rows::{RowTest, Rows};
pub use scalars::{Role, Scalar, scalars};
pub use setting::Setting;
pub use steps::{Reference, Relation, apart, references, relate};
