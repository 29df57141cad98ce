//! Interprocedural mod/ref analysis: computes the summary of each context, callees first, and round a recursion until
//! nothing changes.

use std::sync::Arc;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::context_id::ContextId;
use super::contexts::Context;
use super::facts::Facts;
use super::graph::{Graph, Origin, Root};
use super::losses::Loss;
use super::mod_ref::{Common, Conduct, Summary, Through, Touch};
use super::objects::{Kind, Name};
use super::range::{Extent, Strided};
use super::region::Region;
use crate::analysis::containers::components::{for_each_component, is_cycle};
use crate::analysis::containers::lists::Lists;

/// A summary with more than `most_parts` lists whole objects in their place.
pub fn summarize(facts: &mut Facts, most_parts: usize) {
    let (edges, hub) = (edges(facts), facts.hub());
    let callees = Lists::new(hub + 1, edges.iter().copied());
    let callers = Lists::new(hub + 1, edges.iter().map(|&(caller, callee)| (callee, caller)));
    let mut is_stale = vec![true; hub + 1];
    facts.summaries = vec![Summary::default(); hub + 1];
    for_each_component(hub + 1, &callees, |members| {
        let is_recursive = is_cycle(members, &callees);
        let conduct = Conduct { is_observable: is_recursive, ..Conduct::default() };
        let mut total = Total { conduct, is_recursive, most_parts, ..Total::default() };
        while members.iter().any(|&member| is_stale[member]) {
            for &member in members.iter().rev() {
                if !std::mem::take(&mut is_stale[member]) {
                    continue;
                }
                if member == hub {
                    total.add_hub(facts);
                } else if total.add_context(facts, ContextId::new(member)) {
                    callers.get(member).iter().for_each(|&caller| is_stale[caller] = true);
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

fn edges(facts: &Facts) -> Vec<(usize, usize)> {
    let mut edges: Vec<_> = facts.solution.behind_hub.iter().map(|callee| (facts.hub(), callee.index())).collect();
    for (id, context) in facts.solution.contexts.iter() {
        edges.extend(context.callees.iter().map(|edge| (id.index(), edge.1.index())));
        if context.reached_calls.iter().any(|&call| facts.calls_hub(context, call)) {
            edges.push((id.index(), facts.hub()));
        }
    }
    edges
}

/// What the contexts of one component add up to.
#[derive(Default)]
struct Total {
    /// What is read, then what is written.
    common: [Common; 2],
    conduct: Conduct,
    /// The callees' parts that are in it already.
    included: [FxHashSet<*const Common>; 2],
    is_recursive: bool,
    most_parts: usize,
    has_overflowed: bool,
}

impl Total {
    /// Tells whether it now touches more through its parameters.
    fn add_context(&mut self, facts: &mut Facts, id: ContextId) -> bool {
        let before = facts.summaries[id.index()].touched.each_ref().map(|touched| touched.through.clone());
        let context = &facts.solution.contexts[id];
        let after = Summing { facts, context, total: self, through: before.clone() }.run();
        if std::mem::take(&mut self.has_overflowed) {
            facts.solution.losses.note(Loss::Bytes, context.routine);
        }
        let has_grown = after != before;
        facts.summaries[id.index()].touched.iter_mut().zip(after).for_each(|(touched, it)| touched.through = it);
        has_grown
    }

    /// The arguments of an unknown routine have escaped, which accounts for what it touches through them.
    fn add_hub(&mut self, facts: &Facts) {
        self.common.iter_mut().for_each(|common| common.pointed.add(Name::ESCAPED, Extent::WHOLE));
        for summary in facts.solution.behind_hub.iter().map(|callee| &facts.summaries[callee.index()]) {
            self.conduct = self.conduct.or(summary.conduct);
            for (writes, touched) in [false, true].into_iter().zip(&summary.touched) {
                self.include(&touched.common, writes);
                self.stay_small(facts, writes);
            }
        }
    }

    /// Tells whether that was news.
    fn include(&mut self, callee: &Common, writes: bool) -> bool {
        let common = &mut self.common[usize::from(writes)];
        let is_news = self.included[usize::from(writes)].insert(callee);
        if is_news {
            common.whole.add_all(&callee.whole);
            common.named.add_all(&callee.named);
            common.pointed.add_all(&callee.pointed);
        }
        is_news
    }

    fn stay_small(&mut self, facts: &Facts, writes: bool) {
        let Common { named, pointed, whole } = &mut self.common[usize::from(writes)];
        if named.parts().len() + pointed.parts().len() <= self.most_parts {
            return;
        }
        [&mut *named, &mut *pointed].into_iter().for_each(|region| region.remove(|object| whole.has(object)));
        if named.parts().len() + pointed.parts().len() > self.most_parts * 3 / 4 {
            self.has_overflowed |= whole.is_empty();
            for &(object, _) in named.parts().iter().chain(pointed.parts()).filter(|it| it.0 != Name::ESCAPED) {
                whole.add(object, facts.solution.memory.sets.has_escaped(object));
            }
            [named, pointed].into_iter().for_each(|region| region.remove(|object| object != Name::ESCAPED));
        }
    }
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
        match touch {
            Touch::Whole(object) => self.total.common[usize::from(writes)].pointed.add(object, Extent::WHOLE),
            Touch::Callee(callee) if self.total.include(callee, writes) => {
                let pointed = &mut self.total.common[usize::from(writes)].pointed;
                pointed.remove(|object| is_private(self.facts, self.context, object));
            }
            Touch::Callee(_) => {}
            Touch::Through { pointer, bytes, may_be_header } => match self.graph().origin(pointer) {
                Some(origin) => self.add_derived(origin, bytes, may_be_header, writes),
                None => self.add_pointed(self.facts.reach(self.context, pointer, bytes, may_be_header, writes), writes),
            },
        }
        self.total.stay_small(self.facts, writes);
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
