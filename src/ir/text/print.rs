//! Quads to text. What nothing mentions is left out.

use std::collections::BTreeSet;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::spelling::{
    BINARY_FUNCTIONS, COMPARISONS, INFIX, UNARY_FUNCTIONS, VERSION, plain_unary_type, quoted, shown_type, spelled,
    type_name, written_name,
};
use super::{Names, RoutineNames, prototype};
use crate::ir::{
    Address, BinaryOp, Callee, Case, Condition, Exit, ExternalId, GlobalId, Initial, Object, Op, Operand, Parameter,
    Program, Routine, Test, Type, UnaryOp, VarId,
};
use crate::source::Span;

/// One line of a routine's text, indented, with the source that it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub text: String,
    pub span: Span,
}

/// A whole `.quad` file.
pub fn print(program: &Program) -> String {
    let names = Names::new(program);
    let mut paragraphs = vec![vec![format!("quads {VERSION}")], names.declarations()];
    for (id, _) in program.live_routines() {
        paragraphs.push(names.inside(id).lines().into_iter().map(|line| line.text).collect());
    }
    let paragraphs = paragraphs.iter().filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| lines.join("\n") + "\n").collect::<Vec<_>>().join("\n")
}

impl Names<'_> {
    fn declarations(&self) -> Vec<String> {
        let quads = self.program.live_routines().flat_map(|(_, routine)| routine.quads());
        let foreign = quads.filter_map(|quad| match quad.op {
            Op::Call { callee: Callee::External(id), .. } => Some(id),
            _ => None,
        });
        let foreign: BTreeSet<_> = foreign.filter(|&id| self.program.externals[id].effects.is_none()).collect();
        let externals: BTreeSet<_> = foreign.into_iter().map(|id| self.external_declaration(id)).collect();
        let mut declared = FxHashSet::default();
        let globals = mentioned_globals(self.program).into_iter().filter(|&id| declared.insert(self.global(id)));
        externals.into_iter().chain(globals.map(|id| self.declaration(id))).collect()
    }

    fn external_declaration(&self, id: ExternalId) -> String {
        let external = &self.program.externals[id];
        let details = external.foreign.as_ref().map(|foreign| {
            let symbol = if foreign.is_indirect { "*".into() } else { written_name(&external.name) };
            format!(
                " = {symbol}{}{}",
                if foreign.uses_trampoline { " trampoline" } else { "" },
                prototype::print(&foreign.prototype)
            )
        });
        format!("external {}{}", self.external(id), details.unwrap_or_default())
    }

    fn declaration(&self, id: GlobalId) -> String {
        let global = &self.program.globals[id];
        let keyword = match global.initial {
            Initial::Imported => "import",
            _ if global.constant => "constant",
            _ => "global",
        };
        let mut text = format!("{keyword} {}: {} align {}", self.global(id), global.size, global.align);
        if let Initial::Bytes(bytes, relocations) = &global.initial {
            let length = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
            text += &format!(" = {}", quoted(&bytes[..length], '"'));
            for it in relocations {
                text += &format!(", {}: {}{}", it.offset, self.constant(it.target), displacement(it.addend));
            }
        }
        text
    }

    /// An operand that means the same in every routine.
    fn constant(&self, operand: Operand) -> String {
        match operand {
            Operand::Int(value) => value.to_string(),
            Operand::F64(bits) if f64::from_bits(bits).is_finite() => format!("{:?}", f64::from_bits(bits)),
            Operand::F32(bits) if f32::from_bits(bits).is_finite() => format!("{:?}f", f32::from_bits(bits)),
            Operand::F64(bits) => format!("#{bits:016X}"),
            Operand::F32(bits) => format!("#{bits:08X}"),
            Operand::Nil => "nil".into(),
            Operand::Object(Object::Global(id)) => format!("&{}", self.global(id)),
            Operand::Routine(id) => format!("&{}", self.routine(id)),
            Operand::Var(_) | Operand::Object(Object::Slot(_)) => unreachable!("{operand:?} belongs to a routine"),
        }
    }
}

