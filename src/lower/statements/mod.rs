//! Statements.
//!
//! May import, of what lies beside it: `state`, `survey`.

pub mod loops;
pub mod nonlocal_goto;
pub mod statement;
