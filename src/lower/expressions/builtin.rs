//! The built-in routines: mathematics, memory, and ending the program. The others are passed on to their modules.

use crate::ir::Operand::{self, Int};
use crate::ir::{Address, BinaryOp, Comparison, Fault, Op, Type, UnaryOp};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::Upkeep;
use crate::lower::state::location::{Intent, Place};
use crate::lower::survey::representation::is_counted;
use crate::sema::tree::{Builtin, Expr, TypeId, TypeKind};

impl<'a> Emitter<'a, '_> {
    pub fn builtin(&mut self, expr: &'a Expr, builtin: Builtin, arguments: &'a [Expr]) -> Option<Operand> {
        use Builtin::*;
        match builtin {
            Sqrt | Sin | Cos | ArcTan | Exp | Ln | Int | Frac | Trunc | Round | IsoRound => {
                let x = self.value(&arguments[0]);
                return Some(self.mathematics(builtin, x));
            }
            Length => return Some(self.length(&arguments[0])),
            Copy if self.is_dynamic_array(expr.ty) => {
                let (count, start) = (self.value(&arguments[2]), self.value(&arguments[1]));
                return Some(self.copy_array(expr.ty, &arguments[0], start, count));
            }
            Copy => return Some(self.new_string(expr)),
            GetMem => {
                let size = self.value(&arguments[0]);
                return Some(self.compute("pasq_allocate", &[size], Type::Ptr));
            }
            SetLength | Delete | Insert => self.reshape(builtin, arguments),
            Val => self.val(arguments, expr.checks),
            Slice => unreachable!("a slice is only ever an open array argument"),
            Include | Exclude => {
                self.change_member(&arguments[0], &arguments[1], builtin == Include, expr.checks.range)
            }
            New => self.new_variable(&arguments[0]),
            Dispose => self.dispose(&arguments[0], expr.checks.nil),
            FreeMem | FillChar | Move | Initialize | Finalize => self.raw_memory(builtin, arguments),
            Halt | RunError | AssertionFailed => self.stop(builtin, &arguments[0]),
            _ => return self.file_builtin(builtin, arguments, expr.checks),
        }
        None
    }

    fn mathematics(&mut self, builtin: Builtin, x: Operand) -> Operand {
        let ty = self.out.routine.type_of(x);
        let real = |value| Operand::real(ty, value);
        match builtin {
            Builtin::Sqrt => {
                self.require_unless_masked(Fault::InvalidReal, test(Comparison::Ge, x, real(0.0)));
                self.out.unary(UnaryOp::Sqrt, ty, x)
            }
            Builtin::Ln => {
                self.require_unless_masked(Fault::InvalidReal, test(Comparison::Ge, x, real(0.0)));
                self.require_unless_masked(Fault::RealDivision, test(Comparison::Ne, x, real(0.0)));
                self.compute("pasq_ln", &[x], ty)
            }
            Builtin::Sin => self.compute("pasq_sin", &[x], ty),
            Builtin::Cos => self.compute("pasq_cos", &[x], ty),
            Builtin::ArcTan => self.compute("pasq_arctan", &[x], ty),
            Builtin::Exp => {
                let power = self.compute("pasq_exp", &[x], ty);
                // Free Pascal's own result has a wider range, so `1 / Exp(800)` is no error there.
                if self.tree.is_strict {
                    self.out.require(Fault::RealOverflow, test(Comparison::Le, power, real(f64::MAX)));
                }
                power
            }
            Builtin::Int => self.compute("pasq_whole_part", &[x], ty),
            Builtin::Frac => {
                let whole = self.mathematics(Builtin::Int, x);
                self.out.binary(BinaryOp::Sub, ty, x, whole)
            }
            Builtin::IsoRound => {
                let half = self.out.select(test(Comparison::Lt, x, real(0.0)), real(-0.5), real(0.5));
                let moved = self.out.binary(BinaryOp::Add, ty, x, half);
                self.mathematics(Builtin::Trunc, moved)
            }
            _ => {
                let is_below_top = test(Comparison::Lt, x, real(-(i64::MIN as f64)));
                self.require_unless_masked(Fault::InvalidReal, test(Comparison::Ge, x, real(i64::MIN as f64)));
                self.require_unless_masked(Fault::InvalidReal, is_below_top);
                let op = if builtin == Builtin::Trunc { UnaryOp::Trunc } else { UnaryOp::Round };
                let whole = self.out.unary(op, Type::I64, x);
                // With the error masked, all that does not fit gives the lowest integer.
                if self.tree.support.real_mask.is_some() {
                    self.out.select(is_below_top, whole, Int(i64::MIN))
                } else {
                    whole
                }
            }
        }
    }

    fn is_dynamic_array(&self, ty: TypeId) -> bool {
        matches!(self.types.kind(ty), TypeKind::DynamicArray { .. })
    }

    fn length(&mut self, operand: &'a Expr) -> Operand {
        match self.types.kind(operand.ty) {
            TypeKind::ShortString => {
                let string = self.address(operand, Intent::Read);
                self.at(operand.span, |this| this.out.load(Type::U8, string))
            }
            TypeKind::Pointer(_) => {
                let bytes = self.text(operand).length;
                self.characters_in(operand.ty, bytes)
            }
            _ => self.elements(operand, Intent::Read).count,
        }
    }

    fn values(&mut self, exprs: &'a [Expr]) -> Vec<Operand> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    fn reshape(&mut self, builtin: Builtin, arguments: &'a [Expr]) {
        let target = &arguments[usize::from(builtin == Builtin::Insert)];
        if builtin == Builtin::SetLength && !self.is_dynamic_array(target.ty) {
            return self.resize_string(target, &arguments[1]);
        }
        let numbers = self.values(&arguments[if builtin == Builtin::Insert { 2.. } else { 1.. }]);
        match (builtin, self.is_dynamic_array(target.ty)) {
            (Builtin::Insert, true) => self.splice_array(target, numbers[0], Int(0), Some(&arguments[0])),
            (Builtin::Insert, false) => self.insert_characters(&arguments[0], target, numbers[0]),
            (Builtin::Delete, true) => {
                let count = self.out.select(test(Comparison::Ge, numbers[0], Int(0)), numbers[1], Int(0));
                self.splice_array(target, numbers[0], count, None);
            }
            (Builtin::Delete, false) => self.delete_characters(target, numbers[0], numbers[1]),
            _ => {
                let place = self.place(target, Intent::Store);
                self.resize_array(place, &numbers);
            }
        }
    }

    fn target_of(&self, pointer: &Expr) -> TypeId {
        if let TypeKind::Pointer(target) = *self.types.kind(pointer.ty) { target } else { TypeId::VOID }
    }

    fn new_variable(&mut self, pointer: &'a Expr) {
        let (target, place) = (self.target_of(pointer), self.place(pointer, Intent::Store));
        let name = if is_counted(self.types, target) { "pasq_allocate_zeroed" } else { "pasq_allocate" };
        let size = Int(self.types[target].size.max(1) as i64);
        self.write_with(place, |this| this.compute(name, &[size], Type::Ptr));
        if self.types.has_management_operators(target) {
            let made = Address::of(self.read(place));
            self.upkeep(Upkeep::Initialize, Place::in_memory(made, target));
        }
    }

    fn dispose(&mut self, pointer: &'a Expr, is_checked: bool) {
        let (target, pointer) = (self.target_of(pointer), self.value(pointer));
        let exists = test(Comparison::Ne, pointer, Operand::Nil);
        if is_checked && self.tree.is_strict {
            self.out.require(Fault::Nil, exists);
        }
        if is_counted(self.types, target) {
            self.when(exists, |this| this.upkeep(Upkeep::Release, Place::in_memory(Address::of(pointer), target)));
        }
        self.perform("pasq_free", &[pointer]);
    }

    fn byte_count(&mut self, count: &'a Expr) -> Operand {
        let count = self.value(count);
        self.out.integer(BinaryOp::Max, count, Int(0))
    }

    fn raw_memory(&mut self, builtin: Builtin, arguments: &'a [Expr]) {
        match builtin {
            Builtin::FreeMem => {
                let pointer = self.value(&arguments[0]);
                self.perform("pasq_free", &[pointer]);
            }
            Builtin::FillChar => {
                let (value, size) = (self.value(&arguments[2]), self.byte_count(&arguments[1]));
                let to = self.address(&arguments[0], Intent::Lend);
                self.out.push(Op::Fill { to, value, size });
            }
            Builtin::Move => {
                let (size, to) = (self.byte_count(&arguments[2]), self.address(&arguments[1], Intent::Lend));
                let from = self.address(&arguments[0], Intent::Read);
                self.out.move_bytes(to, from, size);
            }
            _ => {
                let place = self.place(&arguments[0], Intent::Store);
                if builtin == Builtin::Finalize {
                    return self.finalize(place);
                }
                self.upkeep(Upkeep::Clear, place);
                self.upkeep(Upkeep::Initialize, place);
            }
        }
    }
}
