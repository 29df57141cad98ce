//! Describes a guard record's cells to the runtime, in the form that `runtime/core/unwinding.c` reads.

use rustc_hash::FxHashMap;

use crate::ir::{GUARD_HEADER_SIZE, Operand};
use crate::lower::state::emitter::Emitter;
use crate::lower::state::unwinding::Cell;
use crate::lower::survey::representation::{counted_fields, is_counted};
use crate::sema::tree::{TypeId, TypeKind, Types};

#[derive(Clone, Copy)]
enum Kind {
    Counted,
    File,
    Parts,
    Pointer,
}

/// The offset, the kind, how many there are in a row, and the type that describes what is inside.
type Entry = (i64, Kind, u64, Option<TypeId>);

fn array_entry(types: &Types, offset: i64, element: TypeId) -> Entry {
    (offset, Kind::Counted, 1, is_counted(types, element).then_some(element))
}

fn entry(types: &Types, offset: i64, ty: TypeId) -> Entry {
    match *types.kind(ty) {
        TypeKind::AnsiString | TypeKind::WideString => (offset, Kind::Counted, 1, None),
        TypeKind::DynamicArray { element } => array_entry(types, offset, element),
        TypeKind::Array { element, .. } => {
            (offset, Kind::Parts, types[ty].size / types[element].size.max(1), Some(element))
        }
        TypeKind::Record(_) => (offset, Kind::Parts, 1, Some(ty)),
        _ => (offset, Kind::File, 1, None),
    }
}

fn entries(types: &Types, ty: TypeId) -> Vec<Entry> {
    match types.kind(ty) {
        TypeKind::Record(record) => {
            counted_fields(types, record).into_iter().map(|(at, ty)| entry(types, at, ty)).collect()
        }
        _ => vec![entry(types, 0, ty)],
    }
}

impl Emitter<'_, '_> {
    pub(super) fn guard_layout(&mut self) -> Operand {
        let (types, offsets) = (self.types, (GUARD_HEADER_SIZE as i64..).step_by(8));
        let cells = offsets.zip(&self.unwinding.cells).map(|(offset, &cell)| match cell {
            Cell::Value(ty) => entry(types, offset, ty),
            Cell::Array(element) => array_entry(types, offset, element),
            Cell::Address(ty) => (offset, Kind::Pointer, 1, Some(ty)),
        });
        // Each list gets its place when it is first mentioned, since types may contain arrays of themselves.
        let mut lists: Vec<(Option<u64>, Vec<Entry>)> = vec![(None, cells.collect())];
        let (mut places, mut words) = (FxHashMap::default(), Vec::new());
        let (mut end, mut next) = (1 + 4 * lists[0].1.len() as i64, 0);
        while let Some((size, list)) = lists.get(next).cloned() {
            words.extend(size.map(|size| size as i64).into_iter().chain([list.len() as i64]));
            for (offset, kind, count, inner) in list {
                let place = |ty: TypeId| {
                    *places.entry(ty).or_insert_with(|| {
                        let (list, start) = (entries(types, ty), end + 1);
                        end += 2 + 4 * list.len() as i64;
                        lists.push((Some(types[ty].size), list));
                        start
                    })
                };
                words.extend([offset, kind as i64, count as i64, inner.map_or(-1, place)]);
            }
            next += 1;
        }
        self.program.data.constant("layout", words.into_iter().flat_map(i64::to_le_bytes).collect()).into()
    }
}
