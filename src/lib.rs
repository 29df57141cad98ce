//! pasq, an optimizing Pascal compiler. `docs/architecture.md` maps the modules.

mod analysis;
mod cli;
mod codegen;
mod driver;
mod ir;
mod lower;
mod lsp;
mod passes;
mod report;
mod sema;
mod source;
mod syntax;

pub use cli::main;
