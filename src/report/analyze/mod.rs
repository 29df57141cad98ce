//! What `pasq analyze` prints: the facts on a program as written, as tables, JSON and DOT.
//!
//! May import, of what lies beside it: nothing.

mod answers;
mod chains;
mod data_flow;
mod dependence;
mod loops;
mod naming;
mod output;
mod points_to;
mod probes;
mod routines;
mod shapes;
mod speller;
mod subject;

pub use answers::Answers;
pub use chains::chains;
pub use data_flow::{available, copies, live, reaching};
pub use dependence::dependence;
pub use loops::{induction, loops};
pub use output::Findings;
pub use points_to::{facts_at, points_to};
pub use probes::Question;
pub use routines::{calls, changes};
pub use subject::Subject;
