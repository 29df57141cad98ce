//! The contents of a region.

use std::ops::Range;

use super::value::{Base, Id, Value};

/// Beyond this many, a region's contents are forgotten.
pub const MOST_CELLS: usize = 96;

#[derive(Clone, Copy, PartialEq)]
pub struct Cell {
    pub start: i64,
    pub end: i64,
    pub value: Value,
}

#[derive(Clone, PartialEq)]
pub struct Cells {
    /// Ascending and apart.
    pub list: Vec<Cell>,
    /// What all other bytes hold. It is uniform.
    pub rest: Value,
}

impl Cells {
    pub fn all(rest: impl Into<Value>) -> Cells {
        Cells { list: Vec::new(), rest: rest.into() }
    }

    pub fn is_blank(&self) -> bool {
        self.list.is_empty() && self.rest.base == Base::Unknown
    }

    fn positions(&self, bytes: &Range<i64>) -> Range<usize> {
        let first = self.list.partition_point(|cell| cell.end <= bytes.start);
        first..first + self.list[first..].iter().take_while(|cell| cell.start < bytes.end).count()
    }

    pub fn within(&self, bytes: Range<i64>) -> &[Cell] {
        &self.list[self.positions(&bytes)]
    }

    /// The regions that these bytes point into.
    pub fn targets(&self, bytes: Range<i64>) -> impl Iterator<Item = Id> {
        self.within(bytes).iter().filter_map(|cell| cell.value.region())
    }

    pub fn read(&self, bytes: Range<i64>) -> Value {
        match self.within(bytes.clone()) {
            [] => self.rest,
            [cell] if (cell.start..cell.end) == bytes => cell.value,
            [cell] if cell.start <= bytes.start && bytes.end <= cell.end && cell.value.is_uniform() => cell.value,
            cells if self.rest.is_zero() && cells.iter().all(|cell| cell.value.is_zero()) => self.rest,
            _ => Value::UNKNOWN,
        }
    }

    /// Gives the regions whose addresses are overwritten only in part.
    pub fn write(&mut self, bytes: Range<i64>, value: Value) -> [Option<Id>; 2] {
        let positions = self.positions(&bytes);
        let covered = &mut self.list[positions.clone()];
        if let [cell] = covered
            && (cell.start..cell.end) == bytes
        {
            cell.value = value;
            return [None; 2];
        }
        let before = covered.first().filter(|it| it.start < bytes.start).map(|&it| Cell { end: bytes.start, ..it });
        let after = covered.last().filter(|it| it.end > bytes.end).map(|&it| Cell { start: bytes.end, ..it });
        let part = |cell: Cell| if cell.value.is_uniform() { cell } else { Cell { value: Value::UNKNOWN, ..cell } };
        let written = Some(Cell { start: bytes.start, end: bytes.end, value });
        let cells = [before.map(part), written, after.map(part)].into_iter().flatten();
        let rest = self.rest;
        self.list.splice(positions, cells.filter(|cell| cell.value != rest && cell.start < cell.end));
        [before, after].map(|cell| cell?.value.region())
    }

    /// Forgets all but the pointers that are known.
    pub fn keep_pointers(&mut self) {
        self.list.retain(|cell| matches!(cell.value.base, Base::Region(_) | Base::Routine(_)));
        self.rest = Value::UNKNOWN;
    }
}

/// Every byte that a region can have.
pub const EVERYWHERE: Range<i64> = -(1 << 60)..1 << 60;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_splits_zeros_and_spoils_other_values() {
        let (mut cells, pointer) = (Cells::all(Base::Unknown), Value::from(Base::Region(Id(7))));
        cells.write(0..32, Value::number(0));
        assert!(cells.write(8..16, pointer) == [None; 2]);
        assert!(cells.read(0..8).is_zero() && cells.read(20..24).is_zero() && cells.read(8..16) == pointer);
        assert!(cells.read(4..12) == Value::UNKNOWN && cells.read(28..36) == Value::UNKNOWN);
        assert!(cells.write(12..20, Value::number(1)) == [Some(Id(7)), None]);
        assert!(cells.read(8..12) == Value::UNKNOWN && cells.read(20..24).is_zero());
    }
}
