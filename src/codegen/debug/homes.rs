//! Gives each of the source's operands a place in memory that always has its value, where a debugger can find it.

use cranelift_entity::SecondaryMap;

use crate::ir::{Address, Declarations, Global, Initial, Op, Operand, Program, Quad, Slot, Type, VarId};
use crate::source::Span;

/// Starts the name of a home that holds the variable's address rather than its value.
pub const ADDRESS_OF: char = '@';

/// Every assignment is followed by a store to the home. The program never reads it, so it behaves as before.
pub fn give_homes(program: &Program, declarations: &Declarations) -> Program {
    let mut program = program.clone();
    for routine in program.routines.values_mut().filter(|routine| !routine.is_dropped()) {
        let mut homes: SecondaryMap<VarId, Option<(Operand, Type)>> = SecondaryMap::new();
        for (id, var) in &routine.vars {
            let Some((name, declaration)) = var.name.as_ref().zip(declarations.variables.get(&var.span)) else {
                continue;
            };
            if routine.slots.values().any(|slot| slot.span == var.span) {
                continue;
            }
            let (size, align, span) = (8, 8, var.span);
            let home = if declaration.is_global {
                let global =
                    Global { name: name.to_string(), size, align, initial: Initial::Zero, constant: false, span };
                program.globals.push(global).into()
            } else {
                let is_reference =
                    !declaration.is_unsized && routine.params.iter().any(|it| it.var == id && it.by_reference);
                let name = if is_reference { format!("{ADDRESS_OF}{name}").into() } else { name.clone() };
                routine.slots.push(Slot { name, size, align, span }).into()
            };
            homes[id] = Some((home, var.ty));
        }
        let keep = |var: VarId, span: Span| {
            let (home, ty) = homes[var]?;
            Some(Quad::new(Op::Store { ty, address: Address::of(home), value: var.into() }, span))
        };
        for &block in &routine.order {
            let quads = std::mem::take(&mut routine.blocks[block].quads).into_iter();
            let with_store = |quad: Quad| {
                let store = quad.op.def().and_then(|var| keep(var, quad.span));
                [Some(quad), store]
            };
            routine.blocks[block].quads = quads.flat_map(with_store).flatten().collect();
        }
        let (on_entry, entry): (Vec<Quad>, _) =
            (routine.params.iter().filter_map(|it| keep(it.var, Span::NONE)).collect(), routine.entry());
        routine.blocks[entry].quads.splice(0..0, on_entry);
    }
    program
}
