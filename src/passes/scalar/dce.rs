//! Dead code elimination. `dce` deletes quads whose results nothing needs.
//!
//! Stores and checks stay. A call goes only if the oracle knows that it writes nothing and cannot be observed.

use crate::analysis::dataflow::liveness::useless_quads;
use crate::ir::{Op, Quad, Routine};
use crate::passes::context::Context;

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    let removable = |quad: &Quad| match quad.op {
        Op::Call { .. } => {
            let call = cx.oracle.call(quad);
            !call.writes && !call.observable
        }
        _ => quad.op.def().is_some(),
    };
    if cx.explains() {
        explain_kept_calls(routine, cx, removable);
    }
    for point in useless_quads(routine, &flow.cfg, removable) {
        let quad = point.quad(routine);
        if cx.apply(quad.span, || format!("deleted {}: nothing uses the result", cx.describe(quad))) {
            routine.blocks[point.block].quads.remove(point.index);
        }
    }
}

fn explain_kept_calls(routine: &Routine, cx: &Context, removable: impl Fn(&Quad) -> bool) {
    for point in useless_quads(routine, &cx.flow(routine).cfg, |quad| quad.op.def().is_some()) {
        let quad = point.quad(routine);
        if !removable(quad) {
            cx.decline(quad.span, || {
                let effect = if cx.oracle.call(quad).writes { "change memory" } else { "fail, or do input or output" };
                format!("{} stays although nothing uses its result: it may {effect}", cx.describe(quad))
            });
        }
    }
}
