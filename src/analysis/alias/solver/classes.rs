//! Unification: what pointer parameters may stand for at the basic level: a formal and its actuals are put in one
//! class, and a formal may be any variable of its class.

use cranelift_entity::EntityRef;
use smallvec::SmallVec;

use crate::analysis::alias::graph::{Graph, Node, NodeId, Origin, Root, Target};
use crate::analysis::alias::memory::{Memory, Pointee, SetId};
use crate::analysis::alias::objects::Name;
use crate::analysis::alias::range::Strided;
use crate::analysis::program::call_graph::CallGraph;
use crate::ir::{Program, Routine, RoutineId, Type};

/// Whether the classes account for an argument of a direct call. The targets of any other must escape.
pub fn is_classed(graph: &Graph, argument: NodeId) -> bool {
    matches!(graph.origin(argument), Some(Origin { root: Root::Object(_) | Root::Parameter(_), .. }))
}

/// Whether the pointer plainly lies in a named variable, or in one that the routine has by reference.
fn is_variable(graph: &Graph, mut pointer: NodeId, routine: &Routine) -> bool {
    while let Node::Offset { base, .. } = graph.nodes[pointer] {
        pointer = base;
    }
    match graph.nodes[pointer] {
        Node::Address(name) => !name.may_be_nil(),
        Node::Parameter(position) => routine.params[position as usize].by_reference,
        _ => false,
    }
}

/// By routine and parameter, what it may point to.
pub fn bindings(
    program: &Program,
    graphs: &[Graph],
    calls: &CallGraph,
    memory: &mut Memory,
) -> Vec<SmallVec<[SetId; 4]>> {
    let mut classes = Classes::new(program, memory.objects.count());
    for (caller, graph) in graphs.iter().enumerate() {
        classes.bind_calls(program, caller, graph);
    }
    let mut members = vec![SetId::EMPTY; classes.parents.len()];
    for name in (Name::RUNTIME.index()..memory.objects.count()).map(Name::new) {
        if classes.is_bound[name.index()] {
            let anywhere = memory.sets.only(Pointee { offsets: Strided::ANY, ..Pointee::start_of(name) });
            let class = classes.find(name.index());
            members[class] = memory.sets.join(members[class], anywhere);
        }
    }
    for (id, routine) in &program.routines {
        for position in 0..routine.params.len() {
            let formal = classes.first_formals[id.index()] + position;
            let class = classes.find(formal);
            if classes.is_bound[formal] || calls.is_address_taken(id) {
                members[class] = memory.sets.join(members[class], SetId::UNKNOWN);
            } else if classes.may_get_nil[formal] {
                members[class] = memory.sets.join(members[class], SetId::NIL);
            }
        }
    }
    let routines = program.routines.iter().map(|(id, routine)| {
        let formals = routine.params.iter().enumerate().map(|(position, parameter)| {
            let variables = members[classes.find(classes.first_formals[id.index()] + position)];
            if parameter.by_reference { variables } else { memory.sets.join(variables, SetId::NIL) }
        });
        formals.collect()
    });
    routines.collect()
}

/// Union and find, over all objects followed by all parameters.
struct Classes {
    parents: Vec<usize>,
    first_formals: Vec<usize>,
    /// An object is passed to some formal; a formal gets some pointer that the classes do not account for.
    is_bound: Vec<bool>,
    /// Of a reference parameter, as in `P(pointer^)`.
    may_get_nil: Vec<bool>,
}

impl Classes {
    fn new(program: &Program, objects: usize) -> Classes {
        let mut count = objects;
        let mut first_formals = Vec::new();
        for routine in program.routines.values() {
            first_formals.push(count);
            count += routine.params.len();
        }
        let (is_bound, may_get_nil) = (vec![false; count], vec![false; count]);
        Classes { parents: (0..count).collect(), first_formals, is_bound, may_get_nil }
    }

    fn bind_calls(&mut self, program: &Program, caller: usize, graph: &Graph) {
        for call in graph.calls.values() {
            let Target::Routine(callee) = call.target else { continue };
            let parameters = program.routines[callee].params.iter().enumerate();
            for (position, parameter) in parameters.filter(|(_, parameter)| parameter.ty == Type::Ptr) {
                let formal = self.first_formals[callee.index()] + position;
                let argument = call.arguments.get(position).copied().flatten();
                let is_variable = |argument| is_variable(graph, argument, &program.routines[RoutineId::new(caller)]);
                self.may_get_nil[formal] |= parameter.by_reference && !argument.is_some_and(is_variable);
                match argument.and_then(|it| graph.origin(it)).map(|origin| origin.root) {
                    Some(Root::Object(name)) => {
                        self.is_bound[name.index()] = true;
                        self.unite(formal, name.index());
                    }
                    Some(Root::Parameter(own)) => self.unite(formal, self.first_formals[caller] + own as usize),
                    Some(Root::Fresh(_)) | None => self.is_bound[formal] = true,
                }
            }
        }
    }

    fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b)] = a.min(b);
    }
}
