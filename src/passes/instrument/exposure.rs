//! Which variables need bounds: how far the address of each may travel, through assignments and calls.
//!
//! This decides only what is watched, and so what can be found. No optimization rests on it.

use rustc_hash::FxHashMap;

use crate::analysis::program::outline::address_taken;
use crate::ir::{
    Access, BinaryOp, Callee, Exit, Object, Op, Operand, Program, Routine, RoutineId, Type, UnaryOp, VarId,
};

/// A scalar that a pointer only visits is not worth a block.
const LARGEST_SCALAR: u64 = 16;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Exposure {
    /// A pointer variable may hold the address, or a copy of any length may start there.
    Walked,
    /// The address may be stored or returned.
    Kept,
}

/// What may hold an address, or have one. A global belongs to no routine.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Var(RoutineId, VarId),
    Object(Option<RoutineId>, Object),
    /// At this position in an indirect call with so many arguments.
    Argument {
        position: usize,
        count: usize,
    },
}

#[derive(Default)]
pub struct Exposures {
    found: FxHashMap<Node, Exposure>,
    /// For each node, those from which it may get an address.
    sources: FxHashMap<Node, Vec<Node>>,
    pending: Vec<(Node, Exposure)>,
    pub has_watched_locals: bool,
}

fn node(id: RoutineId, routine: &Routine, operand: Operand) -> Option<Node> {
    match operand {
        Operand::Var(var) if routine.vars[var].ty == Type::Ptr => Some(Node::Var(id, var)),
        Operand::Object(object) => Some(object_node(id, object)),
        _ => None,
    }
}

fn object_node(id: RoutineId, object: Object) -> Node {
    Node::Object(matches!(object, Object::Slot(_)).then_some(id), object)
}

impl Exposures {
    pub fn new(program: &Program) -> Exposures {
        let mut exposures = Exposures::default();
        let is_address_taken = address_taken(program);
        for (id, routine) in program.live_routines() {
            exposures.add_routine(program, id, routine);
            for (position, param) in routine.params.iter().enumerate().filter(|_| is_address_taken[id]) {
                exposures
                    .flow(Some(Node::Argument { position, count: routine.params.len() }), Node::Var(id, param.var));
            }
        }
        while let Some((node, exposure)) = exposures.pending.pop() {
            if exposures.found.get(&node).is_none_or(|&known| known < exposure) {
                exposures.found.insert(node, exposure);
                exposures.pending.extend(exposures.sources.get(&node).into_iter().flatten().map(|&it| (it, exposure)));
            }
        }
        exposures.has_watched_locals = exposures.found.keys().any(|node| matches!(node, Node::Object(Some(_), _)));
        exposures
    }

    /// `id` matters only for a slot.
    pub fn is_worth_watching(&self, id: Option<RoutineId>, object: Object, size: u64) -> bool {
        self.found.get(&Node::Object(id, object)).is_some_and(|&it| it == Exposure::Kept || size > LARGEST_SCALAR)
    }

    fn flow(&mut self, from: Option<Node>, to: Node) {
        from.into_iter().for_each(|from| self.sources.entry(to).or_default().push(from));
    }

    fn expose(&mut self, node: Option<Node>, exposure: Exposure) {
        self.pending.extend(node.map(|node| (node, exposure)));
    }

    fn add_routine(&mut self, program: &Program, id: RoutineId, routine: &Routine) {
        let node = |operand| node(id, routine, operand);
        for (var, _) in routine.vars.iter().filter(|(_, var)| !var.span.is_none()) {
            if !routine.params.iter().any(|param| param.var == var && param.by_reference) {
                self.expose(node(var.into()), Exposure::Walked);
            }
        }
        // A slot that the compiler has made up is part of a call or a guard, and dies no later than what it points to.
        let is_made_up = |object| matches!(object, Object::Slot(slot) if routine.slots[slot].span.is_none());
        let size_of = |object| match object {
            Object::Slot(slot) => routine.slots[slot].size,
            Object::Global(global) => program.globals[global].size,
        };
        let may_overrun = |access: &Access| match (access.size, access.address.object()) {
            (Some(size), Some(object)) => size.saturating_add_signed(access.address.offset) > size_of(object),
            (size, _) => size.is_none(),
        };
        for quad in routine.quads() {
            match quad.op {
                Op::Copy { dst, src }
                | Op::Binary { dst, op: BinaryOp::Add, left: src, .. }
                | Op::Unary { dst, op: UnaryOp::Convert, ty: Type::Ptr, src } => {
                    self.flow(node(src), Node::Var(id, dst))
                }
                Op::Select { dst, then, otherwise, .. } => {
                    [then, otherwise].into_iter().for_each(|src| self.flow(node(src), Node::Var(id, dst)));
                }
                Op::Store { address, value, .. } if !address.object().is_some_and(is_made_up) => {
                    self.expose(node(value), Exposure::Kept);
                }
                Op::Move { .. } | Op::Fill { .. } => {
                    for access in [quad.read(), quad.written()].into_iter().flatten().filter(may_overrun) {
                        self.expose(node(access.address.base), Exposure::Walked);
                    }
                }
                Op::Call { callee: Callee::Routine(callee), ref args, .. } => {
                    for (&argument, param) in args.iter().zip(&program.routines[callee].params) {
                        self.flow(node(argument), Node::Var(callee, param.var));
                    }
                }
                Op::Call { callee: Callee::Indirect(_), ref args, .. } => {
                    for (position, &argument) in args.iter().enumerate() {
                        self.flow(node(argument), Node::Argument { position, count: args.len() });
                    }
                }
                _ => {}
            }
        }
        for &block in &routine.order {
            if let Exit::Return(Some(result)) = routine.blocks[block].exit {
                self.expose(node(result), Exposure::Kept);
            }
        }
    }
}
