//! Input and output.
//!
//! May import, of what lies beside it: `managed`, `state`, `survey`.

pub mod files;
pub mod text_io;
