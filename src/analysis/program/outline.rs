//! What a pass on one routine may know of the rest of the program, apart from aliases.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use super::call_graph::CallGraph;
use super::each_routine::{is_large, map_routines};
use crate::ir::{
    Access, Callee, ChainCall, Effects, ExternalId, Global, GlobalId, Initial, Object, Op, Operand, Program, Quad,
    Routine, RoutineId, SlotId, Type,
};

/// Stays true while passes work within routines, since those only ever mention less.
pub struct Outline {
    pub main: RoutineId,
    pub globals: PrimaryMap<GlobalId, Global>,
    pub externals: PrimaryMap<ExternalId, Option<&'static Effects>>,
    pub calls: CallGraph,
    signatures: PrimaryMap<RoutineId, Signature>,
    usage: Vec<Usage>,
    /// The globals whose bounds the runtime is told, with their sizes.
    watched: FxHashMap<GlobalId, i64>,
}

struct Signature {
    params: Vec<Type>,
    result: Option<Type>,
    has_prototype: bool,
}

impl Signature {
    fn of(routine: &Routine) -> Signature {
        let params = routine.params.iter().map(|param| param.ty.register()).collect();
        Signature { params, result: routine.result, has_prototype: routine.prototype.is_some() }
    }
}

#[derive(Clone, Copy, Default)]
struct Usage {
    outside_main: bool,
    /// Its address is used as a value, so that it may be reached without its name.
    exposed: bool,
    written: bool,
    read: bool,
}

impl Outline {
    pub fn new(program: &Program) -> Outline {
        let mut usage = vec![Usage::default(); program.globals.len()];
        for (id, routine) in program.live_routines() {
            for_each_mention(routine, |object, access| {
                let Object::Global(global) = object else { return };
                let usage = &mut usage[global.index()];
                usage.outside_main |= id != program.main;
                usage.exposed |= access.is_none();
                usage.written |= access.is_some_and(|(_, access)| access.writes);
                usage.read |= access.is_some_and(|(_, access)| !access.writes);
            });
        }
        for (id, global) in &program.globals {
            let targets = initial_addresses(global).chain((global.initial == Initial::Imported).then_some(id.into()));
            for target in targets {
                if let Operand::Object(Object::Global(target)) = target {
                    usage[target.index()] = Usage { outside_main: true, exposed: true, written: true, read: true };
                }
            }
        }
        Outline {
            main: program.main,
            globals: program.globals.clone(),
            externals: program.externals.values().map(|external| external.effects).collect(),
            calls: CallGraph::new(program, is_large(program)),
            signatures: program.routines.values().map(Signature::of).collect(),
            usage,
            watched: watched_globals(program),
        }
    }

    /// Whether no other routine, no initial value and not the runtime mentions the global.
    pub fn only_main_mentions(&self, global: GlobalId) -> bool {
        !self.usage[global.index()].outside_main
    }

    /// The size of a variable whose bounds pointer checks know. They let any access to another variable pass.
    pub fn watched_size(&self, object: Object) -> Option<i64> {
        if let Object::Global(global) = object { self.watched.get(&global).copied() } else { None }
    }

    pub fn is_never_read(&self, global: GlobalId) -> bool {
        let usage = self.usage[global.index()];
        !usage.exposed && !usage.read
    }

    pub fn is_never_written(&self, global: GlobalId) -> bool {
        let usage = self.usage[global.index()];
        self.globals[global].constant || !usage.exposed && !usage.written
    }

