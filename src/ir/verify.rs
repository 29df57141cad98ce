//! Checks the invariants that every analysis, pass and back end relies on.
//!
//! The rules run in order, and each may take those before it for granted.

use cranelift_entity::EntityRef;

use super::nesting::{Checked, demand, handlers_start_by_catching, records_are_nested};
use super::text::Names;
use super::{
    Address, BinaryOp, Block, Callee, Condition, Exit, ForeignCall, Global, Initial, Object, Op, Operand, Program,
    Relocation, Routine, RoutineId, Test, Type, UnaryOp, VarId,
};
use crate::source::Span;

const LARGEST_ALIGNMENT: u64 = 4096;

#[derive(Debug)]
pub struct Violation {
    pub routine: Option<RoutineId>,
    pub span: Span,
    pub message: String,
}

const ROUTINE_RULES: &[fn(&Program, &Routine) -> Checked] = &[
    blocks_are_listed_once,
    jumps_go_to_listed_blocks,
    cases_are_sorted,
    mentions_exist,
    declarations_are_sound,
    temporaries_are_assigned_once,
    handlers_start_by_catching,
    records_are_nested,
];

pub fn verify(program: &Program) -> Result<(), Violation> {
    let blame = |routine| move |(span, message)| Violation { routine, span, message };
    main_stands_alone(program).map_err(blame(None))?;
    program.globals.values().try_for_each(|global| global_is_sound(program, global)).map_err(blame(None))?;
    for (id, routine) in program.live_routines() {
        ROUTINE_RULES.iter().try_for_each(|rule| rule(program, routine)).map_err(blame(Some(id)))?;
    }
    program.live_routines().try_for_each(|(id, _)| types_agree(program, id).map_err(blame(Some(id))))
}

fn blocks(routine: &Routine) -> impl Iterator<Item = &Block> {
    routine.order.iter().map(|&block| &routine.blocks[block])
}

fn main_stands_alone(program: &Program) -> Checked {
    let main = program.routines.get(program.main).filter(|main| !main.is_dropped());
    let main = main.ok_or((Span::NONE, "the program has no main block".to_owned()))?;
    demand(main.params.is_empty() && main.result.is_none(), main.span, "the main block takes and returns nothing")
}

fn alignment_is_sound(align: u64, span: Span) -> Checked {
    demand(align.is_power_of_two() && align <= LARGEST_ALIGNMENT, span, "an alignment is a power of two up to 4096")
}

fn global_is_sound(program: &Program, global: &Global) -> Checked {
    alignment_is_sound(global.align, global.span)?;
    let Initial::Bytes(bytes, relocations) = &global.initial else { return Ok(()) };
    demand(bytes.len() as u64 == global.size, global.span, "an initial value has the size of its global")?;
    let is_inside = |relocation: &Relocation| relocation.offset.saturating_add(8) <= global.size;
    demand(relocations.iter().all(is_inside), global.span, "an address in an initial value lies outside it")?;
    let exists = |relocation: &Relocation| match relocation.target {
        Operand::Object(Object::Global(id)) => program.globals.is_valid(id),
        Operand::Routine(id) => program.routines.is_valid(id) && id != program.main,
        _ => false,
    };
    demand(relocations.iter().all(exists), global.span, "an initial value holds addresses of globals and routines only")
}

fn blocks_are_listed_once(_: &Program, routine: &Routine) -> Checked {
    let mut is_listed = vec![false; routine.blocks.len()];
    routine.order.iter().try_for_each(|block| {
        let is_new = is_listed.get_mut(block.index()).is_some_and(|listed| !std::mem::replace(listed, true));
        demand(is_new, routine.span, "a block is listed twice, or does not exist")
    })
}

fn jumps_go_to_listed_blocks(_: &Program, routine: &Routine) -> Checked {
    let mut may_be_entered = vec![false; routine.blocks.len()];
    routine.order[1..].iter().for_each(|block| may_be_entered[block.index()] = true);
    for block in blocks(routine) {
        if let Some(target) = block.exit.targets().iter().find(|to| may_be_entered.get(to.index()) != Some(&true)) {
            return Err((block.exit_span, format!("a jump goes to {target}, which is the entry or is not in use")));
        }
    }
    Ok(())
}

fn cases_are_sorted(_: &Program, routine: &Routine) -> Checked {
    blocks(routine).try_for_each(|block| {
        let Exit::Switch { cases, .. } = &block.exit else { return Ok(()) };
        let ascend = cases.iter().all(|case| case.low <= case.high) && cases.is_sorted_by(|a, b| a.high < b.low);
        demand(ascend, block.exit_span, "cases must ascend and not overlap")
    })
}

