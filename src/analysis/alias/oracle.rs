//! The questions that passes may ask about memory.
//!
//! Facts are computed once for the whole program and kept by [`Site`](crate::ir::Site), so they outlive every pass
//! that works inside one activation of one routine. A quad of unknown site, or a slot or global newer than the
//! facts, is answered safely.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::facts::Facts;
use super::graph::{CallId, Contents, Graph, Node, Origin, Reference, ReferenceId, Role, Root, Target};
use super::level::AliasLevel;
use super::memory::Pointee;
use super::mod_ref::Conduct;
use super::objects::{Kind, Name};
use super::range::{Extent, Strided};
use super::reason::Reasons;
use super::request::Request;
use super::shape::{Shape, Sketch};
use crate::analysis::dataflow::places::ModRef;
use crate::ir::{Access, Argument, Behaviour, Callee, Effects, Object, Op, Program, Quad, Returned, RoutineId, SlotId};
use crate::source::Sources;

/// Past the slots of any routine.
const FIRST_SLOT_OF_PART: usize = 1 << 30;

/// A set of bytes, as a small key. Many accesses share one, so a pass can ask once for all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Footprint(u32);

impl Footprint {
    /// Reads and writes of any byte, in that order, come first.
    fn anything(writes: bool) -> Footprint {
        Footprint(writes.into())
    }
}

/// What a call may do besides giving its result, in the callee and in all that it calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CallFacts {
    /// It reads memory that outlives the call.
    pub reads: bool,
    /// It writes, allocates or frees memory that outlives the call.
    pub writes: bool,
    /// It may do input or output, fail a check, or never return.
    pub observable: bool,
    /// It may follow nil.
    pub may_fault: bool,
}

/// Borrows nothing from the program, and is shared between threads.
pub struct Oracle {
    /// Without them, only two accesses that name their variables are told apart.
    pub(super) facts: Option<Facts>,
    externals: Vec<Option<&'static Effects>>,
    /// Routines that were cut out of others, each with the one whose sites it has.
    adopted: FxHashMap<RoutineId, RoutineId>,
}

impl Oracle {
    /// Above the level `None`, the program's sites must be freshly numbered.
    pub fn new(program: &Program, level: AliasLevel) -> Oracle {
        Oracle::with_budget(program, level, Budget::of(program), true)
    }

    /// Costs less, but may only be asked what indirect calls reach.
    pub fn on_callees(program: &Program, level: AliasLevel) -> Oracle {
        Oracle::with_budget(program, level, Budget::of(program), false)
    }

    pub(super) fn with_budget(program: &Program, level: AliasLevel, budget: Budget, summarizes: bool) -> Oracle {
        let externals = program.externals.values().map(|external| external.effects).collect();
        let request = Request { level, budget, probed: &[], called_from_outside: &[], summarizes };
        Oracle { facts: Facts::new(program, request), externals, adopted: FxHashMap::default() }
    }

    /// A remark for each place where the analysis gave up precision to stay within its budget.
    pub fn placed_fallbacks(&self) -> impl Iterator<Item = (RoutineId, String)> {
        self.facts.iter().flat_map(Facts::fallbacks)
    }

    pub fn fallbacks(&self) -> Vec<String> {
        self.placed_fallbacks().map(|(_, remark)| remark).collect()
    }

    /// `part` is made of quads of `whole`, with their sites, and runs within one of its activations.
    pub fn adopt(&mut self, part: RoutineId, whole: RoutineId) {
        let whole = self.adopted.get(&whole).copied().unwrap_or(whole);
        self.adopted.insert(part, whole);
    }

    pub fn routine(&self, routine: RoutineId) -> RoutineOracle<'_> {
        let whole = self.adopted.get(&routine).copied();
        let (routine, is_part) = (whole.unwrap_or(routine), whole.is_some());
        let is_analysed = |facts: &&Facts| facts.contexts_of(routine).next().is_some();
        let graph = self.facts.as_ref().filter(is_analysed).map(|facts| &facts.graphs[routine.index()]);
        let mut memo = Memo {
            references: vec![None; graph.map_or(0, |graph| graph.references.len())],
            calls: vec![None; graph.map_or(0, |graph| graph.calls.len())],
            ..Memo::default()
        };
        for writes in [false, true] {
            memo.intern(Shape::anything(writes), None);
        }
        RoutineOracle { oracle: self, routine, is_part, graph, memo: RefCell::new(memo) }
    }
}

