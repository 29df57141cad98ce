//! Decides whether a loop is to run in parallel, and gathers all that its rewriting needs.

use super::exchange::Exchange;
use super::work::{Costs, Work};
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads, loop_span};
use crate::analysis::graph::natural_loops::{Loop, LoopId};
use crate::analysis::loops::dependence::{Independence, Obstacle, Setting};
use crate::analysis::loops::induction::Induction;
use crate::ir::Routine;
use crate::passes::context::Context;
use crate::passes::remark::Miss;
use crate::source::Span;

/// A loop that is known to do less work than this is not worth a test.
const LEAST_WORK: i64 = 1000;

pub struct Plan {
    pub of: LoopId,
    pub span: Span,
    pub independence: Independence,
    pub exchange: Exchange,
    pub work: Work,
}

impl Plan {
    /// For a loop without a plain obstacle.
    pub fn new(setting: &Setting, of: &Loop, costs: &Costs) -> Result<Plan, Refusal> {
        let routine = setting.routine;
        if loop_quads(routine, of).any(|(_, quad)| quad.op.def().is_some_and(|var| routine.vars[var].ty.is_vector())) {
            return Err(Refusal::Plain("it is already vectorized"));
        }
        let body = Body::new(routine, setting.flow, of);
        let induction = Induction::new(routine, &body, &setting.ranges);
        let independence = Independence::new(setting, &induction).map_err(Refusal::Dependence)?;
        let work = Work::new(setting, of, &independence.nest, costs);
        if independence.count.constant() == Some(0) {
            return Err(Refusal::Plain("it makes only one iteration"));
        } else if let Some(work) = work.constant().filter(|&work| work < LEAST_WORK) {
            return Err(Refusal::LittleWork(work));
        }
        let exchange = Exchange::new(setting, &induction, &independence).map_err(Refusal::Plain)?;
        Ok(Plan { of: of.id, span: loop_span(routine, of), independence, exchange, work })
    }

    pub fn message(&self) -> String {
        let tests = &self.independence.tests;
        let proviso = match (tests.bounds.is_empty(), tests.rows.is_empty()) {
            (true, true) => "",
            (_, true) => " and a test finds that its iterations do not overlap",
            (_, false) => " and a test finds that its iterations share no row",
        };
        format!("this loop runs in parallel whenever it has enough work{proviso}")
    }
}

pub enum Refusal {
    Dependence(Obstacle),
    /// A handler may catch the failure of this quad.
    Caught(Point),
    LittleWork(i64),
    Plain(&'static str),
}

impl Refusal {
    pub fn miss(&self) -> Option<Miss> {
        match self {
            Refusal::Dependence(obstacle) => Miss::of_order(*obstacle),
            Refusal::Caught(_) => Some(Miss::CAUGHT),
            Refusal::LittleWork(_) | Refusal::Plain(_) => None,
        }
    }

    pub fn reason(self, routine: &Routine, cx: &Context) -> String {
        match self {
            Refusal::Dependence(obstacle) => obstacle.describe(routine, cx.oracle, cx.log.sources),
            Refusal::Caught(point) => cx.may_be_caught(point.quad(routine)),
            Refusal::LittleWork(work) => {
                format!(
                    "its iterations are independent, but about {work} operations are too little work to pay for threads"
                )
            }
            Refusal::Plain(reason) => reason.into(),
        }
    }
}
