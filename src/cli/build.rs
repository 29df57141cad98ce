//! `build`, `run` and `check`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::console;
use super::flags::Input;
use crate::driver::{Compiler, Failure};
use crate::ir;
use crate::report::{assembly, flow_graph};

#[derive(Args)]
pub struct Build {
    /// Where to write [default: beside FILE, without its extension; text goes to standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The folder for an output that names none; also -FEDIR
    #[arg(long, value_name = "DIR")]
    output_dir: Option<PathBuf>,
    /// What to make
    #[arg(long, value_name = "FORM", default_value = "exe")]
    emit: Form,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Form {
    /// An executable
    Exe,
    /// An object file, without the runtime
    Obj,
    /// Disassembled machine code, with the source lines between
    Asm,
    /// Cranelift's IR
    Clif,
    /// Quads, after the passes
    Quads,
    /// The flow graphs of the quads, for Graphviz
    Cfg,
    /// The syntax tree
    Ast,
}

impl Build {
    pub fn run(self) -> Result<(), Failure> {
        let in_folder = |path: PathBuf| match (&self.output_dir, path.file_name()) {
            (Some(folder), Some(name)) => folder.join(name),
            _ => path,
        };
        let beside = |extension| in_folder(self.input.file.with_extension(extension));
        let is_bare = |path: &PathBuf| path.parent() == Some(Path::new("")) && path.as_os_str() != "-";
        let output = self.output.clone().map(|path| if is_bare(&path) { in_folder(path) } else { path });
        let usual = match self.emit {
            Form::Exe => Some(beside("")),
            Form::Obj => Some(beside("o")),
            _ => None,
        };
        self.input.compile(|compiler| {
            let bytes = self.emit.make(compiler)?;
            match output.or(usual) {
                Some(path) if path.as_os_str() != "-" => compiler.write(&path, &bytes, self.emit == Form::Exe),
                _ => console::write(&bytes),
            }
        })
    }
}

impl Form {
    fn make(self, compiler: &mut Compiler) -> Result<Vec<u8>, Failure> {
        if self == Form::Ast {
            return compiler.syntax_tree().map(String::into_bytes);
        }
        compiler.settings.codegen.keep_clif = self == Form::Clif;
        let program = compiler.optimized_quads()?;
        let bytes = match self {
            Form::Exe => compiler.executable(&program)?.bytes()?,
            Form::Obj => compiler.generate(&program)?.object,
            Form::Asm => assembly::text(&compiler.assembly(&program)?, &compiler.sources).into(),
            Form::Cfg => flow_graph::dot(&program).into(),
            Form::Clif => {
                let routines = compiler.generate(&program)?.routines.into_iter().filter_map(|code| code.clif);
                routines.collect::<Vec<_>>().join("\n").into()
            }
            Form::Quads => ir::text::print(&program).into(),
            Form::Ast => unreachable!("the tree needs no quads"),
        };
        // The process is about to end, which frees it much faster.
        std::mem::forget(program);
        Ok(bytes)
    }
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    input: Input,
    /// The program's arguments
    #[arg(last = true, value_name = "ARGS", help_heading = None)]
    arguments: Vec<OsString>,
}

impl Run {
    pub fn run(self) -> Result<u8, Failure> {
        let (executable, may_ask_its_path) = self.input.compile(|compiler| {
            let program = compiler.optimized_quads()?;
            let has_param_str = program.externals.values().any(|external| external.name == "pasq_argument");
            Ok((compiler.executable(&program)?, has_param_str))
        })?;
        executable.hand_over(&self.input.file.with_extension(""), &self.arguments, may_ask_its_path)
    }
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,
}

impl Check {
    pub fn run(self) -> Result<(), Failure> {
        self.input.compile(|compiler| compiler.check())
    }
}
