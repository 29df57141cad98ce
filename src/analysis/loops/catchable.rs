//! The failures of one routine that a handler may catch, and the memory that can be read afterwards.
//!
//! At such a quad that memory must hold what the source says, and the quad must still fail even if nothing needs its
//! result.

use cranelift_entity::SecondaryMap;

use crate::analysis::alias::RoutineOracle;
use crate::analysis::dataflow::failures::Failures;
use crate::analysis::dataflow::followed::{Followed, Pointers};
use crate::analysis::graph::cfg::{Cfg, Point, points};
use crate::analysis::program::handlers::Coverage;
use crate::analysis::program::outline::for_each_mention;
use crate::ir::{Access, BlockId, Object, Op, Quad, Routine, RoutineId, SlotId, TryScope};

/// Stays true while quads move up or are replaced by copies. It knows only the blocks of its graph.
pub struct Catchable<'a> {
    oracle: &'a RoutineOracle<'a>,
    cfg: &'a Cfg,
    followed: Followed<'a>,
    is_surrounded: bool,
    coverage: Coverage,
    /// Unwinding leaves the other slots behind.
    outlives_failure: SecondaryMap<SlotId, bool>,
}

impl<'a> Catchable<'a> {
    /// `None` if no handler can be waiting while the routine runs.
    pub fn new(
        id: RoutineId,
        routine: &Routine,
        cfg: &'a Cfg,
        failures: &'a Failures,
        oracle: &'a RoutineOracle<'a>,
    ) -> Option<Catchable<'a>> {
        if !failures.handlers.concern(id, routine) {
            return None;
        }
        let scopes = TryScope::all(routine);
        let mut outlives_failure = SecondaryMap::with_default(!scopes.is_empty());
        for_each_mention(routine, |object, access| {
            if let (Object::Slot(slot), None) = (object, access) {
                outlives_failure[slot] = true;
            }
        });
        let followed = Followed::new(routine, cfg, &failures.promises, 0);
        let (is_surrounded, coverage) = (failures.handlers.surround(id), Coverage::new(&scopes));
        Some(Catchable { oracle, cfg, followed, is_surrounded, coverage, outlives_failure })
    }

    /// Whether a handler may be waiting anywhere in the block.
    pub fn covers(&self, block: BlockId) -> bool {
        self.cfg.reaches(block) && (self.is_surrounded || self.coverage.reaches(block))
    }

    /// The same for one quad, of a block that has not been changed.
    pub fn covers_quad(&self, point: Point) -> bool {
        self.is_surrounded || self.coverage.includes(point.block, point.index)
    }

    pub fn pointers_at_entry(&self, block: BlockId) -> Pointers<'_> {
        self.followed.at_entry(block)
    }

    /// Asks the oracle as well.
    pub fn may_fail(&self, quad: &Quad, pointers: &Pointers) -> bool {
        pointers.may_fail(quad) && (quad.read().or(quad.written()).is_none() || self.oracle.may_fault(quad))
    }

    /// The quads of these blocks whose failure may be caught, in order.
    pub fn failures_in(&self, routine: &Routine, blocks: &[BlockId]) -> Vec<Point> {
        let mut failures = Vec::new();
        for &block in blocks.iter().filter(|&&block| self.covers(block)) {
            let mut pointers = self.followed.at_entry(block);
            for (point, quad) in points(routine, block) {
                failures.extend(self.may_fail(quad, &pointers).then_some(point));
                pointers.step(quad);
            }
        }
        failures
    }

    pub fn first_failure_in(&self, routine: &Routine, blocks: &[BlockId]) -> Option<Point> {
        self.failures_in(routine, blocks).first().copied()
    }

    /// Whether these bytes can be read after a failure.
    pub fn is_visible(&self, access: &Access) -> bool {
        !matches!(access.address.object(), Some(Object::Slot(slot)) if !self.outlives_failure[slot])
    }

    pub fn has_visible_effect(&self, quad: &Quad) -> bool {
        match quad.op {
            Op::Call { .. } => self.oracle.call(quad).writes,
            _ => quad.written().is_some_and(|access| self.is_visible(&access)),
        }
    }
}
