//! The facts on single names, for an editor: what a pointer may point to there, and what a routine may change.
//! Each is a sentence in Markdown.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::naming::{Namer, heap_names};
use super::probes::{Probe, Question, add_probes};
use super::routines::changed_variables;
use super::subject::Subject;
use crate::analysis::alias::{AliasLevel, Description, Holder, Inspection, Name};
use crate::ir::{Declarations, Program, ShapeKind, Var};
use crate::source::{Sources, Span};

const MOST_LISTED: usize = 12;
const MOST_BLOCKS: usize = 3;

pub struct Answers {
    program: Program,
    declarations: Declarations,
    level: AliasLevel,
    inspection: Inspection,
    probes: FxHashMap<Span, Vec<Probe>>,
}

impl Answers {
    /// The questions must be sorted by their places. `None` if the level has no facts.
    pub fn new(
        mut program: Program,
        declarations: Declarations,
        sources: &Sources,
        level: AliasLevel,
        questions: &[Question],
    ) -> Option<Answers> {
        let (mut probes, mut probed) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
        for (id, routine) in program.routines.iter_mut() {
            for probe in add_probes(id, routine, questions, sources) {
                probed.push((id, probe.point));
                probes.entry(probe.question.name).or_default().push(probe);
            }
            routine.number_sites();
        }
        probed.sort_unstable();
        let inspection = Inspection::new(&program, level, &probed)?;
        Some(Answers { program, declarations, level, inspection, probes })
    }

    /// `None` if no question was asked of that name, or it has no code.
    pub fn targets(&mut self, name: Span, sources: &Sources) -> Option<String> {
        let probes = self.probes.get(&name)?;
        let subject = Subject::new(&self.program, sources, Some(&self.declarations), self.level);
        let (mut targets, mut is_must) = (Vec::new(), true);
        for &Probe { question, routine, point, var } in probes {
            let found = self.inspection.points_to(routine, point, &[]);
            let (scope, objects) = (subject.inside(routine), self.inspection.objects(routine));
            let heap_names = heap_names(&subject, objects);
            let namer = Namer::new(&scope, objects, &heap_names, &found);
            for fact in found.iter().filter(|fact| fact.pointer == Holder::Var(var)) {
                is_must &= fact.is_must;
                let parts = namer.target_parts(fact, question.target_size).into_iter();
                targets.extend(parts.map(|part| match (fact.target, heap_names.get(&fact.target)) {
                    (Name::ESCAPED, _) => "memory that is known outside the program".into(),
                    (Name::RUNTIME, _) => "memory of the runtime's".into(),
                    (_, Some(whole)) if *whole == part => block(&objects[fact.target], name, sources),
                    (_, Some(whole)) => {
                        format!("`{}` of {}", &part[whole.len()..], block(&objects[fact.target], name, sources))
                    }
                    (_, None) => format!("`{part}`"),
                }));
            }
        }
        let mut seen = BTreeSet::new();
        targets.retain(|target| seen.insert(target.clone()));
        let verb = match (probes[0].question.is_reference, is_must && targets.len() == 1) {
            _ if targets.is_empty() => {
                return Some("**Points to** nothing here: it is not set, or this is not reached.".into());
            }
            (false, _) if targets == ["`nil`"] => "Is",
            (true, true) => "Stands for",
            (true, false) => "May stand for",
            (false, true) => "Points to",
            (false, false) => "May point to",
        };
        Some(format!("**{verb}** {}.", listed(targets, "or")))
    }

    /// `None` if no routine whose name is declared there has code. Lines are told as seen `from` a place.
    pub fn changes(&self, name: Span, from: Span, sources: &Sources) -> Option<String> {
        let subject = Subject::new(&self.program, sources, Some(&self.declarations), self.level);
        let mut routines = self.program.live_routines().filter(|(_, it)| it.span == name).peekable();
        routines.peek()?;
        let (mut variables, mut blocks) = (BTreeSet::new(), BTreeSet::new());
        for (id, routine) in routines {
            let (changes, objects) = (self.inspection.changes(id), self.inspection.objects(id));
            let parameters = changes.parameters.iter().map(|&at| routine.params[at]).filter(|it| !it.by_reference);
            variables.extend(parameters.filter_map(|it| self.target_of(&routine.vars[it.var])));
            variables.extend(changed_variables(&subject, &self.inspection, id));
            blocks.extend(changes.cells.iter().map(|&cell| block(&objects[cell], from, sources)));
        }
        if blocks.len() > MOST_BLOCKS {
            blocks = BTreeSet::from([format!("blocks allocated at {} places", blocks.len())]);
        }
        let changed: Vec<_> = variables.iter().map(|name| format!("`{name}`")).chain(blocks).collect();
        Some(match changed.is_empty() {
            true => "**Changes** none of the program's data but its own locals.".into(),
            false => format!("**May change** {}.", listed(changed, "and")),
        })
    }

    /// The counts that strings and dynamic arrays keep are no change that the user would know of.
    fn target_of(&self, parameter: &Var) -> Option<String> {
        let (name, declared) = (parameter.name.as_ref()?, self.declarations.variables.get(&parameter.span)?);
        match self.declarations.shapes[declared.shape].kind {
            ShapeKind::Pointer(_) => Some(format!("{name}^")),
            ShapeKind::DynamicArray { .. } => Some(format!("{name}[*]")),
            _ => None,
        }
    }
}

/// A heap cell, by the user's line that allocates it and the outermost call that tells it from that line's others.
fn block(cell: &Description, from: Span, sources: &Sources) -> String {
    let line = |span: &Span| {
        let file = sources.file_of(*span).filter(|&file| Some(file) != sources.file_of(from));
        let name = file.and_then(|file| sources.file(file).path.file_name()).map(|it| format!(" of {}", it.display()));
        format!("line {}{}", sources.line(*span), name.unwrap_or_default())
    };
    let mut places =
        std::iter::once(&cell.span).chain(&cell.calls).filter(|&&it| !it.is_none() && !sources.is_library(it));
    match (places.next().map(line), places.next_back().map(line)) {
        (Some(site), Some(call)) => format!("a block allocated on {site} for {call}"),
        (Some(site), None) => format!("a block allocated on {site}"),
        (None, _) => "a block that the library allocates".into(),
    }
}

fn listed(mut items: Vec<String>, conjunction: &str) -> String {
    if items.len() > MOST_LISTED {
        let more = items.split_off(MOST_LISTED - 1).len();
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => items.concat(),
    }
}
