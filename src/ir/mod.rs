//! Quads: three-address code with explicit memory, its text form and its verifier.
//!
//! `docs/quads.md` describes the meaning of each quad.

mod declarations;
mod external;
mod fault;
mod operand;
mod operator;
mod program;
mod prototype;
mod quad;
mod routine;
pub mod runtime;
pub mod text;
mod types;
mod verify;

pub use declarations::{Declaration, Declarations, Shape, ShapeId, ShapeKind};
pub use external::{Argument, Behaviour, Effects, External, ForeignCall, Returned};
pub use fault::Fault;
pub use operand::{Access, Address, Object, Operand};
pub use operator::{BinaryOp, Comparison, UnaryOp};
pub use program::{ExternalId, Global, GlobalId, Initial, Program, Relocation, RoutineId};
pub use prototype::{Prototype, Record};
pub use quad::{Callee, Case, Condition, Exit, Op, Quad, Site, Test};
pub use routine::{Block, BlockId, Parameter, Routine, Slot, SlotId, Var, VarId};
pub use types::Type;
pub use verify::{Violation, verify};
