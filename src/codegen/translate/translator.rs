//! Blocks, variables, calls and checks, through Cranelift's `FunctionBuilder`.
//!
//! Blocks are translated in dominator order with each variable's present value at hand, and a variable becomes a
//! block parameter where it has a phi and is live. The builder's own variables would find that SSA form a second time,
//! in memory that grows with blocks times variables.

use cranelift_codegen::ir::{
    self as clif, AbiParam, BlockArg, ExtFuncData, ExternalName, InstBuilder, Signature, SourceLoc, Value, types,
};
use cranelift_entity::SecondaryMap;
use cranelift_frontend::FunctionBuilder;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::copies::detach;
use super::counters;
use super::regions::{Detour, Regions};
use super::state::{Bases, Origin, Pending, Translator, UNREACHABLE, machine_type};
use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::dominators::Step;
use crate::analysis::graph::flow::Flow;
use crate::analysis::values::scoped::Scoped;
use crate::analysis::values::ssa::Phis;
use crate::codegen::complaint::Complaint;
use crate::codegen::frame::Frame;
use crate::codegen::shared::Shared;
use crate::codegen::symbols::{Library, Symbol};
use crate::ir::{BlockId, Callee, Exit, Op, Operand, Routine, RoutineId, Type, VarId};

/// What the parts of a translated function stand for.
pub struct Legend {
    /// By source location.
    origins: Vec<Origin>,
    pub frame: Frame,
}

impl Legend {
    pub fn origin(&self, location: SourceLoc) -> Origin {
        self.origins.get(location.bits() as usize).copied().unwrap_or_default()
    }
}

/// Fills an empty function.
pub fn translate(
    shared: &Shared,
    id: RoutineId,
    routine: &Routine,
    frame: Frame,
    mut builder: FunctionBuilder,
) -> Legend {
    frame.declare(&mut builder);
    let flow = Flow::new(routine);
    let phis = Phis::new(routine, &flow);
    let liveness = Liveness::new(routine, &flow.cfg);
    builder.func.signature = signature(shared, routine.params.iter().map(|param| param.ty), routine.result);
    let mut translator = Translator {
        shared,
        id,
        routine,
        flow: &flow,
        builder,
        current: routine.entry(),
        position: 0,
        blocks: SecondaryMap::new(),
        merged: SecondaryMap::new(),
        values: Scoped::new(routine, |_| None),
        frame: &frame,
        bases: Bases::default(),
        regions: Regions::new(routine, &flow),
        liveness: &liveness,
        narrow: FxHashMap::default(),
        callees: FxHashMap::default(),
        origins: Vec::new(),
        pending: Pending::default(),
        returned_record: None,
        may_be_caught: shared.handlers.concern(id, routine),
    };
    let is_narrow = routine.params.iter().any(|param| param.ty.is_integer() && param.ty != Type::I64);
    let has_vectors = routine.params.iter().map(|param| param.ty).chain(routine.result).any(Type::is_vector);
    let may_be_callback = shared.calls.has_foreign_calls && shared.calls.is_address_taken(id) && !has_vectors;
    let from_c =
        (routine.prototype.is_some() || may_be_callback && is_narrow).then(|| translator.builder.create_block());
    for &block in flow.cfg.order() {
        let live = phis.at(block).iter().copied().filter(|&var| liveness.is_live_at_entry(block, var));
        let parameters = routine.params.iter().map(|param| param.var);
        translator.declare(block, if block == routine.entry() { parameters.collect() } else { live.collect() });
    }
    for block in shared.dead_ends.cold_blocks(routine, &flow.cfg).iter() {
        translator.blocks[block].into_iter().for_each(|made| translator.builder.set_cold_block(made));
    }
    if let Some(block) = from_c {
        translator.receive_from_c(block);
    }
    for &step in flow.dominators.walk() {
        match step {
            Step::Enter(block) => translator.block(block),
            Step::Leave => translator.values.leave(),
        }
    }
    let Translator { mut builder, origins, .. } = translator;
    builder.seal_all_blocks();
    builder.finalize(shared.isa.frontend_config());
    Legend { origins, frame }
}

fn signature(shared: &Shared, params: impl Iterator<Item = Type>, result: Option<Type>) -> Signature {
    let passed = |ty: Type| AbiParam::new(machine_type(ty.register()));
    Signature {
        params: params.map(passed).collect(),
        returns: result.map(passed).into_iter().collect(),
        call_conv: shared.isa.default_call_conv(),
    }
}

