//! The facts on single names, for an editor: what a pointer may point to there, and what a routine may change.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::naming::{Namer, heap_names};
use super::probes::{Probe, Question, add_probes};
use super::routines::changed_variables;
use super::subject::Subject;
use crate::analysis::alias::{AliasLevel, Holder, Inspection};
use crate::ir::{Declarations, Program, Routine, RoutineId, ShapeKind, Var};
use crate::source::{Sources, Span};

pub struct Targets {
    /// In the source's names. There are none if the place is never reached, or the pointer never set.
    pub names: Vec<String>,
    pub is_must: bool,
    pub is_reference: bool,
}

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
    pub fn targets(&mut self, name: Span, sources: &Sources) -> Option<Targets> {
        let probes = self.probes.get(&name)?;
        let subject = Subject::new(&self.program, sources, Some(&self.declarations), self.level);
        let (mut names, mut is_must) = (Vec::new(), true);
        for &Probe { question, routine, point, var } in probes {
            let found = self.inspection.points_to(routine, point, &[]);
            let (scope, objects) = (subject.inside(routine), self.inspection.objects(routine));
            let heap_names = heap_names(&subject, objects);
            let namer = Namer::new(&scope, objects, &heap_names, &found);
            for fact in found.iter().filter(|fact| fact.pointer == Holder::Var(var)) {
                is_must &= fact.is_must;
                names.extend(namer.target_parts(fact, question.target_size));
            }
        }
        let mut seen = BTreeSet::new();
        names.retain(|name| seen.insert(name.clone()));
        Some(Targets { is_must: is_must && names.len() == 1, names, is_reference: probes[0].question.is_reference })
    }

    /// The global variables and `var` parameters, and as `p^` the targets of other parameters. `None` if no routine
    /// with that name has code.
    pub fn changes(&self, name: Span, sources: &Sources) -> Option<BTreeSet<String>> {
        let subject = Subject::new(&self.program, sources, Some(&self.declarations), self.level);
        let changed = |(id, routine): (RoutineId, &Routine)| {
            let parameters = self.inspection.changes(id).parameters.into_iter().map(|at| routine.params[at]);
            let pointers = parameters.filter(|it| !it.by_reference).map(|it| &routine.vars[it.var]);
            let pointers = pointers.filter_map(|var| self.target_of(var));
            changed_variables(&subject, &self.inspection, id).into_iter().chain(pointers).collect::<BTreeSet<_>>()
        };
        self.program.live_routines().filter(|(_, it)| it.span == name).map(changed).reduce(|a, b| &a | &b)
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
