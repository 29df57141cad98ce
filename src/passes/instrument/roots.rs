//! Tells the runtime, as the main program ends, which variables may keep blocks from being leaks. That also keeps the
//! optimizer from dropping what they hold.

use super::runtime::Runtime;
use crate::analysis::program::outline::for_each_mention;
use crate::ir::{Exit, GlobalId, Initial, Object, Op, Operand, Program, Routine, Type, UnaryOp};
use crate::passes::edit::Emitter;

/// Whether a whole number may be an address in disguise.
fn hides_pointers(routine: &Routine) -> bool {
    let hides = |op: &Op| match *op {
        Op::Unary { op: UnaryOp::Convert, ty: Type::I64, src, .. } => routine.type_of(src) == Type::Ptr,
        _ => false,
    };
    routine.quads().any(|quad| hides(&quad.op))
}

/// The globals that may be given a pointer, with their sizes.
pub fn possible_roots(program: &Program) -> Vec<(GlobalId, u64)> {
    let mut roots = Vec::new();
    for (_, routine) in program.live_routines() {
        let hides = hides_pointers(routine);
        for_each_mention(routine, |object, mention| {
            let may_get_pointer = mention.is_none_or(|(quad, access)| match quad.op {
                Op::Store { ty, .. } => ty == Type::Ptr || ty == Type::I64 && hides,
                Op::Move { .. } => access.writes,
                _ => false,
            });
            if let (Object::Global(global), true) = (object, may_get_pointer) {
                roots.push(global);
            }
        });
    }
    for global in program.globals.values() {
        let Initial::Bytes(_, relocations) = &global.initial else { continue };
        roots.extend(relocations.iter().filter_map(|it| match it.target {
            Operand::Object(Object::Global(target)) => Some(target),
            _ => None,
        }));
    }
    roots.sort_unstable();
    roots.dedup();
    let sized = roots.into_iter().map(|id| (id, &program.globals[id]));
    sized
        .filter(|(_, it)| !it.constant && it.initial != Initial::Imported && it.size >= 8)
        .map(|(id, it)| (id, it.size))
        .collect()
}

/// A `Halt` in another routine lists no leaks: the variables of the active routines are not known.
pub fn name_at_the_end(main: &mut Routine, globals: &[(GlobalId, u64)], runtime: &mut Runtime) {
    let hides = hides_pointers(main);
    let may_hold_pointer = |ty| ty == Type::Ptr || ty == Type::I64 && hides;
    let vars: Vec<_> =
        main.vars.iter().filter(|(_, it)| !it.span.is_none() && may_hold_pointer(it.ty)).map(|it| it.0).collect();
    for block in main.order.clone() {
        let ending = &main.blocks[block];
        let halts =
            |op: &Op| runtime.external(op).is_some_and(|it| matches!(&*it.name, "pasq_halt" | "pasq_foreign_halt"));
        let halt = ending.quads.iter().position(|quad| halts(&quad.op));
        let Some(position) = halt.or(matches!(ending.exit, Exit::Return(_)).then_some(ending.quads.len())) else {
            continue;
        };
        let span = ending.exit_span;
        let mut emitter = Emitter::new(main, span);
        for &var in &vars {
            let value = emitter.unary(UnaryOp::Convert, Type::I64, var.into());
            emitter.quads.push(runtime.call(None, "pasq_root_value", [value], span));
        }
        for &(global, size) in globals {
            emitter.quads.push(runtime.call(
                None,
                "pasq_root_variable",
                [global.into(), Operand::Int(size as i64)],
                span,
            ));
        }
        emitter.quads.push(runtime.call(None, "pasq_expect_no_leaks", [], span));
        let quads = emitter.quads;
        main.blocks[block].quads.splice(position..position, quads);
    }
}
