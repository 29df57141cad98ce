//! The facts in the terms that people ask about: what points where at a point, what a routine changes and calls.

use std::collections::{BTreeMap, BTreeSet};

use cranelift_entity::EntityRef;

use super::budget::Budget;
use super::context_id::ContextId;
use super::facts::Facts;
use super::level::AliasLevel;
use super::memory::{Pointee, SetId, Sets, StateId, View};
use super::mod_ref::Touched;
use super::objects::{Description, Kind, Name, Objects};
use super::range::{Extent, Strided};
use super::region::Region;
use super::request::Request;
use crate::analysis::graph::cfg::Point;
use crate::ir::{GlobalId, Program, RoutineId, VarId};

/// Changes are shown by object, and which of them a parameter reaches is known only of those that are listed.
const MOST_PARTS: usize = 256;

/// Where a pointer is kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holder {
    Var(VarId),
    Memory(Name, Extent),
}

pub struct PointsTo {
    pub pointer: Holder,
    pub target: Name,
    pub offsets: Vec<Strided>,
    /// Whenever the point is reached, the pointer has this one value.
    pub is_must: bool,
}

#[derive(Default)]
pub struct Changes {
    pub globals: BTreeSet<GlobalId>,
    /// The positions of the parameters whose targets may change.
    pub parameters: BTreeSet<usize>,
    /// The heap cells that it reaches other than as the targets of its parameters.
    pub cells: BTreeSet<Name>,
}

pub struct Inspection {
    facts: Facts,
    /// For the routines that never run, a second analysis in which unknown code calls them.
    spare: Option<Facts>,
}

impl Inspection {
    /// The sites must be freshly numbered, and the points sorted. `None` if there are no facts at this level.
    pub fn new(program: &Program, level: AliasLevel, probed: &[(RoutineId, Point)]) -> Option<Inspection> {
        let budget = Budget::of(program);
        let budget = Budget { summary_parts: budget.summary_parts.max(MOST_PARTS), ..budget };
        let request = Request { level, budget, probed, called_from_outside: &[], summarizes: true };
        let facts = Facts::new(program, request)?;
        let never_runs = |&id: &RoutineId| facts.contexts_of(id).next().is_none();
        let idle: Vec<RoutineId> = program.live_routines().map(|(id, _)| id).filter(never_runs).collect();
        let spare =
            if idle.is_empty() { None } else { Facts::new(program, Request { called_from_outside: &idle, ..request }) };
        Some(Inspection { facts, spare })
    }

    pub fn fallbacks(&self) -> Vec<String> {
        self.facts.fallbacks().map(|(_, remark)| remark).collect()
    }

    fn runs(&self, routine: RoutineId) -> bool {
        self.facts.contexts_of(routine).next().is_some()
    }

    fn facts(&self, routine: RoutineId) -> &Facts {
        self.spare.as_ref().filter(|_| !self.runs(routine)).unwrap_or(&self.facts)
    }

    /// What the names in the facts on a routine stand for.
    pub fn objects(&self, routine: RoutineId) -> &Objects {
        self.facts(routine).objects()
    }

    pub fn callees(&self, routine: RoutineId) -> BTreeSet<RoutineId> {
        let facts = self.facts(routine);
        let calls = facts
            .contexts_of(routine)
            .flat_map(|context| context.reached_calls.iter().map(move |&call| (context, call)));
        calls
            .flat_map(|(context, call)| facts.callees(context, call))
            .map(|callee| facts.solution.contexts[callee].routine)
            .collect()
    }

    pub fn changes(&self, routine: RoutineId) -> Changes {
        let facts = self.facts(routine);
        let (objects, sets) = (facts.objects(), &facts.solution.memory.sets);
        let as_global = |name: Name| if let Kind::Global(global) = objects[name].kind { Some(global) } else { None };
        let mut changes = Changes::default();
        for &id in facts.solution.contexts.of(routine) {
            let Touched { common: written, through } = &facts.summaries[id.index()].touched[1];
            let mut names: Vec<Name> =
                written.named.parts().iter().chain(written.pointed.parts()).map(|it| it.0).collect();
            names.extend(written.whole.members());
            if names.contains(&Name::ESCAPED) {
                names.extend(sets.escaped());
            }
            changes.cells.extend(names.iter().filter(|&&name| matches!(objects[name].kind, Kind::Heap { .. })));
            changes.globals.extend(names.into_iter().filter(|&name| !objects[name].is_constant).filter_map(as_global));
            changes.parameters.extend(through.parts().iter().map(|&((position, _), _)| position as usize));
            for (position, &argument) in facts.solution.contexts[id].arguments.iter().enumerate() {
                let mut bound = Region::default();
                sets.get(argument).iter().for_each(|pointee| bound.add(pointee.object, Extent::WHOLE));
                if bound
                    .parts()
                    .iter()
                    .any(|part| written.whole.has(part.0) || part.0 == Name::ESCAPED && written.whole.has_escaped())
                    || bound.meeting(&written.pointed, |name| sets.has_escaped(name)).is_some()
                {
                    changes.parameters.insert(position);
                }
            }
        }
        changes
    }

