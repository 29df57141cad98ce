//! Writes, in front of a loop, the code that runs it in parallel and then goes on after it.

use super::exchange::{Output, Phi, RESULT_WORDS, WORD};
use super::plan::Plan;
use crate::analysis::graph::natural_loops::Loop;
use crate::analysis::loops::dependence::{RowTest, Rows};
use crate::ir::{
    Address, BinaryOp, Callee, Comparison, Exit, External, Global, GlobalId, Initial, Op, Operand, Program, Routine,
    RoutineId, Slot, Test, Type, UnaryOp,
};
use crate::passes::edit::{Emitter, Sequence, insert_before};
use crate::source::Span;

/// As in `runtime/core/parallel.c`.
const MOST_CHUNKS: i64 = 512;

pub fn install(program: &mut Program, routine: &mut Routine, of: &Loop, plan: &Plan, body: RoutineId) {
    let (preheader, serial) = (of.preheader.expect("loops have been given preheaders"), of.header);
    let mut code = Sequence::after(routine, preheader, plan.span);
    let work = plan.work.emit(&mut code.out);
    let least_work = code.out.load(Type::I64, Address::of(imported(program, "pasq_parallel_least_work", WORD)));
    code.leave_unless(Test { comparison: Comparison::Ge, left: work, right: least_work }, serial);

    let repeats = code.out.repeats(&plan.independence.count);
    let tests = &plan.independence.tests;
    let mut outcomes = vec![code.out.has_iterations(repeats, 2)];
    outcomes.extend(tests.bounds.iter().map(|test| code.out.holds(test)));
    code.leave_unless_all(outcomes, serial);
    for test in &tests.rows {
        let differ = test_rows(program, &mut code.out, test, work);
        code.leave_unless_all(vec![differ], serial);
    }

    let iterations = code.out.offset(repeats, 1);
    let inputs =
        store(&mut code.out, [iterations].into_iter().chain(plan.exchange.inputs.iter().map(|&(input, _)| input)));
    let chunks =
        call(program, &mut code.out, "pasq_parallel_run", vec![Operand::Routine(body), inputs, iterations, work]);
    code.leave_unless(Test { comparison: Comparison::Ne, left: chunks, right: Operand::Int(0) }, serial);
    collect_results(program, &mut code, plan, chunks);
    code.out.finish_scalars(&plan.independence.scalars, iterations);
    let blocks = code.finish(Exit::Jump(of.exits[0].1));
    insert_before(routine, serial, &blocks);
}

fn collect_results(program: &mut Program, code: &mut Sequence, plan: &Plan, chunks: Operand) {
    const RECORD: i64 = RESULT_WORDS * WORD;
    if plan.exchange.outputs.is_empty() {
        return;
    }
    let records = imported(program, "pasq_parallel_results", MOST_CHUNKS * RECORD);
    let end = code.out.binary(BinaryOp::Mul, chunks, Operand::Int(RECORD));
    let (each, _) = code.open_loop("record", Operand::Int(0));
    for output in &plan.exchange.outputs {
        let address = Address { base: records.into(), index: Some(each.counter.into()), offset: output.offset };
        let merged = phi(&mut code.out, output, address);
        code.out.reassign(output.var, merged);
    }
    code.close_loop(each, RECORD, end);
}

fn phi(out: &mut Emitter, output: &Output, address: Address) -> Operand {
    let (part, so_far) = (out.load(output.ty, address), output.var.into());
    match output.phi {
        Phi::Last => part,
        Phi::LastAssigned { .. } => {
            let condition = out.load(Type::I64, address.plus(WORD));
            out.compute(output.ty, |dst| Op::Select { dst, condition, then: part, otherwise: so_far })
        }
        // Of two equal reals the earlier stays, as it does from iteration to iteration.
        Phi::Combined(op, ty) => out.compute(ty, |dst| Op::Binary { dst, op, ty, left: part, right: so_far }),
    }
}

fn test_rows(program: &mut Program, out: &mut Emitter, test: &RowTest, work: Operand) -> Operand {
    let (name, tables) = match test {
        RowTest::Distinct(rows) => ("pasq_parallel_rows_differ", vec![rows]),
        RowTest::Disjoint(these, those) => ("pasq_parallel_tables_differ", vec![these, those]),
    };
    let arguments = [work].into_iter().chain(tables.into_iter().flat_map(|rows| table(out, rows))).collect();
    call(program, out, name, arguments)
}

/// The addresses of the first and the last entry, and the distance between two.
fn table(out: &mut Emitter, rows: &Rows) -> [Operand; 3] {
    match rows {
        Rows::One(pointer) => {
            let entry = store(out, [Operand::Var(*pointer)]);
            let entry = out.unary(UnaryOp::Convert, Type::I64, entry);
            [entry, entry, Operand::Int(WORD)]
        }
        Rows::Table { corners, stride } => {
            let corners: Vec<Operand> = corners.iter().map(|corner| out.as_integer(corner)).collect();
            let [first, last] = [BinaryOp::Min, BinaryOp::Max]
                .map(|op| out.combine(op, corners.iter().copied()).expect("a value has a corner"));
            [first, last, Operand::Int(*stride)]
        }
    }
}

/// Gives the address of a new slot that holds the values, a word each.
fn store(out: &mut Emitter, values: impl IntoIterator<Item = Operand>) -> Operand {
    let slot = out.routine.slots.push(Slot { name: "inputs".into(), size: 0, align: WORD as u64, span: Span::NONE });
    for value in values {
        let address = Address::of(slot).plus(out.routine.slots[slot].size as i64);
        out.routine.slots[slot].size += WORD as u64;
        out.push(Op::Store { ty: out.routine.type_of(value), address, value });
    }
    slot.into()
}

/// The routine has no row in the table of effects, so to the oracle it is foreign code, which may call back.
fn call(program: &mut Program, out: &mut Emitter, name: &str, args: Vec<Operand>) -> Operand {
    let callee = Callee::External(External::declare(&mut program.externals, name, None));
    out.compute(Type::I64, |dst| Op::Call { dst: Some(dst), callee, args: args.clone() })
}

fn imported(program: &mut Program, name: &str, size: i64) -> GlobalId {
    let known = program.globals.iter().rev().find(|(_, it)| it.initial == Initial::Imported && it.name == name);
    known.map(|(id, _)| id).unwrap_or_else(|| {
        let (name, size, align) = (name.into(), size as u64, WORD as u64);
        program.globals.push(Global {
            name,
            size,
            align,
            initial: Initial::Imported,
            constant: false,
            span: Span::NONE,
        })
    })
}
