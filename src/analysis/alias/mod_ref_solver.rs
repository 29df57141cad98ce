//! Interprocedural mod/ref analysis: computes the summary of each context, callees first, and round a recursion until
//! nothing changes.

use std::sync::Arc;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::context_id::ContextId;
use super::contexts::Context;
use super::facts::Facts;
use super::graph::{Graph, Origin, Root};
use super::mod_ref::{Common, Conduct, Summary, Through, Touch};
use super::objects::{Kind, Name};
use super::range::{Extent, Strided};
use super::region::Region;
use crate::analysis::containers::components::{for_each_component, is_cycle};
use crate::analysis::containers::lists::Lists;

/// A summary with more than `most_parts` says only that anything may be touched.
pub fn summarize(facts: &mut Facts, most_parts: usize) {
    let contexts = &facts.solution.contexts;
    let edges = contexts.iter().flat_map(|(id, it)| it.callees.iter().map(move |edge| (id.index(), edge.1.index())));
    let callees = Lists::new(contexts.count(), edges.collect::<Vec<_>>().iter().copied());
    facts.summaries = vec![Summary::default(); contexts.count()];
    for_each_component(facts.summaries.len(), &callees, |members| {
        let is_recursive = is_cycle(members, &callees);
        let conduct = Conduct { is_observable: is_recursive, ..Conduct::default() };
        let mut total = Total { conduct, is_recursive, most_parts, ..Total::default() };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &member in members.iter().rev() {
                let through = facts.summaries[member].touched.each_ref().map(|touched| touched.through.clone());
                let context = &facts.solution.contexts[ContextId::new(member)];
                let through = Summing { facts, context, total: &mut total, through }.run();
                for (touched, through) in facts.summaries[member].touched.iter_mut().zip(through) {
                    changed |= is_recursive && touched.through != through;
                    touched.through = through;
                }
            }
        }
        let common = total.common.map(Arc::new);
        for &member in members {
            let summary = &mut facts.summaries[member];
            summary.conduct = total.conduct;
            summary.touched.iter_mut().zip(&common).for_each(|(touched, common)| touched.common = common.clone());
        }
    });
}

/// What the contexts of one component add up to.
#[derive(Default)]
struct Total {
    /// What is read, then what is written.
    common: [Common; 2],
    conduct: Conduct,
    /// The callees' parts that are in it already.
    included: FxHashSet<*const Common>,
    is_recursive: bool,
    most_parts: usize,
}

/// Adds one context's accesses and calls.
struct Summing<'a> {
    facts: &'a Facts,
    context: &'a Context,
    total: &'a mut Total,
    through: [Region<Through>; 2],
}

impl<'a> Summing<'a> {
    fn graph(&self) -> &'a Graph {
        &self.facts.graphs[self.context.routine.index()]
    }

    fn run(mut self) -> [Region<Through>; 2] {
        let (facts, context) = (self.facts, self.context);
        self.total.conduct.is_observable |= self.graph().may_not_return;
        for it in self.graph().references.values() {
            self.add(Touch::Through { pointer: it.base, bytes: it.bytes, may_be_header: it.may_be_header }, it.writes);
            // An access through nil stops the program, although it touches nothing.
            let targets = facts.pointees(context, it.base);
            self.total.conduct.is_observable |= targets.iter().all(|it| it.object == Name::NIL);
            self.total.conduct.may_fault |= targets.first().is_some_and(|it| it.object.may_be_nil());
        }
        for &call in &context.reached_calls {
            self.total.conduct = self.total.conduct.or(facts.conduct(context, call));
            for writes in [false, true] {
                facts.for_each_touch(context, call, writes, |touch| self.add(touch, writes));
            }
        }
        self.through
    }

    fn add(&mut self, touch: Touch, writes: bool) {
        let common = &mut self.total.common[usize::from(writes)];
        match touch {
            _ if common.is_everything => return,
            Touch::Whole(object) => common.pointed.add(object, Extent::WHOLE),
            Touch::Callee(callee) if self.total.included.insert(callee) => {
                common.is_everything = callee.is_everything;
                common.named.add_all(&callee.named);
                common.pointed.add_all(&callee.pointed);
                common.pointed.remove(|object| is_private(self.facts, self.context, object));
            }
            Touch::Callee(_) => {}
            Touch::Through { pointer, bytes, may_be_header } => match self.graph().origin(pointer) {
                Some(origin) => self.add_derived(origin, bytes, may_be_header, writes),
                None => self.add_pointed(self.facts.reach(self.context, pointer, bytes, may_be_header, writes), writes),
            },
        }
        let common = &mut self.total.common[usize::from(writes)];
        if common.named.parts().len() + common.pointed.parts().len() > self.total.most_parts {
            *common = Common { is_everything: true, ..Common::default() };
        }
    }

    fn add_derived(&mut self, origin: Origin, bytes: Extent, may_be_header: bool, writes: bool) {
        let objects = self.facts.objects();
        let mut bytes = bytes.shifted(origin.offsets);
        match origin.root {
            Root::Parameter(position) => {
                // A pointer that moves on with each recursive call would move the extent for ever.
                if self.total.is_recursive && origin.offsets != Strided::ZERO {
                    bytes.starts = bytes.starts.join(bytes.starts.plus(origin.offsets)).unbounded();
                }
                self.through[usize::from(writes)].add((position, may_be_header), bytes);
            }
            Root::Object(object) if matches!(objects[object].kind, Kind::Global(_)) => {
                if let Some(bytes) =
                    objects.clip(object, bytes, true).filter(|_| !(writes && objects[object].is_constant))
                {
                    self.total.common[usize::from(writes)].named.add(object, bytes);
                }
            }
            Root::Object(_) | Root::Fresh(_) => {}
        }
    }

    fn add_pointed(&mut self, reached: impl Iterator<Item = (Name, Extent)>, writes: bool) {
        let (objects, sets) = (self.facts.objects(), &self.facts.solution.memory.sets);
        for (object, bytes) in reached.filter(|&(object, _)| !is_private(self.facts, self.context, object)) {
            let is_escaped_cell = object >= objects.first_heap() && sets.has_escaped(object);
            self.total.common[usize::from(writes)]
                .pointed
                .add(if is_escaped_cell { Name::ESCAPED } else { object }, bytes);
        }
    }
}

/// Whether the name can only be a slot of the context's own activation.
fn is_private(facts: &Facts, context: &Context, object: Name) -> bool {
    facts.objects().is_slot_of(object, context.routine) && facts.objects()[object].is_single
}
