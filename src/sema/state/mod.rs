//! What the checker keeps: modules, scopes, labels and the tree so far. The rules beside this folder add methods to it.
//!
//! May import, of what lies beside it: `tree`.

pub mod checker;
pub mod classes;
pub mod generics;
mod ids;
pub mod intrinsics;
pub mod labels;
pub mod modules;
pub mod references;
pub mod scope;
pub mod spelling;
pub mod term;
