//! What each `pasq_catch` stands for. No edge leads from the quads of a `Try` to its handler, so the call that starts
//! the handler is taken to write all that they may.

use rustc_hash::FxHashMap;

use super::nodes::{CallId, Role};
use super::sparse::Graph;
use crate::ir::{Routine, TryScope};

pub fn caught(graph: &Graph, routine: &Routine, scopes: &[TryScope]) -> FxHashMap<CallId, Vec<Role>> {
    let mut caught: FxHashMap<CallId, Vec<Role>> = FxHashMap::default();
    for scope in scopes {
        for handler in scope.handlers() {
            if let Role::Call(catch) = graph.role(routine.blocks[handler].quads[0].site) {
                let roles = scope.quads(routine).map(|quad| graph.role(quad.site));
                caught.entry(catch).or_default().extend(roles.filter(|role| !matches!(role, Role::Other)));
            }
        }
    }
    caught
}
