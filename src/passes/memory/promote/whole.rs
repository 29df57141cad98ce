//! Splits a variable in memory into one operand for each of its scalar parts.
//!
//! The variable is a slot, or a global that only the main block mentions. Its address is never used as a value, so
//! the accesses that name it are all there are. Block copies and fills of it are first written out part by part.
//! It stays in memory if a handler may read what its `Try` stores there: operands do not carry that.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::conversion::{are_interchangeable, reinterpret, through_variable};
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::program::handlers::is_read_after;
use crate::analysis::program::outline::for_each_mention;
use crate::ir::{Access, Address, Object, Op, Operand, Quad, Routine, TryScope, Type, Var, VarId};
use crate::passes::context::Context;
use crate::passes::edit::{Edits, Emitter};
use crate::source::Span;

const MOST_PARTS: usize = 16;
/// A larger block is copied faster as a whole.
const LARGEST_BLOCK: u64 = 64;

pub fn run(routine: &mut Routine, cx: &Context) {
    let mut variables = survey(routine, cx);
    if write_out_blocks(routine, &variables, cx) {
        variables = survey(routine, cx);
    }
    let mut operands = BTreeMap::new();
    for (&object, variable) in &variables {
        let name = cx.outline.name_of(routine, object).to_owned();
        let span = declaration(routine, object, cx);
        if let Some(obstacle) = variable.obstacle.or(variable.has_blocks.then_some("it is copied as a block")) {
            if !span.is_none() && cx.outline.size_of(routine, object) <= LARGEST_BLOCK {
                cx.decline(span, || format!("`{name}` stays in memory: {obstacle}"));
            }
        } else if variable.parts.iter().all(|(&offset, &ty)| first_value(object, offset, ty, cx).is_some())
            && cx.apply(span, || format!("`{name}` no longer lives in memory: nothing can reach it but its name"))
        {
            let is_scalar = variable.parts.len() == 1 && variable.parts.contains_key(&0);
            for (&offset, &ty) in &variable.parts {
                let name = if is_scalar { name.clone() } else { format!("{name}_{offset}") };
                let var = routine.vars.push(Var { name: Some(name.into()), ty: ty.register(), span });
                operands.insert((object, offset), (var, ty));
            }
        }
    }
    if !operands.is_empty() {
        substitute(routine, &operands, cx);
    }
}

fn declaration(routine: &Routine, object: Object, cx: &Context) -> Span {
    match object {
        Object::Global(global) => cx.outline.globals[global].span,
        Object::Slot(slot) => routine.slots[slot].span,
    }
}

fn first_value(object: Object, offset: i64, ty: Type, cx: &Context) -> Option<Operand> {
    match object {
        Object::Global(global) => cx.outline.initial_value(global, offset, ty),
        Object::Slot(_) => Some(Operand::zero(ty)),
    }
}

#[derive(Default)]
struct Variable {
    /// By offset.
    parts: BTreeMap<i64, Type>,
    has_blocks: bool,
    obstacle: Option<&'static str>,
}

impl Variable {
    fn add_part(&mut self, offset: i64, ty: Type) {
        let held = *self.parts.entry(offset).or_insert(ty);
        let overlaps_earlier =
            self.parts.range(..offset).next_back().is_some_and(|(at, it)| at + it.size() as i64 > offset);
        let overlaps_later = self.parts.range(offset + 1..offset + ty.size() as i64).next().is_some();
        if !are_interchangeable(held, ty) || overlaps_earlier || overlaps_later {
            self.obstacle = Some("its bytes are used as different types");
        } else if self.parts.len() > MOST_PARTS {
            self.obstacle = Some("it has too many parts");
        }
    }
}

fn survey(routine: &Routine, cx: &Context) -> BTreeMap<Object, Variable> {
    let mut variables: BTreeMap<Object, Variable> = BTreeMap::new();
    for_each_mention(routine, |object, mention| {
        if matches!(object, Object::Global(global) if !cx.is_main() || !cx.outline.only_main_mentions(global)) {
            return;
        }
        let variable = variables.entry(object).or_default();
        match mention {
            _ if variable.obstacle.is_some() => {}
            None => variable.obstacle = Some("its address is taken"),
            Some((_, access)) if !cx.outline.is_always_valid(routine, &access) => {
                variable.obstacle = Some("which of its bytes are used is not known until it runs");
            }
            Some((Quad { op: Op::Load { ty, .. } | Op::Store { ty, .. }, .. }, access)) => {
                variable.add_part(access.address.offset, *ty);
            }
            Some((Quad { op: Op::Fill { value: Operand::Var(_), .. }, .. }, _)) => {
                variable.obstacle = Some("it is filled with a computed byte")
            }
            Some((_, access)) if access.size > Some(LARGEST_BLOCK) => {
                variable.obstacle = Some("it is copied as a large block")
            }
            Some(_) => variable.has_blocks = true,
        }
    });
    for scope in TryScope::all(routine) {
        let mut seen = FxHashSet::default();
        for written in scope.quads(routine).filter_map(Quad::written).filter(|it| seen.insert((it.address, it.size))) {
            if let Some(variable) = written.address.object().and_then(|object| variables.get_mut(&object))
                && variable.obstacle.is_none()
                && is_read_after(routine, &scope, &written)
            {
                variable.obstacle = Some("it is assigned within a `try`, and may be read after a failure there");
            }
        }
    }
    variables
}