    /// What a load from the global gives when the program starts, if that is a constant operand.
    pub fn initial_value(&self, global: GlobalId, offset: i64, ty: Type) -> Option<Operand> {
        let global = &self.globals[global];
        let start = u64::try_from(offset).ok().filter(|start| start + ty.size() <= global.size)?;
        let (bytes, relocations) = match &global.initial {
            _ if ty.is_vector() => return None,
            Initial::Zero => return Some(Operand::zero(ty)),
            Initial::Imported => return None,
            Initial::Bytes(bytes, relocations) => (bytes, relocations),
        };
        if let Some(laid) = relocations.iter().find(|laid| laid.offset < start + ty.size() && start < laid.offset + 8) {
            return (ty == Type::Ptr && laid.offset == start && laid.addend == 0).then_some(laid.target);
        }
        let field = bytes.get(start as usize..(start + ty.size()) as usize)?;
        let bits = field.iter().rev().fold(0u64, |bits, &byte| bits << 8 | u64::from(byte));
        match ty {
            Type::F64 => Some(Operand::F64(bits)),
            Type::F32 => Some(Operand::F32(bits as u32)),
            Type::Ptr => (bits == 0).then_some(Operand::Nil),
            _ => ty.is_integer().then(|| Operand::Int(ty.wrap(bits as i64))),
        }
    }

    /// What the operation calls, with the arguments, if that is a routine of the runtime.
    pub fn runtime_call<'a>(&self, op: &'a Op) -> Option<(&'static Effects, &'a [Operand])> {
        let Op::Call { callee: Callee::External(id), args, .. } = op else { return None };
        Some((self.externals[*id]?, args))
    }

    /// The slot that the operation links as a guard.
    pub fn guarded_area(&self, op: &Op) -> Option<SlotId> {
        op.record().filter(|_| self.runtime_call(op).and_then(|(it, _)| it.chain_call()) == Some(ChainCall::Guard))
    }

    /// A type that holds every result of an operation that gives an integer.
    pub fn result_type(&self, op: &Op) -> Type {
        match *op {
            Op::Unary { ty, .. } | Op::Binary { ty, .. } | Op::Load { ty, .. } => ty,
            Op::Compare { .. } => Type::U8,
            Op::Call { callee: Callee::Routine(id), .. } => self.signatures[id].result.unwrap_or(Type::I64),
            _ => Type::I64,
        }
    }

    /// Whether a call through a pointer passes and expects what `callee` takes and gives.
    pub fn can_call_directly(&self, caller: &Routine, call: &Op, callee: RoutineId) -> bool {
        let (Op::Call { dst, args, .. }, Signature { params, result, has_prototype: false }) =
            (call, &self.signatures[callee])
        else {
            return false;
        };
        callee != self.main
            && args.iter().map(|&arg| caller.type_of(arg)).eq(params.iter().copied())
            && dst.is_none_or(|dst| Some(caller.vars[dst].ty) == result.map(Type::register))
    }

    pub fn size_of(&self, routine: &Routine, object: Object) -> u64 {
        match object {
            Object::Global(global) => self.globals[global].size,
            Object::Slot(slot) => routine.slots[slot].size,
        }
    }

    pub fn name_of<'a>(&'a self, routine: &'a Routine, object: Object) -> &'a str {
        match object {
            Object::Global(global) => &self.globals[global].name,
            Object::Slot(slot) => &routine.slots[slot].name,
        }
    }

    /// Whether the access names a variable and certainly lies inside it, so that it can be made at any time.
    pub fn is_always_valid(&self, routine: &Routine, access: &Access) -> bool {
        let (Some(object), None, Some(size)) = (access.address.object(), access.address.index, access.size) else {
            return false;
        };
        u64::try_from(access.address.offset).is_ok_and(|start| start + size <= self.size_of(routine, object))
    }
}

fn watched_globals(program: &Program) -> FxHashMap<GlobalId, i64> {
    let main = &program.routines[program.main];
    let watched = |quad: &Quad| match &quad.op {
        Op::Call { callee: Callee::External(id), args, .. } if program.externals[*id].name == "pasq_watch_global" => {
            let [Operand::Object(Object::Global(global)), Operand::Int(size)] = args[..] else { return None };
            Some((global, size))
        }
        _ => None,
    };
    main.blocks[main.entry()].quads.iter().filter_map(watched).collect()
}

