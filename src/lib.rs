//! pasq, an optimizing Pascal compiler. `docs/architecture.md` maps the modules.

mod analysis;
mod codegen;
mod ir;
mod lower;
mod passes;
mod sema;
mod source;
mod syntax;
