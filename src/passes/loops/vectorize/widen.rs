//! Writes the vector loop for a kernel that the other parts have accepted.

use rustc_hash::FxHashMap;

use super::kernel::{Kernel, Kind, NodeId, Transfer};
use super::lanes::Lane;
use super::overlap::Overlaps;
use super::reductions::Reduction;
use crate::analysis::loops::induction::{Induction, Linear};
use crate::analysis::values::interval::Interval;
use crate::ir::{Address, BinaryOp, Comparison, Op, Operand, Quad, Routine, Slot, Test, Type, UnaryOp, VarId};
use crate::passes::edit::{Counted, Emitter, MainLoop, Resumption};
use crate::source::Span;

pub struct Plan<'a> {
    pub kernel: &'a Kernel,
    pub reductions: &'a [Reduction],
    pub overlaps: &'a Overlaps,
    /// Of a lane, in bytes.
    pub width: u64,
    /// How many vectors one iteration of the new loop does, one after the other.
    pub copies: i64,
}

impl Plan<'_> {
    pub fn install(&self, routine: &mut Routine, induction: &Induction, counted: &Counted, span: Span) {
        let lanes = 16 / self.width as i64;
        let mut emitter = Emitter::new(routine, span);
        let (mut iterations, resumption) = self.iterations(&mut emitter, counted, lanes * self.copies);
        let passed: Vec<Operand> =
            self.overlaps.tests.iter().map(|test| test.emit(&mut emitter, self.kernel, lanes, iterations)).collect();
        if let Some(all) = emitter.combine(BinaryOp::And, passed) {
            iterations = emitter.binary(BinaryOp::Mul, iterations, all);
        }
        let decision = std::mem::take(&mut emitter.quads);
        let lane = Lane { kernel: self.kernel, width: self.width };
        let mut writer = Writer {
            emitter,
            setup: Vec::new(),
            lane,
            lanes,
            first_iteration: 0,
            values: FxHashMap::default(),
            fixed: FxHashMap::default(),
        };
        let mut partials: Vec<Vec<VarId>> = vec![Vec::new(); self.reductions.len()];
        for copy in 0..self.copies {
            writer.first_iteration = copy * lanes;
            partials
                .iter_mut()
                .zip(writer.vector_iteration(self.reductions))
                .for_each(|(list, partial)| list.push(partial));
        }
        writer.emitter.span = span;
        for (dst, step, _) in induction.basics().filter(|&(.., bits)| bits == 64) {
            let right = writer.in_setup(|writer| writer.emitter.polynomial(&step.scaled(lanes * self.copies)));
            writer.emitter.push(Op::Binary {
                dst,
                op: BinaryOp::Add,
                ty: writer.emitter.routine.vars[dst].ty,
                left: dst.into(),
                right,
            });
        }
        let body = std::mem::take(&mut writer.emitter.quads);
        self.reductions.iter().zip(&partials).for_each(|(reduction, partials)| writer.combine(reduction, partials));
        let parts = MainLoop { decision, setup: writer.setup, body, finish: writer.emitter.quads, resumption };
        parts.install(routine, induction.body.of, counted, iterations, span);
    }

    /// How many iterations the new loop does if it takes `stride` at a time, and stops short of any crossing.
    fn iterations(&self, emitter: &mut Emitter, counted: &Counted, stride: i64) -> (Operand, Option<Resumption>) {
        if self.overlaps.crossings.is_empty() {
            return (counted.iterations(emitter, stride), None);
        }
        let repeats = emitter.routine.new_var("repeats", Type::I64);
        // An unbounded count may not fit a signed number.
        let most = emitter.binary(BinaryOp::And, repeats.into(), Operand::Int(i64::MAX));
        let clear = self
            .overlaps
            .crossings
            .iter()
            .fold(most, |iterations, it| it.iterations_before(emitter, self.kernel, iterations));
        let resumption = Resumption { repeats, period: emitter.offset(clear, 1) };
        (emitter.binary(BinaryOp::And, clear, Operand::Int(-stride)), Some(resumption))
    }
}

struct Writer<'a> {
    emitter: Emitter<'a>,
    setup: Vec<Quad>,
    lane: Lane<'a>,
    lanes: i64,
    /// Which of the iterations done at once the present vector starts with.
    first_iteration: i64,
    values: FxHashMap<NodeId, Operand>,
    /// What the setup has made for a node.
    fixed: FxHashMap<NodeId, Operand>,
}

