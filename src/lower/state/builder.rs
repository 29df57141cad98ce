//! Appends quads to a routine. It knows nothing of Pascal, and folds only the arithmetic that lowering makes up.

use std::sync::Arc;

use cranelift_entity::{EntityRef, EntitySet};

use crate::ir::{
    Address, BinaryOp, BlockId, Callee, Comparison, Condition, Exit, Fault, Op, Operand, Parameter, Quad, Role,
    Routine, Slot, SlotId, Test, Type, UnaryOp, Var, VarId,
};
use crate::source::Span;

/// What the text at the present span says to do, of the things that the compiler also does of its own accord.
#[derive(Clone, Copy, Default)]
pub enum Stating {
    #[default]
    Nothing,
    Access,
    Address,
    Length,
    Call,
}

pub struct Builder {
    pub routine: Routine,
    /// Given to each new quad.
    pub span: Span,
    pub stating: Stating,
    /// `None` after an exit, until the next block starts.
    current: Option<BlockId>,
    targeted: EntitySet<BlockId>,
}

/// Tells the temporaries made since some moment from those made before.
#[derive(Clone, Copy)]
pub struct Watermark(usize);

pub fn test(comparison: Comparison, left: Operand, right: Operand) -> Test {
    Test { comparison, left, right }
}

impl Builder {
    pub fn new() -> Builder {
        let mut builder = Builder {
            routine: Routine::default(),
            span: Span::NONE,
            stating: Stating::Nothing,
            current: None,
            targeted: EntitySet::new(),
        };
        builder.open_block();
        builder
    }

    /// Drops the blocks that cannot be reached.
    pub fn finish(mut self) -> Routine {
        let mut reached = EntitySet::new();
        let mut pending = vec![self.routine.entry()];
        while let Some(block) = pending.pop() {
            if reached.insert(block) {
                pending.extend(self.routine.blocks[block].exit.targets());
            }
        }
        self.routine.order.retain(|&block| reached.contains(block));
        self.routine
    }

    pub fn variable(&mut self, name: Arc<str>, ty: Type, span: Span) -> VarId {
        self.routine.vars.push(Var { name: Some(name), ty: ty.register(), span })
    }

    pub fn parameter(&mut self, name: Arc<str>, ty: Type, by_reference: bool, span: Span) -> VarId {
        let var = self.variable(name, ty, span);
        self.routine.params.push(Parameter { var, ty, by_reference });
        var
    }

    pub fn slot(&mut self, name: Arc<str>, size: u64, align: u64, span: Span) -> SlotId {
        self.routine.slots.push(Slot { name, size: size.max(1), align, span })
    }

    /// A slot that is set to zero when the routine starts.
    pub fn cleared_slot(&mut self, name: &str, size: u64) -> SlotId {
        let slot = self.slot(name.into(), size, 8, Span::NONE);
        let clear = Op::Fill { to: Address::of(slot), value: Operand::Int(0), size: Operand::Int(size as i64) };
        let entry = self.routine.entry();
        self.routine.blocks[entry].quads.insert(0, Quad::new(clear, Span::NONE));
        slot
    }

    pub fn block(&mut self) -> BlockId {
        self.routine.new_block(Exit::Unreachable, Span::NONE)
    }

    /// Control falls into the block, unless the last one has its exit.
    pub fn start(&mut self, block: BlockId) {
        self.jump(block);
        self.routine.order.push(block);
        self.current = Some(block);
    }

    /// As `start`, for a block that only earlier exits can lead to. If none does, the present block goes on.
    pub fn start_if_used(&mut self, block: BlockId) {
        if self.targeted.contains(block) {
            self.start(block);
        }
    }

    /// Goes on at the end of an earlier block, whose exit is to be made anew. The last block must have its exit.
    pub fn reopen(&mut self, block: BlockId) {
        self.current = Some(block);
    }

    fn open_block(&mut self) -> BlockId {
        self.current.unwrap_or_else(|| {
            let block = self.block();
            self.start(block);
            block
        })
    }

    pub fn exit(&mut self, exit: Exit) {
        if let Some(block) = self.current.take() {
            exit.targets().into_iter().for_each(|target| _ = self.targeted.insert(target));
            let block = &mut self.routine.blocks[block];
            (block.exit, block.exit_span) = (exit, self.span);
        }
    }

    pub fn jump(&mut self, target: BlockId) {
        self.exit(Exit::Jump(target));
    }

    pub fn branch(&mut self, test: Test, then: BlockId, otherwise: BlockId) {
        match outcome(test) {
            Some(holds) => self.jump(if holds { then } else { otherwise }),
            None => self.exit(Exit::Branch { test, then, otherwise }),
        }
    }

