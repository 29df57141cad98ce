//! What a footprint stands for, and how the facts give one to an access or a call.

use cranelift_entity::EntityRef;
use smallvec::{SmallVec, smallvec};

use super::contexts::Context;
use super::facts::Facts;
use super::graph::{CallId, Graph, Reference, Role, Root};
use super::mod_ref::Touch;
use super::object_set::ObjectSet;
use super::objects::{Kind, Name};
use super::range::Extent;
use super::region::Region;
use crate::ir::{Object, RoutineId};

/// A pointer whose value is fixed for a whole activation, or (`Fresh`) whose object is new in it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Anchor {
    Variable(Object),
    Parameter(u32),
    Fresh(CallId),
}

/// Two independent descriptions of the same bytes. Either may prove two shapes apart.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    pub anchor: Option<(Anchor, Extent)>,
    /// One for each context of the routine, or one for all; none if any byte of memory may be touched.
    pub regions: SmallVec<[Region; 1]>,
    /// More that a call may touch, in any context.
    pub whole: ObjectSet,
    /// In each context, every execution touches all of its region.
    pub is_certain: bool,
    pub writes: bool,
}

/// Enough of a shape to tell most pairs apart at a glance.
#[derive(Clone, Copy)]
pub struct Sketch {
    objects: u64,
    has_unknown: bool,
    has_escaped: bool,
    /// Comparing it costs less than looking the answer up.
    pub is_small: bool,
}

impl Sketch {
    const ANYTHING: Sketch = Sketch { objects: u64::MAX, has_unknown: true, has_escaped: true, is_small: true };

    pub fn may_meet(self, other: Sketch) -> bool {
        self.objects & other.objects != 0
            || self.has_unknown && other.has_escaped
            || other.has_unknown && self.has_escaped
    }
}

/// How two shapes may share a byte.
#[derive(Clone, Copy)]
pub enum Meeting {
    Anchor(Anchor),
    Anywhere,
    /// In the context at this position among the routine's, or in all.
    Objects(Name, Name, Option<usize>),
}

impl Shape {
    pub fn anything(writes: bool) -> Shape {
        Shape { anchor: None, regions: SmallVec::new(), whole: ObjectSet::default(), is_certain: false, writes }
    }

    fn with_regions(mut self, regions: impl Iterator<Item = Region>) -> Shape {
        self.regions = regions.collect();
        if self.regions.iter().all(|region| *region == self.regions[0]) {
            self.regions.truncate(1);
        }
        self
    }

    pub fn of_variable(
        facts: Option<&Facts>,
        routine: RoutineId,
        object: Object,
        bytes: Extent,
        writes: bool,
    ) -> Shape {
        let mut shape = Shape { anchor: Some((Anchor::Variable(object), bytes)), ..Shape::anything(writes) };
        if let Some((objects, name)) =
            facts.and_then(|it| Some((it.objects(), it.objects().of_variable(routine, object)?)))
        {
            let mut region = Region::default();
            region.add(name, objects.clip(name, bytes, true).unwrap_or(Extent::WHOLE));
            shape.regions = smallvec![region];
            shape.is_certain = objects[name].is_single && bytes.as_exact().is_some();
        }
        shape
    }

    pub fn of_reference(facts: &Facts, routine: RoutineId, reference: &Reference) -> Shape {
        let Reference { base, bytes, may_be_header, writes, .. } = *reference;
        let graph = &facts.graphs[routine.index()];
        let region = |context| {
            let mut region = Region::default();
            facts.reach(context, base, bytes, may_be_header, writes).for_each(|(name, bytes)| region.add(name, bytes));
            region
        };
        let is_certain = |context| match facts.pointees(context, base) {
            [only] => facts.objects()[only.object].is_single && bytes.shifted(only.offsets).as_exact().is_some(),
            _ => false,
        };
        let contexts = facts.contexts_of(routine);
        let mut shape = Shape { anchor: anchor(facts, graph, reference), ..Shape::anything(writes) };
        shape = shape.with_regions(contexts.clone().map(region));
        // An access that is never valid, or never runs, is not worth any risk.
        if shape.regions.iter().all(Region::is_empty) {
            shape.regions.clear();
        } else {
            shape.is_certain = contexts.clone().all(is_certain) && !shape.regions.iter().any(Region::is_empty);
        }
        shape
    }

    /// `None` if the call touches nothing in this way.
    pub fn of_call(facts: &Facts, routine: RoutineId, call: CallId, writes: bool) -> Option<Shape> {
        let mut whole = ObjectSet::default();
        let regions = facts.contexts_of(routine).map(|it| touched(facts, it, call, writes, &mut whole));
        let shape = Shape::anything(writes).with_regions(regions);
        (!whole.is_empty() || !shape.regions.iter().all(Region::is_empty)).then_some(Shape { whole, ..shape })
    }

    pub fn sketch(&self, facts: Option<&Facts>) -> Sketch {
        let Some(facts) = facts.filter(|_| !self.regions.is_empty()) else { return Sketch::ANYTHING };
        let mut sketch = Sketch { objects: 0, has_unknown: false, has_escaped: false, is_small: true };
        for (position, &(name, _)) in self.regions.iter().flat_map(Region::parts).enumerate() {
            sketch.objects |= 1 << (name.index() % u64::BITS as usize);
            sketch.has_unknown |= name == Name::ESCAPED;
            sketch.has_escaped |= facts.solution.memory.sets.has_escaped(name);
            sketch.is_small = position < 2;
        }
        if !self.whole.is_empty() {
            (sketch.objects, sketch.has_escaped) = (u64::MAX, sketch.has_escaped || self.whole.has_escaped());
        }
        sketch
    }

