//! What is read off a finished graph once, so that the solver need not.

use cranelift_entity::EntityRef;

use super::nodes::{Node, NodeId};
use super::sparse::Graph;

pub fn mark_headers(graph: &mut Graph) {
    // By node, whether a constant may have been taken from it since an index was last added.
    let mut is_set_back = vec![false; graph.nodes.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, &node) in &graph.nodes {
            let is_now = match node {
                Node::Offset { base, by } => by.as_exact().is_some_and(|by| by < 0 || is_set_back[base.index()]),
                Node::Phi(phi) => graph.phis[phi].inputs.iter().any(|(input, _)| is_set_back[input.index()]),
                _ => false,
            };
            changed |= std::mem::replace(&mut is_set_back[id.index()], is_now) != is_now;
        }
    }
    for reference in graph.references.values_mut() {
        let start = reference.bytes.starts.as_exact();
        reference.may_be_header = start.is_some_and(|start| start < 0 || is_set_back[reference.base.index()]);
    }
}

pub fn short_loops(graph: &Graph) -> Vec<(NodeId, NodeId)> {
    const LONGEST: usize = 64;
    let last_input = |&node: &NodeId| {
        let (Node::Phi(phi) | Node::MemoryPhi(phi)) = graph.nodes[node] else { return None };
        let last = graph.phis[phi].inputs.iter().map(|&(input, _)| input).max()?;
        (node.index() + 1..node.index() + LONGEST).contains(&last.index()).then_some((last, node))
    };
    let mut loops: Vec<_> = graph.loop_phis.iter().filter_map(last_input).collect();
    loops.sort_unstable();
    loops
}
