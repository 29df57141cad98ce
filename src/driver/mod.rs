//! Takes a file through the compiler's phases, and does all the input and output that they need.
//!
//! May import, of what lies beside it: `analysis`, `codegen`, `ir`, `lower`, `passes`, `report`, `sema`, `source`,
//! `syntax`.

mod compiler;
mod disassemble;
mod execute;
mod failure;
mod link;
mod loader;
mod observe;
mod output;
mod packages;
mod progress;
mod relay;
mod runtime;
mod toolchain;
mod waiting;

#[cfg(test)]
mod fuzz;

pub use compiler::{Compiler, Settings};
pub use failure::{Failure, InternalFault, guarded, silence_panics};
pub use link::{Executable, LinkInputs};
pub use loader::SearchPaths;
pub use output::is_source_name;
pub use toolchain::triple;

/// For the thread that compiles. The front end recurses as deeply as the source nests.
pub const STACK_SIZE: usize = 256 << 20;
pub use waiting::Waiting;
