//! Quads: three-address code with explicit memory, its text form and its verifier.
//!
//! `docs/quads.md` describes the meaning of each quad.
//!
//! May import, of what lies beside it: `source`.

mod chain;
mod declarations;
mod external;
mod fault;
mod ids;
mod inlining;
mod nesting;
mod operand;
mod operator;
mod program;
mod prototype;
mod quad;
mod read;
mod role;
mod routine;
pub mod runtime;
mod shadow;
pub mod text;
mod types;
mod verify;

pub use chain::{ChainCall, GUARD_HEADER_SIZE, Stretch, TRY_RECORD_SIZE, TryScope, linked_stretches};
pub use declarations::{Declaration, Declarations, Shape, ShapeId, ShapeKind};
pub use external::{Argument, Behaviour, Effects, External, ForeignCall, Returned};
pub use fault::Fault;
pub use ids::Site;
pub use ids::{BlockId, InliningId, SlotId, VarId};
pub use ids::{ExternalId, GlobalId, RoutineId};
pub use operand::{Access, Address, Object, Operand};
pub use operator::{BinaryOp, Comparison, UnaryOp};
pub use program::{Global, Initial, Program, Relocation};
pub use prototype::{Prototype, Record};
pub use quad::{Callee, Case, Condition, Exit, Op, Quad, Test};
pub use read::read;
#[cfg(test)]
pub use read::read_str;
pub use role::Role;
pub use routine::{Block, Inlining, Parameter, Routine, Slot, Var};
pub use runtime::{REFERENCES_OFFSET, UNSET_BYTE};
pub use shadow::shadow_handler_variables;
pub use types::Type;
pub use verify::{Violation, verify};
