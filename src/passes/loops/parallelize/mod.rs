//! DOALL parallelization. `parallelize` runs the outermost loop whose iterations are independent on several threads.
//!
//! `body` copies the loop into a routine that runs a chunk of its iterations, and `launch` hands that to the runtime if
//! the `work` is enough and the tests of the dependence analysis hold. Otherwise the loop runs as it did. An iteration
//! does no input or output, and the runtime reports an error only once all earlier iterations have finished, so nothing
//! that the program shows can change. A loop stays serial if a handler may catch a failure in it.
//!
//! The copy keeps its sites, and the oracle answers for it with the facts of the routine that it came from. Later
//! passes add no race: they store only where the loop stored, and no two iterations store to one place.
//!
//! May import, of what lies beside it: nothing.

mod body;
mod exchange;
mod launch;
mod plan;
mod work;

use std::cell::RefCell;

use crate::analysis::alias::Oracle;
use crate::analysis::dataflow::failures::Failures;
use crate::analysis::graph::flow::Flow;
use crate::analysis::loops::dependence::{Setting, plain_obstacle};
use crate::analysis::program::outline::Outline;
use crate::ir::{Program, Routine, RoutineId};
use crate::passes::context::{Context, Log};
use crate::passes::edit::with_loop_form;
use crate::passes::remark::Subject;
use plan::{Plan, Refusal};
use work::Costs;

pub fn run(program: &mut Program, log: &Log, oracle: &mut Oracle) {
    let (outline, failures, costs) = (Outline::new(program), Failures::new(program), Costs::new(program));
    let ids: Vec<RoutineId> = program.live_routines().map(|(id, _)| id).collect();
    for id in ids {
        let mut routine = std::mem::take(&mut program.routines[id]);
        let mut bodies = Vec::new();
        let (facts, flow) = (oracle.routine(id), RefCell::new(None));
        let cx = Context { id, log, flow: &flow, oracle: &facts, outline: &outline, failures: &failures };
        with_loop_form(&mut routine, &cx, |routine, flow| {
            for plan in plans(routine, flow, &costs, &cx) {
                let of = &flow.loops[plan.of];
                let body = program.routines.push(body::outline(id, routine, of, &plan));
                launch::install(program, routine, of, &plan, body);
                bodies.push(body);
            }
        });
        program.routines[id] = routine;
        bodies.into_iter().for_each(|body| oracle.adopt(body, id));
    }
}

/// For loops of which none lies in another.
fn plans(routine: &Routine, flow: &Flow, costs: &Costs, cx: &Context) -> Vec<Plan> {
    let mut setting = None;
    let mut plans: Vec<Plan> = Vec::new();
    let catchable = cx.catchable(routine, flow);
    for of in flow.loops.inner_first().rev() {
        let subject = Subject::of_loop(routine, of);
        let outcome = if plans.iter().any(|plan| flow.loops.contains(plan.of, of.header)) {
            Err(Refusal::Plain("it lies within a loop that runs in parallel"))
        } else if let Some(obstacle) = plain_obstacle(routine, of, cx.outline) {
            Err(Refusal::Dependence(obstacle))
        } else if let Some(point) = catchable.as_ref().and_then(|it| it.first_failure_in(routine, &of.blocks)) {
            Err(Refusal::Caught(point))
        } else {
            Plan::new(setting.get_or_insert_with(|| Setting::new(routine, flow, cx.oracle, cx.outline)), of, costs)
        };
        match outcome {
            Ok(plan) if cx.apply(subject, || plan.message()) => plans.push(plan),
            Ok(_) => {}
            Err(refusal) => {
                cx.miss(subject, refusal.miss(), || format!("this loop stays serial: {}", refusal.reason(routine, cx)))
            }
        }
    }
    plans
}
