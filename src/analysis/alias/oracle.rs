//! The questions that passes may ask about memory.
//!
//! Facts are computed once for the whole program and kept by [`Site`](crate::ir::Site), so they outlive every pass
//! that works inside one routine. A quad of unknown site, or a slot or global newer than the facts, is answered safely.

use crate::ir::{Access, Op, Program, Quad, RoutineId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum AliasLevel {
    None,
    Basic,
    Insensitive,
    Sensitive,
}

/// A set of bytes, as a small key. Many accesses share one, so a pass can ask once for all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Footprint(u32);

/// What a call may do besides giving its result, in the callee and in all that it calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CallFacts {
    /// It reads memory that outlives the call.
    pub reads: bool,
    /// It writes, allocates or frees memory that outlives the call.
    pub writes: bool,
    /// It may do input or output, fail a check, or never return.
    pub observable: bool,
}

/// Borrows nothing from the program, and is shared between threads.
pub struct Oracle {}

impl Oracle {
    /// The program's sites must be freshly numbered.
    pub fn new(_program: &Program, _level: AliasLevel) -> Oracle {
        Oracle {}
    }

    pub fn routine(&self, routine: RoutineId) -> RoutineOracle<'_> {
        RoutineOracle { oracle: self, routine }
    }
}

/// Answers for quads of one routine, within one activation of it. It belongs to one thread.
pub struct RoutineOracle<'a> {
    oracle: &'a Oracle,
    routine: RoutineId,
}

impl RoutineOracle<'_> {
    /// Every byte that any execution of the access may touch.
    pub fn footprint(&self, _access: &Access) -> Footprint {
        Footprint(0)
    }

    /// What any quad, a call included, may write; `None` if nothing.
    pub fn writes(&self, quad: &Quad) -> Option<Footprint> {
        (quad.written().is_some() || matches!(quad.op, Op::Call { .. })).then_some(Footprint(0))
    }

    /// What any quad, a call included, may read; `None` if nothing.
    pub fn reads(&self, quad: &Quad) -> Option<Footprint> {
        (quad.read().is_some() || matches!(quad.op, Op::Call { .. })).then_some(Footprint(0))
    }

    /// Whether some execution of the one may share a byte with some execution of the other.
    pub fn may_meet(&self, _a: Footprint, _b: Footprint) -> bool {
        true
    }

    /// Sharper than `may_meet`, for a caller that knows each variable found in both addresses to have one value.
    pub fn may_overlap(&self, a: &Access, b: &Access) -> bool {
        self.may_meet(self.footprint(a), self.footprint(b))
    }

    /// Whether `outer` certainly touches every byte of `inner`, on the same terms as `may_overlap`.
    pub fn must_cover(&self, outer: &Access, inner: &Access) -> bool {
        outer.address == inner.address && inner.size.is_some() && outer.size >= inner.size
    }

    /// Whether `quad` may write a byte of `access`, on the same terms as `may_overlap`.
    pub fn may_write(&self, quad: &Quad, access: &Access) -> bool {
        match quad.written() {
            Some(written) => self.may_overlap(&written, access),
            None => self.writes(quad).is_some_and(|written| self.may_meet(written, self.footprint(access))),
        }
    }

    /// Whether `quad` may read a byte of `access`, on the same terms as `may_overlap`.
    pub fn may_read(&self, quad: &Quad, access: &Access) -> bool {
        match quad.read() {
            Some(read) => self.may_overlap(&read, access),
            None => self.reads(quad).is_some_and(|read| self.may_meet(read, self.footprint(access))),
        }
    }

    pub fn call(&self, _call: &Quad) -> CallFacts {
        CallFacts { reads: true, writes: true, observable: true }
    }

    /// The one routine that an indirect call reaches whenever it is executed, if that is known.
    pub fn only_target(&self, _call: &Quad) -> Option<RoutineId> {
        None
    }

    /// Why the two may meet, as a clause in the source's names: "both may point to the cell allocated on line 5".
    pub fn why(&self, _a: Footprint, _b: Footprint, _sources: &crate::source::Sources) -> String {
        "with `--alias none`, any access may touch any memory".into()
    }
}
