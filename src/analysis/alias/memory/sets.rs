//! Points-to sets, and the objects that have escaped.
//!
//! A set stays small: when it outgrows the limit its targets escape, and [`Name::ESCAPED`] stands in for them.

use std::sync::Arc;

use cranelift_entity::{EntityRef, entity_impl};
use smallvec::SmallVec;

use super::interner::Interner;
use super::results::Results;
use crate::analysis::alias::graph::Birth;
use crate::analysis::alias::objects::{Name, Objects};
use crate::analysis::alias::range::Strided;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SetId(u32);
entity_impl!(SetId, "set");

impl SetId {
    pub const EMPTY: SetId = SetId(0);
    pub const NIL: SetId = SetId(1);
    /// Anywhere in any object that has escaped.
    pub const UNKNOWN: SetId = SetId(2);
}

/// A set has one for each of its objects, in the order of their names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pointee {
    pub object: Name,
    pub offsets: Strided,
    pub birth: Birth,
}

impl Pointee {
    pub fn start_of(object: Name) -> Pointee {
        let is_vague = object == Name::ESCAPED || object == Name::RUNTIME;
        Pointee { object, offsets: if is_vague { Strided::ANY } else { Strided::ZERO }, birth: Birth::ANYWHERE }
    }

    fn join(self, other: Pointee) -> Pointee {
        Pointee { object: self.object, offsets: self.offsets.join(other.offsets), birth: self.birth.join(other.birth) }
    }
}

/// How two facts combine. What accumulates round a cycle must be widened, or it may never settle.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Growth {
    Join,
    Widen,
}

type Pointees = SmallVec<[Pointee; 8]>;

pub struct Sets {
    interner: Interner<SetId, Pointee>,
    unions: Results<(SetId, SetId, Growth), SetId>,
    first_variable: Name,
    first_heap: Name,
    escaped: Vec<bool>,
    pub(super) escapes: u32,
    /// Escaped, and not yet taken by [`Sets::next_escape`].
    newly_escaped: Vec<Name>,
    pub most_targets: usize,
    /// Some set has outgrown the limit.
    overflowed: bool,
    /// Set whenever one does.
    pub has_just_overflowed: bool,
}

impl Sets {
    pub fn new(objects: &Objects, most_targets: usize) -> Sets {
        let mut interner = Interner::new();
        interner.intern(&[Pointee::start_of(Name::NIL)]);
        interner.intern(&[Pointee::start_of(Name::ESCAPED)]);
        Sets {
            interner,
            unions: Results::default(),
            escapes: 0,
            first_variable: objects.first_variable(),
            first_heap: objects.first_heap(),
            escaped: Vec::new(),
            newly_escaped: Vec::new(),
            most_targets,
            overflowed: false,
            has_just_overflowed: false,
        }
    }

    pub fn steps(&self) -> u64 {
        self.interner.steps
    }

    pub fn get(&self, set: SetId) -> &Arc<[Pointee]> {
        self.interner.get(set)
    }

    pub fn only(&mut self, pointee: Pointee) -> SetId {
        self.interner.intern(&[pointee])
    }

    pub fn has_escaped(&self, object: Name) -> bool {
        self.escaped.get(object.index()).is_some_and(|&escaped| escaped)
    }

    pub fn escaped(&self) -> impl Iterator<Item = Name> {
        self.escaped.iter().enumerate().filter(|(_, escaped)| **escaped).map(|(index, _)| Name::new(index))
    }

    pub fn let_escape(&mut self, object: Name) {
        if object >= Name::RUNTIME && !self.has_escaped(object) {
            self.escaped.resize(self.escaped.len().max(object.index() + 1), false);
            self.escaped[object.index()] = true;
            self.newly_escaped.push(object);
            self.escapes += 1;
        }
    }

    pub fn let_all_escape(&mut self, set: SetId) {
        self.get(set).clone().iter().for_each(|pointee| self.let_escape(pointee.object));
    }

    pub fn next_escape(&mut self) -> Option<Name> {
        self.newly_escaped.pop()
    }

    pub fn join(&mut self, a: SetId, b: SetId) -> SetId {
        self.union(a, b, Growth::Join)
    }

    pub fn join_all(&mut self, sets: &mut [SetId]) -> SetId {
        sets.sort_unstable();
        if sets.chunk_by(SetId::eq).nth(2).is_none() {
            return sets.iter().fold(SetId::EMPTY, |all, &set| self.join(all, set));
        }
        let mut all: Pointees = sets.chunk_by(SetId::eq).flat_map(|equal| self.get(equal[0]).iter()).copied().collect();
        self.interner.steps += all.len() as u64;
        all.sort_unstable_by_key(|pointee| pointee.object);
        let by_object = all.chunk_by(|a, b| a.object == b.object);
        let mut pointees: Pointees = by_object.filter_map(|same| same.iter().copied().reduce(Pointee::join)).collect();
        self.absorb(&mut pointees);
        self.interner.intern(&pointees)
    }