/// Answers for quads of one routine, within one activation of it. It belongs to one thread.
pub struct RoutineOracle<'a> {
    oracle: &'a Oracle,
    routine: RoutineId,
    /// The quads asked about were cut out of `routine`, so the slots that they name are not its slots.
    is_part: bool,
    /// `None` if there are no facts on the routine's sites.
    graph: Option<&'a Graph>,
    memo: RefCell<Memo>,
}

#[derive(Clone, Copy)]
struct CallEffects {
    /// What is read, then what is written.
    touched: [Option<Footprint>; 2],
    conduct: Conduct,
}

#[derive(Default)]
struct Memo {
    /// Both by footprint.
    shapes: Vec<Rc<Shape>>,
    sketches: Vec<Sketch>,
    footprints: FxHashMap<Rc<Shape>, Footprint>,
    variables: FxHashMap<(Object, Option<i64>, Option<u64>, bool), Footprint>,
    references: Vec<Option<Footprint>>,
    calls: Vec<Option<CallEffects>>,
    meetings: FxHashMap<(u32, u32), bool>,
    /// How many times two accesses were found apart, and how many times not.
    answers: [usize; 2],
}

impl Memo {
    fn intern(&mut self, shape: Shape, facts: Option<&Facts>) -> Footprint {
        let shape = Rc::new(shape);
        *self.footprints.entry(shape.clone()).or_insert_with(|| {
            self.sketches.push(shape.sketch(facts));
            self.shapes.push(shape);
            Footprint(self.shapes.len() as u32 - 1)
        })
    }

    fn shape(&self, footprint: Footprint) -> &Shape {
        &self.shapes[footprint.0 as usize]
    }
}

