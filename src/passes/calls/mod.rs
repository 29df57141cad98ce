//! Interprocedural passes. The oracle's facts do not outlive them.
//!
//! May import, of what lies beside it: `context`, `edit`, `remark`.

pub mod devirtualize;
pub mod inline;
pub mod specialize;
pub mod static_locals;
pub mod tail_calls;
