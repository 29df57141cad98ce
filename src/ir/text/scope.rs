//! What the parser knows of a file's declarations while it reads a routine.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Parsed};
use super::prototype;
use crate::ir::{Callee, External, ExternalId, ForeignCall, GlobalId, Operand, RoutineId};
use crate::source::{Diagnostic, Span};

/// The most bytes that a file may ask for in initial values, and in the tables that `t9` and `B9` index.
pub const MEMORY_LIMIT: u64 = 1 << 29;

#[derive(Clone, Copy)]
pub enum Symbol {
    Routine(RoutineId),
    Global(GlobalId),
    External(ExternalId),
}

/// The names that all routines share.
#[derive(Default)]
pub struct Scope {
    pub symbols: FxHashMap<String, Symbol>,
    pub externals: PrimaryMap<ExternalId, External>,
    pub memory_used: u64,
}

impl Scope {
    pub fn declare(&mut self, (name, span): (String, Span), symbol: Symbol) -> Parsed<()> {
        match self.symbols.insert(name.clone(), symbol) {
            Some(_) => Err(declared_twice(&name, span)),
            None => Ok(()),
        }
    }

    fn declare_external(&mut self, name: (String, Span)) -> Parsed<ExternalId> {
        let id = self.externals.push(External::named(&name.0));
        self.declare(name, Symbol::External(id)).map(|()| id)
    }

    /// `external name`, perhaps with `= symbol` or `= *`, `trampoline` and a prototype.
    pub fn external(&mut self, mut cursor: Cursor) -> Parsed<()> {
        let id = self.declare_external(cursor.name()?)?;
        if cursor.eat("=") {
            let is_indirect = cursor.eat("*");
            let name = if is_indirect { String::new() } else { cursor.name()?.0 };
            let (uses_trampoline, prototype) = (cursor.eat("trampoline"), prototype::parse(&mut cursor)?);
            let foreign = Some(ForeignCall { is_indirect, uses_trampoline, prototype });
            self.externals[id] = External { name, effects: None, foreign };
        }
        cursor.finish()
    }

    pub fn address_of(&self, (name, span): (String, Span)) -> Parsed<Operand> {
        match self.symbols.get(&name) {
            Some(&Symbol::Routine(id)) => Ok(Operand::Routine(id)),
            Some(&Symbol::Global(id)) => Ok(id.into()),
            _ => Err(Diagnostic::error(span, format!("`{name}` is no slot, global or routine"))
                .with_help(format!("a line such as `global {name}: 8` declares it"))),
        }
    }

    /// The routines of the runtime need no declaration.
    pub fn callee(&mut self, (name, span): (String, Span)) -> Parsed<Callee> {
        match self.symbols.get(&name) {
            Some(&Symbol::Routine(id)) => Ok(Callee::Routine(id)),
            Some(&Symbol::External(id)) => Ok(Callee::External(id)),
            None if External::named(&name).effects.is_some() => {
                self.declare_external((name, span)).map(Callee::External)
            }
            _ => Err(Diagnostic::error(span, format!("`{name}` is no routine"))
                .with_help(format!("a routine written in C is declared as `external {name}`"))),
        }
    }

    pub fn reserve_memory(&mut self, bytes: u64, span: Span) -> Parsed<()> {
        self.memory_used = self.memory_used.saturating_add(bytes);
        if self.memory_used > MEMORY_LIMIT {
            return Err(Diagnostic::error(span, format!("with this, the file needs over {} MB", MEMORY_LIMIT >> 20)));
        }
        Ok(())
    }
}

pub fn declared_twice(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{name}` is declared twice"))
}

pub struct RoutineText<'a> {
    pub name: (String, Span),
    /// What follows the name; `None` for the program.
    pub signature: Option<Cursor<'a>>,
    pub statements: Vec<Cursor<'a>>,
}
