//! The quads, and the exits that end their blocks.

use cranelift_entity::packed_option::PackedOption;
use smallvec::SmallVec;

use super::ids::{InliningId, Site};
use super::{
    Access, Address, BinaryOp, BlockId, Comparison, ExternalId, Fault, Object, Operand, Role, RoutineId, SlotId, Type,
    UnaryOp, VarId,
};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Quad {
    pub op: Op,
    /// For a load or a store, the variable as the source writes it; else the expression or statement.
    pub span: Span,
    pub site: Site,
    /// The copy of another routine that it belongs to. It matters only to a quad that can fail or call.
    pub inlined: PackedOption<InliningId>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    pub comparison: Comparison,
    pub left: Operand,
    pub right: Operand,
}

/// What a check demands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Holds(Test),
    /// `low <= value <= high`, as signed integers.
    Within {
        value: Operand,
        low: Operand,
        high: Operand,
    },
    /// The exact sum, difference or product fits 64 bits.
    Fits {
        op: BinaryOp,
        signed: bool,
        left: Operand,
        right: Operand,
    },
    /// The bytes lie in the live block of the address's base. That is certain if they lie from `start` up to `end`,
    /// counted from the base; otherwise the runtime decides.
    Inside {
        start: Operand,
        end: Operand,
        address: Address,
        size: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Routine(RoutineId),
    External(ExternalId),
    Indirect(Operand),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Copy {
        dst: VarId,
        src: Operand,
    },
    Unary {
        dst: VarId,
        op: UnaryOp,
        ty: Type,
        src: Operand,
    },
    Binary {
        dst: VarId,
        op: BinaryOp,
        ty: Type,
        left: Operand,
        right: Operand,
    },
    /// Gives 1 or 0; for vectors, all ones or all zeros in each lane.
    Compare {
        dst: VarId,
        test: Test,
    },
    /// Gives `then` where the integer `condition` is not zero, or in each bit that a vector `condition` has set.
    Select {
        dst: VarId,
        condition: Operand,
        then: Operand,
        otherwise: Operand,
    },
    Load {
        dst: VarId,
        ty: Type,
        address: Address,
    },
    Store {
        ty: Type,
        address: Address,
        value: Operand,
    },
    /// Copies `size` bytes, which is not negative. The two places may overlap.
    Move {
        to: Address,
        from: Address,
        size: Operand,
    },
    /// Sets `size` bytes, which is not negative, to the low byte of `value`.
    Fill {
        to: Address,
        value: Operand,
        size: Operand,
    },
    Call {
        dst: Option<VarId>,
        callee: Callee,
        args: Vec<Operand>,
    },
    /// Fails unless the condition holds.
    Check {
        fault: Fault,
        condition: Condition,
    },
}

/// Applies `$visit` to each operand that an operation reads, by shared or by unique reference.
macro_rules! visit_operands {
    ($op:expr, $visit:ident) => {
        match $op {
            Op::Copy { src, .. } | Op::Unary { src, .. } => $visit(src),
            Op::Binary { left, right, .. }
            | Op::Compare { test: Test { left, right, .. }, .. }
            | Op::Check {
                condition: Condition::Holds(Test { left, right, .. }) | Condition::Fits { left, right, .. },
                ..
            } => [left, right].into_iter().for_each($visit),
            Op::Select { condition: a, then: b, otherwise: c, .. }
            | Op::Check { condition: Condition::Within { value: a, low: b, high: c }, .. } => {
                [a, b, c].into_iter().for_each($visit)
            }
            Op::Check {
                condition: Condition::Inside { start, end, address: Address { base, index, .. }, .. }, ..
            } => [start, end].into_iter().chain(index).chain([base]).for_each($visit),
            Op::Load { address: Address { base, index, .. }, .. } => [base].into_iter().chain(index).for_each($visit),
            Op::Store { address: Address { base, index, .. }, value, .. } => {
                [base].into_iter().chain(index).chain([value]).for_each($visit)
            }
            Op::Move { to: Address { base, index, .. }, from: Address { base: from, index: from_index, .. }, size } => {
                [base].into_iter().chain(index).chain([from]).chain(from_index).chain([size]).for_each($visit)
            }
            Op::Fill { to: Address { base, index, .. }, value, size } => {
                [base].into_iter().chain(index).chain([value, size]).for_each($visit)
            }
            Op::Call { callee, args, .. } => {
                if let Callee::Indirect(target) = callee {
                    $visit(target);
                }
                args.into_iter().for_each($visit)
            }
        }
    };
}

impl Op {
    /// The variable that is assigned, after all operands are read.
    pub fn def(&self) -> Option<VarId> {
        match *self {
            Op::Copy { dst, .. }
            | Op::Unary { dst, .. }
            | Op::Binary { dst, .. }
            | Op::Compare { dst, .. }
            | Op::Select { dst, .. }
            | Op::Load { dst, .. } => Some(dst),
            Op::Call { dst, .. } => dst,
            Op::Store { .. } | Op::Move { .. } | Op::Fill { .. } | Op::Check { .. } => None,
        }
    }

    pub fn def_mut(&mut self) -> Option<&mut VarId> {
        match self {
            Op::Copy { dst, .. }
            | Op::Unary { dst, .. }
            | Op::Binary { dst, .. }
            | Op::Compare { dst, .. }
            | Op::Select { dst, .. }
            | Op::Load { dst, .. } => Some(dst),
            Op::Call { dst, .. } => dst.as_mut(),
            Op::Store { .. } | Op::Move { .. } | Op::Fill { .. } | Op::Check { .. } => None,
        }
    }

    pub fn for_each_operand(&self, mut each: impl FnMut(Operand)) {
        let mut visit = |operand: &Operand| each(*operand);
        visit_operands!(self, visit)
    }

