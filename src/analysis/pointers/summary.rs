//! What a call may do when a run does not follow it.

use cranelift_entity::EntityRef;

use crate::analysis::containers::components::for_each_component;
use crate::analysis::containers::lists::Lists;
use crate::ir::{
    Address, Argument, Behaviour, Callee, Effects, Exit, Global, GlobalId, Initial, Object, Op, Operand, Program, Quad,
    Routine, RoutineId, Type,
};

/// In calls.
const NEAR: usize = 2;

/// A set of globals that may hold more than were put in: they share its bits.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Globals([u64; 4]);

impl Globals {
    pub const ALL: Globals = Globals([u64::MAX; 4]);

    pub fn has(self, bit: u8) -> bool {
        self.0[usize::from(bit / 64)] >> (bit % 64) & 1 != 0
    }

    fn add(&mut self, bit: u8) {
        self.0[usize::from(bit / 64)] |= 1 << (bit % 64);
    }

    pub fn union(self, other: Globals) -> Globals {
        Globals(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

/// Of a routine and all that it calls, on the paths that return.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    pub read: Globals,
    /// Those that it stores to, or takes the address of.
    pub changed: Globals,
    /// It may write or free through a pointer.
    pub writes: bool,
    /// It may raise an exception or end the program.
    pub may_leave: bool,
    /// A check or some input may fail in it.
    pub may_fail: bool,
    /// It may free a block, or pass a pointer through a global.
    pub may_dispose: bool,
}

impl Summary {
    pub const UNKNOWN: Summary = Summary {
        read: Globals::ALL,
        changed: Globals::ALL,
        writes: true,
        may_leave: true,
        may_fail: true,
        may_dispose: true,
    };

    fn include(&mut self, other: Summary) {
        (self.read, self.changed) = (self.read.union(other.read), self.changed.union(other.changed));
        self.writes |= other.writes;
        self.may_leave |= other.may_leave;
        self.may_fail |= other.may_fail;
        self.may_dispose |= other.may_dispose;
    }
}

pub struct Summaries {
    /// By routine. One more node stands for every callee that is not known.
    summaries: Vec<Summary>,
    callees: Lists<usize>,
    /// In quads, exits included.
    sizes: Vec<usize>,
    is_near_heap: Vec<bool>,
    never_returns: Vec<bool>,
    bits: Vec<u8>,
    is_address_taken: Vec<bool>,
    /// The variables whose addresses stand in initial values.
    pub pointed_to_at_first: Globals,
}

impl Summaries {
    pub fn new(program: &Program) -> Summaries {
        let unknown = program.routines.len();
        let next_bit = |next: &mut u8, global: &Global| {
            *next = next.wrapping_add((!global.constant).into());
            Some(*next)
        };
        let mut survey = Survey {
            program,
            bits: program.globals.values().scan(0, next_bit).collect(),
            is_address_taken: vec![false; program.globals.len()],
            edges: Vec::new(),
            uses_heap: vec![false; unknown + 1],
            unknown,
        };
        let mut at_first = Summary::default();
        for global in program.globals.values() {
            let Initial::Bytes(_, relocations) = &global.initial else { continue };
            relocations.iter().for_each(|relocation| survey.take_address(relocation.target, &mut at_first));
        }
        let mut summaries: Vec<_> = program.routines.iter().map(|(id, routine)| survey.routine(id, routine)).collect();
        summaries.push(Summary::UNKNOWN);

        let Survey { bits, is_address_taken, edges, uses_heap: mut is_near_heap, .. } = survey;
        for _ in 0..NEAR {
            let before = is_near_heap.clone();
            edges.iter().for_each(|&(caller, callee)| is_near_heap[caller] |= before[callee] && caller != unknown);
        }
        let callees = Lists::new(unknown + 1, edges.iter().copied().filter(|&(caller, _)| caller != unknown));
        let mut never_returns = vec![false; unknown];
        for_each_component(unknown + 1, &callees, |members| {
            let mut all = Summary::default();
            let reached = members.iter().flat_map(|member| callees.get(*member).iter().chain([member]));
            reached.for_each(|&node| all.include(summaries[node]));
            members.iter().for_each(|&member| summaries[member] = all);
            for &member in members.iter().filter(|&&member| all.may_leave && member != unknown) {
                never_returns[member] = !may_return(&program.routines[RoutineId::new(member)], &never_returns);
            }
        });
        Summaries {
            summaries,
            callees: Lists::new(unknown + 1, edges.iter().copied()),
            sizes: program.routines.values().map(Routine::size).collect(),
            is_near_heap,
            never_returns,
            bits,
            is_address_taken,
            pointed_to_at_first: at_first.changed,
        }
    }

    /// `None` is a callee that is not known.
    pub fn of(&self, routine: Option<RoutineId>) -> Summary {
        self.summaries[self.node(routine)]
    }

    fn node(&self, routine: Option<RoutineId>) -> usize {
        routine.map_or(self.summaries.len() - 1, RoutineId::index)
    }

    pub fn size(&self, routine: RoutineId) -> usize {
        self.sizes[routine.index()]
    }

    /// Whether it allocates or frees, itself or within a few calls.
    pub fn is_near_heap(&self, routine: RoutineId) -> bool {
        self.is_near_heap[routine.index()]
    }

    pub fn never_returns(&self, routine: RoutineId) -> bool {
        self.never_returns[routine.index()]
    }

    pub fn bit(&self, global: GlobalId) -> u8 {
        self.bits[global.index()]
    }

    pub fn is_address_taken(&self, global: GlobalId) -> bool {
        self.is_address_taken[global.index()]
    }

    /// By routine: whether one of these calls may lead to it.
    pub fn reached_from(&self, calls: &[Option<RoutineId>]) -> Vec<bool> {
        let mut is_reached = vec![false; self.summaries.len()];
        let mut open: Vec<usize> = calls.iter().map(|&callee| self.node(callee)).collect();
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut is_reached[node], true) {
                open.extend(self.callees.get(node));
            }
        }
        is_reached
    }
}

