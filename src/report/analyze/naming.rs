//! Puts points-to facts into the source's names, with their ranges of bytes.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::output::listed;
use super::shapes::{Component, component, is_pointer, pointee};
use super::subject::{Scope, Subject};
use crate::analysis::alias::{Description, Holder, Kind, Name, Objects, PointsTo, Strided};
use crate::analysis::dataflow::places::Place;
use crate::ir::{ShapeId, Type};
use crate::source::Span;

/// The elements that start at `start`, `start + stride` and so on. `end` is the last one's last byte, if known.
#[derive(Clone, Copy)]
struct Range {
    start: i64,
    stride: i64,
    end: Option<i64>,
}

impl Range {
    fn new(offsets: Strided, element: i64) -> Range {
        let stride = if offsets.stride() == 0 { element } else { offsets.stride() };
        Range { start: offsets.low(), stride, end: offsets.high().checked_add(element).map(|after| after - 1) }
    }
}

/// One side of a fact.
pub struct Side {
    pub name: String,
    /// With its fields and indices, where the types tell them.
    parts: Vec<String>,
    /// `None` for a whole variable.
    ranges: Option<Vec<Range>>,
}

impl Side {
    fn whole(name: String) -> Side {
        Side { parts: vec![name.clone()], name, ranges: None }
    }

    fn ranges_json(&self) -> Value {
        let range = |range: &Range| json!({"start": range.start, "stride": range.stride, "end": range.end});
        self.ranges.as_ref().map(|ranges| ranges.iter().map(range).collect::<Vec<_>>()).into()
    }

    pub fn ranges_text(&self) -> String {
        let end = |range: &Range| range.end.map_or("...".into(), |end| end.to_string());
        listed(self.ranges.iter().flatten().map(|it| format!("({}, {}, {})", it.start, it.stride, end(it))))
    }
}

pub struct Fact {
    pub pointer: Side,
    pub target: Side,
    pub is_must: bool,
}

impl Fact {
    pub fn pointer(&self) -> String {
        listed(&self.pointer.parts)
    }

    pub fn target(&self) -> String {
        listed(&self.target.parts)
    }

    pub fn json(&self) -> Value {
        json!({
            "pointer": self.pointer.name, "target": self.target.name, "must": self.is_must,
            "pointer_range": self.pointer.ranges_json(), "target_range": self.target.ranges_json(),
        })
    }
}

/// `heap@LINE`, then the lines of the calls that tell it from the site's other cells, then if need be a number.
pub fn heap_names(subject: &Subject, objects: &Objects) -> FxHashMap<Name, String> {
    let lines = |object: &Description| {
        let spans = std::iter::once(&object.span).chain(&object.calls).filter(|&&span| subject.is_own(span));
        spans.map(|&span| subject.sources.line(span).to_string()).collect::<Vec<_>>()
    };
    let cells = || objects.iter().filter(|(_, object)| matches!(object.kind, Kind::Heap { .. }));
    let mut instances: FxHashMap<Span, usize> = FxHashMap::default();
    cells().for_each(|(_, object)| *instances.entry(object.span).or_default() += 1);
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    let named = cells().map(|(name, object)| {
        let mut lines = lines(object);
        lines.truncate(if instances[&object.span] > 1 { usize::MAX } else { 1 });
        let text = format!("heap@{}", if lines.is_empty() { "0".into() } else { lines.join("/") });
        let count = *counts.entry(text.clone()).and_modify(|count| *count += 1).or_insert(1);
        (name, if count == 1 { text } else { format!("{text}#{count}") })
    });
    named.collect()
}

pub struct Namer<'a> {
    scope: &'a Scope<'a>,
    objects: &'a Objects,
    heap_names: &'a FxHashMap<Name, String>,
    /// A heap cell is taken to have the type of the first typed pointer to its start.
    heap_shapes: FxHashMap<Name, ShapeId>,
}

