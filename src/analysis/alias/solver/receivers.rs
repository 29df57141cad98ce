//! Receiver filtering: a virtual call passes each method only the instances whose tables lead to it.
//!
//! Otherwise a method would be analysed on instances of other classes, whose fields lie elsewhere, and would mix their
//! pointers with data.

use super::state::{Frame, Solver};
use crate::analysis::alias::graph::{Call, Node, NodeId};
use crate::analysis::alias::memory::SetId;
use crate::analysis::alias::objects::Name;

/// The argument from which a call loads its table, and from that its routine.
pub struct Receiver {
    pub node: NodeId,
    /// For each of its targets, in order, the routines that the two loads may give.
    methods: Vec<(Name, SetId)>,
}

impl Solver<'_> {
    pub(super) fn receiver(&mut self, frame: &Frame, call: &Call, pointer: NodeId) -> Option<Receiver> {
        let graph = frame.graph;
        let Node::Load { from: entry, memory: later } = graph.nodes[pointer] else { return None };
        let Node::Load { from: word, memory: earlier } = graph.nodes[graph.references[entry].base] else { return None };
        let node = Some(graph.references[word].base).filter(|&node| call.arguments.contains(&Some(node)))?;
        let instances = self.memory.sets.get(frame.value(node)).clone();
        let methods = instances.iter().map(|&instance| {
            let only = self.memory.sets.only(instance);
            let tables = self.load_through(frame, only, word, earlier);
            (instance.object, self.load_through(frame, tables, entry, later))
        });
        Some(Receiver { node, methods: methods.collect() })
    }

    /// What the receiver may point to when the call reaches `method`.
    pub(super) fn instances_for(&mut self, frame: &Frame, receiver: &Receiver, method: Name) -> SetId {
        let sets = &mut self.memory.sets;
        let leads_there = |&&(_, methods): &&(Name, SetId)| {
            sets.get(methods).iter().any(|it| it.object == method || it.object == Name::ESCAPED)
        };
        let kept: Vec<Name> = receiver.methods.iter().filter(leads_there).map(|&(instance, _)| instance).collect();
        sets.map(frame.value(receiver.node), |it| kept.binary_search(&it.object).is_ok().then_some(it))
    }
}
