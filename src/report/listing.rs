//! A program as lines of text, routine by routine: what diffs and the page are made from.

use crate::ir::text::{Line, Names};
use crate::ir::{Program, RoutineId};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct RoutineListing {
    pub id: RoutineId,
    /// Unique in its program.
    pub name: String,
    pub span: Span,
    /// The number of quads or instructions.
    pub size: usize,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug)]
pub struct Listing {
    /// What `size` counts, in the singular.
    pub unit: &'static str,
    pub routines: Vec<RoutineListing>,
}

impl Listing {
    pub fn of_quads(program: &Program) -> Listing {
        let names = Names::new(program);
        let routines = program.live_routines().map(|(id, routine)| RoutineListing {
            id,
            name: names.routine(id).into(),
            span: routine.span,
            size: routine.size(),
            lines: names.inside(id).lines(),
        });
        Listing { unit: "quad", routines: routines.collect() }
    }
}