fn mentions_exist(program: &Program, routine: &Routine) -> Checked {
    const MESSAGE: &str = "this mentions the main block, a dropped routine, or something that does not exist";
    let exists = |operand| match operand {
        Operand::Var(id) => routine.vars.is_valid(id),
        Operand::Object(Object::Slot(id)) => routine.slots.is_valid(id),
        Operand::Object(Object::Global(id)) => program.globals.is_valid(id),
        Operand::Routine(id) => id != program.main && program.routines.get(id).is_some_and(|it| !it.is_dropped()),
        Operand::Int(_) | Operand::F64(_) | Operand::F32(_) | Operand::Nil => true,
    };
    demand(routine.params.iter().all(|parameter| exists(parameter.var.into())), routine.span, MESSAGE)?;
    for block in blocks(routine) {
        for quad in &block.quads {
            let mut all = match quad.op {
                Op::Call { callee: Callee::Routine(id), .. } => exists(Operand::Routine(id)),
                Op::Call { callee: Callee::External(id), .. } => program.externals.is_valid(id),
                _ => true,
            };
            quad.op.for_each_operand(|operand| all &= exists(operand));
            demand(all && quad.op.def().is_none_or(|dst| exists(dst.into())), quad.span, MESSAGE)?;
        }
        let mut all = true;
        block.exit.for_each_operand(|operand| all &= exists(operand));
        demand(all, block.exit_span, MESSAGE)?;
    }
    Ok(())
}

fn declarations_are_sound(_: &Program, routine: &Routine) -> Checked {
    routine.slots.values().try_for_each(|slot| alignment_is_sound(slot.align, slot.span))?;
    let in_registers = routine.vars.values().all(|var| var.ty == var.ty.register());
    demand(in_registers, routine.span, "an integer variable is 64 bits wide")?;
    let mut passed = routine.params.iter().map(|parameter| parameter.ty).chain(routine.result);
    demand(!passed.any(Type::is_vector), routine.span, "a vector is neither passed nor returned")?;
    routine.params.iter().try_for_each(|parameter| {
        let var = &routine.vars[parameter.var];
        demand(var.ty == parameter.ty.register(), routine.span, "a parameter and its variable differ in type")?;
        demand(!parameter.by_reference || var.ty == Type::Ptr, routine.span, "a `var` parameter is a pointer")
    })
}

/// Being a parameter counts as an assignment.
fn temporaries_are_assigned_once(_: &Program, routine: &Routine) -> Checked {
    let mut is_assigned = vec![false; routine.vars.len()];
    let parameters = routine.params.iter().map(|parameter| (parameter.var, routine.span));
    let assignments = routine.quads().filter_map(|quad| Some((quad.op.def()?, quad.span)));
    for (var, span) in parameters.chain(assignments).filter(|&(var, _)| routine.vars[var].name.is_none()) {
        if std::mem::replace(&mut is_assigned[var.index()], true) {
            return Err((span, format!("the temporary `{var}` is assigned twice")));
        }
    }
    Ok(())
}

fn types_agree(program: &Program, id: RoutineId) -> Checked {
    let routine = &program.routines[id];
    let typing = Typing { program, routine };
    let message = |text: String| format!("the operands of `{text}` are wrong in type or number");
    for block in blocks(routine) {
        if let Some(quad) = block.quads.iter().find(|quad| !typing.op(&quad.op)) {
            return Err((quad.span, message(Names::new(program).inside(id).op(&quad.op))));
        }
        if !typing.exit(&block.exit) {
            return Err((block.exit_span, message(Names::new(program).inside(id).exit(&block.exit))));
        }
    }
    Ok(())
}

/// Each method says whether its subject is well typed.
struct Typing<'a> {
    program: &'a Program,
    routine: &'a Routine,
}

