//! Conversions that give a scalar, and range checks.

use crate::ir::{Address, Comparison, Fault, Operand, Type, UnaryOp};
use crate::lower::state::builder::{Watermark, test};
use crate::lower::state::emitter::Emitter;
use crate::lower::state::location::Place;
use crate::lower::survey::ranges::Range;
use crate::lower::survey::representation::{character_size, is_unsigned_64};
use crate::sema::tree::{BinaryOp, Callee, Conversion, Expr, ExprKind, TypeId};

impl<'a> Emitter<'a, '_> {
    pub fn convert(&mut self, expr: &'a Expr, conversion: Conversion, operand: &'a Expr) -> Operand {
        let ty = self.scalar_type(expr.ty);
        match conversion {
            Conversion::Ordinal => self.convert_ordinal(expr, operand),
            Conversion::IntegerToReal => {
                let value = self.value(operand);
                let is_unsigned = is_unsigned_64(self.types, operand.ty);
                self.out.unary(if is_unsigned { UnaryOp::ConvertUnsigned } else { UnaryOp::Convert }, ty, value)
            }
            Conversion::Real | Conversion::Address => {
                let value = self.lasting_value(operand);
                self.change_register(value, ty)
            }
            Conversion::Interface(offset) => {
                let instance = self.value(operand);
                let interface = self.out.pointer(Address::of(instance).plus(offset.into()));
                let is_new = matches!(operand.kind, ExprKind::Call(Callee::Construct(_), _));
                if is_new {
                    interface
                } else {
                    self.out.select(test(Comparison::Ne, instance, Operand::Nil), interface, Operand::Nil)
                }
            }
            Conversion::String => self.new_string(expr),
            Conversion::StringToPChar => {
                let (string, empty) =
                    (self.lasting_value(operand), self.program.data.text(b"", character_size(self.types, operand.ty)));
                self.out.select(test(Comparison::Ne, string, Operand::Nil), string, empty.into())
            }
            Conversion::Set => self.set_words(expr)[0],
            Conversion::OpenArray | Conversion::VarRec => unreachable!("neither gives a scalar"),
        }
    }

    pub fn change_register(&mut self, value: Operand, ty: Type) -> Operand {
        if self.out.routine.type_of(value) == ty.register() {
            value
        } else {
            self.out.unary(UnaryOp::Convert, ty, value)
        }
    }

    fn convert_ordinal(&mut self, expr: &Expr, operand: &'a Expr) -> Operand {
        let mark = self.out.watermark();
        let is_narrowing = !expr.checks.range && self.types[expr.ty].size < self.types[operand.ty].size;
        let value = match &operand.kind {
            ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul), left, right) if is_narrowing => {
                self.at(operand.span, |this| this.binary(operand, *op, left, right, !operand.checks.overflow))
            }
            _ => self.value(operand),
        };
        let bounds = Range::of_type(self.types, expr.ty);
        if expr.checks.range && self.require_range(Fault::Range, value, Range::declared(self.types, operand), bounds) {
            return value;
        }
        self.fit(value, Range::possible(self.types, operand), expr.ty, mark)
    }

    fn fit(&mut self, value: Operand, possible: Range, ty: TypeId, mark: Watermark) -> Operand {
        let narrow = self.scalar_type(ty);
        let fits = narrow == Type::I64 || possible.is_within(Range::of_storage(self.types, ty));
        if fits { value } else { self.out.wrap(value, narrow, mark) }
    }

    /// Stops the program unless a value from `source` lies in `bounds`. Returns whether that needed a check.
    pub fn require_range(&mut self, fault: Fault, value: Operand, source: Range, bounds: Range) -> bool {
        if source.is_within(bounds) {
            return false;
        }
        let signed = |bound: i128| Operand::Int(bound.min(i64::MAX.into()) as i64);
        if source.high <= i64::MAX.into() {
            self.out.require_within(fault, value, signed(bounds.low), signed(bounds.high));
        } else if bounds.high <= i64::MAX.into() {
            let fault = if fault == Fault::Range { Fault::UnsignedRange } else { fault };
            self.out.require_within(fault, value, signed(bounds.low.max(0)), signed(bounds.high));
        } else {
            let offset = self.out.add(value, (bounds.low as i64).wrapping_neg());
            self.out.require(fault, test(Comparison::BelowEq, offset, Operand::Int((bounds.high - bounds.low) as i64)));
        }
        true
    }

    /// Assigns a number of type `source`, which `compute` gets from the runtime, to a place of its own kind.
    pub fn write_number(
        &mut self,
        target: Place,
        source: TypeId,
        is_checked: bool,
        compute: impl FnOnce(&mut Self) -> Operand,
    ) {
        self.write_with(target, |this| {
            let (value, ty) = (compute(this), this.scalar_type(target.ty));
            if ty.is_real() {
                return this.change_register(value, ty);
            }
            let (source, bounds) = (Range::of_type(this.types, source), Range::of_type(this.types, target.ty));
            if is_checked && this.require_range(Fault::Range, value, source, bounds) {
                return value;
            }
            this.fit(value, source, target.ty, this.out.watermark())
        });
    }
}