    pub fn union(&mut self, old: SetId, new: SetId, growth: Growth) -> SetId {
        if old == new || new == SetId::EMPTY {
            return old;
        }
        if old == SetId::EMPTY {
            return new;
        }
        if let Some(known) = self.unions.get((old, new, growth), old, self.escapes) {
            return known;
        }
        let before = self.get(old).clone();
        let mut pointees = merged(&before, self.get(new));
        self.absorb(&mut pointees);
        if growth == Growth::Widen {
            for pointee in &mut pointees {
                if let Some(earlier) = find(&before, pointee.object) {
                    pointee.offsets = earlier.offsets.widen(pointee.offsets);
                }
            }
        }
        let union = self.interner.intern(&pointees);
        self.unions.insert((old, new, growth), union, self.escapes);
        union
    }

    /// A set that may point to anything escaped names no escaped variable besides, and its heap cells escape.
    /// Once some set has overflowed, so do cells that are mixed with escaped ones: otherwise a list that many sites
    /// add to would outgrow the limit again and again.
    fn absorb(&mut self, pointees: &mut Pointees) {
        let first_variable = pointees.partition_point(|pointee| pointee.object < self.first_variable);
        let is_crowded = pointees.len() - first_variable > self.most_targets;
        let cells = &pointees[pointees.partition_point(|pointee| pointee.object < self.first_heap)..];
        let leads_to_a_crowd = self.overflowed && cells.len() > 1 && cells.iter().any(|it| self.has_escaped(it.object));
        let mut rest = Some(pointees[0]).filter(|first| first.object == Name::ESCAPED);
        if !is_crowded && !leads_to_a_crowd && rest.is_none() {
            return;
        }
        self.overflowed |= is_crowded;
        self.has_just_overflowed |= is_crowded;
        let mut kept: Pointees = pointees[usize::from(rest.is_some())..first_variable].into();
        for &pointee in &pointees[first_variable..] {
            if is_crowded || pointee.object >= self.first_heap || self.has_escaped(pointee.object) {
                self.let_escape(pointee.object);
                rest = Some(rest.map_or(Pointee { object: Name::ESCAPED, ..pointee }, |rest| rest.join(pointee)));
            } else {
                kept.push(pointee);
            }
        }
        *pointees = rest.into_iter().chain(kept).collect();
    }

    pub fn includes(&self, outer: SetId, inner: SetId) -> bool {
        let covers = |object, inner: &Pointee| {
            find(self.get(outer), object).is_some_and(|outer| {
                outer.offsets.includes(inner.offsets) && outer.birth.join(inner.birth) == outer.birth
            })
        };
        let is_included =
            |it: &Pointee| covers(it.object, it) || self.has_escaped(it.object) && covers(Name::ESCAPED, it);
        outer == inner || self.get(inner).iter().all(is_included)
    }

    /// `change` must keep each object.
    pub fn map(&mut self, set: SetId, mut change: impl FnMut(Pointee) -> Option<Pointee>) -> SetId {
        let before = self.get(set);
        let after: Pointees = before.iter().filter_map(|&pointee| change(pointee)).collect();
        if after[..] == before[..] { set } else { self.interner.intern(&after) }
    }

    pub fn shifted(&mut self, set: SetId, by: Strided) -> SetId {
        self.map(set, |it| {
            Some(if it.object == Name::NIL { it } else { Pointee { offsets: it.offsets.plus(by), ..it } })
        })
    }

    pub fn born_in(&mut self, set: SetId, birth: Birth) -> SetId {
        self.map(set, |pointee| Some(Pointee { birth, ..pointee }))
    }
}

fn find(pointees: &[Pointee], object: Name) -> Option<&Pointee> {
    pointees.binary_search_by_key(&object, |pointee| pointee.object).ok().map(|at| &pointees[at])
}

fn merged(mut a: &[Pointee], mut b: &[Pointee]) -> Pointees {
    let mut all = Pointees::with_capacity(a.len() + b.len());
    while let (Some(&x), Some(&y)) = (a.first(), b.first()) {
        let order = x.object.cmp(&y.object);
        all.push(if order.is_eq() {
            x.join(y)
        } else if order.is_lt() {
            x
        } else {
            y
        });
        (a, b) = (&a[usize::from(order.is_le())..], &b[usize::from(order.is_ge())..]);
    }
    all.extend(a.iter().chain(b).copied());
    all
}