impl Typing<'_> {
    fn is(&self, operand: impl Into<Operand>, ty: Type) -> bool {
        self.routine.type_of(operand.into()) == ty.register()
    }

    fn integers(&self, operands: &[Operand]) -> bool {
        operands.iter().all(|&operand| self.is(operand, Type::I64))
    }

    fn address(&self, address: Address) -> bool {
        self.is(address.base, Type::Ptr) && self.integers(address.index.as_slice())
    }

    fn op(&self, op: &Op) -> bool {
        match *op {
            Op::Copy { dst, src } => self.is(src, self.routine.vars[dst].ty),
            Op::Unary { dst, op, ty, src } => self.is(dst, ty) && converts(op, self.routine.type_of(src), ty),
            Op::Binary { dst, op, ty, left, right } => self.is(dst, ty) && self.binary(op, ty, left, right),
            Op::Compare { dst, test } => self.is(dst, self.routine.type_of(test.left).mask()) && self.comparable(test),
            Op::Select { dst, condition, then, otherwise } => {
                let ty = self.routine.vars[dst].ty;
                self.is(condition, ty.mask()) && self.is(then, ty) && self.is(otherwise, ty)
            }
            Op::Load { dst, ty, address } => self.is(dst, ty) && self.address(address),
            Op::Store { ty, address, value } => self.is(value, ty) && self.address(address),
            Op::Move { to, from, size } => self.address(to) && self.address(from) && self.integers(&[size]),
            Op::Fill { to, value, size } => self.address(to) && self.integers(&[value, size]),
            Op::Call { dst, callee, ref args } => self.call(dst, callee, args),
            Op::Check { condition, .. } => self.condition(condition),
        }
    }

    fn binary(&self, op: BinaryOp, ty: Type, left: Operand, right: Operand) -> bool {
        use BinaryOp::*;
        if op.finds_bounds() {
            return ty == Type::I64 && self.is(left, Type::Ptr) && self.integers(&[right]);
        }
        self.is(left, ty)
            && match ty.element() {
                Type::Ptr => op == Add && self.integers(&[right]),
                Type::F32 | Type::F64 => matches!(op, Add | Sub | Mul | Div | Min | Max) && self.is(right, ty),
                _ if !ty.is_vector() => self.is(right, ty),
                _ if ty != ty.register() => false,
                _ if matches!(op, Shl | Shr | Sar) => self.integers(&[right]),
                Type::I8 if op == Mul => false,
                Type::I64 if matches!(op, Min | Max) => false,
                _ => matches!(op, Add | Sub | Mul | And | Or | Xor | Min | Max) && self.is(right, ty),
            }
    }

    fn test(&self, test: Test) -> bool {
        !self.routine.type_of(test.left).is_vector() && self.comparable(test)
    }

    fn comparable(&self, test: Test) -> bool {
        let ty = self.routine.type_of(test.left);
        self.is(test.right, ty) && !(ty.element().is_real() && test.comparison.is_unsigned())
    }

    fn condition(&self, condition: Condition) -> bool {
        match condition {
            Condition::Holds(test) => self.test(test),
            Condition::Within { value, low, high } => self.integers(&[value, low, high]),
            Condition::Inside { start, end, address, .. } => self.integers(&[start, end]) && self.address(address),
            Condition::Fits { op, left, right, .. } => {
                matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul) && self.integers(&[left, right])
            }
        }
    }

    fn call(&self, dst: Option<VarId>, callee: Callee, args: &[Operand]) -> bool {
        match callee {
            Callee::Routine(id) => {
                let callee = &self.program.routines[id];
                callee.prototype.is_none()
                    && args.len() == callee.params.len()
                    && args.iter().zip(&callee.params).all(|(&arg, parameter)| self.is(arg, parameter.ty))
                    && dst.is_none_or(|dst| callee.result.is_some_and(|ty| self.is(dst, ty)))
            }
            Callee::External(id) => {
                let external = &self.program.externals[id];
                let fits = |foreign: &ForeignCall| {
                    let mut types: Vec<Type> = args.iter().map(|&arg| self.routine.type_of(arg)).collect();
                    (!foreign.is_indirect || types.pop() == Some(Type::Ptr))
                        && dst.is_none_or(|dst| !self.routine.vars[dst].ty.is_vector())
                        && foreign.prototype.fits(&types, dst.is_some())
                };
                external.effects.is_none_or(|it| it.arguments.len() == args.len())
                    && external.foreign.as_ref().is_none_or(fits)
            }
            Callee::Indirect(target) => self.is(target, Type::Ptr),
        }
    }

    fn exit(&self, exit: &Exit) -> bool {
        match *exit {
            Exit::Jump(_) | Exit::Try { .. } | Exit::Unreachable => true,
            Exit::Branch { test, .. } => self.test(test),
            Exit::Switch { value, .. } => self.integers(&[value]),
            Exit::Return(value) => value.map(|it| self.routine.type_of(it)) == self.routine.result.map(Type::register),
        }
    }
}

