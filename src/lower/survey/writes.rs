//! What a statement may assign to, judged from its text and that of the routines that it calls.
//!
//! This decides two things that quads could not take back: whether a value parameter needs its copy, and whether
//! a `for` loop must reread its variable.

use rustc_hash::FxHashMap;

use super::representation::{is_counted, scalar};
use crate::ir::{Argument, runtime};
use crate::sema::tree::{
    Body, Builtin, Callee, Conversion, Expr, ExprKind, Passing, Program, Routine, RoutineId, Stmt, StmtKind, Storage,
    TypeKind, VarId,
};
use crate::sema::walk::{Node, any_in_statement};

/// Beyond these limits the answer is "anything", which keeps the cost linear.
const MOST_VARIABLES: usize = 48;
const DEEPEST_CALLS: u32 = 16;

#[derive(Clone, Default)]
pub struct Writes {
    anything: bool,
    /// Through a pointer or a reference, or into the heap.
    indirect: bool,
    /// By name, wholly or in part.
    variables: Vec<VarId>,
}

impl Writes {
    pub fn may_change(&self, tree: &Program, variable: VarId) -> bool {
        let declared = &tree.variables[variable];
        let is_reachable = declared.is_address_taken || matches!(declared.storage, Storage::External(_));
        self.variables.contains(&variable) || self.anything || (self.indirect && is_reachable)
    }

    /// Whether all that `routine` could be given as an array, a record or a string stays as it is while it runs.
    pub fn spares_arguments(&self, tree: &Program, routine: RoutineId) -> bool {
        let is_apart = |&variable: &VarId| {
            let variable = &tree.variables[variable];
            let is_plain = scalar(&tree.types, variable.ty).is_some() && !is_counted(&tree.types, variable.ty);
            variable.owner == Some(routine) || (is_plain && !variable.is_address_taken)
        };
        !self.anything && !self.indirect && self.variables.iter().all(is_apart)
    }

    fn add(&mut self, root: Option<VarId>) {
        match root {
            None => self.indirect = true,
            Some(variable) if self.variables.contains(&variable) => {}
            Some(_) if self.variables.len() == MOST_VARIABLES => self.anything = true,
            Some(variable) => self.variables.push(variable),
        }
    }
}

/// Whether the statement's own text assigns to the variable.
pub fn names_as_target(tree: &Program, stmt: &Stmt, variable: VarId) -> bool {
    let is_variable = |place: &Expr| matches!(place.kind, ExprKind::Var(named) if named == variable);
    any_in_statement(stmt, &mut |node| targets(tree, node).any(is_variable))
}

/// The places that the node itself assigns to, or passes to be assigned to.
fn targets<'a>(tree: &'a Program, node: Node<'a>) -> impl Iterator<Item = &'a Expr> {
    use Builtin::*;
    use std::slice::from_ref;
    let mut parameters = &[][..];
    let mut passed = &[][..];
    let mut count_done = None;
    let assigned = match node {
        Node::Stmt(stmt) => match &stmt.kind {
            StmtKind::Assign { target, .. }
            | StmtKind::WriteString { target, .. }
            | StmtKind::For { variable: target, .. } => from_ref(target),
            StmtKind::Read { targets, .. } | StmtKind::ReadString { targets, .. } => targets,
            _ => &[],
        },
        Node::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) if let Some(callee) = callee.declaration() => {
            (parameters, passed) = (&tree.routines[callee].signature.parameters, arguments);
            &[]
        }
        Node::Expr(Expr { kind: ExprKind::Builtin(builtin, arguments), .. }) => match builtin {
            SetLength | Delete | Include | Exclude | New | FillChar | Initialize | Finalize | Assign | Rewrite
            | Close => &arguments[..1],
            Insert | Move | ReadElement => &arguments[1..2],
            Val => &arguments[1..],
            BlockRead => {
                count_done = arguments.get(3);
                &arguments[1..2]
            }
            BlockWrite => &arguments[3..],
            Sqrt | Sin | Cos | ArcTan | Exp | Ln | Int | Frac | Trunc | Round | IsoRound | Length | Copy | Slice
            | GetMem | Halt | RunError | AssertionFailed | Append | Flush | Erase | Rename | Eof | Eoln | SeekEof
            | SeekEoln | Seek | FilePos | FileSize | Truncate | WriteElement | Page | Dispose | FreeMem | Reset
            | Get | Put => &[],
        },
        Node::Expr(_) => &[],
    };
    let lent = parameters.iter().zip(passed).filter(|(parameter, _)| parameter.passing.is_writable_reference());
    assigned.iter().chain(count_done).chain(lent.map(|(_, argument)| argument))
}

/// What each routine's body writes. One that is still being examined counts as writing anything.
#[derive(Default)]
pub struct Summaries {
    routines: FxHashMap<RoutineId, Writes>,
    depth: u32,
}

impl Summaries {
    pub fn of_statement(&mut self, tree: &Program, stmt: &Stmt) -> Writes {
        Collector::new(tree, self, None).collect(stmt)
    }