/// Whether some path to its end passes no call of a routine that never returns.
fn may_return(routine: &Routine, never_returns: &[bool]) -> bool {
    let stops =
        |quad: &Quad| matches!(quad.op, Op::Call { callee: Callee::Routine(id), .. } if never_returns[id.index()]);
    let (mut is_seen, mut open) = (vec![false; routine.blocks.len()], Vec::from_iter(routine.order.first().copied()));
    while let Some(id) = open.pop() {
        let block = &routine.blocks[id];
        if std::mem::replace(&mut is_seen[id.index()], true) || block.quads.iter().any(stops) {
            continue;
        } else if matches!(block.exit, Exit::Return(_)) {
            return true;
        }
        open.extend(block.exit.targets());
    }
    false
}

/// Whether a program could expect the call to fail. Memory is taken not to run out.
pub fn may_fail(effects: &Effects) -> bool {
    effects.behaviour == Behaviour::Ends || effects.name == "pasq_io_check" || effects.name.contains("_read")
}

struct Survey<'p> {
    program: &'p Program,
    bits: Vec<u8>,
    is_address_taken: Vec<bool>,
    edges: Vec<(usize, usize)>,
    /// By routine: it allocates or frees.
    uses_heap: Vec<bool>,
    unknown: usize,
}

impl Survey<'_> {
    fn routine(&mut self, id: RoutineId, routine: &Routine) -> Summary {
        let (mut summary, mut on_leaving) = (Summary::default(), Summary::default());
        for block in routine.order.iter().map(|&block| &routine.blocks[block]) {
            let returns = block.exit != Exit::Unreachable;
            summary.may_leave |= !returns;
            let summary = if returns { &mut summary } else { &mut on_leaving };
            for quad in &block.quads {
                if let Op::Call { callee: Callee::External(external), .. } = quad.op {
                    let name = &*self.program.externals[external].name;
                    self.uses_heap[id.index()] |= returns
                        && matches!(
                            name,
                            "pasq_allocate"
                                | "pasq_allocate_zeroed"
                                | "pasq_free"
                                | "pasq_reallocate"
                                | "pasq_array_resize"
                        );
                }
                let callee = self.operation(&quad.op, summary);
                self.edges.extend(callee.filter(|_| returns).map(|callee| (id.index(), callee)));
            }
            block.exit.for_each_operand(|operand| self.take_address(operand, summary));
        }
        summary
    }

    /// Gives the node that it calls.
    fn operation(&mut self, op: &Op, summary: &mut Summary) -> Option<usize> {
        match *op {
            Op::Load { address, .. } => self.access(address, false, summary),
            Op::Store { address, value, .. } => {
                self.access(address, true, summary);
                self.take_address(value, summary);
            }
            Op::Move { to, from, .. } => {
                self.access(to, true, summary);
                self.access(from, false, summary);
            }
            Op::Fill { to, .. } => self.access(to, true, summary),
            _ => op.for_each_operand(|operand| self.take_address(operand, summary)),
        }
        let through_global = match *op {
            Op::Load { ty: Type::Ptr, address, .. } | Op::Move { from: address, .. } if self.is_variable(address) => {
                true
            }
            Op::Store { ty, address, .. } => ty.size() == 8 && !ty.is_real() && self.is_variable(address),
            Op::Move { to, .. } => self.is_variable(to),
            _ => false,
        };
        summary.may_dispose |= through_global;
        summary.may_fail |= matches!(op, Op::Check { .. });
        let Op::Call { callee, .. } = *op else { return None };
        match callee {
            Callee::Routine(callee) => Some(callee.index()),
            Callee::External(id) if let Some(effects) = self.program.externals[id].effects => {
                let changes = |argument: &Argument| !matches!(argument, Argument::Value | Argument::Read);
                summary.writes |= effects.arguments.iter().any(changes);
                summary.may_leave |= effects.behaviour == Behaviour::Ends;
                summary.may_fail |= may_fail(effects);
                summary.may_dispose |= matches!(effects.name, "pasq_free" | "pasq_reallocate")
                    || effects.arguments.iter().any(|it| matches!(it, Argument::Kept | Argument::Transferred));
                None
            }
            Callee::External(_) | Callee::Indirect(_) => Some(self.unknown),
        }
    }

    /// Whether it names a global of the program's that can change.
    fn is_variable(&self, address: Address) -> bool {
        let Some(Object::Global(global)) = address.object() else { return false };
        !self.program.globals[global].constant && self.program.globals[global].initial != Initial::Imported
    }

    fn access(&mut self, address: Address, writes: bool, summary: &mut Summary) {
        match address.object() {
            Some(Object::Global(global)) if self.program.globals[global].constant => {}
            Some(Object::Global(global)) if writes => summary.changed.add(self.bits[global.index()]),
            Some(Object::Global(global)) => summary.read.add(self.bits[global.index()]),
            Some(Object::Slot(_)) => {}
            None => summary.writes |= writes,
        }
    }

    fn take_address(&mut self, operand: Operand, summary: &mut Summary) {
        match operand {
            Operand::Routine(routine) => self.edges.push((self.unknown, routine.index())),
            Operand::Object(Object::Global(global)) if !self.program.globals[global].constant => {
                self.is_address_taken[global.index()] = true;
                summary.may_dispose = true;
                summary.changed.add(self.bits[global.index()]);
            }
            _ => {}
        }
    }
}