impl RoutineOracle<'_> {
    fn facts(&self) -> Option<&Facts> {
        self.oracle.facts.as_ref()
    }

    fn known(&self) -> Option<(&Facts, &Graph)> {
        self.facts().zip(self.graph)
    }

    /// A load may have the site of a store to the same bytes, so only a block copy looks at `writes`.
    fn reference(&self, access: &Access) -> Option<ReferenceId> {
        match self.graph?.role(access.site) {
            Role::Access(reference) => Some(reference),
            Role::Move { to, from } => Some(if access.writes { to } else { from }),
            Role::Call(_) | Role::Other => None,
        }
    }

    /// Every byte that any execution of the access may touch.
    pub fn footprint(&self, access: &Access) -> Footprint {
        let Some(object) = access.address.object() else {
            return self
                .reference(access)
                .map_or(Footprint::anything(access.writes), |it| self.reference_footprint(it));
        };
        let object = match object {
            Object::Slot(slot) if self.is_part => Object::Slot(SlotId::new(FIRST_SLOT_OF_PART + slot.index())),
            _ => object,
        };
        if access.address.index.is_some()
            && let Some(reference) = self.reference(access).filter(|&it| self.is_within(it, object))
        {
            return self.reference_footprint(reference);
        }
        let offset = access.address.index.is_none().then_some(access.address.offset);
        let key = (object, offset, access.size, access.writes);
        let mut memo = self.memo.borrow_mut();
        memo.variables.get(&key).copied().unwrap_or_else(|| {
            let bytes = offset.map_or(Extent::WHOLE, |offset| Extent::new(Strided::exactly(offset), access.size));
            let footprint =
                memo.intern(Shape::of_variable(self.facts(), self.routine, object, bytes, access.writes), self.facts());
            *memo.variables.entry(key).or_insert(footprint)
        })
    }

    /// The bytes at an offset from where a parameter pointed on entry, whether or not any quad touches them.
    pub fn footprint_of_parameter(&self, position: usize, offset: i64, size: u64) -> Footprint {
        let is_wanted = |(_, node): &(_, &Node)| matches!(node, Node::Parameter(it) if *it as usize == position);
        let shape = self.known().and_then(|(facts, graph)| {
            let (base, bytes) =
                (graph.nodes.iter().find(is_wanted)?.0, Extent::new(Strided::exactly(offset), Some(size)));
            let reference =
                Reference { base, bytes, may_be_header: offset < 0, writes: false, contents: Contents::Data };
            Some(Shape::of_reference(facts, self.routine, &reference))
        });
        shape.map_or(Footprint::anything(false), |shape| self.memo.borrow_mut().intern(shape, self.facts()))
    }

    fn is_within(&self, reference: ReferenceId, object: Object) -> bool {
        self.known().is_some_and(|(facts, graph)| {
            let root = graph.origin(graph.references[reference].base).map(|origin| origin.root);
            root.is_some() && root == facts.objects().of_variable(self.routine, object).map(Root::Object)
        })
    }

    fn reference_footprint(&self, reference: ReferenceId) -> Footprint {
        let mut memo = self.memo.borrow_mut();
        memo.references[reference.index()].unwrap_or_else(|| {
            let (facts, graph) = self.known().expect("a reference belongs to a graph");
            let footprint =
                memo.intern(Shape::of_reference(facts, self.routine, &graph.references[reference]), self.facts());
            *memo.references[reference.index()].insert(footprint)
        })
    }

    /// The call as the facts know it, if they saw it run.
    fn known_call(&self, quad: &Quad) -> Option<(&Facts, &Graph, CallId)> {
        let (facts, graph) = self.known()?;
        let Role::Call(call) = graph.role(quad.site) else { return None };
        let is_known = self.memo.borrow().calls[call.index()].is_some();
        (is_known || facts.contexts_of(self.routine).any(|it| it.reaches(call))).then_some((facts, graph, call))
    }

    fn call_effects(&self, quad: &Quad) -> CallEffects {
        let Some((facts, _, call)) = self.known_call(quad) else { return self.unknown_call_effects(quad) };
        let mut memo = self.memo.borrow_mut();
        memo.calls[call.index()].unwrap_or_else(|| {
            let shapes = [false, true].map(|writes| Shape::of_call(facts, self.routine, call, writes));
            let touched = shapes.map(|shape| shape.map(|shape| memo.intern(shape, self.facts())));
            let conducts = facts.contexts_of(self.routine).map(|context| facts.conduct(context, call));
            let conduct = conducts.fold(Conduct::default(), Conduct::or);
            *memo.calls[call.index()].insert(CallEffects { touched, conduct })
        })
    }

    fn unknown_call_effects(&self, quad: &Quad) -> CallEffects {
        if let Op::Call { callee: Callee::External(external), .. } = quad.op
            && let Some(Some(effects)) = self.oracle.externals.get(external.index()).filter(|_| self.facts().is_some())
            && effects.behaviour < Behaviour::Observable
            && effects.arguments.iter().all(|&argument| argument == Argument::Value)
        {
            return CallEffects { touched: [None; 2], conduct: Conduct::of(effects) };
        }
        let touched = [false, true].map(|writes| Some(Footprint::anything(writes)));
        CallEffects { touched, conduct: Conduct::UNKNOWN }
    }

    /// What any quad, a call included, may write; `None` if nothing that existed before it.
    pub fn writes(&self, quad: &Quad) -> Option<Footprint> {
        match quad.op {
            Op::Call { .. } => self.call_effects(quad).touched[1],
            _ => quad.written().map(|access| self.footprint(&access)),
        }
    }

    /// What any quad, a call included, may read; `None` if nothing that existed before it.
    pub fn reads(&self, quad: &Quad) -> Option<Footprint> {
        match quad.op {
            Op::Call { .. } => self.call_effects(quad).touched[0],
            _ => quad.read().map(|access| self.footprint(&access)),
        }
    }

    /// Whether some execution of the one may share a byte with some execution of the other.
    pub fn may_meet(&self, a: Footprint, b: Footprint) -> bool {
        self.counted(self.find_meeting(a, b))
    }

    fn counted(&self, may_alias: bool) -> bool {
        self.memo.borrow_mut().answers[usize::from(may_alias)] += 1;
        may_alias
    }

    /// How many questions on two accesses were answered "no alias", and how many were not.
    pub fn answers(&self) -> [usize; 2] {
        self.memo.borrow().answers
    }

    fn find_meeting(&self, a: Footprint, b: Footprint) -> bool {
        let Memo { shapes, sketches, meetings, .. } = &mut *self.memo.borrow_mut();
        let (first, second) = (sketches[a.0 as usize], sketches[b.0 as usize]);
        let compute = || shapes[a.0 as usize].meeting(&shapes[b.0 as usize], self.facts()).is_some();
        if !first.may_meet(second) || first.is_small && second.is_small {
            return first.may_meet(second) && compute();
        }
        *meetings.entry((a.0.min(b.0), a.0.max(b.0))).or_insert_with(compute)
    }

    /// How far the second address lies past the first, if only their constant offsets differ.
    fn distance(a: &Access, b: &Access) -> Option<i128> {
        let (a, b) = (a.address, b.address);
        (a.base == b.base && a.index == b.index).then(|| b.offset.wrapping_sub(a.offset).into())
    }

    /// Sharper than `may_meet`, for a caller that knows each variable found in both addresses to have one value.
    pub fn may_overlap(&self, a: &Access, b: &Access) -> bool {
        let reaches = |access: &Access, distance: i128| access.size.is_none_or(|size| distance < i128::from(size));
        match Self::distance(a, b).filter(|_| self.facts().is_some()) {
            Some(distance) => self.counted(reaches(a, distance) && reaches(b, -distance)),
            None => self.may_meet(self.footprint(a), self.footprint(b)),
        }
    }

    /// Whether `outer` certainly touches every byte of `inner`, on the same terms as `may_overlap`.
    pub fn must_cover(&self, outer: &Access, inner: &Access) -> bool {
        let (Some(size), Some(inner_size)) = (outer.size, inner.size) else { return false };
        if let Some(distance) = Self::distance(outer, inner) {
            return distance >= 0 && distance + i128::from(inner_size) <= i128::from(size);
        }
        let (outer, inner) = (self.footprint(outer), self.footprint(inner));
        let memo = self.memo.borrow();
        memo.shape(outer).covers(size, memo.shape(inner), inner_size)
    }

    /// Whether `quad` may write a byte of `access`, on the same terms as `may_overlap`.
    pub fn may_write(&self, quad: &Quad, access: &Access) -> bool {
        match quad.written() {
            Some(written) => self.may_overlap(&written, access),
            None => self.writes(quad).is_some_and(|written| self.may_meet(written, self.footprint(access))),
        }
    }

    /// Whether `quad` may read a byte of `access`, on the same terms as `may_overlap`.
    pub fn may_read(&self, quad: &Quad, access: &Access) -> bool {
        match quad.read() {
            Some(read) => self.may_overlap(&read, access),
            None => self.reads(quad).is_some_and(|read| self.may_meet(read, self.footprint(access))),
        }
    }

    pub fn call(&self, call: &Quad) -> CallFacts {
        let CallEffects { touched: [read, written], conduct } = self.call_effects(call);
        CallFacts {
            reads: read.is_some(),
            writes: written.is_some() || conduct.allocates,
            observable: conduct.is_observable,
            may_fault: conduct.may_fault,
        }
    }

    /// All that the base of an access may point to, in any context; `None` if that is not known.
    fn base_targets(&self, access: &Access) -> Option<(&Reference, impl Iterator<Item = &Pointee>)> {
        let (facts, graph) = self.known()?;
        let reference = &graph.references[self.reference(access)?];
        let sets = facts.contexts_of(self.routine).map(|context| facts.pointees(context, reference.base));
        sets.clone().all(|set| !set.is_empty()).then(|| (reference, sets.flatten()))
    }

    /// Whether the quad may stop the program by following nil. Other invalid accesses are undefined.
    pub fn may_fault(&self, quad: &Quad) -> bool {
        let may_be_nil = |access: Access| {
            access.address.object().is_none()
                && self.base_targets(&access).is_none_or(|(_, mut targets)| targets.any(|it| it.object.may_be_nil()))
        };
        match quad.op {
            Op::Call { .. } => self.call(quad).may_fault,
            _ => [quad.read(), quad.written()].into_iter().flatten().any(may_be_nil),
        }
    }

    /// Whether the access lies inside some variable even where the checks before it would have failed.
    pub fn is_inside_a_variable(&self, access: &Access) -> bool {
        let (Some(facts), Some((reference, mut targets))) = (self.facts(), self.base_targets(access)) else {
            return false;
        };
        targets.all(|target| {
            let (object, bytes) = (&facts.objects()[target.object], reference.bytes.shifted(target.offsets));
            let room = object.size.filter(|_| !(access.writes && object.is_constant));
            room.is_some_and(|size| Extent::new(Strided::ZERO, Some(size)).includes(bytes))
        })
    }

    /// Whether the base of an access can point only into variables that `is_spared` accepts, or is nil where the
    /// access would then fault by itself.
    pub fn reaches_only_variables(&self, access: &Access, is_spared: impl Fn(Object) -> bool) -> bool {
        const UNMAPPED: i64 = 4096;
        let (Some(facts), Some((_, mut targets))) = (self.facts(), self.base_targets(access)) else { return false };
        let faults_at_nil = access.address.index.is_none() && (0..UNMAPPED).contains(&access.address.offset);
        targets.all(|target| match facts.objects()[target.object].kind {
            Kind::Global(global) => is_spared(Object::Global(global)),
            Kind::Slot(_, slot) => is_spared(Object::Slot(slot)),
            _ => target.object == Name::NIL && faults_at_nil,
        })
    }

    /// How far into its object each pointer lies that the load can give, if that is always the same. Then two such
    /// pointers that differ point into different objects.
    pub fn loaded_offset(&self, load: &Quad) -> Option<i64> {
        let ((facts, graph), reference) = (self.known()?, self.reference(&load.read()?)?);
        let (node, _) =
            graph.nodes.iter().find(|(_, node)| matches!(node, Node::Load { from, .. } if *from == reference))?;
        let pointees = facts.contexts_of(self.routine).flat_map(|context| facts.pointees(context, node));
        pointees.filter(|it| it.object != Name::NIL).map(|it| it.offsets).reduce(Strided::join)?.as_exact()
    }

    /// Whether the call gives nil, or a pointer into a cell that it has just allocated.
    pub fn gives_new_cell(&self, call: &Quad) -> bool {
        let Some((facts, graph, call)) = self.known_call(call) else { return false };
        match graph.calls[call].target {
            Target::Runtime(effects) => effects.returned == Returned::Fresh,
            Target::Routine(callee) => {
                let callee = &facts.graphs[callee.index()];
                let mut origins = callee.returns.iter().map(|&(_, result)| callee.origin(result?));
                origins.all(|origin| matches!(origin, Some(Origin { root: Root::Fresh(_), .. })))
            }
            Target::Foreign | Target::Indirect(_) => false,
        }
    }

    /// All that the pointer of an indirect call may hold, nil included; `None` if that is not known.
    fn targets(&self, call: &Quad) -> Option<impl Iterator<Item = Name>> {
        let (facts, graph, call) = self.known_call(call)?;
        let Target::Indirect(pointer) = graph.calls[call].target else { return None };
        Some(facts.contexts_of(self.routine).flat_map(move |it| facts.pointees(it, pointer)).map(|it| it.object))
    }

    /// The routines, in order, of which an indirect call reaches one unless its pointer is nil.
    pub fn routines_reached(&self, call: &Quad) -> Option<Vec<RoutineId>> {
        let names: BTreeSet<Name> = self.targets(call)?.filter(|&name| name != Name::NIL).collect();
        names.into_iter().map(|name| self.facts()?.objects().as_routine(name)).collect()
    }

    /// Whether the pointer of an indirect call is loaded from constants, as that of a virtual call is.
    pub fn calls_from_constant(&self, call: &Quad) -> bool {
        let Some((facts, graph, call)) = self.known_call(call) else { return false };
        let Target::Indirect(pointer) = graph.calls[call].target else { return false };
        let Node::Load { from, .. } = graph.nodes[pointer] else { return false };
        let mut tables = facts.contexts_of(self.routine).flat_map(|it| facts.pointees(it, graph.references[from].base));
        tables.all(|table| table.object == Name::NIL || facts.objects()[table.object].is_constant)
    }

    /// Whether the pointer of an indirect call may be nil.
    pub fn may_call_nil(&self, call: &Quad) -> bool {
        self.targets(call).is_none_or(|mut targets| targets.any(Name::may_be_nil))
    }

    /// Why the two may meet, as a clause in the source's names: "both may point to the cell allocated on line 5".
    pub fn why(&self, a: Footprint, b: Footprint, sources: &Sources) -> String {
        let Some(facts) = self.facts() else { return "with `--alias none`, any access may touch any memory".into() };
        let memo = self.memo.borrow();
        Reasons { facts, routine: self.routine, sources }.why(memo.shape(a), memo.shape(b))
    }
}

impl ModRef for RoutineOracle<'_> {
    fn may_read(&self, quad: &Quad, access: &Access) -> bool {
        self.may_read(quad, access)
    }

    fn may_write(&self, quad: &Quad, access: &Access) -> bool {
        self.may_write(quad, access)
    }

    fn must_cover(&self, outer: &Access, inner: &Access) -> bool {
        self.must_cover(outer, inner)
    }
}
