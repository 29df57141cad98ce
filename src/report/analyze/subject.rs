//! The program that is described, and the user's view of it: which routines, variables and lines are theirs.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::output::Dot;
use crate::analysis::alias::AliasLevel;
use crate::analysis::dataflow::places::Place;
use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::ir::text::{Names, RoutineNames};
use crate::ir::{BlockId, Declarations, Exit, Object, Program, Routine, RoutineId};
use crate::source::{Sources, Span};

pub struct Subject<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    /// `None` for a program that was written as quads.
    pub declarations: Option<&'a Declarations>,
    pub level: AliasLevel,
    /// The statement that the question is about, with its line.
    pub focus: Option<(u32, RoutineId, Point)>,
    names: Names<'a>,
    /// The user's routines in the order of the text, under names that tell them apart.
    routines: Vec<RoutineId>,
    routine_names: FxHashMap<RoutineId, String>,
}

impl<'a> Subject<'a> {
    /// The program's sites must be freshly numbered.
    pub fn new(
        program: &'a Program,
        sources: &'a Sources,
        declarations: Option<&'a Declarations>,
        level: AliasLevel,
    ) -> Subject<'a> {
        let is_own = |&(id, routine): &(RoutineId, &Routine)| id == program.main || is_own(sources, routine.span);
        let mut routines: Vec<RoutineId> = program.live_routines().filter(is_own).map(|(id, _)| id).collect();
        routines.sort_by_key(|&id| (id == program.main, program.routines[id].span));
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        let mut name = |&id: &RoutineId| {
            let name = program.routines[id].name.as_str();
            let count = *counts.entry(name).and_modify(|count| *count += 1).or_insert(1);
            (id, if count == 1 { name.to_owned() } else { format!("{name}.{count}") })
        };
        let routine_names = routines.iter().map(&mut name).collect();
        Subject {
            program,
            sources,
            declarations,
            level,
            focus: None,
            names: Names::new(program),
            routines,
            routine_names,
        }
    }

    /// Turns to the first statement on or after a line of the main file. Tells whether there is one.
    pub fn focus_on(&mut self, line: u32) -> bool {
        self.focus = self.statements().range(line..).next().map(|(&line, &(routine, point))| (line, routine, point));
        self.focus.is_some()
    }

    /// For each line of the main file that has code, where that code starts.
    pub fn statements(&self) -> BTreeMap<u32, (RoutineId, Point)> {
        let main_file = self.sources.files().next().map(|(id, _)| id);
        let mut starts = BTreeMap::new();
        let mut jumps = Vec::new();
        for &id in &self.routines {
            let routine = &self.program.routines[id];
            for &block in Cfg::new(routine).order() {
                let quads = points(routine, block).map(|(point, quad)| (point, quad.span, false));
                let is_jump = matches!(routine.blocks[block].exit, Exit::Jump(_));
                let exit = (Point::exit_of(routine, block), routine.blocks[block].exit_span, is_jump);
                for (point, span, is_jump) in quads.chain([exit]).filter(|it| self.sources.file_of(it.1) == main_file) {
                    if is_jump {
                        jumps.push((self.sources.line(span), (id, point)));
                    } else {
                        starts.entry(self.sources.line(span)).or_insert((id, point));
                    }
                }
            }
        }
        // A jump has the line of whatever statement it serves, so it stands only for a line with nothing else.
        jumps.into_iter().for_each(|(line, start)| _ = starts.entry(line).or_insert(start));
        starts
    }

    /// The user's routines, or just the one in focus.
    pub fn routines(&self) -> Vec<RoutineId> {
        self.focus.map_or_else(|| self.routines.clone(), |(_, routine, _)| vec![routine])
    }

    /// `None` for a routine of the library, or one that the compiler made.
    pub fn routine_name(&self, routine: RoutineId) -> Option<&str> {
        self.routine_names.get(&routine).map(String::as_str)
    }

    pub fn is_own(&self, span: Span) -> bool {
        is_own(self.sources, span)
    }

    pub fn inside(&self, id: RoutineId) -> Scope<'_> {
        let (routine, name) = (&self.program.routines[id], self.routine_name(id).unwrap_or_default());
        Scope { subject: self, id, routine, name, names: self.names.inside(id) }
    }
}

