//! Dead store elimination. `dead-stores` deletes a store that nothing can read: one to a variable that is never read,
//! or one that a later store in its block overwrites. A quad between that may fail counts as a read if a handler may
//! be waiting. Otherwise it matters only to a store that may follow nil, whose error must come first.

use cranelift_entity::SecondaryMap;

use crate::analysis::graph::cfg::points;
use crate::analysis::loops::catchable::Catchable;
use crate::analysis::loops::speculation::Failure;
use crate::analysis::program::outline::for_each_mention;
use crate::ir::{Access, BlockId, Object, Quad, Routine, SlotId};
use crate::passes::context::Context;
use crate::passes::edit::Edits;

/// How many later stores are remembered.
const WINDOW: usize = 16;

pub fn run(routine: &mut Routine, cx: &Context) {
    let mut may_be_read: SecondaryMap<SlotId, bool> = SecondaryMap::new();
    for_each_mention(routine, |object, mention| {
        if let Object::Slot(slot) = object {
            may_be_read[slot] |= mention.is_none_or(|(_, access)| !access.writes);
        }
    });
    let is_never_read = |access: &Access| match access.address.object() {
        Some(Object::Slot(slot)) => !may_be_read[slot],
        Some(Object::Global(global)) => cx.outline.is_never_read(global),
        None => false,
    };
    let flow = cx.flow(routine);
    let catchable = cx.catchable(routine, &flow);
    let mut edits = Edits::default();
    for &block in &routine.order {
        sweep(routine, block, is_never_read, catchable.as_ref(), &mut edits, cx);
    }
    edits.apply(routine);
}

fn sweep(
    routine: &Routine,
    block: BlockId,
    is_never_read: impl Fn(&Access) -> bool,
    catchable: Option<&Catchable>,
    edits: &mut Edits,
    cx: &Context,
) {
    // Later stores whose addresses still mean the same, each with the last quad before it that may read its bytes.
    let mut later: Vec<(&Quad, Access, Option<&Quad>)> = Vec::new();
    let mut failures = catchable.map_or(Vec::new(), |it| it.failures_in(routine, &[block]));
    for (point, quad) in points(routine, block).rev() {
        let may_be_caught = failures.pop_if(|last| *last == point).is_some();
        if let Some(catchable) = catchable.filter(|_| may_be_caught) {
            later.iter_mut().filter(|it| catchable.is_visible(&it.1)).for_each(|it| _ = it.2.get_or_insert(quad));
        }
        if let Some(var) = quad.op.def() {
            later.retain(|(_, access, _)| access.address.vars().all(|used| used != var));
        }
        if !later.is_empty() && Failure::of(quad, cx.oracle) > Some(Failure::Fault) {
            later.retain(|(store, ..)| !cx.oracle.may_fault(store));
        }
        if let Some(written) = quad.written() {
            // A store that may follow nil gives way only to one through the same pointer, which would fail in its place.
            let keeps_fault =
                |access: &Access| access.address.base == written.address.base || !cx.oracle.may_fault(quad);
            let cover =
                later.iter().rev().find(|(_, access, _)| cx.oracle.must_cover(access, &written) && keeps_fault(access));
            let message = || match cover {
                Some((store, _, None)) => {
                    format!("deleted {}: it is overwritten{}", cx.describe(quad), cx.on_line(store.span))
                }
                _ => format!("deleted {}: nothing ever reads that variable", cx.describe(quad)),
            };
            if !may_be_caught
                && (is_never_read(&written) || matches!(cover, Some((.., None))))
                && cx.apply(quad, message)
            {
                edits.remove(point);
                continue;
            }
            if let Some((_, access, Some(reader))) = cover {
                cx.decline(quad, || {
                    let reads = cx.oracle.may_read(reader, access);
                    let reason = if reads { cx.conflict(reader, quad) } else { cx.may_be_caught(reader) };
                    format!("{} stays although it is overwritten: {reason}", cx.describe(quad))
                });
            }
            if later.len() == WINDOW {
                later.remove(0);
            }
            // If it fails it overwrites nothing, and the handler finds what was there.
            later.push((quad, written, may_be_caught.then_some(quad)));
        }
        for (_, access, reader) in &mut later {
            if reader.is_none() && cx.oracle.may_read(quad, access) {
                *reader = Some(quad);
            }
        }
    }
}