impl<'a> Namer<'a> {
    pub fn new(
        scope: &'a Scope,
        objects: &'a Objects,
        heap_names: &'a FxHashMap<Name, String>,
        facts: &[PointsTo],
    ) -> Namer<'a> {
        let mut namer = Namer { scope, objects, heap_names, heap_shapes: FxHashMap::default() };
        loop {
            let known = namer.heap_shapes.len();
            for fact in facts.iter().filter(|it| heap_names.contains_key(&it.target) && it.offsets == [Strided::ZERO]) {
                if let Some(shape) = namer.pointee(fact.pointer) {
                    namer.heap_shapes.entry(fact.target).or_insert(shape);
                }
            }
            if namer.heap_shapes.len() == known {
                return namer;
            }
        }
    }

    fn shape(&self, object: Name) -> Option<ShapeId> {
        let declared = self.scope.subject.declarations?.variables.get(&self.objects[object].span);
        let is_variable = matches!(self.objects[object].kind, Kind::Global(_) | Kind::Slot(..));
        declared.filter(|_| is_variable).map(|it| it.shape).or(self.heap_shapes.get(&object).copied())
    }

    fn component(&self, object: Name, offsets: Strided, is_wanted: impl Fn(ShapeId) -> bool) -> Option<Component> {
        let (declarations, shape) = (self.scope.subject.declarations?, self.shape(object)?);
        let size = declarations.shapes[shape].size.max(1) as i64;
        if offsets.high() < size {
            return Some(component(declarations, shape, offsets, is_wanted));
        }
        // A block that is larger than its type is an array of it.
        let index = offsets.as_exact().map_or("*".into(), |offset| (offset / size).to_string());
        let within = (offsets.stride() % size == 0).then(|| Strided::exactly(offsets.low().rem_euclid(size)))?;
        let inner = component(declarations, shape, within, is_wanted);
        Some(Component { path: format!("[{index}]{}", inner.path), ..inner })
    }

    /// The type that a pointer is declared to point to.
    fn pointee(&self, pointer: Holder) -> Option<ShapeId> {
        let (declarations, routine) = (self.scope.subject.declarations?, self.scope.routine);
        match pointer {
            Holder::Var(var) => {
                let declared = declarations.variables.get(&routine.vars[var].span)?;
                let is_reference = routine.params.iter().any(|it| it.var == var && it.by_reference);
                if is_reference && !declared.is_unsized {
                    Some(declared.shape)
                } else {
                    pointee(declarations, declared.shape)
                }
            }
            Holder::Memory(object, bytes) => {
                pointee(declarations, self.component(object, bytes.starts, |it| is_pointer(declarations, it))?.shape)
            }
        }
    }

    fn name(&self, object: Name) -> String {
        match object {
            Name::NIL => "nil".into(),
            Name::ESCAPED => "(escaped)".into(),
            Name::RUNTIME => "(runtime)".into(),
            _ => self.objects[object]
                .label
                .as_ref()
                .map_or_else(|| self.heap_names[&object].clone(), |it| it.to_string()),
        }
    }

    /// `element` is the size of what lies at each of the offsets, if the pointer's type tells it.
    fn side(
        &self,
        object: Name,
        offsets: &[Strided],
        element: Option<u64>,
        is_wanted: impl Fn(ShapeId) -> bool,
    ) -> Side {
        let (name, described) = (self.name(object), &self.objects[object]);
        let size_of = |shape: ShapeId| self.scope.subject.declarations.map(|all| all.shapes[shape].size);
        let whole = described.size.or_else(|| size_of(self.shape(object)?));
        let is_scalar = || whole.is_none_or(|whole| whole <= Type::Ptr.size() && self.shape(object).is_none());
        let is_all =
            element.map_or_else(|| is_scalar() || self.is_simple(object), |it| whole.is_some_and(|whole| whole <= it));
        if matches!(described.kind, Kind::Reserved | Kind::Routine(_)) || offsets == [Strided::ZERO] && is_all {
            return Side::whole(name);
        }
        let part = |&offsets: &Strided| {
            let found = self.component(object, offsets, &is_wanted);
            let size = element.or_else(|| size_of(found.as_ref()?.shape)).unwrap_or(1).max(1) as i64;
            let inside = whole.filter(|_| described.size.is_some()).and_then(|it| offsets.within(0, it as i64 - size));
            (name.clone() + found.as_ref().map_or("", |it| &it.path), Range::new(inside.unwrap_or(offsets), size))
        };
        let (mut parts, ranges): (Vec<String>, Vec<Range>) = offsets.iter().map(part).unzip();
        parts.dedup();
        Side { name, parts, ranges: Some(ranges) }
    }

    /// Whether its type has no parts.
    fn is_simple(&self, object: Name) -> bool {
        self.component(object, Strided::ZERO, |_| false).is_some_and(|it| it.path.is_empty())
    }

    /// `element` is the size of what the pointer is declared to point to.
    pub fn target_parts(&self, fact: &PointsTo, element: Option<u64>) -> Vec<String> {
        let size_of = |shape: ShapeId| self.scope.subject.declarations.map(|all| all.shapes[shape].size);
        let is_at_start = fact.offsets == [Strided::ZERO];
        if is_at_start && (element.is_none() || self.heap_names.contains_key(&fact.target)) {
            return vec![self.name(fact.target)];
        }
        self.side(fact.target, &fact.offsets, element, |shape| size_of(shape) <= element).parts
    }

    pub fn fact(&self, fact: &PointsTo) -> Option<Fact> {
        let declarations = self.scope.subject.declarations;
        let pointer = match fact.pointer {
            Holder::Var(var) => Side::whole(self.scope.place_name(Place::Var(var))?),
            Holder::Memory(object, bytes) => {
                let is_wanted = |shape| declarations.is_some_and(|all| is_pointer(all, shape));
                self.side(object, &[bytes.starts], Some(Type::Ptr.size()), is_wanted)
            }
        };
        let size_of = |shape: ShapeId| declarations.map(|all| all.shapes[shape].size);
        let element = self.pointee(fact.pointer).and_then(size_of);
        let target = self.side(fact.target, &fact.offsets, element, |shape| size_of(shape) <= element);
        Some(Fact { pointer, target, is_must: fact.is_must })
    }
}
