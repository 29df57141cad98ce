//! Global common subexpression elimination: reuse of available expressions, through a new variable that each of their
//! computations assigns.

use rustc_hash::{FxHashMap, FxHashSet};

use super::reload::reload;
use crate::analysis::alias::available::Available;
use crate::analysis::dataflow::expression::Expression;
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::loop_body::loop_quads;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{Object, Op, Quad, Routine};
use crate::passes::context::Context;
use crate::passes::edit::Edits;

pub fn run(routine: &mut Routine, flow: &Flow, cx: &Context) {
    let mut makers: FxHashMap<Expression, (usize, bool)> = FxHashMap::default();
    let mut repeated = Vec::new();
    for quad in routine.quads() {
        let Some(expression) = Expression::made_by(&quad.op) else { continue };
        let (count, is_listed) = makers.entry(expression).or_default();
        *count += 1;
        if *count > 1 && !std::mem::replace(is_listed, true) {
            repeated.push(expression);
        }
    }
    if repeated.is_empty() {
        return;
    }
    let ranges = may_gain_by_ranges(routine, flow, &repeated).then(|| Ranges::new(routine, flow, cx.outline));
    let available = Available::of(repeated.iter().copied(), routine, &flow.cfg, cx.oracle, ranges.as_ref());
    if available.is_partial {
        cx.decline(routine.span, || "this routine has too many expressions to follow them all across joins".into());
    }
    // For each expression, the quads that supply it and those that repeat it.
    let mut places: FxHashMap<Expression, [Vec<Point>; 2]> = FxHashMap::default();
    let mut facts = Vec::new();
    for &block in flow.cfg.order() {
        available.at_entry(block).clone_into(&mut facts);
        for (point, quad) in points(routine, block) {
            if let Some(expression) = Expression::made_by(&quad.op).filter(|made| makers[made].1) {
                let repeats = quad.written().is_none() && available.holds(&expression, &facts);
                places.entry(expression).or_default()[usize::from(repeats)].push(point);
            }
            available.step(point, quad, &mut facts);
        }
    }
    let mut edits = Edits::default();
    for expression in &repeated {
        if let Some([suppliers, repeats]) = places.get(expression).filter(|[_, repeats]| !repeats.is_empty()) {
            share(routine, suppliers, repeats, &mut edits, cx);
        }
    }
    edits.apply(routine);
}

/// Whether a loop stores to elements of a variable, of which a fixed one is loaded again.
fn may_gain_by_ranges(routine: &Routine, flow: &Flow, repeated: &[Expression]) -> bool {
    let fixed = |expression: &Expression| match *expression {
        Expression::Load(_, address) if address.index.is_none() => address.object(),
        _ => None,
    };
    let variables: FxHashSet<Object> = repeated.iter().filter_map(fixed).collect();
    let mut in_loops = flow.loops.inner_first().filter(|it| it.depth == 1).flat_map(|it| loop_quads(routine, it));
    !variables.is_empty()
        && in_loops.any(|(_, quad)| {
            matches!(quad.op, Op::Store { address, .. }
                if address.index.is_some() && address.object().is_some_and(|it| variables.contains(&it)))
        })
}

fn share(routine: &mut Routine, suppliers: &[Point], repeats: &[Point], edits: &mut Edits, cx: &Context) {
    let mut shared = None;
    for &point in repeats {
        let quad = point.quad(routine);
        if !cx.apply(quad, || format!("{} is not repeated: every path here has the result", cx.describe(quad))) {
            break;
        }
        let Some(dst) = quad.op.def() else {
            edits.remove(point);
            continue;
        };
        let shared = *shared.get_or_insert_with(|| routine.new_var("common", routine.vars[dst].ty));
        point.quad_mut(routine).op = Op::Copy { dst, src: shared.into() };
    }
    let Some(shared) = shared else { return };
    for &point in suppliers {
        let quad = point.quad_mut(routine);
        let kept = match (&quad.op, quad.op.def()) {
            (&Op::Store { ty, value, .. }, _) => reload(shared, ty, value),
            (_, Some(dst)) => {
                quad.op.def_mut().into_iter().for_each(|target| *target = shared);
                Op::Copy { dst, src: shared.into() }
            }
            (_, None) => unreachable!("a check has no result to share"),
        };
        edits.insert(Point { index: point.index + 1, ..point }, [Quad::new(kept, quad.span)]);
    }
}
