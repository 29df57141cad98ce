//! The built-in routines on files. A file variable holds a handle, which the runtime takes by value.

use crate::ir::Operand::{self, Int};
use crate::ir::{Address, Comparison, Type};
use crate::lower::state::builder::test;
use crate::lower::state::emitter::Emitter;
use crate::lower::state::location::Intent;
use crate::sema::tree::{Builtin, Checks, Expr, Mode, TypeId, TypeKind};

impl<'a> Emitter<'a, '_> {
    pub fn is_iso(&self) -> bool {
        self.tree.mode == Mode::Iso
    }

    /// The runtime stops the program at an error, unless it is told to leave it for `IOResult`.
    pub fn input_output(
        &mut self,
        name: &'static str,
        args: &[Operand],
        result: Option<Type>,
        checks: Checks,
    ) -> Option<Operand> {
        // Standard Pascal has no way to go on after an error.
        if checks.io || self.tree.is_strict {
            return self.call_runtime(name, args, result);
        }
        let unchecked = Address::of(self.program.data.imported("pasq_io_unchecked", 1));
        self.out.store(Type::U8, unchecked, Int(1));
        let result = self.call_runtime(name, args, result);
        self.out.store(Type::U8, unchecked, Int(0));
        result
    }

    /// Zero for text.
    fn component_size(&self, file: TypeId) -> Operand {
        Int(if let TypeKind::File { element } = *self.types.kind(file) {
            self.types[element].size.max(1) as i64
        } else {
            0
        })
    }

    pub fn buffer_variable(&mut self, file: &'a Expr, component: TypeId) -> Address {
        let handle =
            if self.tree.is_strict || !self.is_assignable(file) { self.value(file) } else { self.existing(file) };
        Address::of(self.compute("pasq_iso_buffer", &[handle, Int(self.types[component].size as i64)], Type::Ptr))
    }

    /// In Free Pascal's dialect a file has its buffer variable before it is first named or opened.
    fn existing(&mut self, file: &'a Expr) -> Operand {
        let place = self.place(file, Intent::Store);
        let handle = self.read(place);
        self.when(test(Comparison::Eq, handle, Operand::Nil), |this| {
            this.write_with(place, |this| this.compute("pasq_iso_scratch", &[], Type::Ptr));
        });
        self.read(place)
    }

    pub fn file_builtin(&mut self, builtin: Builtin, arguments: &'a [Expr], checks: Checks) -> Option<Operand> {
        let (file, rest) = (&arguments[0], &arguments[1..]);
        let mut operands = Vec::new();
        match builtin {
            Builtin::ReadElement | Builtin::WriteElement | Builtin::BlockRead | Builtin::BlockWrite => {
                self.transfer(builtin, file, rest, checks);
                return None;
            }
            Builtin::Assign | Builtin::Rename => {
                let name = self.text(&rest[0]);
                operands.extend([name.pointer, name.length]);
            }
            Builtin::Reset | Builtin::Rewrite if self.is_iso() => operands.push(self.component_size(file.ty)),
            _ => operands.extend(rest.iter().map(|argument| self.value(argument))),
        }
        let is_text = matches!(self.types.kind(file.ty), TypeKind::Text);
        let closes_variable = builtin == Builtin::Close && is_text && self.is_assignable(file);
        let name =
            if closes_variable { "pasq_file_close_variable" } else { entry_point(builtin, is_text, self.is_iso()) };
        if builtin == Builtin::Assign {
            let place = self.place(file, Intent::Store);
            self.update(place, name, &operands);
            return None;
        } else if closes_variable || (builtin == Builtin::Rewrite && self.is_iso()) {
            let place = self.place(file, Intent::Store);
            self.write_with(place, |this| {
                operands.insert(0, this.read(place));
                this.input_output(name, &operands, Some(Type::Ptr), checks).expect("a call with a type has a result")
            });
            return None;
        }
        operands.insert(0, self.value(file));
        use Builtin::{Eof, Eoln, FilePos, FileSize, SeekEof, SeekEoln};
        let result = matches!(builtin, Eof | Eoln | SeekEof | SeekEoln | FilePos | FileSize).then_some(Type::I64);
        self.input_output(name, &operands, result, checks)
    }

    /// `rest` is the variable, and then perhaps a count and a place for the count done.
    fn transfer(&mut self, builtin: Builtin, file: &'a Expr, rest: &'a [Expr], checks: Checks) {
        let is_read = matches!(builtin, Builtin::ReadElement | Builtin::BlockRead);
        let count = rest.get(1).map_or(Int(1), |count| self.value(count));
        let place = self.place(&rest[0], if is_read { Intent::Lend } else { Intent::Read });
        let address = self.in_memory(place);
        let operands = [self.value(file), self.out.pointer(address), count];
        let name = match (is_read, rest.get(2)) {
            (true, None) => "pasq_records_read",
            (true, Some(_)) => "pasq_records_read_some",
            (false, _) => "pasq_records_write",
        };
        let done = self.input_output(name, &operands, rest.get(2).map(|_| Type::I64), checks);
        if is_read {
            self.copy_back(place, address);
        }
        if let (Some(done), Some(target)) = (done, rest.get(2)) {
            let target = self.place(target, Intent::Store);
            self.write_number(target, TypeId::INT64, false, |_| done);
        }
    }
}

fn entry_point(builtin: Builtin, is_text: bool, is_iso: bool) -> &'static str {
    match builtin {
        Builtin::Assign => "pasq_file_assign",
        Builtin::Reset if is_iso => "pasq_iso_reset",
        Builtin::Reset if is_text => "pasq_text_reset",
        Builtin::Reset => "pasq_records_reset",
        Builtin::Rewrite if is_iso => "pasq_iso_rewrite",
        Builtin::Rewrite if is_text => "pasq_text_rewrite",
        Builtin::Rewrite => "pasq_records_rewrite",
        Builtin::Append => "pasq_text_append",
        Builtin::Close => "pasq_file_close",
        Builtin::Flush => "pasq_file_flush",
        Builtin::Erase => "pasq_file_erase",
        Builtin::Rename => "pasq_file_rename",
        Builtin::Eof if is_iso => "pasq_iso_eof",
        Builtin::Eof if is_text => "pasq_text_eof",
        Builtin::Eof => "pasq_records_eof",
        Builtin::Eoln if is_iso => "pasq_iso_eoln",
        Builtin::Eoln => "pasq_text_eoln",
        Builtin::SeekEof => "pasq_text_seek_eof",
        Builtin::SeekEoln => "pasq_text_seek_eoln",
        Builtin::Seek => "pasq_records_seek",
        Builtin::FilePos => "pasq_records_position",
        Builtin::FileSize => "pasq_records_count",
        Builtin::Truncate => "pasq_records_truncate",
        Builtin::Get => "pasq_iso_get",
        Builtin::Put => "pasq_iso_put",
        Builtin::Page => "pasq_iso_page",
        _ => unreachable!("{builtin:?} is not a plain operation on a file"),
    }
}
