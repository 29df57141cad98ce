//! The part of `check-elim` that removes pointer checks by what the pointer is known to point to.

use crate::analysis::graph::cfg::points;
use crate::ir::{Access, Comparison, Condition, Effects, Op, Operand, Quad, Routine, Test, VarId};
use crate::passes::context::Context;
use crate::passes::edit::Edits;

pub fn remove_idle(routine: &mut Routine, cx: &Context) {
    let mut edits = Edits::default();
    for &block in &routine.order {
        // The variables that hold blocks which no call has had the chance to free, with their sizes.
        let mut fresh: Vec<(VarId, i64)> = Vec::new();
        for (point, quad) in points(routine, block) {
            if let Some(reason) = proof(quad, &fresh, cx)
                && cx.apply(quad, || format!("removed {}: {reason}", cx.describe(quad)))
            {
                edits.remove(point);
            }
            let size = match quad.op {
                Op::Copy { src, .. } => size_of(src, &fresh),
                _ => allocated_size(quad, cx),
            };
            let may_free = size.is_none() && matches!(quad.op, Op::Call { .. });
            fresh.retain(|&(var, _)| !may_free && quad.op.def() != Some(var));
            fresh.extend(quad.op.def().zip(size));
        }
    }
    edits.apply(routine);
}

fn size_of(pointer: Operand, fresh: &[(VarId, i64)]) -> Option<i64> {
    fresh.iter().find(|&&(var, _)| pointer == var.into()).map(|&(_, size)| size)
}

fn allocated_size(quad: &Quad, cx: &Context) -> Option<i64> {
    let (&Effects { name, .. }, args) = cx.outline.runtime_call(&quad.op)?;
    let allocates = name.ends_with("_allocate") || name.ends_with("_allocate_zeroed") || name == "pasq_new_local";
    args.first()?.as_int().filter(|_| allocates)
}

fn proof(check: &Quad, fresh: &[(VarId, i64)], cx: &Context) -> Option<&'static str> {
    if let Op::Check {
        condition: Condition::Holds(Test { comparison: Comparison::Ne, left, right: Operand::Nil }),
        ..
    } = check.op
    {
        return size_of(left, fresh).map(|_| "the block has just been allocated");
    }
    let access = &check.checked()?;
    let (address, size) = (access.address, access.size? as i64);
    let fits = |room: i64| address.index.is_none() && (0..=room.saturating_sub(size)).contains(&address.offset);
    if size_of(address.base, fresh).is_some_and(fits) {
        Some("the block has just been allocated, and is large enough")
    } else if cx.oracle.reaches_only_variables(access, |object| cx.outline.watched_size(object).is_none()) {
        Some("it can reach only variables that are alive, and whose addresses no pointer holds")
    } else {
        None
    }
}

/// Why the check stays, as a clause.
pub fn doubt(access: &Access, cx: &Context) -> String {
    if cx.oracle.reaches_only_variables(access, |_| true) {
        "it is not known to stay inside its variable".into()
    } else {
        "the pointer may be nil, or its block freed or too short; no check since the last call that may free covers it"
            .into()
    }
}