impl Translator<'_, '_> {
    pub(super) fn ins(&mut self) -> impl InstBuilder<'_> {
        self.builder.ins()
    }

    fn declare(&mut self, block: BlockId, merged: Vec<VarId>) {
        let made = self.builder.create_block();
        for &var in &merged {
            self.builder.append_block_param(made, machine_type(self.routine.vars[var].ty));
        }
        self.blocks[block] = Some(made);
        self.merged[block] = merged;
    }

    fn block(&mut self, block: BlockId) {
        let made = self.blocks[block].expect("reachable blocks are declared");
        self.current = block;
        self.values.enter();
        self.bases.forget_nearby();
        self.builder.switch_to_block(made);
        for (&var, &value) in self.merged[block].iter().zip(self.builder.block_params(made)) {
            self.values.set(var, Some(value));
        }
        for var in self.regions.left_behind(self.flow, block).to_vec() {
            if let Some(value) = self
                .values
                .get(var)
                .filter(|_| self.liveness.is_live_at_entry(block, var) && !self.is_parameter_of(block, var))
            {
                let copy = detach(self.ins(), value);
                self.values.set(var, Some(copy));
            }
        }
        let source = &self.routine.blocks[block];
        let counts = self.shared.options.count_operations;
        if counts {
            self.count_entry(block);
        }
        for (position, quad) in source.quads.iter().enumerate() {
            self.position = position;
            self.locate(Origin { span: quad.span, inlined: quad.inlined.expand(), complaint: None });
            if counts {
                self.pending.add(counters::kinds(&quad.op));
                if matches!(quad.op, Op::Call { .. } | Op::Check { .. }) {
                    self.flush_counts();
                }
            }
            let result = self.operation(&quad.op);
            if let Some(var) = quad.op.def() {
                self.values.set(var, result);
            }
        }
        self.locate(Origin { span: source.exit_span, ..Origin::default() });
        if counts && matches!(source.exit, Exit::Branch { .. } | Exit::Switch { .. }) {
            self.pending.add(&[]);
        }
        self.flush_counts();
        self.exit(&source.exit);
        self.fill_detours();
    }

    pub(super) fn is_parameter_of(&self, block: BlockId, var: VarId) -> bool {
        self.merged[block].contains(&var)
    }

    fn locate(&mut self, origin: Origin) {
        if self.origins.last() != Some(&origin) {
            self.origins.push(origin);
        }
        self.builder.set_srcloc(self.location());
    }

    pub(super) fn locate_check(&mut self, complaint: Complaint) {
        self.locate(Origin { complaint: Some(complaint), ..self.origins.last().copied().unwrap_or_default() });
    }

    pub(super) fn location(&self) -> SourceLoc {
        SourceLoc::new(self.origins.len().saturating_sub(1) as u32)
    }

    fn operation(&mut self, op: &Op) -> Option<Value> {
        match *op {
            Op::Copy { src, .. } => return Some(self.value(src)),
            Op::Unary { op, ty, src, .. } => return Some(self.unary(op, ty, src)),
            Op::Binary { op, ty, left, right, .. } => return Some(self.binary(op, ty, left, right)),
            Op::Compare { test, .. } => return Some(self.compare(test)),
            Op::Select { condition, then, otherwise, .. } => return Some(self.select(condition, then, otherwise)),
            Op::Load { ty, address, .. } => return Some(self.load(ty, address)),
            Op::Call { dst, callee, ref args } => match self.shared.program.chain_call(op) {
                Some(call) => self.chain_call(call, args),
                None => return self.call(dst, callee, args),
            },
            Op::Store { ty, address, value } => self.store(ty, address, value),
            Op::Move { to, from, size } => self.move_bytes(to, from, size),
            Op::Fill { to, value, size } => self.fill_bytes(to, value, size),
            Op::Check { fault, condition } => self.check(fault, condition),
        }
        None
    }

    pub(super) fn value(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Var(var) => match self.values.get(var) {
                Some(value) => self.own_copy(var, value),
                None if self.routine.vars[var].ty.is_vector() => self.zero_vector(self.routine.vars[var].ty),
                None => self.value(Operand::zero(self.routine.vars[var].ty)),
            },
            Operand::Int(value) => self.ins().iconst(types::I64, value),
            Operand::Nil => self.ins().iconst(types::I64, 0),
            Operand::F64(bits) => self.real_constant(bits),
            Operand::F32(bits) => self.ins().f32const(f32::from_bits(bits)),
            Operand::Object(object) => self.object_address(object),
            Operand::Routine(id) => self.symbol_address(Symbol::Routine(id), 0),
        }
    }

    pub(super) fn name(&mut self, symbol: Symbol) -> ExternalName {
        ExternalName::user(self.builder.func.declare_imported_user_function(self.shared.symbols.external_name(symbol)))
    }

    fn call(&mut self, dst: Option<VarId>, callee: Callee, args: &[Operand]) -> Option<Value> {
        let routine = self.routine;
        let result = dst.map(|dst| routine.vars[dst].ty);
        if let Callee::External(id) = callee
            && let Some(foreign) = &self.shared.program.externals[id].foreign
        {
            return self.foreign_call(id, foreign, args, result);
        }
        let values: SmallVec<[Value; 8]> = args.iter().map(|&arg| self.value(arg)).collect();
        let signature = signature(self.shared, args.iter().map(|&arg| routine.type_of(arg)), result);
        let call = match callee {
            Callee::Routine(id) => self.call_symbol(Symbol::Routine(id), signature, &values),
            Callee::External(id) => self.call_symbol(Symbol::External(id), signature, &values),
            Callee::Indirect(target) => {
                let target = self.value(target);
                let signature = self.builder.import_signature(signature);
                self.bases.forget_nearby();
                self.ins().call_indirect(signature, target, &values)
            }
        };
        self.builder.inst_results(call).first().copied()
    }

    /// Calls a routine of the C library or the runtime that takes only words.
    pub(super) fn call_library(&mut self, routine: Library, args: &[Value], result: Option<Type>) -> Option<Value> {
        let call = self.call_symbol(
            Symbol::Library(routine),
            signature(self.shared, args.iter().map(|_| Type::I64), result),
            args,
        );
        self.builder.inst_results(call).first().copied()
    }

    pub(super) fn call_symbol(&mut self, symbol: Symbol, signature: Signature, args: &[Value]) -> clif::Inst {
        let name = self.name(symbol);
        let builder = &mut self.builder;
        let callee = *self.callees.entry((symbol, signature)).or_insert_with_key(|(_, signature)| {
            let signature = builder.import_signature(signature.clone());
            builder.import_function(ExtFuncData { name, signature, colocated: true, patchable: false })
        });
        self.bases.forget_nearby();
        self.ins().call(callee, args)
    }

    /// The target of an edge, with the values of its parameters.
    pub(super) fn edge(&mut self, target: BlockId) -> (clif::Block, SmallVec<[BlockArg; 8]>) {
        let block = self.blocks[target].expect("reachable blocks are declared");
        let block = self.preheader_of(target, block).unwrap_or(block);
        let leaves_regions = self.regions.of(self.current).is_some() && self.regions.of(target).is_none();
        if !self.regions.needs_copies || !leaves_regions || self.merged[target].is_empty() {
            return (
                block,
                (0..self.merged[target].len()).map(|n| self.value(self.merged[target][n].into()).into()).collect(),
            );
        }
        let count = self.merged[target].len();
        // The copies go on the edge, where only the crossing pays for them.
        let value = |n: usize| {
            let var = self.merged[target][n];
            self.values.get(var).unwrap_or_else(|| self.value(var.into()))
        };
        let values = (0..count).map(value).collect();
        let crossing = self.builder.create_block();
        self.regions.detours.push(Detour { block: crossing, values, target: block });
        (crossing, SmallVec::new())
    }

    pub(super) fn jump(&mut self, target: BlockId) {
        let (block, args) = self.edge(target);
        self.ins().jump(block, &args);
    }

    fn exit(&mut self, exit: &Exit) {
        match *exit {
            Exit::Jump(target) => self.jump(target),
            Exit::Branch { test, then, otherwise } => {
                let ((then, then_args), (otherwise, otherwise_args)) = (self.edge(then), self.edge(otherwise));
                let holds = self.test(test);
                self.ins().brif(holds, then, &then_args, otherwise, &otherwise_args);
            }
            Exit::Switch { value, ref cases, otherwise } => {
                let value = self.value(value);
                self.switch(value, cases, otherwise);
            }
            Exit::Try { record, body, handler } => self.enter_try(record, body, handler),
            Exit::Return(value) => {
                let mut values = self.returned_registers();
                values.extend(value.map(|value| self.value(value)));
                self.ins().return_(&values);
            }
            Exit::Unreachable => _ = self.ins().trap(UNREACHABLE),
        }
    }
}
