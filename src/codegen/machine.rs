//! Compiles one routine, and keeps what the object file and the reports need of the result.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::UserFuncName;
use cranelift_codegen::isa::unwind::UnwindInfo;
use cranelift_codegen::{CodegenError, Context, FinalizedMachExceptionHandler};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_module::{DataId, FuncId, ModuleDeclarations, ModuleReloc, ModuleRelocTarget};

use super::frame::Frame;
use super::handler_values::with_kept_values;
use super::options::Error;
use super::placement::best_offset;
use super::shared::Shared;
use super::translate::{FAILED_CHECK, Legend, Origin, translate};
use crate::ir::{RoutineId, SlotId};
use crate::source::Span;

pub struct MachineCode {
    pub routine: RoutineId,
    /// Instructions, then constants. Bytes that the linker fills in are zero.
    pub bytes: Vec<u8>,
    /// The source that each run of bytes comes from, in the order of the bytes.
    pub spans: Vec<(Range<u32>, Span)>,
    /// For each place that the linker fills in, its offset and the name of what it refers to.
    pub references: Vec<(u32, String)>,
    /// Where handlers start. Their addresses are taken, but they are no data.
    pub landings: Vec<u32>,
    pub clif: Option<String>,
    /// How far into a cache line it should start, if that matters.
    pub(super) offset: Option<u64>,
    pub(super) relocations: Vec<ModuleReloc>,
    /// Sorted by offset.
    pub(super) error_sites: Vec<ErrorSite>,
    /// Each slot's distance from where the stack pointer was before the call.
    pub(super) slots: Vec<(SlotId, i64)>,
    /// The bytes of stack that an activation takes.
    pub(super) frame_size: u64,
    /// Only with debug information.
    pub(super) unwind: Option<UnwindInfo>,
}

/// What one thread reuses from routine to routine.
pub struct Contexts {
    codegen: Context,
    builder: FunctionBuilderContext,
}

impl Contexts {
    pub fn new() -> Contexts {
        Contexts { codegen: Context::new(), builder: FunctionBuilderContext::new() }
    }
}

/// An address at which the runtime may find the program when it fails: a trap, an access, or the last byte of a
/// call. The return address itself may be the next trap or access.
pub struct ErrorSite {
    pub offset: u32,
    pub origin: Origin,
}

pub fn compile(
    shared: &Shared,
    declarations: &ModuleDeclarations,
    id: RoutineId,
    contexts: &mut Contexts,
) -> Result<MachineCode, Error> {
    let routine = &*with_kept_values(&shared.program.routines[id]);
    let frame = Frame::new(routine)?;
    let internal = |message| Error::Internal { routine: Some(routine.name.clone()), message };
    let compiled = catch_unwind(AssertUnwindSafe(|| {
        let context = &mut contexts.codegen;
        context.clear();
        context.func.name = UserFuncName::testcase(&routine.name);
        let legend =
            translate(shared, id, routine, frame, FunctionBuilder::new(&mut context.func, &mut contexts.builder));
        let clif = shared.options.keep_clif.then(|| context.func.display().to_string());
        let isa = if routine.has_try() { shared.literal_isa } else { shared.isa };
        context.compile(isa, &mut ControlPlane::default()).map_err(|error| error.inner)?;
        Ok(collect(shared, declarations, id, context, &legend, clif))
    }));
    if compiled.is_err() {
        *contexts = Contexts::new();
    }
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
    declarations: &ModuleDeclarations,
    routine: RoutineId,
    context: &Context,
    legend: &Legend,
    clif: Option<String>,
) -> MachineCode {
    let compiled = context.compiled_code().expect("the function was just compiled");
    let buffer = &compiled.buffer;
    let runs = buffer.get_srclocs_sorted();
    let spans: Vec<_> = runs.iter().map(|run| (run.start..run.end, legend.origin(run.loc).span)).collect();
    let site = |(offset, is_check): (u32, bool)| {
        let run = runs.get(runs.partition_point(|run| run.end <= offset)).filter(|run| run.start <= offset);
        let origin = run.map(|run| legend.origin(run.loc)).unwrap_or_default();
        ErrorSite { offset, origin: Origin { complaint: origin.complaint.filter(|_| is_check), ..origin } }
    };
    let traps = buffer.traps().iter().map(|trap| (trap.offset, trap.code == FAILED_CHECK));
    let calls = buffer.call_sites().map(|call| (call.ret_addr - 1, false));
    let mut error_sites: Vec<_> = traps.chain(calls).map(site).collect();
    error_sites.sort_by_key(|site| site.offset);
    let relocation = |reloc| ModuleReloc::from_mach_reloc(reloc, &context.func, shared.symbols.function(routine));
    let relocations: Vec<_> = buffer.relocs().iter().map(relocation).collect();
    let references = relocations.iter().map(|it| (it.offset, name_of(declarations, &it.name))).collect();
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
    // Those for a handler's values were added here, and are no variables.
    let slots =
        legend.frame.offsets.iter().take(shared.program.routines[routine].slots.len()).filter_map(place).collect();
    let unwind = shared.options.debug_info.as_ref().and_then(|_| compiled.create_unwind_info(shared.isa).ok()?);
    let landing =
        |handler: &_| if let FinalizedMachExceptionHandler::Default(offset) = *handler { Some(offset) } else { None };
    let landings = buffer.call_sites().flat_map(|call| call.exception_handlers).filter_map(landing).collect();
    let bytes = buffer.data().to_vec();
    let offset = best_offset(&compiled.bb_starts, &compiled.bb_edges, bytes.len());
    let frame_size = buffer.frame_layout().map_or(0, |frame| u64::from(frame.frame_to_fp_offset)) + 16;
    MachineCode {
        frame_size,
        routine,
        bytes,
        spans,
        references,
        landings,
        clif,
        offset,
        relocations,
        error_sites,
        slots,
        unwind,
    }
}

fn name_of(declarations: &ModuleDeclarations, target: &ModuleRelocTarget) -> String {
    let name = match target {
        ModuleRelocTarget::User { .. } if ModuleDeclarations::is_function(target) => {
            &declarations.get_function_decl(FuncId::from_name(target)).name
        }
        ModuleRelocTarget::User { .. } => &declarations.get_data_decl(DataId::from_name(target)).name,
        _ => &None,
    };
    name.clone().unwrap_or_else(|| target.to_string())
}
