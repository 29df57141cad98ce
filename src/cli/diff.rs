//! `diff`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use super::explain::recommend_alias_level;
use super::flags::Input;
use super::{console, own_fault};
use crate::driver::{Compiler, Failure};
use crate::ir::Program;
use crate::passes::Pass;
use crate::report::analyze::Subject;
use crate::report::diff::{self, Layout};
use crate::report::execution::{Comparison, Execution, Side};
use crate::report::listing::Listing;
use crate::report::{explain, page};
use crate::source::Sources;

pub const BEHAVIOUR_DIFFERS: u8 = 3;

#[derive(Args)]
pub struct Diff {
    /// Run both builds on pasq's standard input; compare their behaviour, operations and time
    #[arg(long)]
    run: bool,
    /// Show what each pass changes, from the program as written
    #[arg(long, conflicts_with = "emit")]
    per_pass: bool,
    /// The build to compare with; the options for language and target carry over
    #[arg(long, value_name = "FLAGS", default_value = "-O0", allow_hyphen_values = true)]
    base: String,
    /// What to compare
    #[arg(long, value_name = "FORM", default_value = "quads")]
    emit: Form,
    /// Two columns instead of one
    #[arg(short = 'y', long)]
    side_by_side: bool,
    /// Unchanged lines around each change
    #[arg(short = 'U', long, value_name = "N", default_value_t = 3)]
    context: usize,
    /// Only this routine
    #[arg(long, value_name = "NAME", conflicts_with = "html")]
    routine: Option<String>,
    /// Also library code
    #[arg(long)]
    library: bool,
    /// Write a self-contained page that steps through the passes
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
    /// The program's arguments
    #[arg(last = true, value_name = "ARGS", requires = "run", help_heading = None)]
    arguments: Vec<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    Quads,
    Asm,
}

/// The changes that are shown, in the form that was asked for.
#[derive(Default)]
struct Shown {
    text: String,
    json: Vec<Value>,
    found_routine: bool,
}

impl Diff {
    pub fn run(self) -> Result<u8, Failure> {
        let base = self.input.rebased(&self.base)?.settings()?;
        self.input.compile(|compiler| {
            let written = compiler.quads()?;
            let mut after = written.clone();
            let mut base = Compiler::new(base, &console::show_errors)?;
            let before = base.optimized_quads()?;
            let mut shown = Shown::default();

            if self.per_pass {
                self.optimize_step_by_step(compiler, &mut after, &mut shown)?;
            } else {
                compiler.optimize(&mut after, None)?;
                let [old, new] = [self.listing(&mut base, &before)?, self.listing(compiler, &after)?];
                let renumbers = matches!(self.emit, Form::Asm) || self.base != "-O0";
                self.show(None, [&old, &new], &compiler.sources, renumbers, &mut shown);
            }
            if let Some(name) = self.routine.as_ref().filter(|_| !shown.found_routine) {
                return Err(Failure::error(format!("the program calls no routine `{name}`")));
            }
            let mut comparison = Comparison {
                before: self.side(&mut base, &before)?,
                after: self.side(compiler, &after)?,
                own_fault: None,
            };
            if let Some([model, _]) = comparison.executions().filter(|[before, after]| !after.is_like(before)) {
                comparison.own_fault = own_fault::find(&self.input.settings()?, model, &self.arguments)?;
            }
            if let Some(path) = &self.html {
                let page = self.page(compiler, &written, &before, &comparison)?;
                compiler.write(path, page.as_bytes(), false)?;
            }
            self.print(shown, &comparison, &compiler.sources)?;
            Ok(if comparison.behaves_the_same() == Some(false) { BEHAVIOUR_DIFFERS } else { 0 })
        })
    }

