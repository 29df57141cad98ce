//! `explain`.

use clap::Args;
use rustc_hash::FxHashSet;

use super::console;
use super::flags::{ALIAS_LEVELS, Input, pass};
use crate::driver::{Compiler, Failure};
use crate::ir::Program;
use crate::passes::Remark;
use crate::report::explain;

#[derive(Args)]
pub struct Explain {
    /// Only this line of FILE
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    line: Option<u32>,
    /// Only this routine
    #[arg(long, value_name = "NAME")]
    routine: Option<String>,
    /// Only these passes; `alias` stands for the alias analysis
    #[arg(long = "pass", value_name = "PASSES", value_delimiter = ',', value_parser = remarker)]
    only_passes: Vec<&'static str>,
    /// Every small step, also of the passes that tidy up
    #[arg(long)]
    all: bool,
    /// Also library code
    #[arg(long)]
    library: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

impl Explain {
    pub fn run(self) -> Result<(), Failure> {
        self.input.compile(|compiler| {
            let written = compiler.quads()?;
            let places = self.routine.as_ref().map(|name| places(&written, name)).transpose()?;
            let mut program = written.clone();
            compiler.settings.remarks = true;
            let mut remarks = compiler.optimize(&mut program, None)?.remarks;
            remarks.retain(|remark| {
                places.as_ref().is_none_or(|places| places.contains(&remark.span.start))
                    && self.wants(remark, &program, compiler)
            });
            recommend_alias_level(&mut remarks, &written, compiler)?;
            explain::settle(&mut remarks, &compiler.sources);
            if self.json {
                return console::print_json(&explain::json(&remarks, &program, &compiler.sources));
            }
            let shows_all = self.all || self.line.is_some() || !self.only_passes.is_empty();

            console::print(&explain::text(&remarks, shows_all, &compiler.sources))
        })
    }

    fn wants(&self, remark: &Remark, program: &Program, compiler: &Compiler) -> bool {
        let sources = &compiler.sources;
        let is_on = |line| sources.file_of(remark.span) == Some(compiler.main) && sources.line(remark.span) == line;
        // Code without a place is the compiler's own, but a remark on the whole program is for the user.
        let is_general = remark.span.is_none() && remark.pass == "alias" && remark.routine == program.main;
        let is_library = sources.is_library(remark.span) || (remark.span.is_none() && !is_general);
        self.line.is_none_or(is_on)
            && (self.library || !is_library)
            && (self.only_passes.is_empty() || self.only_passes.contains(&remark.pass))
    }
}

/// A name that remarks go under.
fn remarker(name: &str) -> Result<&'static str, String> {
    if name == "alias" { Ok("alias") } else { pass(name).map(|pass| pass.name) }
}

/// Where the quads and declarations of the routines of this name start. Inlined code keeps its place, so stays theirs.
fn places(program: &Program, name: &str) -> Result<FxHashSet<u32>, Failure> {
    let mut places = FxHashSet::default();
    for routine in program.routines.values().filter(|routine| routine.name.eq_ignore_ascii_case(name)) {
        let exits = routine.order.iter().map(|&block| routine.blocks[block].exit_span);
        let declarations = routine.vars.values().map(|var| var.span).chain(routine.slots.values().map(|it| it.span));
        let spans = routine.quads().map(|quad| quad.span).chain(exits).chain(declarations).chain([routine.span]);
        places.extend(spans.filter(|span| !span.is_none()).map(|span| span.start));
    }
    if places.is_empty() { Err(Failure::error(format!("the program calls no routine `{name}`"))) } else { Ok(places) }
}

/// Optimizes again at each more precise level, to see which of the declined transformations it allows.
pub fn recommend_alias_level(
    remarks: &mut [Remark],
    written: &Program,
    compiler: &mut Compiler,
) -> Result<(), Failure> {
    let chosen = compiler.settings.alias;
    for &(name, level) in ALIAS_LEVELS.iter().filter(|&&(_, level)| level > chosen) {
        compiler.settings.alias = level;
        let better = compiler.optimize(&mut written.clone(), None)?.remarks;
        explain::recommend(remarks, &better, &format!("--alias {name}"));
    }
    compiler.settings.alias = chosen;
    Ok(())
}
