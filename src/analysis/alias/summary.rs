//! What each context, with all that it calls, may read and change.
//!
//! Bytes reached from a parameter are kept by that parameter, and each call puts its own argument in its place.
//! An activation's own slots, and the cells that it allocates, are left out: its caller had no pointer to them.

use cranelift_entity::EntityRef;

use super::components::{for_each_component, is_cycle};
use super::contexts::{Context, ContextId};
use super::facts::Facts;
use super::graph::{CallId, Graph, NodeId, Origin, Root, Target};
use super::objects::{Kind, Name};
use super::range::Extent;
use super::region::Region;
use crate::analysis::lists::Lists;
use crate::ir::{Argument, Behaviour, Effects, Returned};

/// A summary with more parts says only that anything may be touched.
pub const MOST_PARTS: usize = 1024;

/// A parameter by its position, and whether a header may be reached from it.
pub type Through = (u32, bool);

#[derive(Clone, Default)]
pub struct Touched {
    /// Globals that are mentioned by name, here or in a call.
    pub named: Region,
    /// What is reached through pointers that come from memory or from calls.
    pub pointed: Region,
    pub through: Region<Through>,
    pub is_everything: bool,
}

/// What a call may do besides touching memory that was there before it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Conduct {
    pub allocates: bool,
    pub is_observable: bool,
}

impl Conduct {
    pub fn of(effects: &Effects) -> Conduct {
        let allocates = matches!(effects.returned, Returned::Fresh | Returned::FreshOr(_));
        Conduct { allocates, is_observable: effects.behaviour != Behaviour::Pure }
    }