impl RoutineNames<'_> {
    /// The heading, the declarations, and each block under its label.
    pub fn lines(&self) -> Vec<Line> {
        let mut lines = vec![Line { text: self.heading(), span: self.routine.span }];
        lines.extend(self.declarations().into_iter().map(|text| Line { text, span: Span::NONE }));
        for &id in &self.routine.order {
            let block = &self.routine.blocks[id];
            lines.push(Line { text: format!("{}:", self.label(id)), span: Span::NONE });
            let quads = block.quads.iter().map(|quad| (self.op(&quad.op), quad.span));
            let statements = quads.chain([(self.exit(&block.exit), block.exit_span)]);
            lines.extend(statements.map(|(text, span)| Line { text: format!("  {text}"), span }));
        }
        lines
    }

    fn heading(&self) -> String {
        let name = self.outer.routine(self.id);
        if self.id == self.outer.program.main {
            return format!("program {name}");
        }
        let parameter = |it: &Parameter| {
            format!("{}{}: {}", if it.by_reference { "var " } else { "" }, self.var(it.var), type_name(it.ty))
        };
        let result = self.routine.result.map(|ty| format!(": {}", type_name(ty))).unwrap_or_default();
        let foreign =
            self.routine.prototype.as_ref().map(|it| format!(" foreign{}", prototype::print(it))).unwrap_or_default();
        format!("routine {name}({}){result}{foreign}", listed(self.routine.params.iter().map(parameter)))
    }

    fn declarations(&self) -> Vec<String> {
        let mut slots = BTreeSet::new();
        for_each_operand(self.routine, |operand| {
            if let Operand::Object(Object::Slot(slot)) = operand {
                slots.insert(slot);
            }
        });
        let slots = slots.into_iter().map(|id| {
            let slot = &self.routine.slots[id];
            format!("  slot {}: {} align {}", self.slot(id), slot.size, slot.align)
        });
        let vars = vars_to_declare(self.routine).into_iter();
        slots.chain(vars.map(|id| format!("  var {}: {}", self.var(id), type_name(self.routine.vars[id].ty)))).collect()
    }

    pub fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Var(id) => self.var(id).into(),
            Operand::Object(Object::Slot(id)) => format!("&{}", self.slot(id)),
            _ => self.outer.constant(operand),
        }
    }

    pub fn address(&self, address: Address) -> String {
        let index = match address.index {
            None => String::new(),
            Some(Operand::Var(index)) => format!(" + {}", self.var(index)),
            Some(constant) => format!(" + ({})", self.operand(constant)),
        };
        format!("[{}{index}{}]", self.operand(address.base), displacement(address.offset))
    }

    pub fn op(&self, op: &Op) -> String {
        match op.def() {
            Some(dst) => format!("{} := {}", self.var(dst), self.right_side(op)),
            None => self.right_side(op),
        }
    }

    /// The operation without the variable that it assigns.
    pub fn right_side(&self, op: &Op) -> String {
        match *op {
            Op::Copy { src, .. } => self.operand(src),
            Op::Unary { op, ty, src, .. } => self.unary(op, ty, src),
            Op::Binary { op, ty, left, right, .. } => {
                typed(self.binary(op, left, right), ty, self.routine.type_of(left))
            }
            Op::Compare { test, .. } => self.test(test),
            Op::Select { condition, then, otherwise, .. } => {
                format!("select({})", self.operands(&[condition, then, otherwise]))
            }
            Op::Load { ty, address, .. } => format!("load.{} {}", type_name(ty), self.address(address)),
            Op::Store { ty, address, value } => {
                format!("store.{} {} := {}", type_name(ty), self.address(address), self.operand(value))
            }
            Op::Move { to, from, size } => {
                format!("move {} := {} size {}", self.address(to), self.address(from), self.operand(size))
            }
            Op::Fill { to, value, size } => {
                format!("fill {} := {} size {}", self.address(to), self.operand(value), self.operand(size))
            }
            Op::Call { dst, callee, ref args } => self.call(dst, callee, args),
            Op::Check { fault, condition } => format!("check {} {}", fault.name(), self.condition(condition)),
        }
    }

    pub fn exit(&self, exit: &Exit) -> String {
        match *exit {
            Exit::Jump(target) => format!("goto {}", self.label(target)),
            Exit::Branch { test, then, otherwise } => {
                format!("if {} goto {} else {}", self.test(test), self.label(then), self.label(otherwise))
            }
            Exit::Switch { value, ref cases, otherwise } => {
                let cases = listed(cases.iter().map(|case| self.case(case)));
                format!("case {} of {cases} else {}", self.operand(value), self.label(otherwise))
            }
            Exit::Try { record, body, handler } => {
                format!("try &{} goto {} else {}", self.slot(record), self.label(body), self.label(handler))
            }
            Exit::Return(Some(value)) => format!("return {}", self.operand(value)),
            Exit::Return(None) => "return".into(),
            Exit::Unreachable => "unreachable".into(),
        }
    }

    fn case(&self, &Case { low, high, target }: &Case) -> String {
        let label = self.label(target);
        if low == high { format!("{low}: {label}") } else { format!("{low}..{high}: {label}") }
    }

    fn operands(&self, operands: &[Operand]) -> String {
        listed(operands.iter().map(|&operand| self.operand(operand)))
    }

    fn unary(&self, op: UnaryOp, ty: Type, src: Operand) -> String {
        let operand = self.operand(src);
        let text = match (spelled(UNARY_FUNCTIONS, op), src) {
            (None, _) => return format!("{}({operand})", type_name(ty)),
            (Some("-"), Operand::Var(_)) => format!("-{operand}"),
            (Some(function), _) => format!("{function}({operand})"),
        };
        typed(text, ty, plain_unary_type(op, self.routine.type_of(src)))
    }

    fn binary(&self, op: BinaryOp, left: Operand, right: Operand) -> String {
        let divides_reals = op == BinaryOp::Div && self.routine.type_of(left).element().is_real();
        let (left, right) = (self.operand(left), self.operand(right));
        match if divides_reals { Some("/") } else { spelled(INFIX, op) } {
            Some(operator) => format!("{left} {operator} {right}"),
            None => format!("{}({left}, {right})", spelled(BINARY_FUNCTIONS, op).expect("every operator is listed")),
        }
    }

    fn test(&self, test: Test) -> String {
        let comparison = spelled(COMPARISONS, test.comparison).expect("every comparison is listed");
        format!("{} {comparison} {}", self.operand(test.left), self.operand(test.right))
    }

    fn condition(&self, condition: Condition) -> String {
        match condition {
            Condition::Holds(test) => self.test(test),
            Condition::Inside { start, end, address, size } => {
                format!("inside({}, {size}, {})", self.address(address), self.operands(&[start, end]))
            }
            Condition::Within { value, low, high } => [low, value, high].map(|it| self.operand(it)).join(" <= "),
            Condition::Fits { op, signed, left, right } => {
                format!("{}({})", if signed { "fits" } else { "ufits" }, self.binary(op, left, right))
            }
        }
    }

    fn call(&self, dst: Option<VarId>, callee: Callee, args: &[Operand]) -> String {
        let ty = dst.map(|dst| self.routine.vars[dst].ty).filter(|&ty| ty != Type::I64);
        let suffix = ty.map(|ty| format!(".{}", type_name(ty))).unwrap_or_default();
        let callee = match callee {
            Callee::Routine(id) => self.outer.routine(id).into(),
            Callee::External(id) => self.outer.external(id).into(),
            Callee::Indirect(target) => format!("*{}", self.operand(target)),
        };
        format!("call{suffix} {callee}({})", self.operands(args))
    }
}

