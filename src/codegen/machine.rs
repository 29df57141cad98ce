//! Compiles one routine, and keeps what the object file and the reports need of the result.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{ExternalName, UserFuncName};
use cranelift_codegen::isa::unwind::UnwindInfo;
use cranelift_codegen::{CodegenError, Context, FinalizedRelocTarget};

use super::Error;
use super::frame::Frame;
use super::placement::best_offset;
use super::symbol::Symbol;
use super::translate::{Legend, Shared, fault_of, span_of, translate};
use crate::ir::{Fault, Initial, Program, RoutineId, SlotId};
use crate::source::Span;

pub struct MachineCode {
    pub routine: RoutineId,
    /// Instructions, then constants. Bytes that the linker fills in are zero.
    pub bytes: Vec<u8>,
    /// The source that each run of bytes comes from, in the order of the bytes.
    pub spans: Vec<(Range<u32>, Span)>,
    /// For each place that the linker fills in, its offset and the name of what it refers to.
    pub references: Vec<(u32, String)>,
    pub clif: Option<String>,
    /// How far into a cache line it should start, if that matters.
    pub(super) offset: Option<u64>,
    pub(super) relocations: Vec<Relocation>,
    /// Sorted by offset.
    pub(super) stops: Vec<Stop>,
    /// Each slot's distance from where the stack pointer was before the call.
    pub(super) slots: Vec<(SlotId, i64)>,
    /// The bytes of stack that an activation takes.
    pub(super) frame_size: u64,
    /// Only with debug information.
    pub(super) unwind: Option<UnwindInfo>,
}

pub struct Relocation {
    pub offset: u32,
    pub kind: Reloc,
    pub target: Symbol,
    pub addend: i64,
}

/// An address at which the runtime may find the program when it fails: a trap, an access, or a return address.
pub struct Stop {
    pub offset: u32,
    pub span: Span,
    pub fault: Option<Fault>,
}

pub fn compile(shared: &Shared, id: RoutineId, context: &mut Context) -> Result<MachineCode, Error> {
    let routine = &shared.program.routines[id];
    let frame = Frame::new(routine)?;
    let internal = |message| Error::Internal { routine: Some(routine.name.clone()), message };
    let compiled = catch_unwind(AssertUnwindSafe(|| {
        context.clear();
        context.func.name = UserFuncName::testcase(&routine.name);
        let legend = translate(shared, id, frame, &mut context.func);
        let clif = shared.options.keep_clif.then(|| context.func.display().to_string());
        context.compile(shared.isa, &mut ControlPlane::default()).map_err(|error| error.inner)?;
        Ok(collect(shared, id, context, &legend, clif))
    }));
    match compiled.map_err(|_| internal("the code generator panicked".into()))? {
        Ok(code) => Ok(code),
        Err(CodegenError::ImplLimitExceeded | CodegenError::CodeTooLarge) => {
            Err(Error::TooLarge { span: routine.span, message: format!("`{}` is too large to compile", routine.name) })
        }
        Err(error) => Err(internal(format!("{error:?}"))),
    }
}

fn collect(
    shared: &Shared,
    routine: RoutineId,
    context: &Context,
    legend: &Legend,
    clif: Option<String>,
) -> MachineCode {
    let compiled = context.compiled_code().expect("the function was just compiled");
    let buffer = &compiled.buffer;
    let located = buffer.get_srclocs_sorted().iter();
    let spans: Vec<_> = located.map(|run| (run.start..run.end, span_of(&legend.spans, run.loc))).collect();
    let span_at = |offset: u32| {
        let run = spans.get(spans.partition_point(|(bytes, _)| bytes.end <= offset));
        run.filter(|(bytes, _)| bytes.contains(&offset)).map_or(Span::NONE, |&(_, span)| span)
    };
    let traps = buffer.traps().iter().map(|trap| (trap.offset, span_at(trap.offset), fault_of(trap.code)));
    let calls = buffer.call_sites().map(|call| (call.ret_addr, span_at(call.ret_addr - 1), None));
    let mut stops: Vec<_> = traps.chain(calls).map(|(offset, span, fault)| Stop { offset, span, fault }).collect();
    stops.sort_by_key(|stop| stop.offset);
    let relocation = |reloc: &cranelift_codegen::FinalizedMachReloc| {
        let FinalizedRelocTarget::ExternalName(ExternalName::User(name)) = reloc.target else {
            unreachable!("no translated instruction needs {:?}", reloc.target)
        };
        let target = Symbol::decode(&context.func.params.user_named_funcs()[name]);
        Relocation { offset: reloc.offset, kind: reloc.kind, target, addend: reloc.addend }
    };
    let relocations: Vec<_> = buffer.relocs().iter().map(relocation).collect();
    let references = relocations.iter().map(|it| (it.offset, symbol_name(shared.program, it.target).into())).collect();
    // The return address and the caller's frame pointer lie above the frame pointer.
    let place = |(slot, offset): (SlotId, &Option<i32>)| {
        let frame = buffer.frame_layout()?;
        Some((
            slot,
            i64::from(frame.stackslots[Frame::block()].offset) + i64::from((*offset)?)
                - i64::from(frame.frame_to_fp_offset)
                - 16,
        ))
    };
    let slots = legend.frame.offsets.iter().filter_map(place).collect();
    let unwind = shared.options.debug_info.as_ref().and_then(|_| compiled.create_unwind_info(shared.isa).ok()?);
    let bytes = buffer.data().to_vec();
    let offset = best_offset(&compiled.bb_starts, &compiled.bb_edges, bytes.len());
    let frame_size = buffer.frame_layout().map_or(0, |frame| u64::from(frame.frame_to_fp_offset)) + 16;
    MachineCode { frame_size, routine, bytes, spans, references, clif, offset, relocations, stops, slots, unwind }
}

pub fn symbol_name(program: &Program, symbol: Symbol) -> &str {
    match symbol {
        Symbol::Routine(id) => &program.routines[id].name,
        Symbol::External(id) => &program.externals[id].name,
        Symbol::Imported(id) => {
            debug_assert_eq!(program.globals[id].initial, Initial::Imported);
            &program.globals[id].name
        }
        Symbol::Area(area) => ["pasq_data", "pasq_variables"][area as usize],
        Symbol::Counters => "pasq_counts",
        Symbol::Memmove => "memmove",
        Symbol::Memset => "memset",
        Symbol::GateEnter => "pasq_gate_enter",
        Symbol::GateLeave => "pasq_gate_leave",
    }
}
