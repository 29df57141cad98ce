//! What holds on every path of a run: what each identifier names, the calls made so far, and the moments.

use cranelift_entity::EntityRef;

use super::value::{Base, Id, Moment, Term, Value};
use crate::analysis::pointers::evidence::Causes;
use crate::analysis::pointers::subject::Subject;
use crate::analysis::values::interval::Interval;
use crate::ir::{Comparison, GlobalId, RoutineId, SlotId};
use crate::source::Span;

#[derive(Clone, Copy)]
pub enum Thing {
    Number(Interval),
    /// One if the comparison holds, else zero.
    Truth(u32),
    /// Whatever a pointer of unknown origin points to. The interval is 0..1 if that may be nil, and else 1.
    Pointee(Interval),
    Global(GlobalId),
    Slot(Activation, SlotId),
    Block(u32),
}

/// One allocation.
pub struct Block {
    pub size: Term,
    /// Of a dynamic array.
    pub length: Option<Term>,
    pub is_nil_if_empty: bool,
    pub allocated: Moment,
    pub causes: Causes,
    /// Some path has dropped it from its state, as nothing pointed to it.
    pub is_dropped: bool,
}

/// One call that the run has followed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Activation(u32);

impl Activation {
    pub const ROOT: Activation = Activation(0);
}

pub struct Call {
    pub routine: RoutineId,
    pub caller: Activation,
    pub span: Span,
    pub has_returned: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Event {
    Declared,
    Allocated,
    SetToNil,
    FoundNil,
    Freed,
    Moved,
    Released,
    Returned,
    Lost,
    Used,
    FreedAgain,
}

impl Event {
    pub fn words(self) -> &'static str {
        match self {
            Event::Declared => "declared",
            Event::Allocated => "allocated",
            Event::SetToNil => "set to nil",
            Event::FoundNil => "found to be nil",
            Event::Freed => "freed",
            Event::Moved => "resized",
            Event::Released => "released",
            Event::Returned => "its routine returns",
            Event::Lost => "no pointer to it is left",
            Event::Used => "used",
            Event::FreedAgain => "freed again",
        }
    }
}

pub struct World<'p> {
    pub subject: &'p Subject<'p>,
    /// Their identifiers follow those of the globals.
    things: Vec<Thing>,
    blocks: Vec<Block>,
    comparisons: Vec<(Comparison, Value, Value)>,
    calls: Vec<Call>,
    moments: Vec<(Event, Activation, Span)>,
    pub current: Activation,
    /// Of the quad that the run is at.
    pub span: Span,
    pub steps: usize,
}

impl<'p> World<'p> {
    pub fn new(subject: &'p Subject<'p>, root: RoutineId) -> Self {
        World {
            subject,
            things: Vec::new(),
            blocks: Vec::new(),
            comparisons: Vec::new(),
            calls: vec![Call { routine: root, caller: Activation::ROOT, span: Span::NONE, has_returned: false }],
            moments: vec![(Event::Used, Activation::ROOT, Span::NONE)],
            current: Activation::ROOT,
            span: Span::NONE,
            steps: 0,
        }
    }

    /// Identifiers ascend, so all that is made from now on has at least this one.
    pub fn next_id(&self) -> Id {
        Id((self.subject.program.globals.len() + self.things.len()) as u32)
    }

    pub fn make(&mut self, thing: Thing) -> Id {
        let id = self.next_id();
        self.things.push(thing);
        id
    }

    pub fn thing(&self, id: Id) -> Thing {
        match (id.0 as usize).checked_sub(self.subject.program.globals.len()) {
            Some(position) => self.things[position],
            None => Thing::Global(GlobalId::new(id.0 as usize)),
        }
    }

    pub fn number(&mut self, range: Interval) -> Term {
        range.constant().map_or_else(|| Term::of(self.make(Thing::Number(range))), Term::exactly)
    }

    pub fn pointer(&mut self, may_be_nil: bool) -> Value {
        Base::Region(self.make(Thing::Pointee(Interval { low: (!may_be_nil).into(), high: 1 }))).into()
    }

    pub fn truth(&mut self, comparison: Comparison, left: Value, right: Value) -> Value {
        self.comparisons.push((comparison, left, right));
        Term::of(self.make(Thing::Truth(self.comparisons.len() as u32 - 1))).into()
    }

    pub fn comparison(&self, symbol: Id) -> Option<(Comparison, Value, Value)> {
        if let Thing::Truth(position) = self.thing(symbol) { Some(self.comparisons[position as usize]) } else { None }
    }

    pub fn allocate(&mut self, block: Block) -> Id {
        self.blocks.push(block);
        self.make(Thing::Block(self.blocks.len() as u32 - 1))
    }

    pub fn block(&self, id: Id) -> Option<&Block> {
        if let Thing::Block(position) = self.thing(id) { Some(&self.blocks[position as usize]) } else { None }
    }

    pub fn drop_block(&mut self, id: Id) {
        if let Thing::Block(position) = self.thing(id) {
            self.blocks[position as usize].is_dropped = true;
        }
    }

    pub fn is_pointee(&self, id: Id) -> bool {
        matches!(self.thing(id), Thing::Pointee(_))
    }

    pub fn is_constant(&self, id: Id) -> bool {
        matches!(self.thing(id), Thing::Global(global) if self.subject.program.globals[global].constant)
    }

    pub fn is_gone(&self, id: Id) -> bool {
        matches!(self.thing(id), Thing::Slot(owner, _) if self.call(owner).has_returned)
    }

    pub fn call(&self, activation: Activation) -> &Call {
        &self.calls[activation.0 as usize]
    }

    pub fn enter(&mut self, routine: RoutineId) {
        self.calls.push(Call { routine, caller: self.current, span: self.span, has_returned: false });
        self.current = Activation(self.calls.len() as u32 - 1);
    }

    pub fn leave(&mut self) {
        let call = &mut self.calls[self.current.0 as usize];
        (call.has_returned, self.current, self.span) = (true, call.caller, call.span);
    }

    pub fn now(&mut self, event: Event) -> Moment {
        self.moment(event, self.current, self.span)
    }

    pub fn moment(&mut self, event: Event, activation: Activation, span: Span) -> Moment {
        self.moments.push((event, activation, span));
        Moment(self.moments.len() as u32 - 1)
    }

    pub fn event(&self, moment: Moment) -> Event {
        self.moments[moment.0 as usize].0
    }

    /// The places in the user's routines that lead to the moment, from the root down. It is never empty.
    pub fn path(&self, moment: Moment) -> Vec<(Activation, Span)> {
        let (_, activation, span) = self.moments[moment.0 as usize];
        let outward = std::iter::successors(Some((activation, span)), |&(activation, _)| {
            (activation != Activation::ROOT).then(|| (self.call(activation).caller, self.call(activation).span))
        });
        let mut path: Vec<_> = outward.filter(|&(it, _)| self.subject.is_users(self.call(it).routine)).collect();
        path.reverse();
        path
    }
}
