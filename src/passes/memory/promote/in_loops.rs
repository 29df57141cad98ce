//! Keeps a place in an operand while a loop runs: loaded in the preheader, and stored on every way out.
//!
//! The loop stores to the place, and its address is invariant. A run-time error that ends the program may come while
//! memory is out of date. If other quads of the loop may touch a named variable, but seldom run, it is stored before
//! and loaded again after each of them.
//!
//! Where a handler may see the place, the loop writes through: its stores stay, and only its loads go.

use rustc_hash::FxHashMap;

use super::conversion::{are_interchangeable, through_variable};
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::loops::catchable::Catchable;
use crate::analysis::loops::speculation::Barriers;
use crate::ir::{Access, Address, BlockId, Exit, Object, Op, Quad, Routine, Type};
use crate::passes::context::Context;
use crate::passes::edit::{Edits, insert_before, redirect, with_loop_form};
use crate::passes::remark::{Miss, Subject, Waste};

/// How many places one loop may hold, and how many pairs of accesses may be compared for it.
const MOST_PLACES: usize = 12;
const MOST_QUERIES: usize = 100_000;

pub fn run(routine: &mut Routine, cx: &Context) {
    let stores = |found| loop_quads(routine, found).any(|(_, quad)| matches!(quad.op, Op::Store { .. }));
    if !cx.flow(routine).loops.inner_first().any(stores) {
        return;
    }
    with_loop_form(routine, cx, |routine, flow| {
        let catchable = cx.catchable(routine, flow);
        // Outer loops first, so that a place leaves memory for as long as it can.
        for found in flow.loops.inner_first().rev() {
            let body = Body::new(routine, flow, found);
            promote_in(routine, &body, catchable.as_ref(), cx);
        }
    });
}

/// The loads and stores of one invariant address.
struct Place {
    ty: Type,
    accesses: Vec<Point>,
    store: Option<Point>,
    /// It is accessed on the first iteration for certain, before anything that could stop the program.
    is_reached_first: bool,
    writes_through: bool,
}

fn places(routine: &Routine, body: &Body, barriers: &mut Barriers, cx: &Context) -> Vec<Place> {
    let certain = body.certain_blocks();
    let mut places: Vec<Place> = Vec::new();
    let mut positions: FxHashMap<(Address, u64), usize> = FxHashMap::default();
    for (point, quad) in loop_quads(routine, body.of) {
        barriers.pass(point, quad, cx.oracle);
        let (Op::Load { ty, address, .. } | Op::Store { ty, address, .. }) = quad.op else { continue };
        if !body.is_fixed(address) {
            continue;
        }
        let position = *positions.entry((address, ty.size())).or_insert_with(|| {
            let is_reached_first = certain.contains(&point.block) && barriers.against(quad, cx.oracle).is_none();
            places.push(Place { ty, accesses: Vec::new(), store: None, is_reached_first, writes_through: false });
            places.len() - 1
        });
        let place = &mut places[position];
        if are_interchangeable(place.ty, ty) {
            place.accesses.push(point);
            if quad.written().is_some() && place.store.is_none_or(|store| !precedes_every_exit(body, store)) {
                place.store = Some(point);
            }
        }
    }
    places
}

fn precedes_every_exit(body: &Body, point: Point) -> bool {
    body.of.exits.iter().all(|&(from, _)| body.flow.dominators.dominates(point.block, from))
}

/// A guess at how often a block runs for each iteration of the loop.
fn weight(body: &Body, block: BlockId) -> f64 {
    let loops = &body.flow.loops;
    let own = loops.innermost(block).map_or(body.of, |id| &loops[id]);
    let is_certain = own.latches.iter().all(|&latch| body.flow.dominators.dominates(block, latch));
    8f64.powi((own.depth - body.of.depth).min(6) as i32) * if is_certain { 1.0 } else { 0.4 }
}