    pub fn of_routine(&mut self, tree: &Program, routine: RoutineId) -> &Writes {
        if !self.routines.contains_key(&routine) {
            self.routines.insert(routine, Writes { anything: true, ..Writes::default() });
            if let Some(writes) = self.examine(tree, routine) {
                self.routines.insert(routine, writes);
            }
        }
        &self.routines[&routine]
    }

    fn examine(&mut self, tree: &Program, routine: RoutineId) -> Option<Writes> {
        let Routine { parameters, locals, body, .. } = &tree.routines[routine];
        match body {
            _ if parameters.iter().chain(locals).any(|&var| tree.types[tree.variables[var].ty].runs_code) => None,
            Body::Pascal { statement, .. } if self.depth < DEEPEST_CALLS => {
                self.depth += 1;
                let writes = Collector::new(tree, self, Some(routine)).collect(statement);
                self.depth -= 1;
                Some(writes)
            }
            Body::External(name) => {
                let arguments = runtime::effects(name)?.arguments;
                let indirect = arguments.iter().any(|argument| !matches!(argument, Argument::Value | Argument::Read));
                Some(Writes { indirect, ..Writes::default() })
            }
            _ => None,
        }
    }
}

struct Collector<'a> {
    tree: &'a Program,
    summaries: &'a mut Summaries,
    /// The routine whose whole body this is.
    routine: Option<RoutineId>,
    aliases: FxHashMap<VarId, Option<VarId>>,
    writes: Writes,
}

impl<'a> Collector<'a> {
    fn new(tree: &'a Program, summaries: &'a mut Summaries, routine: Option<RoutineId>) -> Collector<'a> {
        Collector { tree, summaries, routine, aliases: FxHashMap::default(), writes: Writes::default() }
    }

    fn collect(mut self, stmt: &Stmt) -> Writes {
        any_in_statement(stmt, &mut |node| {
            for target in targets(self.tree, node) {
                self.writes.add(self.root(target));
            }
            match node {
                // Destructors run as counts fall, and as exceptions are done with.
                Node::Expr(expr) if self.may_run_code(expr) => self.writes.anything = true,
                Node::Stmt(Stmt { kind: StmtKind::Except { .. } | StmtKind::Finally { .. }, .. }) => {
                    self.writes.anything = true
                }
                Node::Stmt(Stmt { kind: StmtKind::Bind { alias, place }, .. }) => {
                    self.aliases.insert(*alias, self.root(place));
                }
                Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => match *callee {
                    Callee::Routine(callee) if Some(callee) == self.routine => {}
                    Callee::Routine(callee) => self.call(callee),
                    _ => self.writes.anything = true,
                },
                Node::Expr(Expr { kind: ExprKind::Builtin(builtin, arguments), .. }) => {
                    self.writes.indirect |= reaches_further(*builtin, arguments);
                }
                _ => {}
            }
            self.writes.anything
        });
        self.writes
    }

    fn may_run_code(&self, expr: &Expr) -> bool {
        let types = &self.tree.types;
        let is_target_active =
            |pointer: &Expr| matches!(*types.kind(pointer.ty), TypeKind::Pointer(it) if types[it].runs_code);
        match &expr.kind {
            ExprKind::Builtin(Builtin::New | Builtin::Dispose, pointer) => is_target_active(&pointer[0]),
            // What only leads to a field is neither copied nor released.
            ExprKind::Deref(pointer) if matches!(types.kind(pointer.ty), TypeKind::Instance { .. }) => false,
            _ => types[expr.ty].runs_code,
        }
    }

    /// The variable within whose own bytes the place lies.
    fn root(&self, place: &Expr) -> Option<VarId> {
        match &place.kind {
            ExprKind::Var(variable) => match self.tree.variables[*variable].storage {
                Storage::Alias => *self.aliases.get(variable)?,
                Storage::Parameter(passing) if passing != Passing::Value => None,
                _ => Some(*variable),
            },
            ExprKind::Index(whole, _) | ExprKind::Convert(Conversion::OpenArray, whole) => {
                let is_elsewhere =
                    matches!(self.tree.types.kind(whole.ty), TypeKind::Pointer(_) | TypeKind::DynamicArray { .. });
                self.root(whole).filter(|_| !is_elsewhere)
            }
            ExprKind::Field(whole, _) | ExprKind::Reinterpret(whole) | ExprKind::After(_, whole) => self.root(whole),
            _ => None,
        }
    }

    fn call(&mut self, callee: RoutineId) {
        let inner = self.summaries.of_routine(self.tree, callee);
        self.writes.anything |= inner.anything;
        self.writes.indirect |= inner.indirect;
        for &variable in &inner.variables {
            if self.tree.variables[variable].owner != Some(callee) {
                self.writes.add(Some(variable));
            }
        }
    }
}

/// Whether it frees or changes memory that its arguments do not name, such as a buffer variable.
fn reaches_further(builtin: Builtin, arguments: &[Expr]) -> bool {
    use Builtin::*;
    matches!(builtin, Dispose | FreeMem | Reset | Get | Put) || (builtin == SetLength && arguments.len() > 2)
}
