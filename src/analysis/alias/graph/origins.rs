//! Where each pointer comes from, as far as the routine's own arithmetic shows. This holds in every context.

use cranelift_entity::EntityRef;

use super::nodes::{CallId, Node, Origin, Root, Target};
use super::sparse::Graph;
use crate::analysis::alias::objects::Name;
use crate::analysis::alias::range::Strided;
use crate::ir::Returned;

#[derive(Clone, Copy, PartialEq)]
enum Estimate {
    Nil,
    One(Origin),
    Mixed,
}

impl Estimate {
    fn of(root: Root) -> Estimate {
        Estimate::One(Origin { root, offsets: Strided::ZERO })
    }

    fn combine(self, other: Estimate, offsets: fn(Strided, Strided) -> Strided) -> Estimate {
        match (self, other) {
            (Estimate::Nil, either) | (either, Estimate::Nil) => either,
            (Estimate::One(a), Estimate::One(b)) if a.root == b.root => {
                Estimate::One(Origin { root: a.root, offsets: offsets(a.offsets, b.offsets) })
            }
            _ => Estimate::Mixed,
        }
    }
}

pub fn origins(graph: &Graph) -> Vec<Option<Origin>> {
    let mut estimates = vec![Estimate::Nil; graph.nodes.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, &node) in &graph.nodes {
            estimates[id.index()] = estimate(graph, node, estimates[id.index()], &estimates);
        }
        for &id in &graph.loop_phis {
            let new = estimate(graph, graph.nodes[id], estimates[id.index()], &estimates);
            changed |= std::mem::replace(&mut estimates[id.index()], new) != new;
        }
    }
    estimates.into_iter().map(|it| if let Estimate::One(origin) = it { Some(origin) } else { None }).collect()
}

fn estimate(graph: &Graph, node: Node, old: Estimate, estimates: &[Estimate]) -> Estimate {
    match node {
        Node::Address(Name::NIL) => Estimate::Nil,
        Node::Address(Name::ESCAPED | Name::RUNTIME) => Estimate::Mixed,
        Node::Address(name) => Estimate::of(Root::Object(name)),
        Node::Parameter(position) => Estimate::of(Root::Parameter(position)),
        Node::Offset { base, by } => match estimates[base.index()] {
            Estimate::One(origin) => Estimate::One(Origin { offsets: origin.offsets.plus(by), ..origin }),
            other => other,
        },
        Node::Phi(id) => {
            let phi = &graph.phis[id];
            let inputs = phi.inputs.iter().map(|(input, _)| estimates[input.index()]);
            let joined = inputs.fold(Estimate::Nil, |a, b| a.combine(b, Strided::join));
            if phi.is_in_loop_header { old.combine(joined, Strided::widen) } else { joined }
        }
        Node::Call(id) => result(graph, id, estimates),
        Node::Load { .. } | Node::Entry | Node::MemoryPhi(_) | Node::Store { .. } | Node::Move { .. } => {
            Estimate::Mixed
        }
    }
}

fn result(graph: &Graph, id: CallId, estimates: &[Estimate]) -> Estimate {
    let call = &graph.calls[id];
    let Target::Runtime(effects) = call.target else { return Estimate::Mixed };
    let old = match effects.returned {
        Returned::Fresh => Estimate::Nil,
        Returned::FreshOr(at) => {
            call.arguments.get(at).copied().flatten().map_or(Estimate::Mixed, |it| estimates[it.index()])
        }
        Returned::Value | Returned::Runtime => Estimate::Mixed,
    };
    match old {
        Estimate::Nil => Estimate::of(Root::Fresh(id)),
        Estimate::One(Origin { root: Root::Fresh(_), offsets: Strided::ZERO }) => old,
        Estimate::One(_) | Estimate::Mixed => Estimate::Mixed,
    }
}