/// Why a handler may see memory in the middle of the loop. `barriers` have passed all of it.
fn exposure(
    routine: &Routine,
    body: &Body,
    catchable: &Catchable,
    barriers: &Barriers,
    cx: &Context,
) -> Option<String> {
    if body.of.blocks.iter().any(|&block| matches!(routine.blocks[block].exit, Exit::Try { .. })) {
        return Some("the loop has a handler, which may look at memory".into());
    }
    let fails_before_any_write = |quad: &Quad| {
        let mut bases = [quad.read(), quad.written()].into_iter().flatten().map(|it| it.address.base).peekable();
        bases.peek().is_some() && bases.all(|base| body.is_invariant(base)) && barriers.write_before(quad).is_none()
    };
    let mut failures = catchable.failures_in(routine, &body.of.blocks).into_iter().map(|point| point.quad(routine));
    failures.find(|quad| !fails_before_any_write(quad)).map(|quad| cx.may_be_caught(quad))
}

fn promote_in(routine: &mut Routine, body: &Body, catchable: Option<&Catchable>, cx: &Context) {
    let mut barriers = Barriers::new(body, catchable);
    let mut places = places(routine, body, &mut barriers, cx);
    places.retain(|place| place.store.is_some());
    let exposure = catchable.filter(|_| !places.is_empty()).and_then(|it| exposure(routine, body, it, &barriers, cx));
    let gain = |place: &Place| place.accesses.iter().map(|point| weight(body, point.block)).sum::<f64>();
    places.sort_by(|a, b| gain(b).total_cmp(&gain(a)));
    let touches_memory = |quad: &Quad| quad.read().or(quad.written()).is_some() || matches!(quad.op, Op::Call { .. });
    let accessors: Vec<Point> =
        loop_quads(routine, body.of).filter(|(_, quad)| touches_memory(quad)).map(|(at, _)| at).collect();
    places.truncate(MOST_QUERIES / accessors.len().max(1));
    let mut chosen: Vec<(Place, Quad, Vec<Point>)> = Vec::new();
    for mut place in places {
        let Some(store) = place.store.map(|store| store.quad(routine).clone()) else { continue };
        let stays = |reason: &dyn Fn() -> String| {
            let advice = "If nothing else needs it meanwhile, work on a local copy, and store that after the loop.";
            if !cx.explains() {
                return;
            }
            cx.miss(Subject::in_loop(&store, routine, body.of), Miss { waste: Waste::Access, advice }, || {
                format!("{} stays in memory during the loop: {}", cx.name(&store), reason())
            });
        };
        let is_named = store.written().is_some_and(|access| is_writable_variable(routine, &access, cx));
        let is_visible = catchable.zip(store.written()).is_some_and(|(catchable, it)| catchable.is_visible(&it));
        let exposure = exposure.as_ref().filter(|_| is_visible);
        place.writes_through = exposure.is_some();
        let rivals = rivals(routine, &place, &accessors, cx);
        let is_stored_for_certain = place.store.is_some_and(|at| precedes_every_exit(body, at));
        let is_loaded = place.accesses.iter().any(|point| point.quad(routine).read().is_some());
        let message = || match exposure {
            Some(reason) => {
                format!("{} is read from a register during the loop, but still stored: {reason}", cx.name(&store))
            }
            None => format!("{} is kept in a register during the loop", cx.name(&store)),
        };
        let cost: f64 = rivals.iter().map(|rival| 2.0 * weight(body, rival.block)).sum();
        let is_taken = |rival: &Point| chosen.iter().any(|(other, ..)| other.accesses.contains(rival));
        if let Some(reason) = exposure.filter(|_| !is_loaded) {
            stays(&|| reason.clone());
        } else if !rivals.is_empty() && (!is_named || 2.0 * cost > gain(&place) || rivals.iter().any(is_taken)) {
            stays(&|| cx.conflict(rivals[0].quad(routine), &store));
        } else if !(is_named || place.is_reached_first && (is_stored_for_certain || place.writes_through)) {
            stays(&|| "the loop may end without storing to it, so its address may not be valid".into());
        } else if chosen.len() == MOST_PLACES {
            stays(&|| "registers would run out".into());
        } else if cx.apply(&store, message) {
            chosen.push((place, store, rivals));
        }
    }
    if !chosen.is_empty() {
        rewrite(routine, body, chosen, cx);
    }
}

