//! One routine's quads as a Cranelift function. `translator` walks the blocks, and each other file adds the methods
//! for one kind of quad to it.
//!
//! May import, of what lies beside it: `c_abi`, `complaint`, `frame`, `shared`, `symbols`, `target`.

mod arithmetic;
mod bounds;
mod checks;
mod copies;
mod counters;
mod foreign;
mod memory;
mod regions;
mod state;
mod switch;
mod translator;
mod unwinding;
mod vector;

pub use checks::FAILED_CHECK;
pub use state::Origin;
pub use translator::{Legend, translate};
