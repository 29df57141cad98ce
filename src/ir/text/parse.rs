//! Text to quads: the declarations of a file. They are read first, so that a name may be used above its declaration.

use cranelift_entity::{EntityRef, PrimaryMap};

use super::body::Body;
use super::cursor::{Cursor, Kind, Parsed, statements, tokens};
use super::scope::{RoutineText, Scope, Symbol};
use super::spelling::{VERSION, unquoted};
use crate::ir::{Global, GlobalId, Initial, Program, Relocation, Routine, RoutineId};
use crate::source::{Diagnostic, File, Span};

/// The program in a `.quad` file, not yet verified, or the first thing that is wrong with it.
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
    Ok(Program { routines, globals, externals: scope.externals, main })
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
