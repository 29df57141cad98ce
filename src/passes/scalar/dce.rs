//! Dead code elimination. `dce` deletes quads whose results nothing needs.
//!
//! Stores and checks stay. A call goes only if the oracle knows that it writes nothing and cannot be observed.
//! A quad also stays if it may fail and a handler may be waiting.

use rustc_hash::FxHashSet;

use crate::analysis::dataflow::liveness::useless_quads;
use crate::analysis::graph::cfg::Point;
use crate::ir::{Op, Quad, Routine};
use crate::passes::context::Context;

pub fn run(routine: &mut Routine, cx: &Context) {
    let flow = cx.flow(routine);
    let caught: FxHashSet<Point> =
        cx.catchable(routine, &flow).iter().flat_map(|it| it.failures_in(routine, &routine.order)).collect();
    let removable = |point, quad: &Quad| match quad.op {
        _ if caught.contains(&point) => false,
        Op::Call { .. } => {
            let call = cx.oracle.call(quad);
            !call.writes && !call.observable
        }
        _ => quad.op.def().is_some(),
    };
    if cx.explains() {
        explain_kept(routine, cx, removable);
    }
    for point in useless_quads(routine, &flow.cfg, removable) {
        let quad = point.quad(routine);
        if cx.apply(quad, || format!("deleted {}: nothing uses the result", cx.describe(quad))) {
            routine.blocks[point.block].quads.remove(point.index);
        }
    }
}

fn explain_kept(routine: &Routine, cx: &Context, removable: impl Fn(Point, &Quad) -> bool) {
    for point in useless_quads(routine, &cx.flow(routine).cfg, |_, quad| quad.op.def().is_some()) {
        let quad = point.quad(routine);
        if !removable(point, quad) {
            cx.decline(quad, || {
                let effect = match quad.op {
                    Op::Call { .. } if cx.oracle.call(quad).writes => "change memory",
                    Op::Call { .. } => "fail, or do input or output",
                    _ => "fail, and a handler may be waiting",
                };
                format!("{} stays although nothing uses its result: it may {effect}", cx.describe(quad))
            });
        }
    }
}
