//! Stack allocation. `stack-allocate` gives a small heap block a place in the frame, if its address never leaves the
//! routine's variables. `promote` can then keep its fields in registers.
//!
//! The oracle's facts do not outlive it, since they know the block by another name.

use crate::analysis::alias::AliasLevel;
use crate::analysis::alias::confined::{Escape, frees_of_confined};
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::program::call_graph::CallGraph;
use crate::analysis::program::each_routine::{is_large, map_routines};
use crate::ir::{Address, Callee, Object, Op, Operand, Program, Quad, Routine, Slot};
use crate::passes::context::Log;
use crate::passes::edit::Edits;
use crate::source::Span;

const LARGEST_BLOCK: i64 = 256;
/// How many of a routine's allocations are looked at.
const MOST_BLOCKS: usize = 16;
const HEAP_ALIGNMENT: u64 = 16;

struct Allocation {
    point: Point,
    size: u64,
    is_zeroed: bool,
    frees: Result<Vec<Point>, Escape>,
}

pub fn run(program: &mut Program, log: &Log, level: AliasLevel) {
    // A program that asks how much of the heap it uses would see the difference.
    if level == AliasLevel::None || program.externals.values().any(|external| external.name == "pasq_heap_used") {
        return;
    }
    let mut calls = None;
    for (id, found) in map_routines(program, |routine| allocations(program, routine)) {
        let mut edits = Edits::default();
        for Allocation { point, size, is_zeroed, frees } in found {
            let span = point.quad(&program.routines[id]).span;
            let stays = |reason: &dyn Fn() -> String| {
                log.decline(id, span, || format!("the block of {} stays on the heap: {}", log.quote(span), reason()));
            };
            match frees {
                Err(Escape::Through(obstacle)) => {
                    let obstacle = obstacle.quad(&program.routines[id]).span;
                    stays(&|| format!("its address is passed on, or mixed with another, in {}", log.quote(obstacle)));
                }
                Err(Escape::Returned) => stays(&|| "the caller may come to know its address".into()),
                Err(Escape::Outlived) => stays(&|| "its address may be used after it is freed or replaced".into()),
                Ok(_) if calls.get_or_insert_with(|| CallGraph::new(program, is_large(program))).is_recursive(id) => {
                    stays(&|| "it would enlarge the frames of a recursion".into());
                }
                Ok(frees) if log.apply(id, span, || format!("the block of {} lives on the stack", log.quote(span))) => {
                    move_to_frame(&mut program.routines[id], point, size, is_zeroed, &mut edits);
                    frees.into_iter().for_each(|free| edits.remove(free));
                }
                Ok(_) => {}
            }
        }
        edits.apply(&mut program.routines[id]);
    }
}

/// Only a routine that frees something is looked at.
fn allocations(program: &Program, routine: &Routine) -> Vec<Allocation> {
    let callee = |quad: &Quad| match quad.op {
        Op::Call { callee: Callee::External(id), .. } => program.externals[id].effects.map(|effects| effects.name),
        _ => None,
    };
    if !routine.quads().any(|quad| callee(quad) == Some("pasq_free")) {
        return Vec::new();
    }
    let allocation = |(point, quad): (Point, &Quad)| {
        let name = callee(quad).filter(|&name| matches!(name, "pasq_allocate" | "pasq_allocate_zeroed"))?;
        let Op::Call { dst: Some(_), ref args, .. } = quad.op else { return None };
        let size = args[0].as_int().filter(|size| (1..=LARGEST_BLOCK).contains(size))? as u64;
        Some(Allocation {
            point,
            size,
            is_zeroed: name != "pasq_allocate",
            frees: frees_of_confined(program, routine, point),
        })
    };
    routine.order.iter().flat_map(|&block| points(routine, block)).filter_map(allocation).take(MOST_BLOCKS).collect()
}

fn move_to_frame(routine: &mut Routine, point: Point, size: u64, is_zeroed: bool, edits: &mut Edits) {
    let slot = routine.slots.push(Slot { name: "block".into(), size, align: HEAP_ALIGNMENT, span: Span::NONE });
    let quad = point.quad_mut(routine);
    let dst = quad.op.def().expect("the allocation has a result");
    *quad = Quad::new(Op::Copy { dst, src: Operand::Object(Object::Slot(slot)) }, quad.span);
    let clear = Op::Fill { to: Address::of(slot), value: Operand::Int(0), size: Operand::Int(size as i64) };
    edits.insert(point, is_zeroed.then(|| Quad::new(clear, quad.span)));
}
