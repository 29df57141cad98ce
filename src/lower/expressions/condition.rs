//! Boolean expressions, as branches or as tests.

use crate::ir::{BlockId, Comparison, Operand, Test, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::survey::representation::{is_unsigned_64, scalar};
use crate::sema::tree::{BinaryOp, CompareOp, Expr, ExprKind, TypeKind, UnaryOp};

impl<'a> Emitter<'a, '_> {
    pub fn branch_on(&mut self, expr: &'a Expr, yes: BlockId, no: BlockId) {
        self.at(expr.span, |this| match &expr.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => this.branch_on(operand, no, yes),
            ExprKind::Binary(op @ (BinaryOp::AndThen | BinaryOp::OrElse), left, right) => {
                let undecided = this.out.block();
                let (left_yes, left_no) = if *op == BinaryOp::AndThen { (undecided, no) } else { (yes, undecided) };
                this.branch_on(left, left_yes, left_no);
                this.out.start(undecided);
                this.branch_on(right, yes, no);
            }
            _ => {
                let test = this.test(expr);
                this.out.branch(test, yes, no);
            }
        });
    }

    /// The test's operands are numbers and addresses, which outlive any temporaries that they came from.
    pub fn test(&mut self, expr: &'a Expr) -> Test {
        self.at(expr.span, |this| {
            this.scope(|this| match &expr.kind {
                ExprKind::Compare(op, left, right) => this.comparison(*op, left, right),
                ExprKind::In(member, set) => this.membership(member, set),
                _ => test(Comparison::Ne, this.value(expr), Operand::Int(0)),
            })
        })
    }

    /// One or zero, for a comparison or a short-circuit operator.
    pub fn truth_value(&mut self, expr: &'a Expr) -> Operand {
        if !matches!(expr.kind, ExprKind::Binary(..)) {
            let test = self.test(expr);
            return self.out.compare(test);
        }
        let truth = self.out.routine.new_var("truth", Type::I64);
        let (yes, no, end) = (self.out.block(), self.out.block(), self.out.block());
        self.branch_on(expr, yes, no);
        for (block, value) in [(yes, 1), (no, 0)] {
            self.out.start(block);
            self.out.copy(truth, Operand::Int(value));
            self.out.jump(end);
        }
        self.out.start(end);
        truth.into()
    }

    fn comparison(&mut self, op: CompareOp, left: &'a Expr, right: &'a Expr) -> Test {
        match (self.types.kind(left.ty), scalar(self.types, left.ty)) {
            (TypeKind::Set { .. }, _) => self.compare_sets(op, left, right),
            (TypeKind::AnsiString | TypeKind::WideString, _) | (_, None) => {
                self.compare_texts(comparison(op, false), left, right)
            }
            _ => {
                let is_unsigned = is_unsigned_64(self.types, left.ty) || is_unsigned_64(self.types, right.ty);
                let (left, right) = self.operands(left, right, true);
                test(comparison(op, is_unsigned), left, right)
            }
        }
    }
}

fn comparison(op: CompareOp, is_unsigned: bool) -> Comparison {
    match (op, is_unsigned) {
        (CompareOp::Eq, _) => Comparison::Eq,
        (CompareOp::Ne, _) => Comparison::Ne,
        (CompareOp::Lt, false) => Comparison::Lt,
        (CompareOp::Le, false) => Comparison::Le,
        (CompareOp::Gt, false) => Comparison::Gt,
        (CompareOp::Ge, false) => Comparison::Ge,
        (CompareOp::Lt, true) => Comparison::Below,
        (CompareOp::Le, true) => Comparison::BelowEq,
        (CompareOp::Gt, true) => Comparison::Above,
        (CompareOp::Ge, true) => Comparison::AboveEq,
    }
}