    pub fn or(self, other: Conduct) -> Conduct {
        Conduct {
            allocates: self.allocates || other.allocates,
            is_observable: self.is_observable || other.is_observable,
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
pub enum Touch {
    Named(Name, Extent),
    Pointed(Name, Extent),
    Through { pointer: NodeId, bytes: Extent, may_be_header: bool },
    Everything,
}

impl Facts {
    pub(super) fn summarize(&mut self) {
        let contexts = &self.solution.contexts;
        let edges =
            contexts.iter().flat_map(|(id, it)| it.callees.iter().map(move |edge| (id.index(), edge.1.index())));
        let callees = Lists::new(contexts.count(), edges.collect::<Vec<_>>().iter().copied());
        self.summaries = vec![Summary::default(); contexts.count()];
        for_each_component(self.summaries.len(), &callees, |members| {
            let is_recursive = is_cycle(members, &callees);
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for &member in members.iter().rev() {
                    let mut summary = self.summaries[member].clone();
                    summary.conduct.is_observable |= is_recursive;
                    let mut summing = Summing::new(self, ContextId::new(member), is_recursive);
                    summing.add_all(&mut summary);
                    changed |= is_recursive && (summing.has_grown || summary.conduct != self.summaries[member].conduct);
                    self.summaries[member] = summary;
                }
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
            _ if self.is_foreign(context, call) => Conduct { allocates: true, is_observable: true },
            Target::Indirect(pointer) => {
                let is_doubtful = |it: &super::memory::Pointee| self.objects().as_routine(it.object).is_none();
                Conduct { allocates: false, is_observable: self.pointees(context, pointer).iter().any(is_doubtful) }
            }
            Target::Routine(_) | Target::Foreign => Conduct::default(),
        };
        context.callees_at(call).fold(own, |all, callee| all.or(self.summaries[callee.index()].conduct))
    }

    pub fn for_each_touch(&self, context: &Context, id: CallId, writes: bool, mut visit: impl FnMut(Touch)) {
        let call = &self.graphs[context.routine.index()].calls[id];
        let through = |position: usize, bytes, may_be_header| match call.arguments.get(position).copied().flatten() {
            Some(pointer) => Touch::Through { pointer, bytes, may_be_header },
            None => Touch::Pointed(Name::ESCAPED, Extent::WHOLE),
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
            visit(Touch::Named(Name::RUNTIME, Extent::WHOLE));
        }
        if is_foreign || uses_runtime && self.solution.runtime_keeps_pointers {
            visit(Touch::Pointed(Name::ESCAPED, Extent::WHOLE));
        }
        for callee in context.callees_at(id) {
            let touched = &self.summaries[callee.index()].touched[usize::from(writes)];
            if touched.is_everything {
                return visit(Touch::Everything);
            }
            touched.named.parts().iter().for_each(|&(object, bytes)| visit(Touch::Named(object, bytes)));
            touched.pointed.parts().iter().for_each(|&(object, bytes)| visit(Touch::Pointed(object, bytes)));
            for &((position, may_be_header), bytes) in touched.through.parts() {
                visit(through(position as usize, bytes, may_be_header));
            }
        }
    }
}

struct Summing<'a> {
    facts: &'a Facts,
    context: &'a Context,
    graph: &'a Graph,
    is_recursive: bool,
    has_grown: bool,
}

impl<'a> Summing<'a> {
    fn new(facts: &'a Facts, id: ContextId, is_recursive: bool) -> Summing<'a> {
        let context = &facts.solution.contexts[id];
        Summing { facts, context, graph: &facts.graphs[context.routine.index()], is_recursive, has_grown: false }
    }

    fn add_all(&mut self, summary: &mut Summary) {
        let (facts, context) = (self.facts, self.context);
        summary.conduct.is_observable |= self.graph.may_not_return;
        for it in self.graph.references.values() {
            let touch = Touch::Through { pointer: it.base, bytes: it.bytes, may_be_header: it.may_be_header };
            self.add(&mut summary.touched[usize::from(it.writes)], touch, it.writes);
            // An access through nil stops the program, although it touches nothing.
            summary.conduct.is_observable |= facts.pointees(context, it.base).iter().all(|it| it.object == Name::NIL);
        }
        for &call in &context.reached_calls {
            summary.conduct = summary.conduct.or(facts.conduct(context, call));
            for (touched, writes) in summary.touched.iter_mut().zip([false, true]) {
                facts.for_each_touch(context, call, writes, |touch| self.add(touched, touch, writes));
            }
        }
    }

    fn add(&mut self, touched: &mut Touched, touch: Touch, writes: bool) {
        match touch {
            _ if touched.is_everything => {}
            _ if touched.named.parts().len() + touched.pointed.parts().len() > MOST_PARTS => self.give_up(touched),
            Touch::Everything => self.give_up(touched),
            Touch::Named(object, bytes) => self.has_grown |= touched.named.add(object, bytes),
            Touch::Pointed(object, bytes) => self.add_pointed(touched, object, bytes),
            Touch::Through { pointer, bytes, may_be_header } => match self.graph.origin(pointer) {
                Some(origin) => self.add_derived(touched, origin, bytes, may_be_header, writes),
                None => {
                    for (object, bytes) in self.facts.reach(self.context, pointer, bytes, may_be_header, writes) {
                        self.add_pointed(touched, object, bytes);
                    }
                }
            },
        }
    }

    fn give_up(&mut self, touched: &mut Touched) {
        *touched = Touched { is_everything: true, ..Touched::default() };
        self.has_grown = true;
    }

    fn add_derived(&mut self, touched: &mut Touched, origin: Origin, bytes: Extent, may_be_header: bool, writes: bool) {
        let objects = self.facts.objects();
        let bytes = bytes.shifted(origin.offsets);
        match origin.root {
            Root::Parameter(position) => {
                // A pointer that moves on with each recursive call would move the extent for ever.
                let starts = match origin.offsets.as_exact() {
                    Some(0) => bytes.starts,
                    _ if self.is_recursive => bytes.starts.join(bytes.starts.plus(origin.offsets)).unbounded(),
                    _ => bytes.starts,
                };
                self.has_grown |= touched.through.add((position, may_be_header), Extent { starts, ..bytes });
            }
            Root::Object(object) if matches!(objects[object].kind, Kind::Global(_)) => {
                if let Some(bytes) =
                    objects.clip(object, bytes, true).filter(|_| !(writes && objects[object].is_constant))
                {
                    self.has_grown |= touched.named.add(object, bytes);
                }
            }
            Root::Object(_) | Root::Fresh(_) => {}
        }
    }

    fn add_pointed(&mut self, touched: &mut Touched, object: Name, bytes: Extent) {
        let objects = self.facts.objects();
        if objects.is_slot_of(object, self.context.routine) && objects[object].is_single {
            return;
        }
        let is_escaped_cell = object >= objects.first_heap() && self.facts.solution.memory.sets.has_escaped(object);
        self.has_grown |= touched.pointed.add(if is_escaped_cell { Name::ESCAPED } else { object }, bytes);
    }
}
