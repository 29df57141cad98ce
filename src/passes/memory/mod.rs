//! Passes that remove loads and stores.
//!
//! May import, of what lies beside it: `context`, `edit`, `remark`.

pub mod carry_forward;
pub mod dead_stores;
pub mod promote;
pub mod stack_allocate;
