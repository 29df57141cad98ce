//! The chain of records that an exception unwinds: handler records, which a `Try` links, and guard records.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{BlockId, Callee, Effects, Exit, Object, Op, Operand, Program, Quad, Routine, SlotId};

/// The outer record, the frame pointer, the stack pointer and the handler's address, as `runtime/core/unwinding.c`
/// reads them.
pub const TRY_RECORD_SIZE: u64 = 32;
/// The outer record and the layout. The cells follow.
pub const GUARD_HEADER_SIZE: u64 = 16;

/// The runtime's entry points that are no code of its own: the code generator writes them in line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChainCall {
    Guard,
    Leave,
    Catch,
}

impl Effects {
    pub fn chain_call(&self) -> Option<ChainCall> {
        match self.name {
            "pasq_guard" => Some(ChainCall::Guard),
            "pasq_leave" => Some(ChainCall::Leave),
            "pasq_catch" => Some(ChainCall::Catch),
            _ => None,
        }
    }
}

impl Op {
    /// The slot whose address is the first argument of a call outside the program.
    pub fn record(&self) -> Option<SlotId> {
        let Op::Call { callee: Callee::External(_), args, .. } = self else { return None };
        if let Operand::Object(Object::Slot(slot)) = *args.first()? { Some(slot) } else { None }
    }

    /// Nothing but `pasq_leave` is given a record alone.
    pub fn leaves(&self, record: SlotId) -> bool {
        matches!(self, Op::Call { args, .. } if args.len() == 1) && self.record() == Some(record)
    }
}

impl Program {
    pub fn chain_call(&self, op: &Op) -> Option<ChainCall> {
        let Op::Call { callee: Callee::External(id), .. } = *op else { return None };
        self.externals[id].effects?.chain_call()
    }

    pub fn has_try(&self) -> bool {
        self.routines.values().any(Routine::has_try)
    }
}

impl Routine {
    pub fn has_try(&self) -> bool {
        self.order.iter().any(|&block| matches!(self.blocks[block].exit, Exit::Try { .. }))
    }
}

/// Consecutive quads of one block.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub block: BlockId,
    pub quads: std::ops::Range<usize>,
}

/// The quads that run while a record is linked, given where it has just been linked: blocks, each with a position.
pub fn linked_stretches(routine: &Routine, record: SlotId, mut pending: Vec<(BlockId, usize)>) -> Vec<Stretch> {
    let mut seen = FxHashSet::default();
    let mut stretches = Vec::new();
    while let Some((block, start)) = pending.pop() {
        if !seen.insert((block, start)) {
            continue;
        }
        let quads = &routine.blocks[block].quads;
        let end = (start..quads.len()).find(|&index| quads[index].op.leaves(record));
        if end.is_none() {
            pending.extend(routine.blocks[block].exit.targets().into_iter().map(|target| (target, 0)));
        }
        stretches.push(Stretch { block, quads: start..end.unwrap_or(quads.len()) });
    }
    stretches
}

/// All that runs between a `Try` and its `pasq_leave`, inner handlers included. Copies of a `Try` share one scope.
pub struct TryScope {
    pub record: SlotId,
    /// The blocks that end in the `Try`, each with its handler.
    pub entries: Vec<(BlockId, BlockId)>,
    /// Each starts its block.
    pub stretches: Vec<Stretch>,
}

impl TryScope {
    /// In the order of their records.
    pub fn all(routine: &Routine) -> Vec<TryScope> {
        let mut by_record: BTreeMap<SlotId, (Vec<_>, Vec<_>)> = BTreeMap::new();
        for &block in &routine.order {
            if let Exit::Try { record, body, handler } = routine.blocks[block].exit {
                let (entries, starts) = by_record.entry(record).or_default();
                entries.push((block, handler));
                starts.push((body, 0));
            }
        }
        let scope = |(record, (entries, starts))| TryScope {
            record,
            entries,
            stretches: linked_stretches(routine, record, starts),
        };
        by_record.into_iter().map(scope).collect()
    }

    pub fn quads<'a>(&'a self, routine: &'a Routine) -> impl Iterator<Item = &'a Quad> {
        self.stretches.iter().flat_map(|stretch| &routine.blocks[stretch.block].quads[stretch.quads.clone()])
    }

    pub fn handlers(&self) -> impl Iterator<Item = BlockId> {
        self.entries.iter().map(|&(_, handler)| handler)
    }
}
