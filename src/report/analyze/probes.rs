//! Finds the operands that pointers in the source stand for, and has the alias analysis look at them there.

use rustc_hash::FxHashMap;

use crate::analysis::graph::cfg::{Point, points};
use crate::ir::{Op, Operand, Quad, Routine, RoutineId, Type, Var, VarId};
use crate::source::{Sources, Span};

/// About the value that a name has where it stands.
#[derive(Clone, Copy)]
pub struct Question {
    pub name: Span,
    /// The declaration, unless it is a field's.
    pub variable: Option<Span>,
    /// It is no pointer, but a `var` parameter.
    pub is_reference: bool,
    pub target_size: Option<u64>,
}

/// The value that a question is about has been copied to `var` just before the point.
pub struct Probe {
    pub question: Question,
    pub routine: RoutineId,
    pub point: Point,
    pub var: VarId,
}

/// Only named variables are followed at a probe, so each value in question is copied to one.
pub fn add_probes(id: RoutineId, routine: &mut Routine, questions: &[Question], sources: &Sources) -> Vec<Probe> {
    let mut found = Finder::new(routine, sources).map_or_else(Vec::new, |finder| finder.find_all(questions));
    if found.is_empty() {
        return Vec::new();
    }
    found.sort_by_key(|&(point, ..)| point);
    let var = routine.vars.push(Var { name: Some("asked".into()), ty: Type::Ptr, span: Span::NONE });
    let mut probes = Vec::new();
    for in_block in found.chunk_by(|a, b| a.0.block == b.0.block) {
        for (added, &(Point { block, index }, src, question)) in in_block.iter().enumerate() {
            routine.blocks[block].quads.insert(index + added, Quad::new(Op::Copy { dst: var, src }, Span::NONE));
            probes.push(Probe { question, routine: id, point: Point { block, index: index + added + 1 }, var });
        }
    }
    probes
}

/// Finds the operand that a name stands for, and the point at which it has the name's value.
struct Finder<'a> {
    routine: &'a Routine,
    sources: &'a Sources,
    /// From the first to the last of the routine's code.
    extent: Span,
    /// The loads and stores of pointers, by where their texts end.
    accesses: FxHashMap<u32, (Point, Operand)>,
    /// By the declaration of each pointer among the operands, all that mentions it.
    mentions: FxHashMap<Span, Vec<Mention>>,
}

struct Mention {
    var: VarId,
    point: Point,
    span: Span,
    is_definition: bool,
}

fn after(point: Point) -> Point {
    Point { index: point.index + 1, ..point }
}

impl<'a> Finder<'a> {
    fn new(routine: &'a Routine, sources: &'a Sources) -> Option<Finder<'a>> {
        let (mut accesses, mut mentions) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        let mut extent: Option<Span> = None;
        let mut mention = |var: VarId, point, span, is_definition| {
            if routine.vars[var].ty == Type::Ptr && !routine.vars[var].span.is_none() {
                mentions.entry(routine.vars[var].span).or_default().push(Mention { var, point, span, is_definition });
            }
        };
        let mut cover = |span: Span| {
            let old = extent.unwrap_or(span);
            if sources.is_users(span) {
                extent = Some(Span { start: old.start.min(span.start), end: old.end.max(span.end) });
            }
        };
        for &block in &routine.order {
            for (point, &Quad { ref op, span, .. }) in points(routine, block) {
                match *op {
                    Op::Load { dst, ty: Type::Ptr, .. } => {
                        _ = accesses.entry(span.end).or_insert((after(point), dst.into()))
                    }
                    Op::Store { value, ty: Type::Ptr, .. } => _ = accesses.entry(span.end).or_insert((point, value)),
                    _ => {}
                }
                op.for_each_use(|var| mention(var, point, span, false));
                op.def().into_iter().for_each(|var| mention(var, after(point), span, true));
                cover(span);
            }
            let span = routine.blocks[block].exit_span;
            routine.blocks[block].exit.for_each_use(|var| mention(var, Point::exit_of(routine, block), span, false));
            cover(span);
        }
        Some(Finder { routine, sources, extent: extent?, accesses, mentions })
    }

    fn find_all(&self, questions: &[Question]) -> Vec<(Point, Operand, Question)> {
        let inside = &questions[questions.partition_point(|it| it.name.start < self.extent.start)..];
        let inside = inside.iter().take_while(|it| it.name.start < self.extent.end);
        inside.filter_map(|&it| self.find(it).map(|(point, operand)| (point, operand, it))).collect()
    }

    fn find(&self, Question { name, variable, is_reference, .. }: Question) -> Option<(Point, Operand)> {
        let is_address = |var| self.routine.params.iter().any(|it| it.var == var && it.by_reference);
        let mentions = variable.and_then(|variable| self.mentions.get(&variable));
        let Some(mentions) = mentions.filter(|all| is_address(all[0].var) == is_reference) else {
            return self.accesses.get(&name.end).copied().filter(|_| !is_reference);
        };
        let rest = self.sources.text(Span { start: name.end, end: u32::MAX });
        let chosen = if !is_reference && rest.trim_start().starts_with(":=") {
            // The quad that assigns has the place of the statement, or of the value.
            mentions.iter().filter(|it| it.is_definition && it.span.start >= name.start).min_by_key(|it| it.span.start)
        } else {
            let around = mentions.iter().filter(|it| it.span.start <= name.start && name.end <= it.span.end);
            around.min_by_key(|it| (it.span.end - it.span.start, it.is_definition))
        };
        chosen.map(|it| (it.point, it.var.into()))
    }
}
