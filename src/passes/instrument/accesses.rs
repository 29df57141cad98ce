//! Puts a check before each access through a pointer, and sends allocations to the checked heap.

use rustc_hash::{FxHashMap, FxHashSet};

use super::runtime::Runtime;
use crate::ir::{
    Access, Address, Argument, Behaviour, BinaryOp, ChainCall, Comparison, Condition, Effects, Fault, GlobalId, Object,
    Op, Operand, Quad, REFERENCES_OFFSET, Role, Routine, Test, Type, VarId,
};
use crate::passes::edit::Emitter;

pub fn check(routine: &mut Routine, epoch: GlobalId, watched: &FxHashSet<GlobalId>, runtime: &mut Runtime) {
    let lengths = addresses_of_lengths(routine);
    for block in routine.order.clone() {
        let quads = std::mem::take(&mut routine.blocks[block].quads);
        let emitter = Emitter::new(routine, routine.span);
        let mut checker = Checker {
            emitter,
            runtime,
            epoch,
            watched,
            lengths: &lengths,
            present: None,
            bounds: FxHashMap::default(),
        };
        quads.into_iter().for_each(|quad| checker.quad(quad));
        routine.blocks[block].quads = checker.emitter.quads;
    }
}

/// The temporaries through which the length of a string or an array is read: that of nil comes from a constant.
fn addresses_of_lengths(routine: &Routine) -> FxHashSet<VarId> {
    let address = |quad: &Quad| match quad.op {
        Op::Select { dst, then: Operand::Var(sum), otherwise: Operand::Object(_), .. } => Some((dst, sum)),
        _ => None,
    };
    routine
        .quads()
        .filter_map(address)
        .filter(|&(_, sum)| routine.vars[sum].name.is_none())
        .map(|(dst, _)| dst)
        .collect()
}

/// Writes one block anew.
struct Checker<'a, 'r> {
    emitter: Emitter<'a>,
    runtime: &'a mut Runtime<'r>,
    epoch: GlobalId,
    watched: &'a FxHashSet<GlobalId>,
    lengths: &'a FxHashSet<VarId>,
    /// The epoch, and the bounds of pointers, as far as they have been found since the last call.
    present: Option<Operand>,
    bounds: FxHashMap<(BinaryOp, Operand), Operand>,
}

impl Checker<'_, '_> {
    fn quad(&mut self, mut quad: Quad) {
        self.emitter.span = quad.span;
        for access in [quad.read(), quad.written()].into_iter().flatten() {
            self.access(&quad, access);
        }
        let effects = self.runtime.effects(&quad.op);
        if let (Some(effects), Op::Call { callee, args, .. }) = (effects, &mut quad.op) {
            if let Some(position) = followed_argument(effects.name) {
                self.check(Address::of(args[position]), 1, Role::Implied);
            }
            // The runtime takes nil for an empty text.
            if matches!(effects.name, "pasq_text_length" | "pasq_wide_text_length") {
                let test = Test { comparison: Comparison::Ne, left: args[0], right: Operand::Nil };
                let arguments = [args[0], Operand::Int(0), self.emitter.compare(test)];
                self.emitter.quads.push(self.runtime.call(None, "pasq_judge_bytes", arguments, quad.span));
            }
            if let Some(action @ ("allocate" | "allocate_zeroed" | "free" | "reallocate")) =
                effects.name.strip_prefix("pasq_")
            {
                *callee = self.runtime.callee(&format!("pasq_checked_{action}"));
            }
        }
        if matches!(quad.op, Op::Call { .. }) {
            self.present = None;
            self.bounds.clear();
        } else if let Some(var) = quad.op.def() {
            self.bounds.retain(|&(_, pointer), _| pointer != var.into());
        }
        self.emitter.quads.push(quad);
        if effects.is_some_and(may_free) {
            let old = self.epoch();
            let value = self.emitter.binary(BinaryOp::Add, old, Operand::Int(1));
            self.emitter.push(Op::Store { ty: Type::I64, address: Address::of(self.epoch), value });
            self.present = Some(value);
        }
    }

    /// An element of a variable that is named is left to the range checks.
    fn access(&mut self, quad: &Quad, Access { address, size, .. }: Access) {
        let op = &quad.op;
        let needs_check = match (address.base, op) {
            (Operand::Object(Object::Global(global)), Op::Move { .. } | Op::Fill { .. }) => {
                self.watched.contains(&global)
            }
            (Operand::Object(_), _) => false,
            (Operand::Var(base), _) if self.lengths.contains(&base) => false,
            _ => address.index.is_some() || address.offset != REFERENCES_OFFSET,
        };
        match (size.and_then(|size| u32::try_from(size).ok()), op) {
            _ if !needs_check => {}
            (Some(0), _) => {}
            (Some(size), _) => {
                self.check(address, size, if quad.role == Role::Stated { Role::Stated } else { Role::Implied })
            }
            (None, &(Op::Move { size, .. } | Op::Fill { size, .. })) => {
                let offset = self.emitter.binary(
                    BinaryOp::Add,
                    address.index.unwrap_or(Operand::Int(0)),
                    Operand::Int(address.offset),
                );
                let call = self.runtime.call(None, "pasq_judge_bytes", [address.base, offset, size], self.emitter.span);
                self.emitter.quads.push(call);
            }
            (None, _) => unreachable!("a load or a store has a small size"),
        }
    }

    fn check(&mut self, address: Address, size: u32, role: Role) {
        let goes_forward = address.index.is_none() && address.offset >= 0;
        let start = if goes_forward { Operand::Int(0) } else { self.bound(BinaryOp::BlockStart, address.base) };
        let end = self.bound(BinaryOp::BlockEnd, address.base);
        let check = Op::Check { fault: Fault::Pointer, condition: Condition::Inside { start, end, address, size } };
        self.emitter.quads.push(Quad { role, ..Quad::new(check, self.emitter.span) });
    }

    fn epoch(&mut self) -> Operand {
        *self.present.get_or_insert_with(|| self.emitter.load(Type::I64, Address::of(self.epoch)))
    }

    fn bound(&mut self, op: BinaryOp, pointer: Operand) -> Operand {
        let right = self.epoch();
        let find =
            || self.emitter.compute(Type::I64, |dst| Op::Binary { dst, op, ty: Type::I64, left: pointer, right });
        *self.bounds.entry((op, pointer)).or_insert_with(find)
    }
}

/// Unwinding frees on its way to a handler.
fn may_free(effects: &Effects) -> bool {
    match effects.chain_call() {
        Some(call) => call == ChainCall::Catch,
        None if effects.name == "pasq_end_locals" => true,
        None => effects.behaviour != Behaviour::Pure && effects.arguments.contains(&Argument::Changed),
    }
}

/// The position of a pointer whose first byte the runtime always touches, and that no access has checked before.
fn followed_argument(name: &str) -> Option<usize> {
    match name {
        "pasq_short_set" | "pasq_short_append" | "pasq_short_delete" | "pasq_short_insert" => Some(0),
        "pasq_read_short" | "pasq_read_char_array" => Some(1),
        _ => None,
    }
}
