//! The state of a run, and of each routine that it is in.

use cranelift_entity::EntityRef;

use crate::analysis::pointers::domain::join::join;
use crate::analysis::pointers::domain::state::State;
use crate::analysis::pointers::domain::value::{Base, Id, Moment, Value};
use crate::analysis::pointers::domain::world::{Activation, Event, World};
use crate::analysis::pointers::evidence::{Causes, Evidence};
use crate::analysis::pointers::findings::Finding;
use crate::analysis::pointers::shape::Shape;
use crate::analysis::pointers::subject::Subject;
use crate::analysis::values::interval::Interval;
use crate::ir::{BlockId, Object, Operand, Routine, RoutineId, SlotId, Type, VarId};
use crate::source::{Code, Span};

/// A run may take this many times its steps to finish what it has begun.
const OVERTIME: usize = 5;

/// The path goes no further.
pub struct Ended;

pub struct Run<'p> {
    pub subject: &'p Subject<'p>,
    pub root: RoutineId,
    pub world: World<'p>,
    pub evidence: Evidence,
    pub findings: Vec<Finding>,
    pub tries: Vec<Try>,
    /// The routines that the run is in, each with the causes of its call.
    pub stack: Vec<(RoutineId, Causes)>,
    /// The callees that were not followed; `None` for one that is not known.
    pub skipped: Vec<Option<RoutineId>>,
    /// After this step, the present call or loop is finished as cheaply as can be.
    pub deadline: usize,
    /// The last step at which a block was allocated or freed.
    pub last_heap_step: usize,
    /// After this step the run is given up.
    pub limit: usize,
}

pub struct Frame<'p> {
    pub id: RoutineId,
    pub routine: &'p Routine,
    pub shape: &'p Shape,
    pub first_slot: Id,
    /// The variables that are not tracked.
    pub temporaries: Vec<Value>,
    /// Its variables are the result alone, or all of the main block's.
    pub returned: Option<State>,
    /// Where it returns.
    pub end: Span,
}

/// One execution of a `try`.
pub struct Try {
    pub outer: Option<usize>,
    pub record: Id,
    pub handler: BlockId,
    pub vars: Vec<Value>,
    /// Its handler, or one further out, may let the program go on.
    pub may_resume: bool,
    pub raised: Option<State>,
}

impl Frame<'_> {
    pub fn slot(&self, slot: SlotId) -> Id {
        Id(self.first_slot.0 + slot.as_u32())
    }

    pub fn assign(&mut self, state: &mut State, var: VarId, value: Value) {
        match self.shape.position(var) {
            Some(position) => state.vars[position] = value,
            None => self.temporaries[var.index()] = value,
        }
    }
}

impl<'p> Run<'p> {
    pub fn new(subject: &'p Subject<'p>, root: RoutineId, steps: usize) -> Self {
        Run {
            subject,
            root,
            world: World::new(subject, root),
            evidence: Evidence::new(),
            findings: Vec::new(),
            tries: Vec::new(),
            stack: Vec::new(),
            skipped: Vec::new(),
            deadline: steps,
            last_heap_step: 0,
            limit: OVERTIME * steps,
        }
    }

    pub fn is_from_main(&self) -> bool {
        self.root == self.subject.program.main
    }

    pub fn is_given_up(&self) -> bool {
        self.world.steps > self.limit
    }

    pub fn steps_left(&self) -> usize {
        self.deadline.saturating_sub(self.world.steps)
    }

    /// Runs `work` with one of so many parts of the steps that are left.
    pub fn with_share<T>(&mut self, parts: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.deadline;
        self.deadline = self.world.steps + self.steps_left() / parts;
        let result = work(self);
        self.deadline = outer;
        result
    }

    /// Whether the run may see all the ways through the present routine, so that its edges can be evidence.
    pub fn is_witness(&self, frame: &Frame) -> bool {
        let sees_all_calls = self.is_from_main() && !self.subject.facts.is_unit;
        self.world.current == Activation::ROOT || sees_all_calls && self.subject.is_users(frame.id)
    }

    pub fn unknown(&mut self, ty: Type) -> Value {
        match ty {
            Type::Ptr => self.world.pointer(true),
            _ if ty.is_integer() => self.world.number(Interval::of_type(ty)).into(),
            _ => Value::UNKNOWN,
        }
    }

    pub fn operand(&mut self, frame: &Frame, state: &State, operand: Operand) -> Value {
        match operand {
            Operand::Var(var) => {
                let tracked = frame.shape.position(var).map(|position| state.vars[position]);
                state.settled(&self.world, tracked.unwrap_or_else(|| frame.temporaries[var.index()]))
            }
            Operand::Int(value) => Value::number(value),
            Operand::F64(_) | Operand::F32(_) => Value::UNKNOWN,
            Operand::Nil => Base::Nil(self.world.now(Event::SetToNil)).into(),
            Operand::Object(Object::Global(global)) => Base::Region(Id(global.as_u32())).into(),
            Operand::Object(Object::Slot(slot)) => Base::Region(frame.slot(slot)).into(),
            Operand::Routine(routine) => Base::Routine(routine).into(),
        }
    }

    /// Adds a path to those that have arrived.
    pub fn merge(&mut self, arrived: &mut Option<State>, state: State, live: &[u32]) {
        *arrived = Some(match arrived.take() {
            Some(earlier) => {
                let mut joined = join(&mut self.world, &earlier, &state, live);
                self.evidence.join(&mut joined.causes, &state.causes);
                joined
            }
            None => state,
        });
    }

    /// Notes a fault of the present quad. `describe` is given the user's text for that.
    pub fn fault(&mut self, state: &State, code: Code, history: &[Moment], describe: impl FnOnce(String) -> String) {
        if state.causes.is_empty() {
            return;
        }
        self.world.steps += 20;
        let event = match code {
            Code::PointerTwice => Event::FreedAgain,
            Code::PointerForeign => Event::Freed,
            _ => Event::Used,
        };
        let now = self.world.now(event);
        self.findings.push(Finding::new(&self.world, code, now, history, state.causes.clone(), describe));
    }
}
