//! Takes a file through the compiler's phases, and does all the input and output that they need.
//!
//! May import, of what lies beside it: `analysis`, `codegen`, `ir`, `lower`, `passes`, `report`, `sema`, `source`,
//! `syntax`.

mod compiler;
mod disassemble;
mod examine;
mod execute;
mod failure;
mod insight;
mod link;
mod loader;
mod observe;
mod output;
mod overlay;
mod packages;
mod pointers;
mod progress;
mod relay;
mod runtime;
mod toolchain;
mod waiting;

#[cfg(test)]
mod fuzz;

pub use compiler::{Compiler, Settings};
pub use examine::{Examination, examine};
pub use failure::{Failure, InternalFault, guarded, silence_panics};
pub use insight::{answers, loops, warnings};
pub use link::{Executable, LinkInputs};
pub use loader::SearchPaths;
pub use output::is_source_name;
pub use overlay::{Overlay, resolved};
pub use runtime::{library_copy, library_units, write_library_copy};
pub use toolchain::triple;

/// For the thread that compiles. The front end recurses as deeply as the source nests.
pub const STACK_SIZE: usize = 256 << 20;
pub use waiting::Waiting;
