//! Writes straight runs of new quads.

use cranelift_entity::packed_option::PackedOption;

use crate::analysis::loops::induction::TripCount;
use crate::analysis::values::fold;
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{
    Address, BinaryOp, Comparison, InliningId, Op, Operand, Quad, Role, Routine, Test, Type, UnaryOp, VarId,
};
use crate::source::Span;

pub struct Emitter<'a> {
    pub routine: &'a mut Routine,
    pub span: Span,
    inlined: PackedOption<InliningId>,
    pub quads: Vec<Quad>,
}

impl<'a> Emitter<'a> {
    pub fn new(routine: &'a mut Routine, span: Span) -> Emitter<'a> {
        Emitter { routine, span, inlined: None.into(), quads: Vec::new() }
    }

    /// For quads that stand in for this one, and may fail as it would.
    pub fn in_place_of(routine: &'a mut Routine, quad: &Quad) -> Emitter<'a> {
        Emitter { inlined: quad.inlined, ..Emitter::new(routine, quad.span) }
    }

    pub fn push(&mut self, op: Op) {
        self.quads.push(Quad { inlined: self.inlined, role: Role::Implied, ..Quad::new(op, self.span) });
    }

    pub fn copy(&mut self, dst: VarId, src: Operand) {
        self.push(Op::Copy { dst, src });
    }

    /// Computes into a new temporary, unless the result is a constant.
    pub fn compute(&mut self, ty: Type, op: impl Fn(VarId) -> Op) -> Operand {
        let op = op(self.routine.vars.next_key());
        fold::operation(&op).unwrap_or_else(|| {
            self.push(op);
            self.routine.new_temp(ty).into()
        })
    }

    pub fn load(&mut self, ty: Type, address: Address) -> Operand {
        self.compute(ty, |dst| Op::Load { dst, ty, address })
    }

    pub fn unary(&mut self, op: UnaryOp, ty: Type, src: Operand) -> Operand {
        self.compute(ty, |dst| Op::Unary { dst, op, ty, src })
    }

    /// The operand's present value, in a form that later assignments leave alone.
    pub fn snapshot(&mut self, src: Operand) -> Operand {
        self.compute(self.routine.type_of(src), |dst| Op::Copy { dst, src })
    }

    /// `if test then then else otherwise`, as a minimum, a maximum or the comparison itself where it is one.
    pub fn select(&mut self, test: Test, then: Operand, otherwise: Operand) -> Operand {
        let ty = self.routine.type_of(then);
        let is_integer = self.routine.type_of(test.left) == Type::I64;
        let extreme = |Test { comparison, left, right }| match comparison {
            _ if (left, right) != (then, otherwise) || ty == Type::Ptr => None,
            Comparison::Lt => Some(BinaryOp::Min),
            Comparison::Gt => Some(BinaryOp::Max),
            Comparison::Le => is_integer.then_some(BinaryOp::Min),
            Comparison::Ge => is_integer.then_some(BinaryOp::Max),
            _ => None,
        };
        let swapped = Test { comparison: test.comparison.swapped(), left: test.right, right: test.left };
        if then == otherwise {
            return then;
        } else if let Some(op) = extreme(test).or(extreme(swapped)) {
            return self.binary(op, then, otherwise);
        } else if (then, otherwise, is_integer) == (Operand::Int(0), Operand::Int(1), true) {
            return self.compare(Test { comparison: test.comparison.negated(), ..test });
        }
        let condition = self.compare(test);
        match (then, otherwise) {
            (Operand::Int(1), Operand::Int(0)) => condition,
            _ => self.compute(ty, |dst| Op::Select { dst, condition, then, otherwise }),
        }
    }

    pub fn compare(&mut self, test: Test) -> Operand {
        self.compute(Type::I64, |dst| Op::Compare { dst, test })
    }

    /// In the type of the left operand.
    pub fn binary(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        use BinaryOp::*;
        match (op, left, right) {
            (Add | Sub | Shl | Shr | Sar, _, Operand::Int(0)) | (Mul | Div | DivUnsigned, _, Operand::Int(1)) => left,
            (Add, Operand::Int(0), _) | (Mul, Operand::Int(1), _) => right,
            _ => {
                let ty = self.routine.type_of(left);
                self.compute(ty, |dst| Op::Binary { dst, op, ty, left, right })
            }
        }
    }

    /// At most one term may be a pointer, with nothing that multiplies it; then the result is one too.
    pub fn polynomial(&mut self, value: &Polynomial) -> Operand {
        let mut pointer = None;
        let mut sum = Operand::Int(0);
        let (added, subtracted): (Vec<_>, Vec<_>) = value.terms().iter().partition(|(_, coefficient)| *coefficient > 0);
        for (product, coefficient) in added.into_iter().chain(subtracted) {
            if self.routine.type_of(product[0]) == Type::Ptr {
                pointer = Some(product[0]);
                continue;
            }
            let factors = product[1..].iter().copied().chain([Operand::Int(coefficient.wrapping_abs())]);
            let term = factors.fold(product[0], |term, factor| self.binary(BinaryOp::Mul, term, factor));
            sum = self.binary(if *coefficient > 0 { BinaryOp::Add } else { BinaryOp::Sub }, sum, term);
        }
        sum = self.offset(sum, value.constant);
        pointer.map_or(sum, |pointer| self.binary(BinaryOp::Add, pointer, sum))
    }

    pub fn offset(&mut self, value: Operand, amount: i64) -> Operand {
        if amount < 0 && self.routine.type_of(value) == Type::I64 {
            self.binary(BinaryOp::Sub, value, Operand::Int(amount.wrapping_neg()))
        } else {
            self.binary(BinaryOp::Add, value, Operand::Int(amount))
        }
    }

    /// How many times a counted test lets its loop go on. Belongs in the preheader.
    pub fn repeats(&mut self, count: &TripCount) -> Operand {
        let distance = self.polynomial(&count.distance);
        if !count.is_bounded {
            return distance;
        }
        let distance = self.binary(BinaryOp::Max, distance, Operand::Int(0));
        if count.step.count_ones() == 1 {
            self.binary(BinaryOp::Shr, distance, Operand::Int(count.step.ilog2().into()))
        } else {
            self.binary(BinaryOp::DivUnsigned, distance, Operand::Int(count.step))
        }
    }
}
