//! `explain`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use rustc_hash::FxHashSet;

use super::console;
use super::flags::{ALIAS_LEVELS, Input, pass};
use crate::analysis::program::profile::Profile;
use crate::driver::{Compiler, Failure};
use crate::ir::Program;
use crate::passes::Remark;
use crate::report::explain::{self, Findings, Summary};
use crate::source::{FileId, Sources};

#[derive(Args)]
pub struct Explain {
    /// Run the program on pasq's standard input, and rank by what it really executes
    #[arg(long, conflicts_with_all = ["line", "routine", "only_passes", "all", "json"])]
    run: bool,
    /// The remarks on this line of FILE, or of another file as in `unit.pas:12`
    #[arg(long, value_name = "N", value_parser = Line::parse)]
    line: Option<Line>,
    /// The remarks on this routine
    #[arg(long, value_name = "NAME")]
    routine: Option<String>,
    /// The remarks of these passes; `alias` stands for the alias analysis
    #[arg(long = "pass", value_name = "PASSES", value_delimiter = ',', value_parser = remarker)]
    only_passes: Vec<&'static str>,
    /// Every remark under its line, instead of the summary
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
    /// The program's arguments
    #[arg(last = true, value_name = "ARGS", requires = "run", help_heading = None)]
    arguments: Vec<OsString>,
}

/// A line of the main file, or of the one whose path ends in this way.
#[derive(Clone)]
struct Line {
    file: Option<PathBuf>,
    number: u32,
}

impl Explain {
    pub fn run(self) -> Result<(), Failure> {
        self.input.compile(|compiler| {
            let written = compiler.quads()?;
            let places = self.routine.as_ref().map(|name| places(&written, name)).transpose()?;
            let line = self.line.as_ref().map(|line| line.find(compiler)).transpose()?;
            let mut program = written.clone();
            compiler.settings.remarks = true;
            let mut all = compiler.optimize(&mut program, None)?.remarks;
            recommend_alias_level(&mut all, &written, compiler)?;
            let sources = &compiler.sources;
            let is_wanted = |remark: &Remark| {
                let is_on = |(files, number): &(Vec<FileId>, u32)| {
                    sources.file_of(remark.span).is_some_and(|file| files.contains(&file))
                        && sources.line(remark.span) == *number
                };
                places.as_ref().is_none_or(|places| places.contains(&remark.span.start))
                    && line.as_ref().is_none_or(is_on)
                    && self.wants(remark, &program, sources)
            };
            let mut remarks = all.clone();
            explain::name_loops(&mut remarks, &written, sources);
            remarks.retain(is_wanted);
            explain::settle(&mut remarks, sources);
            let shows_all = self.all || self.line.is_some() || !self.only_passes.is_empty();
            if self.json {
                return console::print_json(&explain::json(&remarks, &program, sources));
            } else if shows_all || self.routine.is_some() {
                return console::print(&explain::text(&remarks, shows_all, sources));
            }
            let (profile, status) = self.profile(&written, &program, compiler)?;
            let (program, sources) = (&program, &compiler.sources);
            let findings = &Findings::new(&written, program, &profile, &all, sources);
            console::print(&Summary { findings, program, sources, status, shows_library: self.library }.text(&remarks))
        })
    }

    /// With the exit status, if the program is run.
    fn profile(
        &self,
        written: &Program,
        program: &Program,
        compiler: &mut Compiler,
    ) -> Result<(Profile, Option<u8>), Failure> {
        if !self.run {
            return Ok((Profile::estimated(program, written), None));
        }
        compiler.settings.codegen.count_operations = true;
        let execution = compiler.executable(program)?.observe(&self.arguments)?;
        let status = execution.status;
        let no_counts =
            || Failure::error(format!("the program ended with status {status} before it could save its counts"));
        Ok((execution.profile(program).ok_or_else(no_counts)?, Some(status)))
    }

    fn wants(&self, remark: &Remark, program: &Program, sources: &Sources) -> bool {
        // Code without a place is the compiler's own, but a remark on the whole program is for the user.
        let is_general = remark.span.is_none() && remark.pass == "alias" && remark.routine == program.main;
        let is_library = sources.is_library(remark.span) || (remark.span.is_none() && !is_general);
        let names_file = self.line.as_ref().is_some_and(|line| line.file.is_some());
        (self.library || names_file || !is_library)
            && (self.only_passes.is_empty() || self.only_passes.contains(&remark.pass))
    }
}

impl Line {
    fn parse(text: &str) -> Result<Line, String> {
        let (file, number) = text.rsplit_once(':').map_or((None, text), |(file, number)| (Some(file.into()), number));
        let number = number.parse().ok().filter(|&number| number > 0);
        Ok(Line {
            file,
            number: number.ok_or("a line is a number from 1 up, perhaps after a file's name and a colon")?,
        })
    }

    /// An include file may have been loaded more than once.
    fn find(&self, compiler: &Compiler) -> Result<(Vec<FileId>, u32), Failure> {
        let Some(name) = &self.file else { return Ok((vec![compiler.main], self.number)) };
        let files: Vec<_> =
            compiler.sources.files().filter(|(_, it)| it.path.ends_with(name)).map(|(id, _)| id).collect();
        if files.is_empty() {
            return Err(Failure::error(format!("the program has no source file `{}`", name.display())));
        }
        Ok((files, self.number))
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
