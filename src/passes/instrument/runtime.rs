//! Calls of the runtime: making them, and telling what they are.

use cranelift_entity::PrimaryMap;

use crate::ir::{Callee, Effects, External, ExternalId, Op, Operand, Quad, VarId};
use crate::source::Span;

pub struct Runtime<'a> {
    externals: &'a mut PrimaryMap<ExternalId, External>,
}

impl<'a> Runtime<'a> {
    pub fn new(externals: &'a mut PrimaryMap<ExternalId, External>) -> Runtime<'a> {
        Runtime { externals }
    }

    pub fn callee(&mut self, name: &str) -> Callee {
        Callee::External(External::declare(self.externals, name, None))
    }

    pub fn call(&mut self, dst: Option<VarId>, name: &str, args: impl Into<Vec<Operand>>, span: Span) -> Quad {
        Quad::new(Op::Call { dst, callee: self.callee(name), args: args.into() }, span)
    }

    /// The routine outside the program that the operation calls.
    pub fn external(&self, op: &Op) -> Option<&External> {
        if let Op::Call { callee: Callee::External(id), .. } = *op { Some(&self.externals[id]) } else { None }
    }

    pub fn effects(&self, op: &Op) -> Option<&'static Effects> {
        self.external(op)?.effects
    }
}
