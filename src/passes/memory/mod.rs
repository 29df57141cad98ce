//! Passes that remove loads, stores and work on the heap.
//!
//! May import, of what lies beside it: `context`, `edit`, `remark`.

pub mod carry_forward;
pub mod count_elim;
pub mod dead_stores;
pub mod promote;
pub mod stack_allocate;
