//! Text to quads: one routine's variables, slots and blocks.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Kind, Parsed};
use super::prototype;
use super::scope::{RoutineText, Scope, declared_twice};
use super::spelling::{is_reserved, numbered};
use crate::ir::{Block, BlockId, Exit, Op, Operand, Parameter, Quad, Routine, Slot, SlotId, Type, Var, VarId};
use crate::source::{Diagnostic, Span};

pub struct Body<'a> {
    pub scope: &'a mut Scope,
    pub routine: Routine,
    vars: FxHashMap<String, VarId>,
    slots: FxHashMap<String, SlotId>,
    labels: FxHashMap<String, Label>,
    /// The block that takes the next quad; `None` after an exit.
    open: Option<BlockId>,
    /// A block that ends in an `if` without `else`, and so goes on to the next.
    falling: Option<BlockId>,
}

struct Label {
    block: BlockId,
    first_mention: Span,
    is_placed: bool,
}

impl Body<'_> {
    pub fn parse(text: &RoutineText, scope: &mut Scope) -> Parsed<Routine> {
        let routine = Routine { name: text.name.0.clone(), span: text.name.1, ..Routine::default() };
        let (vars, slots, labels) = Default::default();
        let mut body = Body { scope, routine, vars, slots, labels, open: None, falling: None };
        body.reserve_identifiers(text)?;
        if let Some(signature) = text.signature {
            body.signature(signature)?;
        }
        for &statement in &text.statements {
            body.line(statement)?;
        }
        body.finish()
    }

    /// Makes room for every `t9` and `B9`, so that each gets the identifier that it prints as.
    fn reserve_identifiers(&mut self, text: &RoutineText) -> Parsed<()> {
        let tokens = text.signature.iter().chain(&text.statements).flat_map(|statement| statement.tokens);
        for token in tokens.filter(|token| token.kind == Kind::Name) {
            let word = token.text.trim_matches('`');
            let missing =
                |prefix, made| numbered(word, prefix).map_or(0, |id| id.saturating_add(1).saturating_sub(made));
            let (temps, blocks) = (missing('t', self.routine.vars.len()), missing('B', self.routine.blocks.len()));
            let bytes = temps.saturating_mul(size_of::<Var>()).max(blocks.saturating_mul(size_of::<Block>()));
            self.scope.reserve_memory(bytes as u64, token.span)?;
            for _ in 0..temps {
                self.routine.new_temp(Type::I64);
            }
            for _ in 0..blocks {
                self.new_block();
            }
        }
        Ok(())
    }

    fn signature(&mut self, mut cursor: Cursor) -> Parsed<()> {
        if cursor.eat("(") {
            self.routine.params = cursor.list(")", |cursor| self.parameter(cursor))?;
        }
        if cursor.eat(":") {
            self.routine.result = Some(cursor.ty()?);
        }
        if cursor.eat("foreign") {
            let (span, prototype) = (cursor.peek().span, prototype::parse(&mut cursor)?);
            let types: Vec<Type> = self.routine.params.iter().map(|parameter| parameter.ty).collect();
            if !prototype.fits(&types, self.routine.result.is_some()) {
                return Err(Diagnostic::error(span, "these records do not fit the routine's parameters and result"));
            }
            self.routine.prototype = Some(prototype);
        }
        cursor.finish()
    }

    fn parameter(&mut self, cursor: &mut Cursor) -> Parsed<Parameter> {
        let by_reference = cursor.ahead(1).kind == Kind::Name && cursor.eat("var");
        let name = cursor.name()?;
        let plain = if by_reference { Type::Ptr } else { Type::I64 };
        let ty = if cursor.eat(":") { cursor.ty()? } else { plain };
        Ok(Parameter { var: self.declare_var(name, ty)?, ty, by_reference })
    }

    fn line(&mut self, mut cursor: Cursor) -> Parsed<()> {
        while cursor.ahead(1).text == ":" {
            self.place_label(cursor.name()?)?;
            cursor.advance();
        }
        match cursor.keyword() {
            _ if cursor.is_done() => {}
            "var" => self.var_declaration(&mut cursor)?,
            "slot" => self.slot_declaration(&mut cursor)?,
            _ => self.statement(&mut cursor)?,
        }
        cursor.finish()
    }

    fn var_declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        cursor.advance();
        let names = cursor.list(":", Cursor::name)?;
        let ty = cursor.ty()?;
        names.into_iter().try_for_each(|name| self.declare_var(name, ty).map(drop))
    }

    fn slot_declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        cursor.advance();
        let (name, span) = cursor.name()?;
        let (size, align) = cursor.extent()?;
        let id = self.routine.slots.push(Slot { name: name.as_str().into(), size, align, span });
        self.slots.insert(name.clone(), id).map_or(Ok(()), |_| Err(declared_twice(&name, span)))
    }

    fn declare_var(&mut self, (name, span): (String, Span), ty: Type) -> Parsed<VarId> {
        if self.vars.contains_key(&name) {
            return Err(Diagnostic::error(span, format!("`{name}` is declared after it was first mentioned")));
        }
        let id = match numbered(&name, 't').filter(|&index| index < self.routine.vars.len()) {
            Some(index) => VarId::new(index),
            None if is_reserved(&name) => return Err(Diagnostic::error(span, format!("no variable can be `{name}`"))),
            None => self.routine.vars.push(Var { name: Some(name.as_str().into()), ty, span }),
        };
        self.routine.vars[id].ty = ty.register();
        self.vars.insert(name, id);
        Ok(id)
    }

    /// The variable of this name. If this is its first mention, it gets the type `ty`.
    pub fn var(&mut self, name: (String, Span), ty: Type) -> Parsed<VarId> {
        self.vars.get(&name.0).copied().map_or_else(|| self.declare_var(name, ty), Ok)
    }

    pub fn address_of(&self, name: (String, Span)) -> Parsed<Operand> {
        self.slots.get(&name.0).map_or_else(|| self.scope.address_of(name), |&slot| Ok(slot.into()))
    }

    fn label(&mut self, (name, span): (String, Span)) -> &mut Label {
        let routine = &mut self.routine;
        self.labels.entry(name).or_insert_with_key(|name| {
            let reserved = numbered(name, 'B').filter(|&index| index < routine.blocks.len());
            let block = reserved.map_or_else(|| routine.new_block(Exit::Return(None), span), BlockId::new);
            routine.blocks[block].label = Some(name.as_str().into());
            Label { block, first_mention: span, is_placed: false }
        })
    }

    pub fn target(&mut self, cursor: &mut Cursor) -> Parsed<BlockId> {
        Ok(self.label(cursor.name()?).block)
    }

    fn place_label(&mut self, name: (String, Span)) -> Parsed<()> {
        let label = self.label(name.clone());
        if std::mem::replace(&mut label.is_placed, true) {
            return Err(declared_twice(&name.0, name.1));
        }
        let block = label.block;
        self.start_block(block, name.1);
        Ok(())
    }

    fn new_block(&mut self) -> BlockId {
        self.routine.new_block(Exit::Return(None), self.routine.span)
    }

    fn start_block(&mut self, block: BlockId, span: Span) {
        if self.open.is_some() {
            self.close(Exit::Jump(block), span);
        }
        if let Some(previous) = self.falling.take()
            && let Exit::Branch { otherwise, .. } = &mut self.routine.blocks[previous].exit
        {
            *otherwise = block;
        }
        self.routine.order.push(block);
        self.open = Some(block);
    }

    fn open_block(&mut self) -> &mut Block {
        let block = self.open.unwrap_or_else(|| {
            let block = self.new_block();
            self.start_block(block, Span::NONE);
            block
        });
        &mut self.routine.blocks[block]
    }

    pub fn push(&mut self, op: Op, span: Span) {
        self.open_block().quads.push(Quad::new(op, span));
    }

    pub fn close(&mut self, exit: Exit, span: Span) {
        let block = self.open_block();
        (block.exit, block.exit_span) = (exit, span);
        self.open = None;
    }

    /// Sends the `else` of the branch that was just made to whatever block comes next.
    pub fn fall_through(&mut self) {
        self.falling = self.routine.order.last().copied();
    }

    fn finish(mut self) -> Parsed<Routine> {
        let unplaced = self.labels.iter().filter(|(_, label)| !label.is_placed);
        if let Some((name, label)) = unplaced.min_by_key(|(_, label)| label.first_mention) {
            return Err(Diagnostic::error(label.first_mention, format!("there is no label `{name}`")));
        }
        if self.falling.is_some() || self.routine.order.is_empty() {
            self.open_block();
        }
        self.supply_entry();
        Ok(self.routine)
    }

    /// Nothing may jump to the entry.
    fn supply_entry(&mut self) {
        let first = self.routine.entry();
        if self.routine.order.iter().any(|&block| self.routine.blocks[block].exit.targets().contains(&first)) {
            let entry = Some(BlockId::new(0)).filter(|b0| !self.routine.order.contains(b0));
            let entry = entry.unwrap_or_else(|| self.new_block());
            self.routine.blocks[entry].exit = Exit::Jump(first);
            self.routine.order.insert(0, entry);
        }
    }
}
