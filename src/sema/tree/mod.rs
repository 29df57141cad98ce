//! The typed tree: a whole program, units included, with every question about its meaning answered.
//!
//! - It exists only for programs without errors.
//! - Names and overloads are resolved, constant expressions folded, and default arguments filled in.
//! - Every conversion is a node. Both sides of an assignment, and an argument and its value parameter, have the same
//!   representation; the operands of an operator have the type in which it works.
//! - What can be said in simpler terms is: `with`, `for … in`, `case` on strings, `+=`, `Inc`, `Dec`, `Succ`, `Pred`,
//!   `Ord`, `Chr`, `Odd`, `Lo`, `Hi`, `Low`, `SizeOf`, `Assigned`, `Concat`, `Pack`, `Unpack`, `Exit(value)`,
//!   `absolute`, operators declared by the program, and ISO's `read` and `write` on files other than text.
//! - Generics are specialized. Methods are routines, properties are fields or calls, and a class's table of methods is
//!   a constant variable.
//! - No tree is deeper than a small multiple of [`crate::syntax::MAX_NESTING`].
//!
//! May import, of what lies beside it: nothing.

mod builtin;
mod expr;
mod ids;
mod program;
mod types;

pub use builtin::Builtin;
pub use expr::{BinaryOp, Callee, CompareOp, Conversion, Expr, ExprKind, Member, SetBits, UnaryOp, Value};
pub use expr::{CaseArm, Stmt, StmtKind, Violation};
pub use expr::{Construction, Dispatch, Formatted, Target};
pub use ids::{ClassId, EnumerationId, FieldId, TypeId};
pub use ids::{LabelId, RoutineId, VarId};
pub use program::{Body, Initial, InitialValue, Label, Program, Routine, Storage, Support, Unit, Variable};
pub use types::{
    Bits, Class, Enumeration, Field, Management, Ordinal, Parameter, Passing, Record, Signature, Type, TypeKind, Types,
    Variant, VariantPart,
};

pub use crate::syntax::{Checks, Mode};
