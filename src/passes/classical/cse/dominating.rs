//! The tests and the calls that have been made on the way down the dominator tree, over value numbers.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::analysis::graph::cfg::Point;
use crate::ir::{Callee, Operand, Test};
use crate::source::Span;

/// How many of the latest calls are compared with a new one.
const RECENT_CALLS: usize = 16;

/// A call that changes nothing and shows nothing.
pub struct PureCall {
    pub callee: Callee,
    pub args: SmallVec<[Operand; 4]>,
    pub point: Point,
    /// Held the result then, and still does if it still has this number.
    pub holder: Operand,
    pub number: Operand,
    /// How many writers came before it.
    pub writers: usize,
}

#[derive(Default)]
pub struct Dominating {
    /// Each with the branch that showed it to hold.
    holding: FxHashMap<Test, Span>,
    tests: Vec<Test>,
    calls: Vec<PureCall>,
    marks: Vec<(usize, usize)>,
}

impl Dominating {
    pub fn enter(&mut self) {
        self.marks.push((self.tests.len(), self.calls.len()));
    }

    pub fn leave(&mut self) {
        let (tests, calls) = self.marks.pop().expect("a block is left only after it is entered");
        self.tests.drain(tests..).for_each(|test| _ = self.holding.remove(&test));
        self.calls.truncate(calls);
    }

    pub fn add_test(&mut self, test: Test, span: Span) {
        self.holding.entry(ordered(test)).or_insert_with_key(|&test| {
            self.tests.push(test);
            span
        });
    }

    pub fn shown_by(&self, test: Test) -> Option<Span> {
        self.holding.get(&ordered(test)).copied()
    }

    pub fn add_call(&mut self, call: PureCall) {
        self.calls.push(call);
    }

    pub fn same_call(&self, callee: Callee, args: &[Operand]) -> Option<&PureCall> {
        self.calls.iter().rev().take(RECENT_CALLS).find(|call| call.callee == callee && *call.args == *args)
    }
}

fn ordered(test: Test) -> Test {
    if test.left <= test.right {
        test
    } else {
        Test { comparison: test.comparison.swapped(), left: test.right, right: test.left }
    }
}