    /// Goes on in a new block if the test holds.
    pub fn leave_unless(&mut self, test: Test, otherwise: BlockId) {
        if outcome(test) != Some(true) {
            let next = self.block();
            self.branch(test, next, otherwise);
            self.start(next);
        }
    }

    pub fn push(&mut self, op: Op) {
        let block = self.open_block();
        let role = match (self.stating, &op) {
            // The prologue stands at the heading.
            _ if self.span == self.routine.span => Role::Implied,
            (Stating::Length, _) => Role::Length,
            (Stating::Address, Op::Unary { .. } | Op::Binary { .. }) => Role::Address,
            (Stating::Access, Op::Load { .. } | Op::Store { .. }) | (Stating::Call, Op::Call { .. }) => Role::Stated,
            (_, Op::Load { .. } | Op::Store { .. } | Op::Call { .. }) => Role::Implied,
            _ => Role::Stated,
        };
        self.routine.blocks[block].quads.push(Quad { role, ..Quad::new(op, self.span) });
    }

    fn define(&mut self, ty: Type, op: impl FnOnce(VarId) -> Op) -> Operand {
        let dst = self.routine.new_temp(ty);
        self.push(op(dst));
        dst.into()
    }

    pub fn copy(&mut self, dst: VarId, src: Operand) {
        self.push(Op::Copy { dst, src });
    }

    /// The present value, in an operand that later assignments do not change.
    pub fn snapshot(&mut self, src: Operand) -> Operand {
        match src {
            Operand::Var(var) if self.routine.vars[var].name.is_some() => {
                self.define(self.routine.vars[var].ty, |dst| Op::Copy { dst, src })
            }
            _ => src,
        }
    }

    pub fn unary(&mut self, op: UnaryOp, ty: Type, src: Operand) -> Operand {
        self.define(ty, |dst| Op::Unary { dst, op, ty, src })
    }

    pub fn binary(&mut self, op: BinaryOp, ty: Type, left: Operand, right: Operand) -> Operand {
        self.define(ty, |dst| Op::Binary { dst, op, ty, left, right })
    }

    /// On 64-bit integers, with no quad where the result is plain.
    pub fn integer(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        simplified(op, left, right).unwrap_or_else(|| self.binary(op, Type::I64, left, right))
    }

    pub fn add(&mut self, left: Operand, right: i64) -> Operand {
        match right.checked_neg() {
            Some(negated) if right < 0 => self.integer(BinaryOp::Sub, left, Operand::Int(negated)),
            _ => self.integer(BinaryOp::Add, left, Operand::Int(right)),
        }
    }

    pub fn scale(&mut self, count: Operand, size: u64) -> Operand {
        self.integer(BinaryOp::Mul, count, Operand::Int(size as i64))
    }

    /// `value`, brought within `0..=most`.
    pub fn clamp(&mut self, value: Operand, most: Operand) -> Operand {
        let value = self.integer(BinaryOp::Max, value, Operand::Int(0));
        if value == Operand::Int(0) { value } else { self.integer(BinaryOp::Min, value, most) }
    }

    pub fn compare(&mut self, test: Test) -> Operand {
        match outcome(test) {
            Some(holds) => Operand::Int(holds.into()),
            None => self.define(Type::I64, |dst| Op::Compare { dst, test }),
        }
    }

    pub fn select(&mut self, test: Test, then: Operand, otherwise: Operand) -> Operand {
        match self.compare(test) {
            Operand::Int(0) => otherwise,
            Operand::Int(_) => then,
            condition => self.define(self.routine.type_of(then), |dst| Op::Select { dst, condition, then, otherwise }),
        }
    }

    pub fn load(&mut self, ty: Type, address: Address) -> Operand {
        self.define(ty, |dst| Op::Load { dst, ty, address })
    }

    pub fn store(&mut self, ty: Type, address: Address, value: Operand) {
        self.push(Op::Store { ty, address, value });
    }

    pub fn move_bytes(&mut self, to: Address, from: Address, size: Operand) {
        if size != Operand::Int(0) {
            self.push(Op::Move { to, from, size });
        }
    }

    pub fn clear_bytes(&mut self, to: Address, size: u64) {
        if size != 0 {
            self.push(Op::Fill { to, value: Operand::Int(0), size: Operand::Int(size as i64) });
        }
    }

    pub fn indexed(&mut self, address: Address, bytes: Operand) -> Address {
        match (address.index, bytes) {
            (_, Operand::Int(bytes)) => address.plus(bytes),
            (None, _) => Address { index: Some(bytes), ..address },
            (Some(index), _) => Address { index: Some(self.integer(BinaryOp::Add, index, bytes)), ..address },
        }
    }