fn is_own(sources: &Sources, span: Span) -> bool {
    !span.is_none() && !sources.is_library(span)
}

/// One of the user's routines.
pub struct Scope<'a> {
    pub subject: &'a Subject<'a>,
    pub id: RoutineId,
    pub routine: &'a Routine,
    pub name: &'a str,
    pub names: RoutineNames<'a>,
}

impl Scope<'_> {
    /// `None` for a variable that the user did not declare.
    pub fn place_name(&self, place: Place) -> Option<String> {
        let (name, span) = match place {
            Place::Var(var) => (self.routine.vars[var].name.as_deref()?, self.routine.vars[var].span),
            Place::Memory(Object::Slot(slot)) => (&*self.routine.slots[slot].name, self.routine.slots[slot].span),
            Place::Memory(Object::Global(id)) => {
                let global = &self.subject.program.globals[id];
                (global.name.as_str(), global.span)
            }
        };
        (self.subject.declarations.is_none() || self.subject.is_own(span)).then(|| name.to_owned())
    }

    pub fn span(&self, point: Point) -> Span {
        let block = &self.routine.blocks[point.block];
        block.quads.get(point.index).map_or(block.exit_span, |quad| quad.span)
    }

    pub fn line(&self, point: Point) -> u32 {
        self.subject.sources.line(self.span(point))
    }

    /// The text of the point's line, or for quads the quad itself.
    pub fn statement(&self, point: Point) -> String {
        let block = &self.routine.blocks[point.block];
        if self.subject.declarations.is_none() {
            return block
                .quads
                .get(point.index)
                .map_or_else(|| self.names.exit(&block.exit), |it| self.names.op(&it.op));
        }
        let file = self.subject.sources.file_of(self.span(point)).map(|file| self.subject.sources.file(file));
        file.map_or("", |file| file.line_text(self.line(point)).trim().trim_end_matches(';')).to_owned()
    }

    /// The blocks that can run, in the order of the text.
    pub fn blocks(&self, cfg: &Cfg) -> Vec<BlockId> {
        self.routine.order.iter().copied().filter(|&block| cfg.reaches(block)).collect()
    }

    /// The first and the last line that the blocks' code comes from.
    pub fn lines(&self, blocks: &[BlockId]) -> Option<(u32, u32)> {
        let spans = blocks.iter().map(|&block| &self.routine.blocks[block]).flat_map(|block| {
            let is_own_exit = block.quads.is_empty() || !matches!(block.exit, Exit::Jump(_));
            block.quads.iter().map(|quad| quad.span).chain(is_own_exit.then_some(block.exit_span))
        });
        let lines = spans.filter(|&span| self.subject.is_own(span)).map(|span| self.subject.sources.line(span));
        lines.map(|line| (line, line)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }

    pub fn lines_text(&self, blocks: &[BlockId]) -> String {
        match self.lines(blocks) {
            None => "-".into(),
            Some((first, last)) if first == last => first.to_string(),
            Some((first, last)) => format!("{first}-{last}"),
        }
    }

    /// Draws the flow graph, with `notes` under each block's name. An edge back to an earlier block is dashed.
    pub fn draw(&self, dot: &mut Dot, cfg: &Cfg, notes: impl Fn(BlockId) -> String) {
        let node = |block| format!("{}.{}", self.name, self.names.label(block));
        dot.group(self.name, |dot| {
            for block in self.blocks(cfg) {
                dot.node(
                    &node(block),
                    &format!("{} ({})\n{}", self.names.label(block), self.lines_text(&[block]), notes(block)),
                );
                for &next in cfg.successors(block) {
                    dot.edge(&node(block), &node(next), cfg.rank(next) <= cfg.rank(block));
                }
            }
        });
    }
}