/// Visits each mention of a variable in memory: with the quad and access that name it, or with `None` where its
/// address is used as a value.
pub fn for_each_mention<'a>(routine: &'a Routine, mut visit: impl FnMut(Object, Option<(&'a Quad, Access)>)) {
    for &block in &routine.order {
        for quad in &routine.blocks[block].quads {
            let accesses = [quad.read(), quad.written()];
            for access in accesses.into_iter().flatten() {
                access.address.object().into_iter().for_each(|object| visit(object, Some((quad, access))));
            }
            let mut expose = |operand| {
                if let Operand::Object(object) = operand {
                    visit(object, None);
                }
            };
            match quad.op {
                Op::Store { value, .. } => expose(value),
                Op::Load { .. } | Op::Move { .. } | Op::Fill { .. } => {}
                _ => quad.op.for_each_operand(expose),
            }
        }
        routine.blocks[block].exit.for_each_operand(|operand| {
            if let Operand::Object(object) = operand {
                visit(object, None);
            }
        });
    }
}

/// The bytes of the slots that the routine mentions.
pub fn slot_bytes(routine: &Routine) -> u64 {
    let mut sizes: SecondaryMap<SlotId, u64> = SecondaryMap::new();
    for_each_mention(routine, |object, _| {
        if let Object::Slot(slot) = object {
            sizes[slot] = routine.slots[slot].size;
        }
    });
    sizes.values().fold(0, |sum, &size| sum.saturating_add(size))
}

fn initial_addresses(global: &Global) -> impl Iterator<Item = Operand> {
    let relocations = if let Initial::Bytes(_, relocations) = &global.initial { &relocations[..] } else { &[] };
    relocations.iter().map(|relocation| relocation.target)
}

/// By routine, whether its address is used as a value, so that it may be called without being named.
pub fn address_taken(program: &Program) -> SecondaryMap<RoutineId, bool> {
    let mut is_taken = SecondaryMap::new();
    let mut note = |operand| {
        if let Operand::Routine(id) = operand {
            is_taken[id] = true;
        }
    };
    for (_, routine) in program.live_routines() {
        routine.quads().for_each(|quad| quad.op.for_each_operand(&mut note));
        routine.order.iter().for_each(|&block| routine.blocks[block].exit.for_each_operand(&mut note));
    }
    program.globals.values().flat_map(initial_addresses).for_each(note);
    is_taken
}

/// By routine and by global, whether anything that can run mentions it.
pub fn reachable(program: &Program) -> (Vec<bool>, Vec<bool>) {
    let mut routines = vec![false; program.routines.len()];
    let mut globals = vec![false; program.globals.len()];
    let mentioned = map_routines(program, mentioned_symbols);
    let mut pending = vec![Operand::Routine(program.main)];
    while let Some(operand) = pending.pop() {
        match operand {
            Operand::Routine(id) if !std::mem::replace(&mut routines[id.index()], true) => {
                pending.extend(&mentioned[id])
            }
            Operand::Object(Object::Global(id)) if !std::mem::replace(&mut globals[id.index()], true) => {
                pending.extend(initial_addresses(&program.globals[id]));
            }
            _ => {}
        }
    }
    (routines, globals)
}

fn mentioned_symbols(routine: &Routine) -> Vec<Operand> {
    let mut symbols = Vec::new();
    let mut note = |operand| {
        if matches!(operand, Operand::Routine(_) | Operand::Object(Object::Global(_))) {
            symbols.push(operand);
        }
    };
    for quad in routine.quads() {
        quad.op.for_each_operand(&mut note);
        if let Op::Call { callee: Callee::Routine(callee), .. } = quad.op {
            note(Operand::Routine(callee));
        }
    }
    routine.order.iter().for_each(|&block| routine.blocks[block].exit.for_each_operand(&mut note));
    symbols
}