/// Tells whether there were any.
fn write_out_blocks(routine: &mut Routine, variables: &BTreeMap<Object, Variable>, cx: &Context) -> bool {
    let is_wanted = |variable: &&Variable| variable.has_blocks && variable.obstacle.is_none();
    if !variables.values().any(|variable| is_wanted(&variable)) {
        return false;
    }
    let blocks = routine.order.iter().flat_map(|&block| points(routine, block));
    let blocks: Vec<(Point, Quad)> = blocks
        .filter(|(_, quad)| matches!(quad.op, Op::Move { .. } | Op::Fill { .. }))
        .map(|(at, quad)| (at, quad.clone()))
        .collect();
    let mut edits = Edits::default();
    for (point, quad) in blocks {
        let side = |access: Access| Some((access, variables.get(&access.address.object()?).filter(is_wanted)?));
        let sides: Vec<_> = [quad.written(), quad.read()].into_iter().flatten().filter_map(side).collect();
        let Some(pieces) = pieces(&sides) else { continue };
        if cx.apply(&quad, || format!("{} is now done part by part", cx.describe(&quad))) {
            let mut emitter = Emitter::in_place_of(routine, &quad);
            write_out(&mut emitter, &quad.op, &pieces);
            edits.replace(point, emitter.quads);
        }
    }
    edits.apply(routine);
    true
}

/// Covers a block with the parts of the variables on its sides, and with integers between them.
fn pieces(sides: &[(Access, &Variable)]) -> Option<Vec<(i64, Type)>> {
    let size = sides.first()?.0.size? as i64;
    let mut block = Variable::default();
    for (access, variable) in sides {
        for (offset, &ty) in &variable.parts {
            let (start, end) = (offset - access.address.offset, offset - access.address.offset + ty.size() as i64);
            match (0 <= start && end <= size, end <= 0 || size <= start) {
                (true, _) => block.add_part(start, ty),
                (_, true) => {}
                _ => return None,
            }
        }
    }
    let mut pieces = Vec::new();
    let mut at = 0;
    while at < size && block.obstacle.is_none() {
        let room = block.parts.range(at..).next().map_or(size, |(next, _)| *next) - at;
        let fits = |ty: &Type| ty.size() as i64 <= room && at % ty.size() as i64 == 0;
        let filler = [Type::I64, Type::U32, Type::U16].into_iter().find(fits).unwrap_or(Type::U8);
        let ty = block.parts.get(&at).copied().unwrap_or(filler);
        pieces.push((at, ty));
        at += ty.size() as i64;
    }
    block.obstacle.is_none().then_some(pieces)
}

/// Everything is loaded before anything is stored, since the two sides may overlap.
fn write_out(emitter: &mut Emitter, op: &Op, pieces: &[(i64, Type)]) {
    let (Op::Move { to, .. } | Op::Fill { to, .. }) = *op else { unreachable!("only blocks are written out") };
    let value = |&(at, ty): &(i64, Type)| match *op {
        Op::Move { from, .. } => emitter.compute(ty, |dst| Op::Load { dst, ty, address: from.plus(at) }),
        Op::Fill { value: Operand::Int(byte), .. } => {
            let bits = i64::from_le_bytes([byte as u8; 8]);
            emitter.compute(ty, |dst| reinterpret(dst, ty, Operand::Int(bits), Type::I64))
        }
        _ => unreachable!("a computed byte is an obstacle"),
    };
    let values: Vec<Operand> = pieces.iter().map(value).collect();
    for (&(at, ty), value) in pieces.iter().zip(values) {
        emitter.push(Op::Store { ty, address: to.plus(at), value });
    }
}

fn substitute(routine: &mut Routine, operands: &BTreeMap<(Object, i64), (VarId, Type)>, cx: &Context) {
    for &block in &routine.order {
        for quad in &mut routine.blocks[block].quads {
            if let Op::Load { address, .. } | Op::Store { address, .. } = quad.op
                && let Address { base: Operand::Object(object), offset, .. } = address
                && let Some(&(var, held)) = operands.get(&(object, offset))
            {
                quad.op = through_variable(&quad.op, var, held);
            }
        }
    }
    let starts = operands.iter().filter_map(|(&(object, offset), &(dst, ty))| {
        let src = first_value(object, offset, ty, cx).filter(|&value| value != Operand::zero(ty))?;
        Some(Quad::new(Op::Copy { dst, src }, routine.vars[dst].span))
    });
    let (starts, entry): (Vec<Quad>, _) = (starts.collect(), routine.entry());
    routine.blocks[entry].quads.splice(0..0, starts);
}
