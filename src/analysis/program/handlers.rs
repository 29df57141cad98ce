//! Which code may run while a handler is waiting. Anywhere else a failure ends the program, and nothing looks at memory
//! afterwards.

use cranelift_entity::SecondaryMap;

use super::outline::address_taken;
use crate::ir::{Access, BlockId, Callee, Op, Program, Quad, Routine, RoutineId, TryScope};

#[derive(Default)]
pub struct Handlers {
    /// Some routine has a `Try`.
    pub exist: bool,
    is_called_under_one: SecondaryMap<RoutineId, bool>,
}

impl Handlers {
    pub fn new(program: &Program) -> Handlers {
        let mut handlers = Handlers { exist: program.has_try(), ..Handlers::default() };
        if !handlers.exist {
            return handlers;
        }
        // `None` stands for every routine whose address is taken.
        let callee = |quad: &Quad| match quad.op {
            Op::Call { callee: Callee::Routine(callee), .. } => Some(Some(callee)),
            Op::Call { callee: Callee::External(id), .. } if program.externals[id].effects.is_some() => None,
            Op::Call { .. } => Some(None),
            _ => None,
        };
        let mut pending = Vec::new();
        for (_, routine) in program.live_routines() {
            TryScope::all(routine).iter().for_each(|scope| pending.extend(scope.quads(routine).filter_map(callee)));
        }
        let mut has_indirect_calls = false;
        while let Some(called) = pending.pop() {
            match called {
                Some(id) if !std::mem::replace(&mut handlers.is_called_under_one[id], true) => {
                    pending.extend(program.routines[id].quads().filter_map(callee));
                }
                None if !std::mem::replace(&mut has_indirect_calls, true) => {
                    pending.extend(address_taken(program).iter().filter(|it| *it.1).map(|(id, _)| Some(id)));
                }
                _ => {}
            }
        }
        handlers
    }

    /// Whether a handler of some caller may be waiting whenever the routine runs.
    pub fn surround(&self, id: RoutineId) -> bool {
        self.is_called_under_one[id]
    }

    /// Whether a handler may be waiting anywhere in the routine.
    pub fn concern(&self, id: RoutineId, routine: &Routine) -> bool {
        self.exist && (self.surround(id) || routine.has_try())
    }
}

/// The quads of a routine that lie within one of its own `Try` scopes.
#[derive(Default)]
pub struct Coverage {
    /// How many of a block's first quads do, if any scope reaches the block.
    leading: SecondaryMap<BlockId, Option<usize>>,
}

impl Coverage {
    pub fn new(scopes: &[TryScope]) -> Coverage {
        let mut coverage = Coverage::default();
        for stretch in scopes.iter().flat_map(|scope| &scope.stretches) {
            coverage.leading[stretch.block] = coverage.leading[stretch.block].max(Some(stretch.quads.end));
        }
        coverage
    }

    pub fn reaches(&self, block: BlockId) -> bool {
        self.leading[block].is_some()
    }

    pub fn includes(&self, block: BlockId, index: usize) -> bool {
        self.leading[block] > Some(index)
    }
}

/// Whether some path from the scope's handler may read bytes of a named variable before they are written again.
pub fn is_read_after(routine: &Routine, scope: &TryScope, written: &Access) -> bool {
    // `None` if it may lie anywhere in the variable.
    let bytes = |access: &Access| {
        let start = i128::from(access.address.offset);
        Some(start..start + i128::from(access.size.filter(|_| access.address.index.is_none())?))
    };
    let own = |access: Option<Access>| access.filter(|it| it.address.base == written.address.base);
    let overlaps =
        |read: Access| bytes(&read).zip(bytes(written)).is_none_or(|(a, b)| a.start < b.end && b.start < a.end);
    let covers =
        |store: Access| bytes(&store).zip(bytes(written)).is_some_and(|(a, b)| a.start <= b.start && b.end <= a.end);
    let is_read = |quad: &Quad| own(quad.read()).is_some_and(overlaps);
    let mut seen: SecondaryMap<BlockId, bool> = SecondaryMap::new();
    let mut pending: Vec<BlockId> = scope.handlers().collect();
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut seen[id], true) {
            continue;
        }
        let block = &routine.blocks[id];
        match block.quads.iter().find(|quad| is_read(quad) || own(quad.written()).is_some_and(covers)) {
            Some(quad) if is_read(quad) => return true,
            Some(_) => {}
            None => pending.extend(block.exit.targets()),
        }
    }
    false
}
