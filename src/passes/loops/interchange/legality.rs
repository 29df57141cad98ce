//! Proves that a nest may be turned inside out, and finds what must be expanded for that.
//!
//! The new order keeps that of the quads within one outer iteration, that of the outer iterations within the part
//! before and within the part after, and that of the outer iterations within one inner iteration. So two accesses may
//! meet only on one outer iteration, or in one of those parts, or on inner iterations of the same number.

use rustc_hash::FxHashSet;

use super::parts::{Part, Parts};
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::graph::natural_loops::{Loop, LoopId};
use crate::analysis::loops::dependence::{Either, Memory, Nest, Obstacle, Role, Scalar, Setting, Tests, scalars};
use crate::analysis::loops::induction::{Induction, TripCount};
use crate::analysis::values::interval::Interval;
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{Op, Quad, Site, Type, VarId};

/// With fewer outer iterations, the new inner loop would be too short to gain.
pub const FEWEST_ITERATIONS: i64 = 12;
const MOST_EXPANDED: usize = 4;

pub enum Refusal {
    Dependence(Obstacle),
    /// A handler may catch the failure of this quad.
    Caught(Point),
    Plain(&'static str),
}

pub struct Plan {
    pub outer: LoopId,
    pub parts: Parts,
    pub count: TripCount,
    /// In the values with which the outer loop is entered.
    pub inner_count: TripCount,
    pub scalars: Vec<Scalar>,
    /// The inner loop's induction variables, with steps that the outer loop leaves alone.
    pub inner_steps: Vec<(VarId, Polynomial)>,
    pub tests: Tests,
    /// For each quad before the inner loop, whether it may be done again at any time.
    pub is_repeatable: Vec<bool>,
    /// The sites of the loads that may give different values on different outer iterations, even from one address.
    pub unsteady: Vec<Site>,
    pub expanded: Vec<Expanded>,
}

pub struct Expanded {
    pub var: VarId,
    /// Holds all its values.
    pub ty: Type,
    /// The part before the inner loop gives it a value that is used.
    pub is_set_before: bool,
    pub is_set_inside: bool,
}

impl Plan {
    pub fn new(
        setting: &Setting,
        induction: &Induction,
        inner: &Loop,
        nest: &Nest,
        parts: Parts,
    ) -> Result<Plan, Refusal> {
        let Setting { routine, flow, ranges, .. } = setting;
        let body = induction.body;
        let count = setting.whole_iterations(induction).map_err(Refusal::Dependence)?;
        if count.constant().is_some_and(|repeats| repeats + 1 < FEWEST_ITERATIONS) {
            return Err(Refusal::Plain("it makes too few iterations"));
        }
        let inner_body = Body::new(routine, flow, inner);
        let inner_induction = Induction::new(routine, &inner_body, ranges);
        let inner_count = inner_induction.any_count(routine).zip(nest.fixed_count(inner.id));
        let inner_count = inner_count.map(|(count, (distance, _))| TripCount { distance: distance.clone(), ..count });
        let inner_count =
            inner_count.ok_or(Refusal::Plain("the iterations of the inner loop are not the same each time"))?;
        let scalars = scalars(setting, induction);
        if let Some(scalar) = scalars.iter().find(|scalar| !keeps_its_meaning(scalar, &parts)) {
            return Err(Refusal::Dependence(scalar.obstacle()));
        }
        let is_carried = |var| scalars.iter().any(|it| it.var == var && !it.is_private());
        let inner_steps = inner_induction
            .basics()
            .filter(|&(var, step, bits)| bits == 64 && !is_carried(var) && step.vars().all(|it| !body.assigns(it)))
            .map(|(var, step, _)| (var, step.clone()))
            .collect();
        let memory = Memory::new(setting, body, nest, FEWEST_ITERATIONS);
        let (tests, unsteady) = tests(setting, &memory, &parts, [body.of, inner]).map_err(Refusal::Dependence)?;
        let (is_repeatable, unrepeatable) = repeatable(&parts, &memory);
        let expanded = Vec::new();
        let mut plan = Plan {
            outer: body.of.id,
            parts,
            count,
            inner_count,
            scalars,
            inner_steps,
            tests,
            is_repeatable,
            unsteady,
            expanded,
        };
        plan.expanded = plan.expansions(setting, &inner_body, body, &unrepeatable);
        if plan.expanded.len() > MOST_EXPANDED || plan.expanded.iter().any(|it| it.ty.is_vector()) {
            return Err(Refusal::Plain("too many variables would need an array"));
        }
        Ok(plan)
    }

