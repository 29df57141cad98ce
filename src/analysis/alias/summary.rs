//! What each context, with all that it calls, may read and change.
//!
//! Bytes reached from a parameter are kept by that parameter, and each call puts its own argument in its place.
//! An activation's own slots, and the cells that it allocates, are left out: its caller had no pointer to them.

use std::sync::Arc;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::contexts::{Context, ContextId};
use super::facts::Facts;
use super::graph::{CallId, Graph, NodeId, Origin, Root, Target};
use super::memory::Pointee;
use super::objects::{Kind, Name};
use super::range::{Extent, Strided};
use super::region::Region;
use crate::analysis::components::{for_each_component, is_cycle};
use crate::analysis::lists::Lists;
use crate::ir::{Argument, Behaviour, Effects, Returned};

/// A parameter by its position, and whether a header may be reached from it.
pub type Through = (u32, bool);

/// The memory that is touched whatever the arguments are. All contexts on a cycle of calls share it.
#[derive(Default)]
pub struct Common {
    /// Globals that are mentioned by name, here or in a call.
    pub named: Region,
    /// What is reached through pointers that come from memory or from calls.
    pub pointed: Region,
    pub is_everything: bool,
}

#[derive(Clone, Default)]
pub struct Touched {
    pub common: Arc<Common>,
    pub through: Region<Through>,
}

/// What a call may do besides touching memory that was there before it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Conduct {
    pub allocates: bool,
    pub is_observable: bool,
    pub may_fault: bool,
}

impl Conduct {
    pub const UNKNOWN: Conduct = Conduct { allocates: true, is_observable: true, may_fault: true };

    pub fn of(effects: &Effects) -> Conduct {
        let allocates = matches!(effects.returned, Returned::Fresh | Returned::FreshOr(_));
        Conduct { allocates, is_observable: effects.behaviour != Behaviour::Pure, may_fault: false }
    }

    pub fn or(self, other: Conduct) -> Conduct {
        Conduct {
            allocates: self.allocates || other.allocates,
            is_observable: self.is_observable || other.is_observable,
            may_fault: self.may_fault || other.may_fault,
        }
    }
}

#[derive(Clone, Default)]
pub struct Summary {
    /// What is read, then what is written.
    pub touched: [Touched; 2],
    pub conduct: Conduct,
}

/// One part of what a call touches, in the caller's terms.
#[derive(Clone, Copy)]
pub enum Touch<'a> {
    /// All of the runtime's memory, or all that has escaped.
    Whole(Name),
    Callee(&'a Common),
    Through {
        pointer: NodeId,
        bytes: Extent,
        may_be_header: bool,
    },
}

impl Facts {
    /// A summary with more than `most_parts` says only that anything may be touched.
    pub(super) fn summarize(&mut self, most_parts: usize) {
        let contexts = &self.solution.contexts;
        let edges =
            contexts.iter().flat_map(|(id, it)| it.callees.iter().map(move |edge| (id.index(), edge.1.index())));
        let callees = Lists::new(contexts.count(), edges.collect::<Vec<_>>().iter().copied());
        self.summaries = vec![Summary::default(); contexts.count()];
        for_each_component(self.summaries.len(), &callees, |members| {
            let is_recursive = is_cycle(members, &callees);
            let conduct = Conduct { is_observable: is_recursive, ..Conduct::default() };
            let mut total = Total { conduct, is_recursive, most_parts, ..Total::default() };
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for &member in members.iter().rev() {
                    let through = self.summaries[member].touched.each_ref().map(|touched| touched.through.clone());
                    let context = &self.solution.contexts[ContextId::new(member)];
                    let through = Summing { facts: self, context, total: &mut total, through }.run();
                    for (touched, through) in self.summaries[member].touched.iter_mut().zip(through) {
                        changed |= is_recursive && touched.through != through;
                        touched.through = through;
                    }
                }
            }
            let common = total.common.map(Arc::new);
            for &member in members {
                let summary = &mut self.summaries[member];
                summary.conduct = total.conduct;
                summary.touched.iter_mut().zip(&common).for_each(|(touched, common)| touched.common = common.clone());
            }
        });
    }

    fn is_foreign(&self, context: &Context, call: CallId) -> bool {
        match self.graphs[context.routine.index()].calls[call].target {
            Target::Foreign => true,
            Target::Indirect(pointer) => {
                let pointees = self.pointees(context, pointer);
                self.has_foreign_calls && pointees.first().is_some_and(|first| first.object == Name::ESCAPED)
            }
            Target::Routine(_) | Target::Runtime(_) => false,
        }
    }

    pub fn conduct(&self, context: &Context, call: CallId) -> Conduct {
        let own = match self.graphs[context.routine.index()].calls[call].target {
            Target::Runtime(effects) => Conduct::of(effects),
            _ if self.is_foreign(context, call) => Conduct::UNKNOWN,
            Target::Indirect(pointer) => {
                let is_doubtful = |it: &Pointee| self.objects().as_routine(it.object).is_none();
                Conduct { is_observable: self.pointees(context, pointer).iter().any(is_doubtful), ..Conduct::default() }
            }
            Target::Routine(_) | Target::Foreign => Conduct::default(),
        };
        context.callees_at(call).fold(own, |all, callee| all.or(self.summaries[callee.index()].conduct))
    }

    pub fn for_each_touch(&self, context: &Context, id: CallId, writes: bool, mut visit: impl FnMut(Touch)) {
        let call = &self.graphs[context.routine.index()].calls[id];
        let through = |position: usize, bytes, may_be_header| match call.arguments.get(position).copied().flatten() {
            Some(pointer) => Touch::Through { pointer, bytes, may_be_header },
            None => Touch::Whole(Name::ESCAPED),
        };
        let is_foreign = self.is_foreign(context, id);
        let mut uses_runtime = is_foreign;
        if let Target::Runtime(effects) = call.target {
            uses_runtime = effects.behaviour >= Behaviour::Observable;
            for (position, &treatment) in effects.arguments.iter().enumerate() {
                if treatment != Argument::Value && (treatment != Argument::Read || !writes) {
                    visit(through(position, Extent::WHOLE, true));
                }
            }
        }
        if uses_runtime {
            visit(Touch::Whole(Name::RUNTIME));
        }
        if is_foreign || uses_runtime && self.solution.runtime_keeps_pointers {
            visit(Touch::Whole(Name::ESCAPED));
        }
        for callee in context.callees_at(id) {
            let touched = &self.summaries[callee.index()].touched[usize::from(writes)];
            visit(Touch::Callee(&touched.common));
            for &((position, may_be_header), bytes) in touched.through.parts() {
                visit(through(position as usize, bytes, may_be_header));
            }
        }
    }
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
