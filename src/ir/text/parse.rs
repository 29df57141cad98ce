//! Text to quads: the declarations of a file. They are read first, so that a name may be used above its declaration.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;

use super::body::Body;
use super::cursor::{Cursor, Kind, Parsed, statements, tokens};
use super::spelling::unquoted;
use super::{VERSION, prototype};
use crate::ir::{
    Callee, External, ExternalId, ForeignCall, Global, GlobalId, Initial, Operand, Program, Relocation, Routine,
    RoutineId, verify,
};
use crate::source::{Diagnostic, File, Span};

/// The most bytes that a file may ask for in initial values, and in the tables that `t9` and `B9` index.
const MEMORY_LIMIT: u64 = 1 << 29;

/// The program in a `.quad` file, verified, or the first thing that is wrong with it.
pub fn parse(file: &File) -> Result<Program, Diagnostic> {
    let tokens = tokens(file)?;
    let mut scope = Scope::default();
    let mut outline = Outline::default();
    for statement in statements(&tokens) {
        outline.sort(statement, &mut scope)?;
    }
    let start = Span { start: file.start, end: file.start };
    let main = outline.main.ok_or_else(|| Diagnostic::error(start, "there is no `program` to run"))?;
    let globals = outline.globals.iter().map(|&statement| global(statement, &mut scope)).collect::<Parsed<_>>()?;
    let routines = outline.routines.values().map(|text| Body::parse(text, &mut scope));
    let routines: PrimaryMap<RoutineId, Routine> = routines.collect::<Parsed<_>>()?;
    let program = Program { routines, globals, externals: scope.externals, main };
    verify(&program).map_err(|violation| Diagnostic::error(violation.span, violation.message))?;
    Ok(program)
}

#[derive(Clone, Copy)]
enum Symbol {
    Routine(RoutineId),
    Global(GlobalId),
    External(ExternalId),
}

/// The names that all routines share.
#[derive(Default)]
pub struct Scope {
    symbols: FxHashMap<String, Symbol>,
    externals: PrimaryMap<ExternalId, External>,
    memory_used: u64,
}

impl Scope {
    fn declare(&mut self, (name, span): (String, Span), symbol: Symbol) -> Parsed<()> {
        match self.symbols.insert(name.clone(), symbol) {
            Some(_) => Err(declared_twice(&name, span)),
            None => Ok(()),
        }
    }

    fn declare_external(&mut self, name: (String, Span)) -> Parsed<ExternalId> {
        let id = self.externals.push(External::named(&name.0));
        self.declare(name, Symbol::External(id)).map(|()| id)
    }

    /// `external name`, perhaps with `= symbol` or `= *`, `gated` and a prototype.
    fn external(&mut self, mut cursor: Cursor) -> Parsed<()> {
        let id = self.declare_external(cursor.name()?)?;
        if cursor.eat("=") {
            let is_indirect = cursor.eat("*");
            let name = if is_indirect { String::new() } else { cursor.name()?.0 };
            let (is_gated, prototype) = (cursor.eat("gated"), prototype::parse(&mut cursor)?);
            let foreign = Some(ForeignCall { is_indirect, is_gated, prototype });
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

/// The statements of a file, sorted by what they belong to.
#[derive(Default)]
struct Outline<'a> {
    globals: Vec<Cursor<'a>>,
    routines: PrimaryMap<RoutineId, RoutineText<'a>>,
    main: Option<RoutineId>,
}

impl<'a> Outline<'a> {
    fn sort(&mut self, statement: Cursor<'a>, scope: &mut Scope) -> Parsed<()> {
        let mut rest = statement;
        rest.advance();
        match statement.keyword() {
            "quads" => version(rest),
            "external" => scope.external(rest),
            "global" | "constant" | "import" => {
                self.globals.push(statement);
                scope.declare(rest.name()?, Symbol::Global(GlobalId::new(self.globals.len() - 1)))
            }
            "routine" => self.start_routine(rest.name()?, Some(rest), scope),
            "program" => self.start_routine(rest.name()?, None, scope).and_then(|()| rest.finish()),
            _ => {
                if self.routines.is_empty() {
                    self.start_routine(("main".into(), statement.peek().span), None, scope)?;
                }
                self.routines.last_mut().expect("one was started").1.statements.push(statement);
                Ok(())
            }
        }
    }

    fn start_routine(&mut self, name: (String, Span), signature: Option<Cursor<'a>>, scope: &mut Scope) -> Parsed<()> {
        let id = self.routines.next_key();
        if signature.is_none() && self.main.replace(id).is_some() {
            return Err(Diagnostic::error(name.1, "there is a `program` already"));
        }
        scope.declare(name.clone(), Symbol::Routine(id))?;
        self.routines.push(RoutineText { name, signature, statements: Vec::new() });
        Ok(())
    }
}

fn version(mut cursor: Cursor) -> Parsed<()> {
    let span = cursor.peek().span;
    match cursor.natural()? {
        VERSION => cursor.finish(),
        other => Err(Diagnostic::error(span, format!("this pasq reads quads of version {VERSION}, not {other}"))),
    }
}

fn global(mut cursor: Cursor, scope: &mut Scope) -> Parsed<Global> {
    let keyword = cursor.advance().text;
    let (name, span) = cursor.name()?;
    let (size, align) = cursor.extent()?;
    let initial = match keyword {
        "import" => Initial::Imported,
        _ if cursor.eat("=") => {
            scope.reserve_memory(size, span)?;
            initial_value(&mut cursor, size as usize, scope)?
        }
        _ => Initial::Zero,
    };
    cursor.finish()?;
    Ok(Global { name, size, align, initial, constant: keyword == "constant", span })
}

fn initial_value(cursor: &mut Cursor, size: usize, scope: &Scope) -> Parsed<Initial> {
    let token = cursor.take(Kind::Bytes, "bytes in double quotes")?;
    let mut bytes = unquoted(token.text);
    if bytes.len() > size {
        return Err(Diagnostic::error(token.span, format!("these {} bytes do not fit into {size}", bytes.len())));
    }
    bytes.resize(size, 0);
    let mut relocations = Vec::new();
    while cursor.eat(",") {
        let offset = cursor.natural()?;
        cursor.expect(":")?;
        cursor.expect("&")?;
        let target = scope.address_of(cursor.name()?)?;
        relocations.push(Relocation { offset, target, addend: cursor.displacement()? });
    }
    Ok(Initial::Bytes(bytes, relocations))
}