    /// The globals and the routine's slots, as far as `is_wanted` picks them.
    pub fn roots(&self, routine: RoutineId, is_wanted: impl Fn(&Description) -> bool) -> Vec<Name> {
        let is_visible = |object: &Description| match object.kind {
            Kind::Global(_) => true,
            Kind::Slot(owner, _) => owner == routine,
            Kind::Reserved | Kind::Routine(_) | Kind::Heap { .. } => false,
        };
        self.objects(routine).iter().filter(|(_, it)| is_visible(it) && is_wanted(it)).map(|(name, _)| name).collect()
    }

    /// The facts just before a probed point: on the routine's operands, the roots, and all that these lead to.
    pub fn points_to(&mut self, routine: RoutineId, point: Point, roots: &[Name]) -> Vec<PointsTo> {
        let runs = self.runs(routine);
        let facts = self.spare.as_mut().filter(|_| !runs).unwrap_or(&mut self.facts);
        let Some(probe) = facts.graphs[routine.index()].probes.iter().position(|probe| probe.point == point) else {
            return Vec::new();
        };
        let mut values: BTreeMap<Holder, Vec<Pointee>> = BTreeMap::new();
        for context in facts.solution.contexts.of(routine).to_vec() {
            for (holder, value) in held(facts, context, probe, roots) {
                values.entry(holder).or_default().extend(facts.solution.memory.sets.get(value).iter());
            }
        }
        values.into_iter().flat_map(|(holder, pointees)| listed(facts, holder, &pointees)).collect()
    }
}

/// Each pointer that can be reached from the roots or the routine's variables, with its value in one context.
fn held(facts: &mut Facts, id: ContextId, probe: usize, roots: &[Name]) -> Vec<(Holder, SetId)> {
    let context = &facts.solution.contexts[id];
    let view = View { context: id, entry: context.entry, changes: context.probed[probe] };
    if view.changes == StateId::UNREACHED {
        return Vec::new();
    }
    let vars = facts.graphs[context.routine.index()].probes[probe].vars.iter();
    let mut found: Vec<_> = vars.map(|&(var, node)| (Holder::Var(var), context.values[node.index()])).collect();
    let memory = &mut facts.solution.memory;
    let (mut pending, mut seen, mut followed) = (roots.to_vec(), BTreeSet::new(), 0);
    loop {
        pending.extend(found[followed..].iter().flat_map(|it| memory.sets.get(it.1).iter()).map(|it| it.object));
        followed = found.len();
        let Some(object) = pending.pop() else { return found };
        if !seen.insert(object) {
            continue;
        }
        if object == Name::ESCAPED {
            pending.extend(few_escaped(&memory.sets));
        } else if object > Name::RUNTIME {
            for bytes in memory.pointers_in(view, object) {
                found.push((Holder::Memory(object, bytes), memory.load(view, object, bytes)));
            }
        }
    }
}

/// All that has escaped, or nothing if that is too much to list.
fn few_escaped(sets: &Sets) -> Vec<Name> {
    let escaped: Vec<Name> = sets.escaped().take(sets.most_targets + 1).collect();
    if escaped.len() > sets.most_targets { Vec::new() } else { escaped }
}

/// An unknown pointer is spelled out, and a pointer that has left its object is not shown.
fn listed(facts: &Facts, pointer: Holder, pointees: &[Pointee]) -> Vec<PointsTo> {
    let objects = facts.objects();
    let mut targets: BTreeMap<Name, BTreeSet<Strided>> = BTreeMap::new();
    let mut add = |name: Name, offsets: Strided| {
        let inside = match objects[name].kind {
            Kind::Reserved | Kind::Routine(_) => Some(Strided::ZERO),
            _ => objects.clip(name, Extent { starts: offsets, width: 1 }, false).map(|bytes| bytes.starts),
        };
        inside.into_iter().for_each(|offsets| _ = targets.entry(name).or_default().insert(offsets));
    };
    for pointee in pointees {
        if pointee.object == Name::ESCAPED {
            let known = few_escaped(&facts.solution.memory.sets).into_iter().chain([Name::NIL]);
            known.for_each(|name| add(name, pointee.offsets));
        }
        add(pointee.object, pointee.offsets);
    }
    let is_one = |name: Name| name == Name::NIL || objects[name].is_single;
    let is_the_same = |it: &Pointee| (it.object, it.offsets) == (pointees[0].object, pointees[0].offsets);
    let is_one_place = !matches!(pointer, Holder::Memory(name, bytes) if !is_one(name) || bytes.as_exact().is_none());
    let is_must = is_one_place
        && pointees.iter().all(|it| is_the_same(it) && is_one(it.object) && it.offsets.as_exact().is_some());
    let fact = |(target, offsets): (Name, BTreeSet<_>)| PointsTo {
        pointer,
        target,
        offsets: Vec::from_iter(offsets),
        is_must,
    };
    targets.into_iter().map(fact).collect()
}
