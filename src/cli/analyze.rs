//! `analyze`.

use clap::{Args, ValueEnum};

use super::console;
use super::flags::Input;
use crate::analysis::alias::AliasLevel;
use crate::driver::Failure;
use crate::ir::Routine;
use crate::passes;
use crate::report::analyze::{self, Findings, Subject};
use crate::source::{Code, Span};

#[derive(Args)]
pub struct Analyze {
    /// The facts to show
    what: What,
    /// Only the facts at the statement on this line, or else on the next line that has one
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    line: Option<u32>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print a graph for Graphviz
    #[arg(long, conflicts_with = "json")]
    dot: bool,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, ValueEnum)]
enum What {
    /// What each pointer and var parameter may or must point to
    PointsTo,
    /// The globals and var parameters that each routine may change
    Changes,
    /// The routines that each routine may call
    Calls,
    /// Reaching definitions
    Reaching,
    /// Available expressions, with those that calls make available
    Available,
    /// Reaching copies
    Copies,
    /// Live variables
    Live,
    /// Use-definition and definition-use chains
    Chains,
    /// Natural loops and dominators
    Loops,
    /// Induction variables, as triples
    Induction,
    /// Whether the iterations of each loop are independent, once its variables are in registers
    Dependence,
}

impl What {
    /// `None` if they need facts that the alias level lacks.
    fn find(self, subject: &Subject) -> Option<Findings> {
        match self {
            What::PointsTo => analyze::points_to(subject),
            What::Changes => analyze::changes(subject),
            What::Calls => analyze::calls(subject),
            What::Reaching => Some(analyze::reaching(subject)),
            What::Available => Some(analyze::available(subject)),
            What::Copies => Some(analyze::copies(subject)),
            What::Live => Some(analyze::live(subject)),
            What::Chains => Some(analyze::chains(subject)),
            What::Loops => Some(analyze::loops(subject)),
            What::Induction => Some(analyze::induction(subject)),
            What::Dependence => Some(analyze::dependence(subject)),
        }
    }
}

impl Analyze {
    pub fn run(self) -> Result<(), Failure> {
        self.input.compile(|compiler| {
            let (mut program, declarations) = compiler.quads_as_declared()?;
            if let What::Dependence = self.what {
                compiler.settings.stages = passes::before_dependence();
                compiler.optimize(&mut program, None)?;
                program.routines.values_mut().for_each(Routine::number_sites);
            }
            let level = compiler.settings.alias;
            let mut subject = Subject::new(&program, &compiler.sources, declarations.as_ref(), level);
            if let Some(line) = self.line.filter(|&line| !subject.focus_on(line)) {
                let file = self.input.file.display();
                return Err(Failure::Usage(format!("`{file}` has no statement on or after line {line}")));
            }
            let findings = self.what.find(&subject).ok_or_else(|| match level {
                AliasLevel::None => {
                    Failure::Usage("`--alias none` computes no such facts; choose a higher level".into())
                }
                _ => Failure::error("the program is beyond the budget of every alias level"),
            })?;
            findings
                .notes
                .iter()
                .for_each(|note| console::show(&Code::Imprecise.at(Span::NONE, note), &compiler.sources));
            console::write(self.text(&findings)?.as_bytes())
        })
    }

    fn text(&self, findings: &Findings) -> Result<String, Failure> {
        match &findings.graph {
            Some(graph) if self.dot => Ok(graph.text()),
            None if self.dot => Err(Failure::Usage("these facts are no graph, so `--dot` does not apply".into())),
            _ if self.json => Ok(format!("{:#}\n", findings.json)),
            _ => Ok(findings.text()),
        }
    }
}
