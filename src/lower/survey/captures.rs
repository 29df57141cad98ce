//! What nested routines need from those around them: variables, and labels to jump to.

use std::collections::BTreeSet;

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::ir::runtime;
use crate::sema::tree::{Body, Callee, Expr, ExprKind, Program, Routine, RoutineId, Stmt, StmtKind, TypeKind, VarId};
use crate::sema::walk::{Node, any_in_statement};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Capture {
    Variable(VarId),
    /// The cell in which a `goto` from within names the label of this routine that it is heading for.
    JumpCell(RoutineId),
    /// What this nested routine needs when it is called as a value. It lies in the frame of the routine's parent, so
    /// the value is good for as long as the variables are.
    Environment(RoutineId),
}

pub struct Captures {
    /// Includes what the routines that it mentions need.
    needs: SecondaryMap<RoutineId, BTreeSet<Capture>>,
    /// Bounds of conformant arrays that a nested routine uses without naming them.
    bounds: EntitySet<VarId>,
    /// The routines that may be left by a `goto`, their own or a callee's.
    leaving: EntitySet<RoutineId>,
    /// By parent, the nested routines that are made values.
    closures: SecondaryMap<RoutineId, BTreeSet<RoutineId>>,
    pub has_nonlocal_goto: bool,
}

impl Captures {
    pub fn new(tree: &Program) -> Captures {
        let has_nonlocal_goto = tree.labels.values().any(|label| label.is_nonlocal);
        let mut captures = Captures {
            needs: SecondaryMap::new(),
            bounds: EntitySet::new(),
            leaving: EntitySet::new(),
            closures: SecondaryMap::new(),
            has_nonlocal_goto,
        };
        let mut users = SecondaryMap::<RoutineId, Vec<RoutineId>>::new();
        for (id, routine) in &tree.routines {
            routine.outer_variables.iter().for_each(|&variable| captures.add_variable(tree, id, variable));
            if let (true, Body::Pascal { statement, .. }) = (has_nonlocal_goto, &routine.body) {
                captures.add_jumps(tree, id, statement);
            }
            let may_be_closure =
                |&used: &RoutineId| tree.routines[used].is_address_taken && tree.routines[used].parent.is_some();
            if let (true, Body::Pascal { statement, .. }) =
                (routine.references.iter().any(may_be_closure), &routine.body)
            {
                captures.add_closures(tree, id, statement);
            }
            routine.references.iter().for_each(|&used| users[used].push(id));
        }
        for (parent, closures) in captures.closures.iter() {
            closures.iter().for_each(|&closure| users[closure].push(parent));
        }
        // Any foreign routine may call back.
        let is_callback = |routine: &Routine| routine.signature.is_cdecl && routine.is_address_taken;
        if has_nonlocal_goto && tree.routines.values().any(is_callback) {
            for (id, routine) in &tree.routines {
                if matches!(&routine.body, Body::External(symbol) if runtime::effects(symbol).is_none()) {
                    captures.leaving.insert(id);
                }
            }
        }
        captures.propagate(tree, &users);
        captures
    }

    pub fn of(&self, routine: RoutineId) -> Vec<Capture> {
        self.needs[routine].iter().copied().collect()
    }

    pub fn is_captured(&self, tree: &Program, variable: VarId) -> bool {
        tree.variables[variable].is_captured || self.bounds.contains(variable)
    }

    pub fn may_leave_by_goto(&self, routine: RoutineId) -> bool {
        self.leaving.contains(routine)
    }

    pub fn closures_in(&self, parent: RoutineId) -> Vec<RoutineId> {
        self.closures[parent].iter().copied().collect()
    }

    fn add_closures(&mut self, tree: &Program, user: RoutineId, body: &Stmt) {
        any_in_statement(body, &mut |node| {
            if let Node::Expr(&Expr { kind: ExprKind::Routine(closure), ty, .. }) = node
                && matches!(tree.types.kind(ty), TypeKind::Routine { is_nested: true, .. })
                && let Some(parent) = tree.routines[closure].parent
            {
                self.closures[parent].insert(closure);
                self.needs[user].extend((user != parent).then_some(Capture::Environment(closure)));
            }
            false
        });
    }

    fn add_variable(&mut self, tree: &Program, routine: RoutineId, variable: VarId) {
        self.needs[routine].insert(Capture::Variable(variable));
        let mut ty = tree.variables[variable].ty;
        while let TypeKind::ConformantArray { element, low, high, .. } = *tree.types.kind(ty) {
            for bound in [low, high] {
                self.needs[routine].insert(Capture::Variable(bound));
                self.bounds.insert(bound);
            }
            ty = element;
        }
    }

    fn add_jumps(&mut self, tree: &Program, routine: RoutineId, body: &Stmt) {
        any_in_statement(body, &mut |node| {
            match node {
                Node::Stmt(&Stmt { kind: StmtKind::Goto(label), .. }) if tree.labels[label].owner != routine => {
                    self.leaving.insert(routine);
                    // The main block's cell is a global.
                    if tree.labels[label].owner != tree.main {
                        self.needs[routine].insert(Capture::JumpCell(tree.labels[label].owner));
                    }
                }
                Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) if !matches!(callee, Callee::Routine(_)) => {
                    self.leaving.insert(routine);
                }
                _ => {}
            }
            false
        });
    }

    fn propagate(&mut self, tree: &Program, users: &SecondaryMap<RoutineId, Vec<RoutineId>>) {
        let mut changed: Vec<_> =
            tree.routines.keys().filter(|&id| self.leaving.contains(id) || !self.needs[id].is_empty()).collect();
        while let Some(used) = changed.pop() {
            let needs = self.of(used);
            for &user in &users[used] {
                let mut grew = self.leaving.contains(used) && self.leaving.insert(user);
                for &capture in needs.iter().filter(|capture| capture.owner(tree) != Some(user)) {
                    grew |= self.needs[user].insert(capture);
                }
                if grew {
                    changed.push(user);
                }
            }
        }
    }
}

impl Capture {
    fn owner(self, tree: &Program) -> Option<RoutineId> {
        match self {
            Capture::Variable(variable) => tree.variables[variable].owner,
            Capture::JumpCell(owner) => Some(owner),
            Capture::Environment(closure) => tree.routines[closure].parent,
        }
    }
}