    /// The regions of both, context by context.
    fn paired<'a>(&'a self, other: &'a Shape) -> impl Iterator<Item = (&'a Region, &'a Region)> {
        let count = self.regions.len().max(other.regions.len());
        self.regions.iter().cycle().zip(other.regions.iter().cycle()).take(count)
    }

    pub fn meeting(&self, other: &Shape, facts: Option<&Facts>) -> Option<Meeting> {
        let shared_anchor = match self.anchor.zip(other.anchor) {
            Some(((a, these), (b, those))) if a == b => Some(these.overlaps(those).then_some(Meeting::Anchor(a))?),
            Some(((a, _), (b, _))) if are_apart(a, b) || are_apart(b, a) => return None,
            _ => None,
        };
        let Some(facts) = facts else { return shared_anchor.or(Some(Meeting::Anywhere)) };
        let is_candidate = |name| !((self.writes || other.writes) && facts.objects()[name].is_constant);
        if self.regions.is_empty() || other.regions.is_empty() {
            let mut known = self.regions.iter().chain(&other.regions).flat_map(Region::parts).peekable();
            let is_possible = !(self.whole.is_empty() && other.whole.is_empty())
                || known.peek().is_none()
                || known.any(|part| is_candidate(part.0));
            return is_possible.then(|| shared_anchor.unwrap_or(Meeting::Anywhere));
        }
        let has_escaped = |name| facts.solution.memory.sets.has_escaped(name) && is_candidate(name);
        let meeting = |(at, (these, those)): (usize, (&Region, &Region))| {
            let (a, b) = these.meeting(those, has_escaped)?;
            Some(Meeting::Objects(a, b, (self.regions.len().max(other.regions.len()) > 1).then_some(at)))
        };
        let listed = self.paired(other).enumerate().find_map(meeting);
        listed
            .or_else(|| self.meeting_whole(other))
            .or_else(|| other.meeting_whole(self))
            .map(|found| shared_anchor.unwrap_or(found))
    }

    fn meeting_whole(&self, other: &Shape) -> Option<Meeting> {
        if self.whole.is_empty() {
            return None;
        }
        let is_shared = |&object: &Name| self.whole.has(object) || object == Name::ESCAPED && self.whole.has_escaped();
        let mut listed = other.regions.iter().flat_map(Region::parts).map(|part| part.0);
        let shared = listed.find(is_shared).or_else(|| self.whole.first_shared(&other.whole))?;
        Some(Meeting::Objects(shared, shared, None))
    }

    /// Whether each execution touches all that one of `inner` does. The sizes are those of the accesses as they are
    /// now, which a pass may have widened.
    pub fn covers(&self, size: u64, inner: &Shape, inner_size: u64) -> bool {
        let includes = |outer: Extent, inner: Extent| {
            let is_exact = |bytes: Extent, size| bytes.as_exact().is_some() && bytes.width as u64 == size;
            is_exact(outer, size) && is_exact(inner, inner_size) && outer.includes(inner)
        };
        let by_anchor = self
            .anchor
            .zip(inner.anchor)
            .is_some_and(|((a, outer), (b, inner))| a == b && !matches!(a, Anchor::Fresh(_)) && includes(outer, inner));
        let by_region = |(outer, inner): (&Region, &Region)| matches!((outer.parts(), inner.parts()), ([(a, outer)], [(b, inner)]) if a == b && includes(*outer, *inner));
        by_anchor || self.is_certain && inner.is_certain && self.paired(inner).all(by_region)
    }
}

/// A parameter cannot point into what did not exist when the routine was entered.
fn are_apart(a: Anchor, b: Anchor) -> bool {
    matches!(
        (a, b),
        (Anchor::Variable(_), Anchor::Variable(_)) | (Anchor::Fresh(_), _) | (Anchor::Variable(Object::Slot(_)), _)
    )
}

fn anchor(facts: &Facts, graph: &Graph, reference: &Reference) -> Option<(Anchor, Extent)> {
    let origin = graph.origin(reference.base)?;
    let anchor = match origin.root {
        Root::Parameter(position) => Anchor::Parameter(position),
        Root::Fresh(call) => Anchor::Fresh(call),
        Root::Object(name) => match facts.objects()[name].kind {
            Kind::Global(global) => Anchor::Variable(Object::Global(global)),
            Kind::Slot(_, slot) => Anchor::Variable(Object::Slot(slot)),
            Kind::Reserved | Kind::Routine(_) | Kind::Heap { .. } => return None,
        },
    };
    Some((anchor, reference.bytes.shifted(origin.offsets)))
}

fn touched(facts: &Facts, context: &Context, call: CallId, writes: bool, whole: &mut ObjectSet) -> Region {
    let mut region = Region::default();
    let mut add = |touch: Touch| match touch {
        Touch::Whole(name) => region.add(name, Extent::WHOLE),
        Touch::Callee(common) => {
            whole.add_all(&common.whole);
            region.add_all(&common.named);
            region.add_all(&common.pointed);
        }
        Touch::Through { pointer, bytes, may_be_header } => {
            let reached = facts.reach(context, pointer, bytes, may_be_header, writes);
            reached.for_each(|(name, bytes)| region.add(name, bytes));
        }
    };
    let graph = &facts.graphs[context.routine.index()];
    let caught = graph.caught.get(&call).filter(|_| writes).into_iter().flatten().copied();
    for role in caught.chain([Role::Call(call)]) {
        match role {
            Role::Call(call) if context.reaches(call) => facts.for_each_touch(context, call, writes, &mut add),
            Role::Access(to) | Role::Move { to, .. } if graph.references[to].writes => {
                let Reference { base, bytes, may_be_header, .. } = graph.references[to];
                add(Touch::Through { pointer: base, bytes, may_be_header });
            }
            _ => {}
        }
    }
    region
}