    pub fn for_each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        visit_operands!(self, visit)
    }

    pub fn for_each_use(&self, mut each: impl FnMut(VarId)) {
        self.for_each_operand(|operand| operand.as_var().into_iter().for_each(&mut each));
    }

    /// Whether it may divide the least integer by -1, which traps.
    pub fn may_overflow_quotient(&self) -> bool {
        matches!(*self, Op::Binary { op: BinaryOp::Div, ty, right, .. } if ty.is_integer() && right.as_int().is_none_or(|it| it == -1))
    }

    pub fn mentions(&self, var: VarId) -> bool {
        self.uses(var) || self.def() == Some(var)
    }

    pub fn uses(&self, var: VarId) -> bool {
        let mut found = false;
        self.for_each_use(|used| found |= used == var);
        found
    }
}

impl Quad {
    pub fn new(op: Op, span: Span) -> Quad {
        Quad { op, span, site: Site::UNKNOWN, inlined: None.into(), role: Role::Stated }
    }

    /// A new quad that takes over this one's place in the source, and in the chain of calls if it fails.
    pub fn stand_in(&self, op: Op) -> Quad {
        Quad { inlined: self.inlined, role: self.role, ..Quad::new(op, self.span) }
    }

    /// The bytes that a load or a block copy reads. Only the oracle knows what a call reads.
    pub fn read(&self) -> Option<Access> {
        let (address, size) = match self.op {
            Op::Load { ty, address, .. } => (address, Some(ty.size())),
            Op::Move { from, size, .. } => (from, known_size(size)),
            _ => return None,
        };
        Some(Access { address, size, site: self.site, writes: false })
    }

    /// The bytes that a pointer check is about.
    pub fn checked(&self) -> Option<Access> {
        let Op::Check { condition: Condition::Inside { address, size, .. }, .. } = self.op else { return None };
        Some(Access { address, size: Some(size.into()), site: self.site, writes: false })
    }

    /// The bytes that a store, a block copy or a fill writes.
    pub fn written(&self) -> Option<Access> {
        let (address, size) = match self.op {
            Op::Store { ty, address, .. } => (address, Some(ty.size())),
            Op::Move { to, size, .. } | Op::Fill { to, size, .. } => (to, known_size(size)),
            _ => return None,
        };
        Some(Access { address, size, site: self.site, writes: true })
    }
}

fn known_size(size: Operand) -> Option<u64> {
    size.as_int().and_then(|bytes| u64::try_from(bytes).ok())
}

/// The values from `low` to `high` of a `Switch`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Case {
    pub low: i64,
    pub high: i64,
    pub target: BlockId,
}

/// How control leaves a block.
#[derive(Clone, Debug, PartialEq)]
pub enum Exit {
    Jump(BlockId),
    Branch {
        test: Test,
        then: BlockId,
        otherwise: BlockId,
    },
    /// The cases are sorted and do not overlap.
    Switch {
        value: Operand,
        cases: Vec<Case>,
        otherwise: BlockId,
    },
    /// Links a handler record and goes to `body`. A failure while that is the innermost one unlinks it and arrives at
    /// `handler`, with variables as they are here, and memory as it was at the failure.
    Try {
        record: SlotId,
        body: BlockId,
        handler: BlockId,
    },
    Return(Option<Operand>),
    /// Follows a call that never returns, or a check that always fails.
    Unreachable,
}

impl Exit {
    /// A block is listed once for each edge to it.
    pub fn targets(&self) -> SmallVec<[BlockId; 2]> {
        match self {
            Exit::Jump(target) => [*target].into_iter().collect(),
            Exit::Branch { then, otherwise, .. } => SmallVec::from_buf([*then, *otherwise]),
            Exit::Switch { cases, otherwise, .. } => cases.iter().map(|case| case.target).chain([*otherwise]).collect(),
            Exit::Try { body, handler, .. } => SmallVec::from_buf([*body, *handler]),
            Exit::Return(_) | Exit::Unreachable => SmallVec::new(),
        }
    }

    pub fn for_each_target_mut(&mut self, mut visit: impl FnMut(&mut BlockId)) {
        match self {
            Exit::Jump(target) => visit(target),
            Exit::Branch { then, otherwise, .. } => [then, otherwise].into_iter().for_each(visit),
            Exit::Switch { cases, otherwise, .. } => {
                cases.iter_mut().map(|case| &mut case.target).chain([otherwise]).for_each(visit)
            }
            Exit::Try { body, handler, .. } => [body, handler].into_iter().for_each(visit),
            Exit::Return(_) | Exit::Unreachable => {}
        }
    }

    pub fn for_each_operand(&self, mut each: impl FnMut(Operand)) {
        match *self {
            Exit::Branch { test, .. } => [test.left, test.right].into_iter().for_each(each),
            Exit::Switch { value, .. } | Exit::Return(Some(value)) => each(value),
            Exit::Try { record, .. } => each(record.into()),
            Exit::Jump(_) | Exit::Return(None) | Exit::Unreachable => {}
        }
    }

    pub fn for_each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        match self {
            Exit::Branch { test, .. } => [&mut test.left, &mut test.right].into_iter().for_each(visit),
            Exit::Switch { value, .. } | Exit::Return(Some(value)) => visit(value),
            Exit::Try { record, .. } => {
                let mut address = Operand::from(*record);
                visit(&mut address);
                let Operand::Object(Object::Slot(slot)) = address else { unreachable!("a record stays in a slot") };
                *record = slot;
            }
            Exit::Jump(_) | Exit::Return(None) | Exit::Unreachable => {}
        }
    }

    pub fn for_each_use(&self, mut each: impl FnMut(VarId)) {
        self.for_each_operand(|operand| operand.as_var().into_iter().for_each(&mut each));
    }
}