    pub fn pointer(&mut self, address: Address) -> Operand {
        let bytes = match address.index {
            Some(index) => self.add(index, address.offset),
            None => Operand::Int(address.offset),
        };
        if bytes == Operand::Int(0) { address.base } else { self.binary(BinaryOp::Add, Type::Ptr, address.base, bytes) }
    }

    pub fn call(&mut self, callee: Callee, args: Vec<Operand>, result: Option<Type>) -> Option<Operand> {
        let dst = result.map(|ty| self.routine.new_temp(ty));
        self.push(Op::Call { dst, callee, args });
        dst.map(Operand::Var)
    }

    pub fn require(&mut self, fault: Fault, test: Test) {
        if outcome(test) != Some(true) {
            self.push(Op::Check { fault, condition: Condition::Holds(test) });
        }
    }

    pub fn require_within(&mut self, fault: Fault, value: Operand, low: Operand, high: Operand) {
        let is_ordered = |left, right| outcome(test(Comparison::Le, left, right)) == Some(true);
        if !(is_ordered(low, value) && is_ordered(value, high)) {
            self.push(Op::Check { fault, condition: Condition::Within { value, low, high } });
        }
    }

    pub fn watermark(&self) -> Watermark {
        Watermark(self.routine.vars.len())
    }

    /// The last quad, if it defines `value` as a temporary newer than the mark.
    fn last_definition(&mut self, value: Operand, mark: Watermark) -> Option<&mut Op> {
        let var = value.as_var().filter(|&var| var.index() >= mark.0 && self.routine.vars[var].name.is_none())?;
        let op = &mut self.routine.blocks[self.current?].quads.last_mut()?.op;
        (op.def() == Some(var)).then_some(op)
    }

    /// Cuts an integer to `narrow`, in the quad that computed it if possible. Nothing else may use `value`.
    pub fn wrap(&mut self, value: Operand, narrow: Type, mark: Watermark) -> Operand {
        if let Operand::Int(value) = value {
            return Operand::Int(narrow.wrap(value));
        }
        match self.last_definition(value, mark) {
            Some(Op::Binary { ty, .. } | Op::Unary { ty, op: UnaryOp::Neg | UnaryOp::Not | UnaryOp::Abs, .. })
                if ty.size() >= narrow.size() =>
            {
                *ty = narrow;
                value
            }
            _ => self.unary(UnaryOp::Convert, narrow, value),
        }
    }

    /// Assigns, in the quad that computed `value` if possible. Nothing else may use `value`.
    pub fn assign(&mut self, dst: VarId, value: Operand, mark: Watermark) {
        match self.last_definition(value, mark).and_then(Op::def_mut) {
            Some(defined) => *defined = dst,
            None => self.copy(dst, value),
        }
    }
}

fn simplified(op: BinaryOp, left: Operand, right: Operand) -> Option<Operand> {
    use BinaryOp::*;
    use Operand::Int;
    Some(match (op, left, right) {
        (Add, Int(a), Int(b)) => Int(a.wrapping_add(b)),
        (Sub, Int(a), Int(b)) => Int(a.wrapping_sub(b)),
        (Mul, Int(a), Int(b)) => Int(a.wrapping_mul(b)),
        (And, Int(a), Int(b)) => Int(a & b),
        (Or, Int(a), Int(b)) => Int(a | b),
        (Xor, Int(a), Int(b)) => Int(a ^ b),
        (Shl, Int(a), Int(b)) => Int(a.wrapping_shl(b as u32)),
        (Shr, Int(a), Int(b)) => Int((a as u64).wrapping_shr(b as u32) as i64),
        (Min, Int(a), Int(b)) => Int(a.min(b)),
        (Max, Int(a), Int(b)) => Int(a.max(b)),
        (Mul | And, Int(0), _) | (Mul | And, _, Int(0)) => Int(0),
        (Add | Sub | Or | Xor, same, Int(0)) | (Add | Or | Xor, Int(0), same) => same,
        (Mul, same, Int(1)) | (And, same, Int(-1)) => same,
        _ => return None,
    })
}

fn outcome(test: Test) -> Option<bool> {
    let (left, right) = (test.left.as_int()?, test.right.as_int()?);
    let order = if test.comparison.is_unsigned() { (left as u64).cmp(&(right as u64)) } else { left.cmp(&right) };
    Some(match test.comparison {
        Comparison::Eq => order.is_eq(),
        Comparison::Ne => order.is_ne(),
        Comparison::Lt | Comparison::Below => order.is_lt(),
        Comparison::Le | Comparison::BelowEq => order.is_le(),
        Comparison::Gt | Comparison::Above => order.is_gt(),
        Comparison::Ge | Comparison::AboveEq => order.is_ge(),
    })
}
