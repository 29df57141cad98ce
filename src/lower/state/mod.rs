//! What is kept while a program and a routine are lowered. The folders beside this one add methods to its `Emitter`.
//!
//! May import, of what lies beside it: `survey`.

pub mod builder;
pub mod data;
pub mod emitter;
pub mod globals;
pub mod job;
pub mod location;
pub mod lowering;
pub mod unwinding;
