//! The state of translating one routine, and the machine types.

use cranelift_codegen::ir as clif;
use cranelift_codegen::ir::{Signature, TrapCode, Value, types};
use cranelift_entity::SecondaryMap;
use cranelift_frontend::FunctionBuilder;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::regions::Regions;
use crate::analysis::dataflow::liveness::Liveness;
use crate::analysis::graph::flow::Flow;
use crate::analysis::graph::natural_loops::LoopId;
use crate::analysis::values::scoped::Scoped;
use crate::codegen::complaint::Complaint;
use crate::codegen::frame::Frame;
use crate::codegen::shared::{COUNTER_NAMES, Shared};
use crate::codegen::symbols::Symbol;
use crate::ir::{BlockId, InliningId, Routine, RoutineId, Type, VarId};
use crate::source::Span;

/// Marks code that no execution reaches.
pub const UNREACHABLE: TrapCode = TrapCode::unwrap_user(200);

pub fn machine_type(ty: Type) -> clif::Type {
    match ty {
        Type::I8 | Type::U8 => types::I8,
        Type::I16 | Type::U16 => types::I16,
        Type::I32 | Type::U32 => types::I32,
        Type::I64 | Type::Ptr => types::I64,
        Type::F32 => types::F32,
        Type::F64 => types::F64,
        Type::Vector { .. } => full(machine_type(ty.register().element())),
    }
}

pub struct Translator<'a, 'f> {
    pub shared: &'a Shared<'a>,
    pub id: RoutineId,
    pub routine: &'a Routine,
    pub flow: &'a Flow,
    pub builder: FunctionBuilder<'f>,
    pub current: BlockId,
    /// Of the present quad within that block.
    pub position: usize,
    pub blocks: SecondaryMap<BlockId, Option<clif::Block>>,
    /// The variables that are each block's parameters.
    pub merged: SecondaryMap<BlockId, Vec<VarId>>,
    pub values: Scoped<Option<Value>>,
    pub frame: &'a Frame,
    pub bases: Bases,
    pub regions: Regions,
    pub liveness: &'a Liveness<'a>,
    /// For a value that is the sign extension of 32 bits: those bits, if they exist apart from it.
    pub narrow: FxHashMap<Value, Option<Value>>,
    pub callees: FxHashMap<(Symbol, Signature), clif::FuncRef>,
    /// By source location.
    pub origins: Vec<Origin>,
    pub pending: Pending,
    pub returned_record: Option<ReturnedRecord>,
    /// A handler may be waiting while the routine runs.
    pub may_be_caught: bool,
}

/// What a run of instructions stands for.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Origin {
    pub span: Span,
    pub inlined: Option<InliningId>,
    /// Of a check.
    pub complaint: Option<Complaint>,
}

/// Operations met since the counters were last brought up to date.
#[derive(Default)]
pub struct Pending(pub [i64; COUNTER_NAMES.len()]);

/// An address from which others are reached.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Base {
    Symbol(Symbol, i64),
    Frame,
}

/// The bases that are already in registers.
#[derive(Default)]
pub struct Bases {
    /// Made in this block since its last call.
    pub nearby: SmallVec<[(Base, Value); 4]>,
    /// Made before a region.
    pub hoisted: FxHashMap<(LoopId, Base), Value>,
}

impl Bases {
    /// Making an address again is cheaper than keeping it across a call or a join.
    pub fn forget_nearby(&mut self) {
        self.nearby.clear();
    }
}

/// Where a routine keeps the record that it returns in registers, and the offset and type of each.
pub type ReturnedRecord = (clif::StackSlot, Vec<(i32, clif::Type)>);

/// The 128-bit vector of these lanes.
pub fn full(lane: clif::Type) -> clif::Type {
    lane.by(128 / lane.bits()).expect("a lane has at most 64 bits")
}
