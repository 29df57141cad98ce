//! `--assert-alias`: makes the program check the alias analysis as it runs.
//!
//! The program tells `runtime/core/predictions.c` of each object that it creates and each call that it makes, so that
//! the runtime knows the context. Each access through a pointer or an index must then be among those predicted there.

use cranelift_entity::PrimaryMap;

use super::edit::{Edits, Emitter};
use crate::analysis::alias::{AliasLevel, Oracle, Predictions, Question};
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::program::outline::reachable;
use crate::ir::{
    Access, BinaryOp, Callee, Exit, External, ExternalId, Global, Initial, Object, Op, Operand, Program, Quad,
    Returned, Routine, RoutineId, VarId,
};
use crate::source::Span;

pub fn assert_alias(program: &mut Program, level: AliasLevel) {
    program.routines.values_mut().for_each(Routine::number_sites);
    let oracle = Oracle::new(program, level);
    let Some(predictions) = oracle.predictions() else { return };
    let mut questions = Vec::new();
    for (id, routine) in program.routines.iter_mut() {
        let mut instrumenter = Instrumenter { externals: &mut program.externals, questions: Vec::new() };
        if !routine.is_dropped() {
            instrumenter.instrument(id, routine, &predictions);
        }
        questions.push(instrumenter.questions);
    }
    start(program, &predictions, &questions);
}

/// Hands the table and the globals to the runtime, before all else.
fn start(program: &mut Program, predictions: &Predictions, questions: &[Vec<Question>]) {
    let (_, is_linked) = reachable(program);
    let bytes: Vec<u8> = predictions.table(questions).into_iter().flat_map(i64::to_le_bytes).collect();
    let (size, initial) = (bytes.len() as u64, Initial::Bytes(bytes, Vec::new()));
    let table = Global { name: "predictions".into(), size, align: 8, initial, constant: true, span: Span::NONE };
    let mut instrumenter = Instrumenter { externals: &mut program.externals, questions: Vec::new() };
    let mut calls = vec![instrumenter.call("start", [program.globals.push(table).into()], Span::NONE)];
    for ((id, global), _) in program.globals.iter().zip(is_linked).filter(|&(_, is_linked)| is_linked) {
        if let Some(number) = predictions.number_of(program.main, Object::Global(id)) {
            let arguments = [Operand::Int(number), id.into(), Operand::Int(global.size as i64)];
            calls.push(instrumenter.call("global", arguments, Span::NONE));
        }
    }
    let main = &mut program.routines[program.main];
    let entry = main.entry();
    main.blocks[entry].quads.splice(0..0, calls);
}

struct Instrumenter<'a> {
    externals: &'a mut PrimaryMap<ExternalId, External>,
    questions: Vec<Question>,
}

impl Instrumenter<'_> {
    fn call(&mut self, hook: &str, args: impl Into<Vec<Operand>>, span: Span) -> Quad {
        let external = External::declare(self.externals, &format!("pasq_predict_{hook}"), None);
        Quad::new(Op::Call { dst: None, callee: Callee::External(external), args: args.into() }, span)
    }

    fn ask(&mut self, question: Question) -> Operand {
        self.questions.push(question);
        Operand::Int(self.questions.len() as i64 - 1)
    }

    fn instrument(&mut self, id: RoutineId, routine: &mut Routine, predictions: &Predictions) {
        let mut edits = Edits::default();
        let entry = Point { block: routine.entry(), index: 0 };
        edits.insert(entry, [self.call("enter", [Operand::Int(id.as_u32().into())], Span::NONE)]);
        for (slot, described) in &routine.slots {
            let number = predictions.number_of(id, Object::Slot(slot)).expect("the facts are of this program");
            let arguments = [Operand::Int(number), slot.into(), Operand::Int(described.size as i64)];
            edits.insert(entry, [self.call("slot", arguments, Span::NONE)]);
        }
        for block in routine.order.clone() {
            let quads: Vec<(Point, Quad)> = points(routine, block).map(|(point, quad)| (point, quad.clone())).collect();
            for (point, quad) in quads {
                for access in [quad.read(), quad.written()].into_iter().flatten() {
                    edits.insert(point, self.access(routine, &quad, access));
                }
                if let Op::Call { dst, callee, args } = &quad.op {
                    self.around_call(routine, &mut edits, (point, &quad), *dst, *callee, args);
                }
            }
            if matches!(routine.blocks[block].exit, Exit::Return(_)) {
                edits.insert(Point::exit_of(routine, block), [self.call("leave", [], Span::NONE)]);
            }
        }
        edits.apply(routine);
    }

    fn access(&mut self, routine: &mut Routine, quad: &Quad, access: Access) -> Vec<Quad> {
        let address = access.address;
        if address.object().is_some() && address.index.is_none() {
            return Vec::new();
        }
        let size = match quad.op {
            Op::Move { size, .. } | Op::Fill { size, .. } => size,
            _ => Operand::Int(1),
        };
        let mut emitter = Emitter::new(routine, quad.span);
        let indexed = address.index.map_or(address.base, |index| emitter.binary(BinaryOp::Add, address.base, index));
        let first = emitter.offset(indexed, address.offset);
        let question = self.ask(Question::Access { site: access.site, writes: access.writes });
        let mut quads = emitter.quads;
        quads.push(self.call("access", [question, first, size], quad.span));
        quads
    }

    fn around_call(
        &mut self,
        routine: &mut Routine,
        edits: &mut Edits,
        (point, quad): (Point, &Quad),
        dst: Option<VarId>,
        callee: Callee,
        args: &[Operand],
    ) {
        let effects = if let Callee::External(external) = callee { self.externals[external].effects } else { None };
        let Some(effects) = effects else {
            let question = self.ask(Question::Callees(quad.site));
            return edits.insert(point, [self.call("call", [question], quad.span)]);
        };
        let (old, dst) = match (effects.returned, dst) {
            (Returned::Fresh, Some(dst)) => (Operand::Nil, dst),
            (Returned::FreshOr(position), Some(dst)) => (args[position], dst),
            _ => return,
        };
        let mut emitter = Emitter::new(routine, quad.span);
        let old = emitter.snapshot(old);
        edits.insert(point, emitter.quads);
        // Of the blocks that can be resized, all but those of `ReallocMem` are strings and arrays.
        let hook = if effects.returned == Returned::Fresh || effects.name.ends_with("_reallocate") {
            "block"
        } else {
            "counted"
        };
        let question = self.ask(Question::Allocation(quad.site));
        edits.insert(
            Point { index: point.index + 1, ..point },
            [self.call(hook, [question, dst.into(), old], quad.span)],
        );
    }
}