fn listed(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn typed(text: String, ty: Type, plain: Type) -> String {
    if ty == plain { text } else { format!("{}({text})", type_name(ty)) }
}

fn displacement(bytes: i64) -> String {
    match bytes {
        0 => String::new(),
        1.. => format!(" + {bytes}"),
        _ => format!(" - {}", bytes.unsigned_abs()),
    }
}

fn for_each_operand(routine: &Routine, mut each: impl FnMut(Operand)) {
    for &block in &routine.order {
        routine.blocks[block].quads.iter().for_each(|quad| quad.op.for_each_operand(&mut each));
        routine.blocks[block].exit.for_each_operand(&mut each);
    }
}

fn mentioned_globals(program: &Program) -> BTreeSet<GlobalId> {
    let mut pending = Vec::new();
    program.live_routines().for_each(|(_, routine)| for_each_operand(routine, |operand| pending.push(operand)));
    let mut globals = BTreeSet::new();
    while let Some(operand) = pending.pop() {
        if let Operand::Object(Object::Global(id)) = operand
            && globals.insert(id)
            && let Initial::Bytes(_, relocations) = &program.globals[id].initial
        {
            pending.extend(relocations.iter().map(|relocation| relocation.target));
        }
    }
    globals
}

/// The variables whose first mention would give the parser a wrong idea of their type, in the order of the text.
fn vars_to_declare(routine: &Routine) -> Vec<VarId> {
    let mut is_known = vec![false; routine.vars.len()];
    routine.params.iter().for_each(|parameter| is_known[parameter.var.index()] = true);
    let mut declared = Vec::new();
    let mut mention = |var: VarId, shown: Option<Type>| {
        if !std::mem::replace(&mut is_known[var.index()], true) && shown.is_some_and(|ty| ty != routine.vars[var].ty) {
            declared.push(var);
        }
    };
    for &block in &routine.order {
        for quad in &routine.blocks[block].quads {
            quad.op.for_each_use(|var| mention(var, Some(Type::I64)));
            if let Some(dst) = quad.op.def() {
                mention(dst, shown_type(&quad.op, |operand| routine.type_of(operand)));
            }
        }
        routine.blocks[block].exit.for_each_use(|var| mention(var, Some(Type::I64)));
    }
    declared
}