    fn optimize_step_by_step(
        &self,
        compiler: &mut Compiler,
        program: &mut Program,
        shown: &mut Shown,
    ) -> Result<(), Failure> {
        let mut last = Listing::of_quads(program);
        let mut observe = |pass: &'static Pass, program: &Program, sources: &Sources| {
            let listing = Listing::of_quads(program);
            self.show(Some(pass.name), [&last, &listing], sources, false, shown);
            last = listing;
        };
        compiler.optimize(program, Some(&mut observe)).map(drop)
    }

    fn listing(&self, compiler: &mut Compiler, program: &Program) -> Result<Listing, Failure> {
        match self.emit {
            Form::Quads => Ok(Listing::of_quads(program)),
            Form::Asm => compiler.assembly(program),
        }
    }

    fn show(
        &self,
        pass: Option<&str>,
        [old, new]: [&Listing; 2],
        sources: &Sources,
        renumbers: bool,
        shown: &mut Shown,
    ) {
        let Diff { side_by_side, context, library: shows_library, .. } = *self;
        let mut diff = diff::Diff::new(old, new, sources, Layout { side_by_side, context, shows_library, renumbers });
        shown.found_routine |= self.routine.as_ref().is_some_and(|name| diff.keep_only(name));
        match pass {
            Some(_) if diff.is_empty() => {}
            Some(pass) if self.json => shown.json.push(json!({"pass": pass, "routines": diff.json()})),
            Some(pass) => shown.text += &(diff::pass_heading(pass) + &diff.changes()),
            None if self.json => shown.json = diff.json(),
            None => shown.text = diff.text(),
        }
    }

    fn side(&self, compiler: &mut Compiler, program: &Program) -> Result<Side, Failure> {
        let execution = self.run.then(|| self.execute(compiler, program)).transpose()?;
        Ok(Side::new(program, execution, &compiler.sources))
    }

    /// Counting slows a program down, so the counts come from a build and a run of their own.
    fn execute(&self, compiler: &mut Compiler, program: &Program) -> Result<Execution, Failure> {
        let plain = compiler.executable(program)?.observe(&self.arguments)?;
        compiler.settings.codegen.count_operations = true;
        let counting = compiler.executable(program)?;
        compiler.settings.codegen.count_operations = false;
        Ok(Execution { counts: counting.observe(&self.arguments)?.counts, ..plain })
    }

    fn page(
        &self,
        compiler: &mut Compiler,
        written: &Program,
        base: &Program,
        comparison: &Comparison,
    ) -> Result<String, Failure> {
        let mut history = page::History::new(written, &compiler.sources, self.library);
        let mut program = written.clone();
        compiler.settings.remarks = true;
        let mut record =
            |pass: &'static Pass, program: &Program, sources: &Sources| history.record(pass.name, program, sources);
        let mut remarks = compiler.optimize(&mut program, Some(&mut record))?.remarks;
        recommend_alias_level(&mut remarks, written, compiler)?;
        explain::name_loops(&mut remarks, written, &compiler.sources);
        explain::settle(&mut remarks, &compiler.sources);
        let assembly = &compiler.assembly(&program)?;
        // Reading the files again needs a compiler of its own.
        let mut again = Compiler::new(self.input.settings()?, &console::show_errors)?;
        let (declared, declarations) = again.quads_as_declared()?;
        let written = &Subject::new(&declared, &again.sources, declarations.as_ref(), compiler.settings.alias);
        let sources = &compiler.sources;
        let base = (self.base.as_str(), &Listing::of_quads(base));
        Ok(page::Page { sources, written, history, base, assembly, remarks: &remarks, comparison }.html())
    }

    fn print(&self, shown: Shown, comparison: &Comparison, sources: &Sources) -> Result<(), Failure> {
        if self.json {
            let mut object = comparison.json();
            object[if self.per_pass { "passes" } else { "routines" }] = shown.json.into();
            return console::print_json(&object);
        }
        console::print(&(if self.html.is_some() { String::new() } else { shown.text } + &comparison.text(sources)))
    }
}