impl Writer<'_> {
    fn in_setup<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let body = std::mem::take(&mut self.emitter.quads);
        let result = write(self);
        self.setup.extend(std::mem::replace(&mut self.emitter.quads, body));
        result
    }

    fn once(&mut self, id: NodeId, write: impl FnOnce(&mut Self) -> Operand) -> Operand {
        let made = self.fixed.get(&id).copied().unwrap_or_else(|| self.in_setup(write));
        self.fixed.insert(id, made);
        made
    }

    /// The vector that holds values of this type in the loop's lanes.
    fn vector(&self, ty: Type) -> Type {
        self.in_memory(if ty.is_real() { ty } else { self.lane.signed() })
    }

    fn in_memory(&self, element: Type) -> Type {
        Type::vector(element, self.lanes as u8).expect("the lanes have been checked")
    }

    fn splat(&mut self, value: Operand) -> Operand {
        let ty = self.vector(self.emitter.routine.type_of(value));
        self.emitter.unary(UnaryOp::Splat, ty, value)
    }

    fn constant(&mut self, value: Operand) -> Operand {
        self.in_setup(|writer| writer.splat(value))
    }

    /// Sixteen bytes through which lanes are put in and taken out.
    fn scratch(&mut self) -> Address {
        Address::of(self.emitter.routine.slots.push(Slot {
            name: "lanes".into(),
            size: 16,
            align: 16,
            span: Span::NONE,
        }))
    }

    /// Returns the variable that holds each reduction's partial results.
    fn vector_iteration(&mut self, reductions: &[Reduction]) -> Vec<VarId> {
        let kernel = self.lane.kernel;
        self.values.clear();
        let partials: Vec<VarId> = reductions.iter().map(|reduction| self.start_partial(reduction)).collect();
        let needed = kernel.needed(reductions.iter().map(|reduction| reduction.result));
        for transfer in &kernel.transfers {
            if kernel.references[transfer.reference].access.writes {
                self.store(transfer);
            } else if needed[transfer.value] {
                let loaded = self.load(transfer);
                self.values.insert(transfer.value, loaded);
            }
        }
        for (reduction, &partial) in reductions.iter().zip(&partials) {
            let result = self.value(reduction.result);
            self.emitter.copy(partial, result);
        }
        partials
    }

    fn start_partial(&mut self, reduction: &Reduction) -> VarId {
        let partial = self.emitter.routine.new_var("partial", self.vector(reduction.ty));
        self.in_setup(|writer| {
            let first =
                writer.splat(if reduction.op == BinaryOp::Add { Operand::Int(0) } else { reduction.var.into() });
            writer.emitter.copy(partial, first);
        });
        self.values.insert(reduction.start, partial.into());
        partial
    }

    fn combine(&mut self, reduction: &Reduction, partials: &[VarId]) {
        let is_sum = reduction.op == BinaryOp::Add;
        let scratch = self.scratch();
        let ty =
            if reduction.ty.is_real() { reduction.ty } else { self.lane.exact_type(reduction.start, reduction.result) };
        let mut total = if is_sum { Operand::Int(0) } else { reduction.var.into() };
        for &partial in partials {
            self.emitter.push(Op::Store { ty: self.vector(ty), address: scratch, value: partial.into() });
            for lane in 0..self.lanes {
                let address = scratch.plus(lane * self.lane.width as i64);
                let part = self.emitter.load(ty, address);
                total = self.emitter.binary(reduction.op, part, total);
            }
        }
        if is_sum {
            // A variable that no iteration has added to is not wrapped either.
            let (old, ty) = (reduction.var.into(), reduction.ty);
            let new =
                self.emitter.compute(ty, |dst| Op::Binary { dst, op: BinaryOp::Add, ty, left: old, right: total });
            total =
                self.emitter.select(Test { comparison: Comparison::Ne, left: total, right: Operand::Int(0) }, new, old);
        }
        self.emitter.copy(reduction.var, total);
    }

    /// The iteration, among those done at once, that the lowest lane of the present vector stands for.
    fn lowest_iteration(&self) -> i64 {
        self.first_iteration + if self.lane.kernel.is_descending { self.lanes - 1 } else { 0 }
    }

    fn address(&mut self, transfer: &Transfer) -> Address {
        let Linear { first, step, .. } = self.lane.kernel.address(transfer.reference);
        let lowest = first.clone().plus_scaled(step, self.lowest_iteration());
        Address::of(self.emitter.polynomial(&lowest.without_constant())).plus(lowest.constant)
    }

    /// The bytes are those of the same quad's later iterations, so the oracle's facts on its site cover them.
    fn push_access(&mut self, transfer: &Transfer, op: Op) {
        let reference = &self.lane.kernel.references[transfer.reference];
        let quad = reference.point.quad(self.emitter.routine).stand_in(op);
        self.emitter.quads.push(Quad { site: reference.access.site, ..quad });
    }

    fn load_as(&mut self, transfer: &Transfer, ty: Type) -> Operand {
        let (address, dst) = (self.address(transfer), self.emitter.routine.new_temp(ty));
        self.push_access(transfer, Op::Load { dst, ty, address });
        dst.into()
    }

    fn load(&mut self, transfer: &Transfer) -> Operand {
        if !self.lane.kernel.address(transfer.reference).step.is_zero() {
            return self.load_as(transfer, self.in_memory(transfer.ty));
        }
        self.once(transfer.value, |writer| {
            let scalar = writer.load_as(transfer, transfer.ty);
            writer.splat(scalar)
        })
    }

    fn store(&mut self, transfer: &Transfer) {
        let ty = self.in_memory(transfer.ty);
        let mut value = self.value(transfer.value);
        if let Some(condition) = transfer.condition {
            let (mask, old) = (self.mask(condition), self.load_as(transfer, ty));
            value = self.select(mask, value, old);
        }
        let address = self.address(transfer);
        self.push_access(transfer, Op::Store { ty, address, value });
    }

    fn select(&mut self, condition: Operand, then: Operand, otherwise: Operand) -> Operand {
        self.emitter.compute(self.emitter.routine.type_of(then), |dst| Op::Select { dst, condition, then, otherwise })
    }

    fn compare(&mut self, comparison: Comparison, left: Operand, right: Operand) -> Operand {
        self.emitter.compute(self.vector(Type::I64), |dst| Op::Compare { dst, test: Test { comparison, left, right } })
    }

    fn compare_nodes(&mut self, comparison: Comparison, a: NodeId, b: NodeId) -> Operand {
        let (left, right) = (self.value(a), self.value(b));
        if let Some(comparison) = self.lane.comparison(comparison, a, b) {
            return self.compare(comparison, left, right);
        }
        let (Kind::Binary(op, x, y), true) = (&self.lane.kernel.nodes[a].kind, self.lane.can_order_sum(a, b)) else {
            return self.compare_nodes(comparison.swapped(), b, a);
        };
        // A sum has overflowed if it moved from `x` against the sign of `y`. Its wrapped value then lies on the wrong
        // side of `x`, and the true one is below everything if it should have fallen, and above everything if not.
        let (x, y, zero) = (self.value(*x), self.value(*y), self.constant(Operand::Int(0)));
        let fell = self.compare(Comparison::Gt, x, left);
        let should_fall = if *op == BinaryOp::Add {
            self.compare(Comparison::Gt, zero, y)
        } else {
            self.compare(Comparison::Gt, y, zero)
        };
        let overflowed = self.emitter.binary(BinaryOp::Xor, fell, should_fall);
        let if_overflowed = if matches!(comparison, Comparison::Lt | Comparison::Le) { should_fall } else { fell };
        let otherwise = self.compare(comparison, left, right);
        self.select(overflowed, if_overflowed, otherwise)
    }

    /// All ones in the lanes where the value is not zero.
    fn mask(&mut self, id: NodeId) -> Operand {
        let nodes = &self.lane.kernel.nodes;
        let is_boolean = |id: NodeId| nodes[id].range.is_within(Interval::BOOLEAN);
        match nodes[id].kind {
            Kind::Compare(comparison, a, b) => self.compare_nodes(comparison, a, b),
            Kind::Binary(BinaryOp::Xor, a, b) if is_boolean(a) && self.lane.constant(b) == Some(1) => {
                let mask = self.mask(a);
                self.emitter.unary(UnaryOp::Not, self.vector(Type::I64), mask)
            }
            Kind::Binary(op @ (BinaryOp::And | BinaryOp::Or), a, b) if is_boolean(a) && is_boolean(b) => {
                let (left, right) = (self.mask(a), self.mask(b));
                self.emitter.binary(op, left, right)
            }
            _ => {
                let (value, zero) = (self.value(id), self.constant(Operand::Int(0)));
                self.compare(Comparison::Ne, value, zero)
            }
        }
    }

    fn value(&mut self, id: NodeId) -> Operand {
        if let Some(&made) = self.values.get(&id) {
            return made;
        }
        let node = &self.lane.kernel.nodes[id];
        let outer_span = std::mem::replace(&mut self.emitter.span, node.span);
        let made = match node.kind {
            Kind::Invariant(operand) => self.once(id, |writer| writer.splat(operand)),
            Kind::Linear(ref linear) => self.linear(id, linear),
            Kind::Unary(op, a) => self.unary(op, node.ty, a),
            Kind::Binary(op, a, b) => self.binary(op, node.ty, a, b),
            Kind::Compare(..) => {
                let mask = self.mask(id);
                self.emitter.unary(UnaryOp::Neg, self.vector(Type::I64), mask)
            }
            Kind::Select(condition, a, b) => {
                let (mask, then, otherwise) = (self.mask(condition), self.value(a), self.value(b));
                self.select(mask, then, otherwise)
            }
            Kind::Carried(_) | Kind::Load => unreachable!("partial results and loads are made before their uses"),
        };
        let made = self.wrap(made, node.ty);
        self.emitter.span = outer_span;
        self.values.insert(id, made);
        made
    }

    fn wrap(&mut self, value: Operand, ty: Type) -> Operand {
        if !ty.is_integer() || ty.size() >= self.lane.width {
            return value;
        }
        let spare_bits = Operand::Int(8 * (self.lane.width - ty.size()) as i64);
        let raised = self.emitter.binary(BinaryOp::Shl, value, spare_bits);
        self.emitter.binary(if ty.bounds().0 < 0 { BinaryOp::Sar } else { BinaryOp::Shr }, raised, spare_bits)
    }

    fn linear(&mut self, id: NodeId, linear: &Linear) -> Operand {
        let offsets = self.once(id, |writer| {
            let (scratch, ty) = (writer.scratch(), writer.lane.signed());
            for lane in 0..writer.lanes {
                let value = writer.emitter.polynomial(&linear.step.scaled(if writer.lane.kernel.is_descending {
                    -lane
                } else {
                    lane
                }));
                writer.emitter.push(Op::Store { ty, address: scratch.plus(lane * ty.size() as i64), value });
            }
            let ty = writer.vector(ty);
            writer.emitter.compute(ty, |dst| Op::Load { dst, ty, address: scratch })
        });
        let lowest = self.emitter.polynomial(&linear.first.clone().plus_scaled(&linear.step, self.lowest_iteration()));
        let lowest = self.splat(lowest);
        self.emitter.binary(BinaryOp::Add, lowest, offsets)
    }

    fn unary(&mut self, op: UnaryOp, ty: Type, a: NodeId) -> Operand {
        let (value, vector) = (self.value(a), self.vector(ty));
        match (op, ty) {
            (UnaryOp::Convert, _) if ty.is_real() == self.lane.kernel.nodes[a].ty.is_real() => value,
            // Around 1.5 * 2^52 the low bits of a double count whole numbers, and SSE2 has no conversion for these
            // lanes.
            (UnaryOp::Convert, Type::F64) => {
                let middle = (3u64 << 51) as f64;
                let (bits, real) =
                    (self.constant(Operand::Int(middle.to_bits() as i64)), self.constant(Operand::real(ty, middle)));
                let biased = self.emitter.binary(BinaryOp::Add, value, bits);
                let biased = self.emitter.unary(UnaryOp::Bits, vector, biased);
                self.emitter.binary(BinaryOp::Sub, biased, real)
            }
            _ => self.emitter.unary(op, vector, value),
        }
    }

    fn binary(&mut self, op: BinaryOp, ty: Type, a: NodeId, b: NodeId) -> Operand {
        use BinaryOp::*;
        let left = self.value(a);
        let constant = self.lane.constant(b);
        let log2 = constant.filter(|it| it.count_ones() == 1).map(|it| i64::from(it.trailing_zeros()));
        let (op, right) = match (op, constant, log2.filter(|&it| it < 8 * self.lane.width as i64)) {
            (Shl | Shr | Sar, Some(count), _) => (op, Operand::Int(count)),
            (Mul, _, Some(count)) => (Shl, Operand::Int(count)),
            (DivUnsigned, _, Some(count)) => (Shr, Operand::Int(count)),
            (ModUnsigned, Some(divisor), _) => (And, self.constant(Operand::Int(divisor.wrapping_sub(1)))),
            _ => (op, self.value(b)),
        };
        if matches!(op, Min | Max)
            && ty.is_integer()
            && self.lane.comparison(Comparison::Lt, a, b) != Some(Comparison::Lt)
        {
            let takes_left = self.compare_nodes(if op == Min { Comparison::Lt } else { Comparison::Gt }, a, b);
            return self.select(takes_left, left, right);
        }
        self.emitter.binary(op, left, right)
    }
}
