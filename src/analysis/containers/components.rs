//! The strongly connected components of a graph, by Tarjan's algorithm without recursion.

use super::lists::Lists;

const UNSEEN: u32 = 0;
const DONE: u32 = u32::MAX;

/// Visits each component of the graph on `0..count` after every component that it leads to.
pub fn for_each_component(count: usize, successors: &Lists<usize>, mut visit: impl FnMut(&[usize])) {
    // The least height on `open` that a node is known to reach, counting from one.
    let mut lowest = vec![UNSEEN; count];
    let mut open = Vec::new();
    let mut path: Vec<(usize, usize, u32)> = Vec::new();
    for root in 0..count {
        let mut entering = Some(root).filter(|&root| lowest[root] == UNSEEN);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                lowest[node] = open.len() as u32;
                path.push((node, 0, lowest[node]));
            }
            let Some((node, next_edge, height)) = path.last_mut() else { break };
            match successors.get(*node).get(*next_edge) {
                Some(&next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    lowest[*node] = lowest[*node].min(lowest[next]);
                    *next_edge += 1;
                }
                None => {
                    if lowest[*node] == *height {
                        let first = *height as usize - 1;
                        visit(&open[first..]);
                        open.drain(first..).for_each(|member| lowest[member] = DONE);
                    }
                    path.pop();
                }
            }
        }
    }
}

pub fn is_cycle(component: &[usize], successors: &Lists<usize>) -> bool {
    component.len() > 1 || successors.get(component[0]).contains(&component[0])
}
