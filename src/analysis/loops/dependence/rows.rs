//! Accesses through pointers that a loop loads from a table, such as the rows of a dynamic array.
//!
//! Where the oracle knows that such pointers all lie equally far into their objects, two of them are equal or point
//! into different objects, and an access never leaves its object. Whether they are equal is tested on entry.

use super::margins::Margins;
use super::nest::{Nest, Symbol};
use super::setting::Setting;
use crate::analysis::graph::cfg::Point;
use crate::analysis::values::polynomial::{Polynomial, gcd};
use crate::ir::{Operand, VarId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rows {
    /// The pointer that a variable holds on entry.
    One(VarId),
    /// Those from the least to the greatest of these addresses, so many bytes apart.
    Table { corners: Vec<Polynomial>, stride: i64 },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RowTest {
    /// No pointer but nil is there twice.
    Distinct(Rows),
    /// No pointer but nil is in both.
    Disjoint(Rows, Rows),
}

/// The pointer that an access goes through.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub pointer: VarId,
    /// How far into its object it lies.
    pub offset: i64,
    /// Where and by which quad the loop loads it, if it does.
    pub loaded: Option<(&'a Polynomial, Point)>,
}

impl<'a> Row<'a> {
    pub fn of(setting: &Setting, nest: &'a Nest, address: &Polynomial) -> Option<Row<'a>> {
        let pointer = nest.root(setting.routine, address)?.as_var()?;
        let loaded = match nest.symbol(pointer) {
            Some(Symbol::Loaded(entry, load)) => Some((entry, *load)),
            _ => None,
        };
        let load = loaded.map(|(_, load)| load).or_else(|| setting.assignments.only(pointer))?;
        Some(Row { pointer, offset: setting.oracle.loaded_offset(load.quad(setting.routine))?, loaded })
    }

    /// An address through this pointer, as a distance from the start of its object.
    pub fn within(&self, address: &Polynomial) -> Polynomial {
        address.clone().minus(&Operand::Var(self.pointer).into()).offset(self.offset)
    }

    /// The test that the two differ on any two iterations. The loop must not change their tables.
    pub fn test(self, other: Row, nest: &Nest, iteration: VarId, margins: &mut Margins) -> Option<RowTest> {
        if self.offset != other.offset {
            return None;
        }
        let (these, those) = (self.rows(nest, margins)?, other.rows(nest, margins)?);
        let Some(((a, _), (b, _))) = self.loaded.zip(other.loaded) else {
            return (these != those).then_some(RowTest::Disjoint(these, those));
        };
        let (a, b) = (nest.without_wrapping(a)?.0, nest.without_wrapping(b)?.0);
        if a == b {
            let has_one_entry_a_iteration =
                a.mentions(iteration) && nest.symbols_in(&a).all(|symbol| symbol == iteration);
            return has_one_entry_a_iteration.then_some(RowTest::Distinct(these));
        }
        // Entries of one table that move together, or that start together, are sure to meet.
        let are_sure_to_meet = a.minus(&b).as_constant().is_some() || these.share_a_corner(&those);
        (!are_sure_to_meet).then_some(RowTest::Disjoint(these, those))
    }

    fn rows(&self, nest: &Nest, margins: &mut Margins) -> Option<Rows> {
        let Some((entry, _)) = self.loaded else { return Some(Rows::One(self.pointer)) };
        let (entry, unwrapped) = nest.without_wrapping(entry)?;
        margins.demand_unwrapped(unwrapped)?;
        let mut stride = 0;
        for symbol in nest.symbols_in(&entry) {
            // With a longer step, a corner need not be an entry.
            let Some(Symbol::Iteration(Some((_, 1)))) = nest.symbol(symbol) else { return None };
            stride = gcd(stride, entry.split(symbol)?.0.as_constant()?.checked_abs()?);
        }
        Some(Rows::Table { corners: margins.corners(&entry)?, stride: stride.max(1) })
    }
}

impl Rows {
    fn share_a_corner(&self, other: &Rows) -> bool {
        let (Rows::Table { corners, .. }, Rows::Table { corners: others, .. }) = (self, other) else { return false };
        corners.iter().any(|corner| others.contains(corner))
    }
}
