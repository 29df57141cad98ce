//! The program, with what all runs share.

use std::sync::OnceLock;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::shape::Shape;
use super::summary::Summaries;
use crate::ir::{Program, RoutineId};
use crate::source::{Sources, Span};

/// What the typed tree knows and the quads do not.
#[derive(Default)]
pub struct SourceFacts {
    /// There is no program, so others than the main block may call its routines.
    pub is_unit: bool,
    /// The names of the local pointers that start without a value. Other variables of the quads start as zero.
    pub unset_variables: FxHashSet<Span>,
    /// The names of the parameters that can hold no pointer, though they may be passed as one.
    pub plain_parameters: FxHashSet<Span>,
    /// The name of `TObject.Free`, unless some class has its own way to give an instance back.
    pub frees_instance: Option<Span>,
}

pub struct Subject<'p> {
    pub program: &'p Program,
    pub sources: &'p Sources,
    pub facts: &'p SourceFacts,
    pub summaries: Summaries,
    is_users: Vec<bool>,
    shapes: Vec<OnceLock<Shape>>,
}

impl<'p> Subject<'p> {
    pub fn new(program: &'p Program, sources: &'p Sources, facts: &'p SourceFacts) -> Self {
        Subject {
            program,
            sources,
            facts,
            summaries: Summaries::new(program),
            is_users: program.routines.values().map(|it| !it.is_dropped() && sources.is_users(it.span)).collect(),
            shapes: program.routines.keys().map(|_| OnceLock::new()).collect(),
        }
    }

    pub fn is_users(&self, routine: RoutineId) -> bool {
        self.is_users[routine.index()]
    }

    pub fn shape(&self, routine: RoutineId) -> &Shape {
        let is_main = routine == self.program.main;
        self.shapes[routine.index()].get_or_init(|| Shape::new(&self.program.routines[routine], is_main))
    }
}