fn is_writable_variable(routine: &Routine, access: &Access, cx: &Context) -> bool {
    let is_constant = matches!(access.address.object(), Some(Object::Global(it)) if cx.outline.globals[it].constant);
    cx.outline.is_always_valid(routine, access) && !is_constant
}

/// The other quads of the loop that may write the place, or read it while it is out of date.
fn rivals(routine: &Routine, place: &Place, accessors: &[Point], cx: &Context) -> Vec<Point> {
    let mut views: Vec<Access> = Vec::new();
    for access in place.accesses.iter().filter_map(|point| point.quad(routine).read().or(point.quad(routine).written()))
    {
        if !views.iter().any(|view| cx.oracle.footprint(view) == cx.oracle.footprint(&access)) {
            views.push(access);
        }
    }
    let touches = |quad| {
        views
            .iter()
            .any(|view| cx.oracle.may_write(quad, view) || !place.writes_through && cx.oracle.may_read(quad, view))
    };
    accessors.iter().copied().filter(|point| touches(point.quad(routine)) && !place.accesses.contains(point)).collect()
}

fn rewrite(routine: &mut Routine, body: &Body, chosen: Vec<(Place, Quad, Vec<Point>)>, cx: &Context) {
    let preheader = body.of.preheader.expect("loops have been given preheaders");
    let mut edits = Edits::default();
    let mut reloads = Vec::new();
    let mut write_backs = Vec::new();
    let mut early_stores = Vec::new();
    for (Place { ty, accesses, writes_through, .. }, store, rivals) in chosen {
        let Op::Store { address, .. } = store.op else { unreachable!("a place is known by a store to it") };
        let name = address.object().map_or("held", |object| cx.outline.name_of(routine, object)).to_owned();
        let var = routine.new_var(&name, ty);
        let load = Quad { op: Op::Load { dst: var, ty, address }, ..store };
        let store = Quad { op: Op::Store { ty, address, value: var.into() }, ..store };
        for point in accesses {
            let quad = point.quad_mut(routine);
            let op = through_variable(&quad.op, var, ty);
            if writes_through && quad.written().is_some() {
                early_stores.push((point, Quad::new(op, quad.span)));
            } else {
                quad.op = op;
            }
        }
        for rival in rivals {
            early_stores.extend((!writes_through).then(|| (rival, store.clone())));
            if store.written().is_some_and(|bytes| cx.oracle.may_write(rival.quad(routine), &bytes)) {
                reloads.push((Point { index: rival.index + 1, ..rival }, load.clone()));
            }
        }
        routine.blocks[preheader].quads.push(load);
        if writes_through {
            continue;
        }
        // A load whose value is never used may be deleted, but the error of a store through nil must not wait.
        routine.blocks[preheader].quads.extend(cx.oracle.may_fault(&store).then(|| store.clone()));
        write_backs.push(store);
    }
    // Between two rivals in a row, the reload after the first comes ahead of the store before the second.
    reloads.into_iter().chain(early_stores).for_each(|(point, quad)| edits.insert(point, [quad]));
    edits.apply(routine);
    if !write_backs.is_empty() {
        on_every_exit(routine, body, &write_backs);
    }
}

fn on_every_exit(routine: &mut Routine, body: &Body, quads: &[Quad]) {
    let mut landings: FxHashMap<BlockId, BlockId> = FxHashMap::default();
    for &(from, _) in &body.of.exits {
        // An outer loop may have put blocks of its own on these edges, so the targets are read afresh.
        for target in routine.blocks[from].exit.targets() {
            if body.contains(target) || landings.values().any(|&landing| landing == target) {
                continue;
            }
            let landing = *landings.entry(target).or_insert_with(|| {
                let landing = routine.new_block(Exit::Jump(target), routine.blocks[from].exit_span);
                routine.blocks[landing].quads = quads.to_vec();
                insert_before(routine, target, &[landing]);
                landing
            });
            redirect(routine, from, target, landing);
        }
    }
}
