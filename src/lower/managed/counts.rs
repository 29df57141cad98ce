//! Reference counts: who owns what, and assignment of values that have counts.

use crate::ir::{Address, Callee, Comparison, Operand, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::{Job, Upkeep};
use crate::lower::state::location::{Elements, Intent, Location, Owned, Place};
use crate::lower::survey::representation::{is_counted, scalar};
use crate::sema::tree::{Expr, ExprKind, TypeId, TypeKind};

/// Where `IUnknown`'s table has `_AddRef` and `_Release`.
const ADD_REF_SLOT: u64 = 8;
const RELEASE_SLOT: u64 = 16;

impl<'a> Emitter<'a, '_> {
    /// Lends out a new reference.
    pub fn own(&mut self, value: Operand, ty: TypeId) -> Operand {
        self.owned.push(Owned::Value(value, ty));
        value
    }

    pub fn is_owned_since(&self, value: Operand, depth: usize) -> bool {
        self.owned.iter().skip(depth).any(|owned| matches!(*owned, Owned::Value(own, _) if own == value))
    }

    pub fn release_owned(&mut self, owned: Owned) {
        match owned {
            Owned::Value(value, ty) => self.release(value, ty),
            Owned::Variable(place) => self.upkeep(Upkeep::Release, place),
            Owned::Array(array, element) => self.release_array(array, element),
        }
    }

    pub fn release_owned_since(&mut self, depth: usize) {
        self.owned.split_off(depth).into_iter().for_each(|owned| self.release_owned(owned));
    }

    /// As in Free Pascal, an interface that a statement has made lives on until the routine ends, or another
    /// statement makes one of its type. When its destructor runs can be seen.
    pub fn end_temporaries_since(&mut self, depth: usize) {
        let mut used = Vec::new();
        for owned in self.owned.split_off(depth) {
            match owned {
                Owned::Value(value, ty) if matches!(self.types.kind(ty), TypeKind::Interface { .. }) => {
                    let is_free = |keeper: &&Place| keeper.ty == ty && !used.contains(&keeper.address());
                    let keeper = self.unwinding.lingering.iter().find(is_free).copied().unwrap_or_else(|| {
                        let keeper = self.keeper(ty);
                        self.unwinding.lingering.push(keeper);
                        keeper
                    });
                    used.push(keeper.address());
                    self.replace(keeper, value);
                }
                _ => self.release_owned(owned),
            }
        }
    }

    /// A variable that starts empty, and that the epilogue releases.
    fn keeper(&mut self, ty: TypeId) -> Place {
        let keeper = Place::in_memory(Address::of(self.out.cleared_slot("kept", self.types[ty].size)), ty);
        self.kept.push(keeper);
        keeper
    }

    /// Moves temporaries into variables of the routine, which hold them until this code runs again or the routine ends.
    pub fn keep_owned_since(&mut self, depth: usize) {
        for owned in self.owned.split_off(depth) {
            let (Owned::Value(_, ty) | Owned::Variable(Place { ty, .. })) = owned else {
                // An array that was only an argument.
                self.owned.push(owned);
                self.release_owned_since(depth);
                continue;
            };
            let keeper = self.keeper(ty);
            self.upkeep(Upkeep::Release, keeper);
            match owned {
                Owned::Value(value, _) => self.write(keeper, value),
                Owned::Variable(place) => self.copy_bytes(ty, keeper.address(), place.address()),
                Owned::Array(..) => {}
            }
        }
    }

    /// The value of an expression whose address the program may go on using after the statement.
    pub fn lasting_value(&mut self, expr: &'a Expr) -> Operand {
        let depth = self.owned.len();
        let value = self.value(expr);
        if is_counted(self.types, expr.ty) {
            self.keep_owned_since(depth);
        }
        value
    }

    /// The value of a counted scalar, and whether it is a new reference that the caller now has to look after.
    fn take(&mut self, expr: &'a Expr) -> (Operand, bool) {
        let depth = self.owned.len();
        let value = self.value(expr);
        let is_new = self.owned.len() > depth && self.is_owned_since(value, self.owned.len() - 1);
        if is_new {
            self.owned.pop();
        }
        (value, is_new || matches!(expr.kind, ExprKind::Const(_)))
    }

    pub fn retain(&mut self, value: Operand, ty: TypeId) {
        match self.types.kind(ty) {
            TypeKind::Interface { .. } => self.count_interface(value, ADD_REF_SLOT),
            _ => self.perform(if self.is_file(ty) { "pasq_file_retain" } else { "pasq_retain" }, &[value]),
        }
    }

    fn count_interface(&mut self, interface: Operand, slot: u64) {
        self.when(test(Comparison::Ne, interface, Operand::Nil), |this| {
            let code = this.method_in_table(interface, Some(0), slot);
            this.out.call(Callee::Indirect(code), vec![interface], Some(Type::I32));
        });
    }

    pub fn release(&mut self, value: Operand, ty: TypeId) {
        match *self.types.kind(ty) {
            TypeKind::DynamicArray { element } => self.release_array(value, element),
            TypeKind::AnsiString | TypeKind::WideString => self.perform("pasq_release", &[value]),
            TypeKind::Interface { .. } => self.count_interface(value, RELEASE_SLOT),
            _ => self.perform("pasq_file_release", &[value]),
        }
    }

    pub fn release_array(&mut self, array: Operand, element: TypeId) {
        if is_counted(self.types, element) {
            self.call_job(Job::Upkeep(Upkeep::ReleaseArray, element), &[array], None);
        } else {
            self.perform("pasq_release", &[array]);
        }
    }

    fn is_file(&self, ty: TypeId) -> bool {
        matches!(self.types.kind(ty), TypeKind::Text | TypeKind::File { .. })
    }

    fn needs_upkeep(&self, upkeep: Upkeep, ty: TypeId) -> bool {
        if upkeep == Upkeep::Initialize { self.types.has_management_operators(ty) } else { is_counted(self.types, ty) }
    }

    /// Retains, releases, clears or initializes each counted value in the place.
    pub fn upkeep(&mut self, upkeep: Upkeep, place: Place) {
        match (place.location, scalar(self.types, place.ty)) {
            _ if !self.needs_upkeep(upkeep, place.ty) => {}
            (Location::Memory(first), None) => {
                let (element, count) = self.flattened(place.ty);
                self.upkeep_each(upkeep, element, Elements { first, count });
            }
            _ if upkeep == Upkeep::Clear => self.write(place, Operand::Nil),
            _ => {
                let value = self.read(place);
                if upkeep == Upkeep::Retain { self.retain(value, place.ty) } else { self.release(value, place.ty) }
            }
        }
    }

    pub fn upkeep_each(&mut self, upkeep: Upkeep, ty: TypeId, elements: Elements) {
        if !self.needs_upkeep(upkeep, ty) {
            return;
        }
        if let TypeKind::Array { element, .. } = *self.types.kind(ty) {
            let count = self.out.scale(elements.count, self.types[ty].size / self.types[element].size);
            return self.upkeep_each(upkeep, element, Elements { count, ..elements });
        }
        let first = self.out.pointer(elements.first);
        self.call_job(Job::Upkeep(upkeep, ty), &[first, elements.count], None);
    }

    /// Releases and clears each counted value in the place.
    pub fn finalize(&mut self, place: Place) {
        self.upkeep(Upkeep::Release, place);
        self.upkeep(Upkeep::Clear, place);
    }

    /// Evaluates a counted scalar, and then finds the place to assign it to.
    pub fn assign_counted(&mut self, value: &'a Expr, target: impl FnOnce(&mut Self) -> Place) {
        let (new, is_new) = self.take(value);
        let target = target(self);
        if self.is_file(target.ty) && !is_new {
            return self.update(target, "pasq_file_copy", &[new]);
        }
        let has_counted_parts = match *self.types.kind(target.ty) {
            TypeKind::DynamicArray { element } => is_counted(self.types, element),
            TypeKind::AnsiString | TypeKind::WideString => false,
            _ => true,
        };
        if !is_new && !has_counted_parts {
            let old = self.read(target);
            self.perform("pasq_replace", &[old, new]);
            return self.write(target, new);
        }
        if !is_new {
            self.retain(new, target.ty);
        }
        self.replace(target, new);
    }

    /// Gives a new reference to a variable.
    pub fn replace(&mut self, target: Place, new: Operand) {
        self.upkeep(Upkeep::Release, target);
        self.write(target, new);
    }

    /// Assigns a value in memory to a variable, by the operator `Copy` wherever a record in it has one.
    pub fn copy_by_operators(&mut self, ty: TypeId, to: Address, from: Address) {
        let mut element = ty;
        while let TypeKind::Array { element: inner, .. } = *self.types.kind(element) {
            element = inner;
        }
        let count = Operand::Int((self.types[ty].size.max(1) / self.types[element].size.max(1)) as i64);
        let arguments = [self.out.pointer(to), count, self.out.pointer(from)];
        self.call_job(Job::Upkeep(Upkeep::Copy, element), &arguments, None);
    }

    /// A copy, with references of its own, of a record or an array. Releasing the old value of the variable that it
    /// is meant for cannot then free it.
    pub fn retained_copy(&mut self, value: &'a Expr) -> Address {
        let address = self.address(value, Intent::Read);
        if matches!(value.kind, ExprKind::Call(..)) {
            self.owned.pop();
            return address;
        }
        let size = self.types[value.ty].size;
        let mut copy = address;
        // A conformant array has no size here, and cannot lie within the heap of another.
        if size > 0 {
            copy = self.scratch(size);
            self.copy_bytes(value.ty, copy, address);
        }
        self.upkeep(Upkeep::Retain, Place::in_memory(copy, value.ty));
        copy
    }
}
