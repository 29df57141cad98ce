//! A routine's frame: where each variable lives, and what happens on entry and on exit.

use super::foreign::record_by_value;
use crate::ir::{self, Address, Exit, Operand, Type, UNSET_BYTE};
use crate::lower::state::emitter::Emitter;
use crate::lower::state::job::{Job, Upkeep};
use crate::lower::state::location::{Elements, Home, Location, Owned, Place};
use crate::lower::survey::captures::Capture;
use crate::lower::survey::representation::{
    Passed, is_counted, is_returned_in_memory, is_worth_marking, passed, scalar,
};
use crate::sema::tree::{Body, InitialValue, Parameter, Passing, RoutineId, Storage, TypeKind, VarId};
use crate::source::Span;

impl<'a> Emitter<'a, '_> {
    pub fn source_routine(&mut self, id: RoutineId) {
        let routine = &self.tree.routines[id];
        let (statement, end) = match routine.body {
            Body::Pascal { ref statement, end } => (statement, end),
            Body::Adapter { method, offset } => return self.method_without_text(id, Some((method, offset))),
            Body::Abstract => return self.method_without_text(id, None),
            Body::External(_) | Body::Forward | Body::Unreached => unreachable!("only what has a body is lowered"),
        };
        self.routine = id;
        self.out.routine.name = routine.name.to_string();
        (self.out.routine.span, self.out.span) = (routine.span, routine.span);

        self.enter(id);
        let gate = self.open_gate();
        if id == self.tree.main {
            self.start_program();
        }
        self.statement(statement);

        self.out.span = end;
        if let Some(epilogue) = self.epilogue {
            self.out.start(epilogue);
        }
        self.owned.extend(self.kept.drain(..).map(Owned::Variable));
        if let Some(gate) = gate {
            let result = routine.result.filter(|&result| is_counted(self.types, self.tree.variables[result].ty));
            let mut held = self.owned.clone();
            held.extend(result.map(|result| Owned::Variable(self.variable_place(result))));
            self.close_gate(gate, &held);
        }
        self.release_owned_since(0);
        if id == self.tree.main {
            self.end_program();
        }
        let result =
            routine.result.filter(|_| self.out.routine.result.is_some()).map(|result| self.read_variable(result));
        self.out.exit(Exit::Return(result));
        self.land_jumps();
    }

    fn enter(&mut self, id: RoutineId) {
        let routine = &self.tree.routines[id];
        self.out.routine.result = scalar(self.types, routine.signature.result);
        if let Some(result) = routine.result {
            if is_returned_in_memory(self.types, routine.signature.result) {
                self.receive_reference(result);
            }
            self.initialize(result);
        }
        let parameters = || routine.parameters.iter().zip(&routine.signature.parameters);
        let written = routine.signature.without_self().len();
        for (&variable, parameter) in parameters().skip(written).chain(parameters().take(written)) {
            self.receive(variable, parameter);
        }
        self.program.captures.of(id).into_iter().for_each(|capture| self.receive_capture(capture));
        for (&variable, parameter) in parameters() {
            if parameter.passing == Passing::Value {
                self.take_copy(variable);
            } else if record_by_value(self.types, &routine.signature, parameter).is_some()
                && !self.types[parameter.ty].runs_code
                && !self.can_borrow(variable)
            {
                self.move_to_slot(variable);
            }
        }
        for &local in routine.locals.iter().filter(|&&local| self.tree.variables[local].storage == Storage::Local) {
            self.initialize(local);
            // What the main block holds ends with the program, unless that can be seen.
            let ty = self.tree.variables[local].ty;
            if id != self.tree.main && is_counted(self.types, ty) || self.types[ty].runs_code {
                let place = self.variable_place(local);
                self.owned.push(Owned::Variable(place));
            }
        }
        if id != self.tree.main && !self.nonlocal_labels().is_empty() {
            let cell = self.out.slot("jump".into(), 8, 8, Span::NONE);
            self.out.store(Type::I64, Address::of(cell), Operand::Int(0));
            self.jump_cells.insert(id, cell.into());
        }
        self.make_environments(id);
        self.owned_by_frame = self.owned.len();
    }

    /// One may hold the address of another, or its own.
    fn make_environments(&mut self, id: RoutineId) {
        let closures = self.program.captures.closures_in(id);
        for &closure in &closures {
            let size = 8 * self.captured_types(closure).len() as u64;
            let slot = self.out.slot("environment".into(), size, 8, Span::NONE);
            self.environments.insert(closure, slot.into());
        }
        for closure in closures {
            let environment = Address::of(self.environments[&closure]);
            for (position, operand) in self.captured_operands(closure).into_iter().enumerate() {
                self.out.store(self.out.routine.type_of(operand), environment.plus(8 * position as i64), operand);
            }
        }
    }

    fn parameter(&mut self, variable: VarId, ty: Type, by_reference: bool) -> ir::VarId {
        let declared = &self.tree.variables[variable];
        self.out.parameter(declared.name.clone(), ty, by_reference, declared.span)
    }

    fn receive_reference(&mut self, variable: VarId) {
        let address = Address::of(self.parameter(variable, Type::Ptr, true));
        let declared = &self.tree.variables[variable];
        let home = if matches!(self.types.kind(declared.ty), TypeKind::OpenArray { .. }) {
            let length = self.out.parameter(format!("{}_length", declared.name).into(), Type::I64, false, Span::NONE);
            Home::OpenArray(Elements { first: address, count: length.into() })
        } else {
            Home::At(Location::Memory(address))
        };
        self.homes.insert(variable, home);
    }

    fn receive(&mut self, variable: VarId, parameter: &Parameter) {
        let Passed::Scalar(ty) = passed(self.types, parameter) else { return self.receive_reference(variable) };
        let incoming = self.parameter(variable, ty, false);
        if self.is_private(variable) {
            self.homes.insert(variable, Home::At(Location::Var(incoming)));
        } else {
            let place = self.variable_place(variable);
            self.write(place, incoming.into());
        }
    }

    fn receive_capture(&mut self, capture: Capture) {
        match capture {
            Capture::Variable(variable) => self.receive_reference(variable),
            Capture::JumpCell(owner) => {
                let cell = self.out.parameter("jump".into(), Type::Ptr, true, Span::NONE);
                self.jump_cells.insert(owner, cell.into());
            }
            Capture::Environment(closure) => {
                let environment = self.out.parameter("environment".into(), Type::Ptr, false, Span::NONE);
                self.environments.insert(closure, environment.into());
            }
        }
    }

    /// What a call passes for the outer variables that `callee` needs.
    pub fn captured_operands(&mut self, callee: RoutineId) -> Vec<Operand> {
        let mut operands = Vec::new();
        for capture in self.program.captures.of(callee) {
            match capture {
                Capture::JumpCell(owner) => operands.push(self.jump_cells[&owner]),
                Capture::Environment(closure) => operands.push(self.environments[&closure]),
                Capture::Variable(variable) => match self.home(variable) {
                    Home::At(Location::Memory(address)) => operands.push(self.out.pointer(address)),
                    Home::OpenArray(elements) => operands.extend([self.out.pointer(elements.first), elements.count]),
                    Home::At(_) => unreachable!("a captured variable is in memory"),
                },
            }
        }
        operands
    }

    /// Gives a value parameter a copy or a reference of its own, unless nothing could tell the difference.
    fn take_copy(&mut self, variable: VarId) {
        let ty = self.tree.variables[variable].ty;
        let is_scalar = scalar(self.types, ty).is_some();
        if (is_scalar && !is_counted(self.types, ty)) || self.can_borrow(variable) {
            return;
        }
        match (self.home(variable), self.types.kind(ty)) {
            (Home::OpenArray(elements), &TypeKind::OpenArray { element }) => {
                let first = self.copy_to_heap(element, elements);
                self.homes.insert(variable, Home::OpenArray(Elements { first, ..elements }));
            }
            (Home::At(Location::Memory(first)), TypeKind::ConformantArray { .. }) => {
                let (element, count) = self.flattened(ty);
                let first = self.copy_to_heap(element, Elements { first, count });
                self.homes.insert(variable, Home::At(Location::Memory(first)));
            }
            (Home::At(Location::Memory(_)), _) if !is_scalar => {
                self.move_to_slot(variable);
                self.own_variable(variable);
            }
            _ => self.own_variable(variable),
        }
    }

    fn move_to_slot(&mut self, parameter: VarId) {
        let (original, copy) = (self.variable_place(parameter), self.slot_for(parameter));
        self.copy_bytes(original.ty, copy, original.address());
        self.homes.insert(parameter, Home::At(Location::Memory(copy)));
    }

    fn can_borrow(&mut self, parameter: VarId) -> bool {
        let writes = self.program.summaries.of_routine(self.tree, self.routine);
        !self.types[self.tree.variables[parameter].ty].runs_code
            && !writes.may_change(self.tree, parameter)
            && writes.spares_arguments(self.tree, self.routine)
    }

    fn own_variable(&mut self, variable: VarId) {
        let place = self.variable_place(variable);
        if is_counted(self.types, place.ty) {
            self.upkeep(Upkeep::Retain, place);
            self.owned.push(Owned::Variable(place));
        }
    }

    fn initialize(&mut self, variable: VarId) {
        let declared = &self.tree.variables[variable];
        let place = self.variable_place(variable);
        match (declared.initial.as_deref(), place.location) {
            (Some([part]), Location::Var(var)) if let InitialValue::Const(value) = &part.value => {
                let value = self.constant(declared.ty, value);
                self.out.copy(var, value);
            }
            (Some(_), location) => {
                let initial = Address::of(self.program.global(variable));
                if let Location::Memory(address) = location {
                    self.copy_bytes(declared.ty, address, initial);
                } else {
                    let value = self.out.load(self.scalar_type(declared.ty), initial);
                    self.write(place, value);
                }
            }
            (None, Location::Memory(address)) if is_counted(self.types, declared.ty) => {
                self.out.clear_bytes(address, self.types[declared.ty].size);
                self.upkeep(Upkeep::Initialize, place);
            }
            (None, Location::Memory(address)) if matches!(self.types.kind(declared.ty), TypeKind::ShortString) => {
                self.out.store(Type::U8, address, Operand::Int(0));
            }
            (None, location) if self.program.checks_pointers && is_worth_marking(self.types, declared.ty) => {
                match location {
                    Location::Memory(to) => {
                        let size = Operand::Int(self.types[declared.ty].size as i64);
                        self.out.push(ir::Op::Fill { to, value: Operand::Int(UNSET_BYTE.into()), size });
                    }
                    _ => {
                        let bytes = Operand::Int(i64::from_ne_bytes([UNSET_BYTE; 8]));
                        let unset = self.out.unary(ir::UnaryOp::Convert, Type::Ptr, bytes);
                        self.write(place, unset);
                    }
                }
            }
            (None, _) => {}
        }
    }

    /// Whether only this routine's own statements can reach the variable, and only by its name.
    fn is_private(&self, variable: VarId) -> bool {
        !self.tree.variables[variable].is_address_taken && !self.program.captures.is_captured(self.tree, variable)
    }

    fn slot_for(&mut self, variable: VarId) -> Address {
        let declared = &self.tree.variables[variable];
        let ty = &self.types[declared.ty];
        Address::of(self.out.slot(declared.name.clone(), ty.size, ty.align, declared.span))
    }

    pub fn home(&mut self, variable: VarId) -> Home {
        if let Some(&home) = self.homes.get(&variable) {
            return home;
        }
        let declared = &self.tree.variables[variable];
        let is_static = matches!(declared.storage, Storage::Global | Storage::External(_) | Storage::Table);
        let is_ours = !is_static || (declared.storage == Storage::Global && declared.initial.is_none());
        let location = match scalar(self.types, declared.ty) {
            Some(ty) if is_ours && self.is_private(variable) => {
                Location::Var(self.out.variable(declared.name.clone(), ty, declared.span))
            }
            _ if is_static => Location::Memory(Address::of(self.program.global(variable))),
            _ => Location::Memory(self.slot_for(variable)),
        };
        self.homes.insert(variable, Home::At(location));
        Home::At(location)
    }

    pub fn variable_place(&mut self, variable: VarId) -> Place {
        let location = match self.home(variable) {
            Home::At(location) => location,
            Home::OpenArray(elements) => Location::Memory(elements.first),
        };
        Place { location, ty: self.tree.variables[variable].ty, span: Span::NONE }
    }

    pub fn read_variable(&mut self, variable: VarId) -> Operand {
        let place = self.variable_place(variable);
        self.read(place)
    }

    pub fn leave_routine(&mut self) {
        let epilogue = *self.epilogue.get_or_insert_with(|| self.out.block());
        self.jump_within(epilogue, 0);
    }

    pub fn set_runtime_flag(&mut self, name: &str) {
        let flag = Address::of(self.program.data.imported(name, 1));
        self.out.store(Type::U8, flag, Operand::Int(1));
    }

    fn start_program(&mut self) {
        self.declare_callbacks();
        if self.is_iso() && !self.tree.is_strict {
            self.set_runtime_flag("pasq_iso_is_lax");
        }
        for (position, unit) in self.tree.units.iter().enumerate() {
            if let Some(initialization) = unit.initialization {
                self.call_job(Job::Source(initialization), &[], None);
            }
            if unit.finalization.is_some() {
                self.set_units_started(position + 1);
            }
        }
        for (position, &file) in self.tree.file_parameters.iter().enumerate() {
            let name = self.literal(self.tree.variables[file].name.as_bytes());
            let arguments = [Operand::Int(position as i64 + 1), name.pointer, name.length];
            let handle = self.compute("pasq_iso_bind", &arguments, Type::Ptr);
            let place = self.variable_place(file);
            self.write(place, handle);
        }
    }
}
