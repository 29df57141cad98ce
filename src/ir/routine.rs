//! A routine: its variables, its memory and its blocks.

use std::sync::Arc;

use cranelift_entity::PrimaryMap;

use super::ids::{BlockId, InliningId, RoutineId, SlotId, VarId};
use super::{Exit, Operand, Prototype, Quad, Site, Type};
use crate::source::Span;

/// A scalar that only this routine's quads can reach. Unless it is a parameter, it starts as zero.
#[derive(Clone, Debug)]
pub struct Var {
    /// `None` for a temporary, which has one assignment. Names need not be unique.
    pub name: Option<Arc<str>>,
    /// Always a [`Type::register`].
    pub ty: Type,
    /// Where the source declares it; `Span::NONE` if the compiler made it up.
    pub span: Span,
}

/// A local variable in memory. Each activation has its own, with undefined contents.
#[derive(Clone, Debug)]
pub struct Slot {
    pub name: Arc<str>,
    pub size: u64,
    pub align: u64,
    /// Where the source declares it; `Span::NONE` if the compiler made it up.
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub var: VarId,
    /// Every caller passes a value that this type can hold.
    pub ty: Type,
    /// The pointer stands for the variable that it points to: a `var` parameter, or a local of an outer routine.
    pub by_reference: bool,
}

#[derive(Clone, Debug)]
pub struct Block {
    /// The name that `.quad` text gave it.
    pub label: Option<Arc<str>>,
    pub quads: Vec<Quad>,
    pub exit: Exit,
    pub exit_span: Span,
}

/// A call that is no longer made.
#[derive(Clone, Copy, Debug)]
pub struct Inlining {
    pub callee: RoutineId,
    pub call: Span,
    /// The copy in which the call itself stood; `None` in the routine's own code.
    pub outer: Option<InliningId>,
}

#[derive(Clone, Debug, Default)]
pub struct Routine {
    /// As declared. Names need not be unique.
    pub name: String,
    pub span: Span,
    pub params: Vec<Parameter>,
    /// Every value returned is one that this type can hold.
    pub result: Option<Type>,
    pub vars: PrimaryMap<VarId, Var>,
    pub slots: PrimaryMap<SlotId, Slot>,
    /// Identifiers are never reused, so that labels stay the same from pass to pass.
    pub blocks: PrimaryMap<BlockId, Block>,
    /// The blocks in use, in the order of their text. The first is the entry, and nothing jumps to it.
    pub order: Vec<BlockId>,
    /// Only foreign calls reach a routine that has one, and they pass these records as C does.
    pub prototype: Option<Prototype>,
    /// The bytes of its slots before any pass; `None` if no pass has run.
    pub unoptimized_slot_bytes: Option<u64>,
    /// For indirect calls, by their spans: the routines that their types allow. A cast may bring in others, so this
    /// proves nothing, and `.quad` text leaves it out.
    pub likely_callees: Vec<(Span, Arc<[RoutineId]>)>,
    /// The loop statements that it was lowered from. `.quad` text leaves out these and what follows.
    pub loops: Vec<Span>,
    pub inlinings: PrimaryMap<InliningId, Inlining>,
    /// The routine that this is a part of in the source.
    pub outlined_from: Option<RoutineId>,
}

impl Routine {
    /// A variable for a remark: its name in backquotes, or "a temporary".
    pub fn quoted_name(&self, var: VarId) -> String {
        self.vars[var].name.as_ref().map_or("a temporary".into(), |name| format!("`{name}`"))
    }

    pub fn entry(&self) -> BlockId {
        self.order[0]
    }

    /// Whether the routine was dropped because nothing calls it. Its identifier stays taken.
    pub fn is_dropped(&self) -> bool {
        self.order.is_empty()
    }

    pub fn new_temp(&mut self, ty: Type) -> VarId {
        self.vars.push(Var { name: None, ty: ty.register(), span: Span::NONE })
    }

    /// A variable of the compiler's own that may be assigned more than once.
    pub fn new_var(&mut self, name: &str, ty: Type) -> VarId {
        self.vars.push(Var { name: Some(name.into()), ty: ty.register(), span: Span::NONE })
    }

    /// Makes a temporary into a variable that may be assigned more than once.
    pub fn allow_reassignment(&mut self, var: VarId) {
        self.vars[var].name.get_or_insert_with(|| format!("v{}", var.as_u32()).into());
    }

    /// An empty block that is not yet in `order`.
    pub fn new_block(&mut self, exit: Exit, exit_span: Span) -> BlockId {
        self.blocks.push(Block { label: None, quads: Vec::new(), exit, exit_span })
    }

    pub fn type_of(&self, operand: Operand) -> Type {
        match operand {
            Operand::Var(var) => self.vars[var].ty,
            Operand::Int(_) => Type::I64,
            Operand::F64(_) => Type::F64,
            Operand::F32(_) => Type::F32,
            Operand::Nil | Operand::Object(_) | Operand::Routine(_) => Type::Ptr,
        }
    }

    pub fn quads(&self) -> impl Iterator<Item = &Quad> {
        self.order.iter().flat_map(|&block| &self.blocks[block].quads)
    }

    /// The number of quads, with each block's exit counted as one.
    pub fn size(&self) -> usize {
        self.order.iter().map(|&block| self.blocks[block].quads.len() + 1).sum()
    }

    /// Gives every quad a site of its own, counting from zero in the order of the text.
    pub fn number_sites(&mut self) {
        let mut next = 0;
        for &block in &self.order {
            for quad in &mut self.blocks[block].quads {
                quad.site = Site(next);
                next += 1;
            }
        }
    }
}
