//! What a run knows: values, the contents of memory, and how two paths' knowledge is joined.
//!
//! May import, of what lies beside it: `evidence`, `subject`, `summary`.

pub mod cells;
pub mod join;
pub mod relations;
pub mod state;
pub mod value;
pub mod world;
