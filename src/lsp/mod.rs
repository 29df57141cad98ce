//! The language server. `docs/editors.md` is its manual.
//!
//! One thread reads messages. A second answers them, and runs the front end whenever an answer needs it or nothing
//! else is waiting, so edits that come together are checked once and no answer is stale. A third, at low priority,
//! runs the analyses and the optimizer once the typing has paused; no answer but the loop hints waits for it.
//!
//! May import, of what lies beside it: `driver`, `report`, `sema`, `source`, `syntax`.

mod answers;
mod server;
mod state;
mod text;
mod transport;

pub use server::serve;
