//! Calls, frames, the boundary with C, generated routines, and the end of the program.
//!
//! May import, of what lies beside it: `exceptions`, `state`, `survey`.

pub mod call;
pub mod ending;
pub mod foreign;
pub mod frame;
pub mod generated;
pub mod methods;
