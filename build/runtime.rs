//! Prepares what the installed binary needs in order to stand alone: the runtime's object for this machine, its
//! sources, the library units, and the C compiler's way of calling the linker.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// Frame pointers let the runtime find the line of an error, and sections let the linker drop what is not used.
const C_FLAGS: &[&str] =
    &["-O2", "-fno-omit-frame-pointer", "-ffunction-sections", "-fdata-sections", "-ffp-contract=off", "-fno-pie"];

/// Writes `embedded.rs`, which `src/driver/runtime.rs` includes.
pub fn embed() {
    println!("cargo::rerun-if-changed=runtime");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    let compiler = cc::Build::new().opt_level(0).debug(false).get_compiler();
    let object = out.join("runtime.o");
    let mut command = compiler.to_command();
    command.args(C_FLAGS).args(["-c", "runtime/core/runtime.c", "-o"]).arg(&object);
    assert!(command.status().is_ok_and(|status| status.success()), "the C compiler failed: {command:?}");
    let items = [
        format!("const C_FLAGS: &[&str] = &{C_FLAGS:?};"),
        format!("const HOST_OBJECT: &[u8] = include_bytes!({object:?});"),
        format!("const CORE: &[(&str, &[u8])] = &[{}];", files("runtime/core")),
        format!("pub const UNITS: &[(&str, &[u8])] = &[{}];", files("runtime/units")),
        format!("pub const HOST_LINKER_ARGUMENTS: &[&str] = &{:?};", linker_arguments(&compiler).unwrap_or_default()),
    ];
    fs::write(out.join("embedded.rs"), items.join("\n")).expect("the output folder is writable");
}

fn files(folder: &str) -> String {
    let folder = Path::new(&env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets it")).join(folder);
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    let row = |path: &PathBuf| format!("({:?}, include_bytes!({path:?})),", path.file_name().unwrap_or_default());
    paths.iter().map(row).collect()
}

/// What the C compiler would pass to the linker, with `/dev/null` where the objects go.
fn linker_arguments(compiler: &cc::Tool) -> Option<Vec<String>> {
    let output = compiler.to_command().args(["-###", "-no-pie", "/dev/null", "-lm"]).output().ok()?;
    let text = String::from_utf8(output.stderr).ok()?;
    let line = text.lines().rfind(|line| line.contains("-dynamic-linker"))?;
    let mut words = line.split_whitespace().skip(1).map(|word| word.trim_matches('"'));
    let mut arguments = Vec::new();
    while let Some(word) = words.next() {
        match word {
            "-plugin" | "-o" => drop(words.next()),
            // Nothing needs these, and reading them takes a good part of a small program's build.
            "-lgcc" | "-lgcc_s" | "--build-id" => {}
            _ if word.starts_with("-plugin-opt") => {}
            _ => arguments.push(word.to_owned()),
        }
    }
    Some(arguments)
}