/// Whether `op` can make a value of type `to` from a variable of type `from`.
fn converts(op: UnaryOp, from: Type, to: Type) -> bool {
    let (is_whole, is_real) = (to == to.register(), to.element().is_real());
    match op {
        UnaryOp::Splat => to.is_vector() && is_whole && from == to.element().register(),
        UnaryOp::Bits if to.is_vector() => is_whole && from.is_vector(),
        UnaryOp::Convert if to.is_vector() => to.element() == Type::F32 && from == to.mask(),
        UnaryOp::Neg | UnaryOp::Abs if to.is_vector() => from == to,
        UnaryOp::Not | UnaryOp::Sqrt if to.is_vector() => from == to && is_real == (op == UnaryOp::Sqrt),
        _ if from.is_vector() || to.is_vector() => false,
        UnaryOp::Neg | UnaryOp::Abs => from == to.register() && to != Type::Ptr,
        UnaryOp::Not => from.is_integer() && to.is_integer(),
        UnaryOp::Sqrt => from == to && to.is_real(),
        UnaryOp::Convert => from.is_integer() || from.is_real() == to.is_real(),
        UnaryOp::ConvertUnsigned => from.is_integer() && to.is_real(),
        UnaryOp::Trunc | UnaryOp::Round => from.is_real() && to.is_integer(),
        UnaryOp::Bits => {
            matches!((from, to), (Type::F64, Type::I64) | (Type::F32, Type::U32) | (Type::I64, Type::F32 | Type::F64))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::{read, read_str};
    use crate::source::Sources;

    #[test]
    fn text_that_breaks_a_rule_is_refused() {
        for (text, expected) in [
            ("global g: 8 align 3; return", "power of two"),
            ("slot s: 8 align 0", "power of two"),
            ("global g: 8 = \"\", 1: &g; return", "lies outside"),
            ("global g: 8 = \"\", 0: &main; return", "globals and routines only"),
            ("case i of 2: L, 1..2: L else L; L:", "ascend"),
            ("call main()", "the main block"),
            ("return; routine f(var p: i32)", "is a pointer"),
            ("t1 := 1; t1 := 2", "`t1` is assigned twice"),
            ("i := 1; i := nil", "`i := nil`"),
            ("x := 1.0 + 1", "`x := 1.0 + 1`"),
            ("x := 1.0 mod 2.0", "`x := 1.0 mod 2.0`"),
            ("p := nil * 2", "`p := nil * 2`"),
            ("i := i64(1.5)", "`i := i64(1.5)`"),
            ("i := sqrt(4)", "`i := sqrt(4)`"),
            ("i := load.i32 [j]", "`i := load.i32 [j]`"),
            ("store.f64 [nil] := 1", "`store.f64 [nil] := 1`"),
            ("check range 1 <= nil <= 2", "`check range"),
            ("check overflow fits(1 div 2)", "`check overflow"),
            ("if 1.0 ult 2.0 goto L; L:", "`if 1.0 ult"),
            ("call f(); routine f(n)", "`call f()`"),
            ("i := call f(); routine f()", "`i := call f()`"),
            ("call pasq_halt(1)", "`call pasq_halt(1)`"),
            ("return; routine f(): i32", "`return`"),
            ("slot r: 8; try &r goto A else H; A: return; H: call pasq_catch()", "has 32 bytes"),
            ("slot r: 32; try &r goto A else H; A: return; H: return", "starts with `call pasq_catch()`"),
            ("slot r: 32; try &r goto A else H; A: goto H; H: call pasq_catch()", "only the `else`"),
            ("slot r: 32; try &r goto A else H; H: call pasq_catch(); A: return", "other handlers or guards"),
            ("slot r: 32; call pasq_leave(&r)", "the innermost record"),
            ("global g: 8; slot a: 16; call pasq_guard(&a, &g)", "and a constant"),
            ("constant g: 8; return; routine f(); slot a: 16; call pasq_guard(&a, &g)", "still linked"),
        ] {
            let mut sources = Sources::default();
            let file = sources.add("test.quad", text.as_bytes(), false);
            let message = read(sources.file(file)).unwrap_err().message;
            assert!(message.contains(expected), "{text}: {message}");
        }
    }

    #[test]
    fn damage_that_text_cannot_express_is_found() {
        let found = |damage: fn(&mut Routine)| {
            let (mut program, _) = read_str("A: i := 1; B: goto B");
            damage(&mut program.routines[program.main]);
            verify(&program).unwrap_err().message
        };
        assert!(found(|routine| routine.order.push(routine.order[1])).contains("listed twice"));
        assert!(found(|routine| routine.order.truncate(1)).contains("not in use"));
        assert!(found(|routine| routine.order.reverse()).contains("is the entry"));
        assert!(found(|routine| routine.vars.clear()).contains("does not exist"));
        assert!(found(|routine| routine.vars[VarId::new(0)].ty = Type::I32).contains("64 bits"));
        assert!(found(|routine| routine.result = Some(Type::I64)).contains("returns nothing"));
    }
}