    /// The variables that live from one part to the next, or round the inner loop, and cannot be computed again.
    fn expansions(
        &self,
        setting: &Setting,
        inner: &Body,
        outer: &Body,
        unrepeatable: &FxHashSet<VarId>,
    ) -> Vec<Expanded> {
        let is_live = |block, var| setting.liveness.is_live_at_entry(block, var);
        let is_reduced = |var| self.scalars.iter().any(|it| it.var == var && matches!(it.role, Role::Reduction { .. }));
        let expansion = |var: VarId| {
            let is_stepped = self.inner_steps.iter().any(|&(stepped, _)| stepped == var);
            let (is_live_before, is_live_after) = (is_live(inner.of.header, var), is_live(inner.of.exits[0].1, var));
            let is_set_inside = inner.assigns(var) && !is_stepped && (is_live_before || is_live_after);
            let is_set_before = is_live_before && (is_set_inside || unrepeatable.contains(&var));
            let is_needed = (is_set_before || is_set_inside) && !is_reduced(var);
            is_needed.then(|| Expanded { var, ty: element_type(setting, outer, var), is_set_before, is_set_inside })
        };
        outer.assigned_vars().into_iter().filter_map(expansion).collect()
    }
}

/// A value may pass from one outer iteration to the next in the part after the inner loop, whose order stays, or in a
/// reduction of integers within the inner loop, whose order does not matter.
fn keeps_its_meaning(scalar: &Scalar, parts: &Parts) -> bool {
    let avoids = |vars: &[VarId], others: [Part; 2]| {
        others.iter().flat_map(|&part| parts.quads(part)).all(|quad| vars.iter().all(|&var| !quad.op.mentions(var)))
    };
    match &scalar.role {
        Role::Induction { .. } | Role::Private | Role::SameAs(_) => true,
        Role::Reduction { ty, chain, .. } if ty.is_integer() && avoids(chain, [Part::Before, Part::After]) => true,
        _ => avoids(&[scalar.var], [Part::Before, Part::Inner]),
    }
}

fn tests(
    setting: &Setting,
    memory: &Memory,
    parts: &Parts,
    [outer, inner]: [&Loop; 2],
) -> Result<(Tests, Vec<Site>), Obstacle> {
    let (mut tests, mut relies_on_inner) = (Tests::default(), false);
    for pair in memory.pairs()? {
        let [Some(a), Some(b)] = pair.map(|touch| parts.part_of(touch.point.block)) else { continue };
        if a == b && a != Part::Inner {
            continue;
        }
        let mut test = memory.by_bounds(pair, outer.id);
        if a == b && !test.always_holds() {
            let by_inner = memory.by_bounds(pair, inner.id);
            if by_inner.may_hold() {
                relies_on_inner = true;
                test = Either::any(test.0.into_iter().chain(by_inner.0));
            }
        }
        if !test.may_hold() {
            return Err(memory.conflict(pair));
        }
        tests.add(test)?;
    }
    // If outer iterations never meet, none writes what all of them read.
    let is_unsteady = |&(point, quad): &(Point, &Quad)| {
        (relies_on_inner || parts.part_of(point.block) != Some(Part::Inner)) && memory.may_change(quad)
    };
    Ok((tests, loop_quads(setting.routine, outer).filter(is_unsteady).map(|(_, quad)| quad.site).collect()))
}

/// Also gives the variables whose last value from that part cannot be had again.
fn repeatable(parts: &Parts, memory: &Memory) -> (Vec<bool>, FxHashSet<VarId>) {
    let mut lost = FxHashSet::default();
    let is_repeatable = |quad: &Quad| {
        let mut is_repeatable = !matches!(quad.op, Op::Store { .. }) && !memory.may_change(quad);
        quad.op.for_each_use(|var| is_repeatable &= !lost.contains(&var));
        if let Some(var) = quad.op.def() {
            if is_repeatable {
                lost.remove(&var)
            } else {
                lost.insert(var)
            };
        }
        is_repeatable
    };
    (parts.quads(Part::Before).iter().map(is_repeatable).collect(), lost)
}

/// Narrow elements give the vectorizer more lanes.
fn element_type(setting: &Setting, outer: &Body, var: VarId) -> Type {
    let ty = setting.routine.vars[var].ty;
    let range = setting.assigned_range(outer.of, var).unwrap_or(Interval::ALL);
    [Type::I16, Type::I32, Type::U32].into_iter().find(|&narrow| ty == Type::I64 && range.fits(narrow)).unwrap_or(ty)
}
