//! Cranelift's settings.

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};

use super::options::Options;
use super::target::Architecture;

pub fn configured(options: &Options, optimizes: bool) -> Result<OwnedTargetIsa, String> {
    let mut flags = settings::builder();
    let switch = |on| if on { "true" } else { "false" };
    let settings = [
        ("opt_level", if optimizes { "speed" } else { "none" }),
        ("enable_verifier", switch(options.verify)),
        // The runtime finds the source line of an error by walking frame pointers.
        ("preserve_frame_pointers", "true"),
        ("unwind_info", switch(options.debug_info.is_some())),
        // `placement` needs to know where the loops lie.
        ("machine_code_cfg_info", "true"),
        // Without probes a large frame could step over the guard page.
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("use_colocated_libcalls", "true"),
        ("enable_heap_access_spectre_mitigation", "false"),
        ("enable_table_access_spectre_mitigation", "false"),
    ];
    for (name, value) in settings {
        flags.set(name, value).map_err(|error| error.to_string())?;
    }
    let mut builder = isa::lookup(options.architecture.triple()).map_err(|error| error.to_string())?;
    if options.native_cpu && options.architecture == Architecture::HOST {
        cranelift_native::infer_native_flags(&mut builder)?;
    }
    builder.finish(settings::Flags::new(flags)).map_err(|error| error.to_string())
}

pub fn plain(architecture: Architecture) -> Result<OwnedTargetIsa, String> {
    let builder = isa::lookup(architecture.triple()).map_err(|error| error.to_string())?;
    builder.finish(settings::Flags::new(settings::builder())).map_err(|error| error.to_string())
}
