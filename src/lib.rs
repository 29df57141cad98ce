//! pasq, an optimizing Pascal compiler. `docs/architecture.md` maps the modules.

mod analysis;
mod codegen;
mod ir;
mod sema;
mod passes;
mod source;
mod syntax;
