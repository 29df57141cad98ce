//! Addressing mode selection. `address-modes` rewrites the linear addresses of a loop into the forms that the machine
//! computes for free.
//!
//! Where an address steps by 1, 2, 4 or 8 times the loop's counter, it becomes an invariant base plus the shifted
//! counter plus a constant. Any other gets a pointer that steps with it. Addresses that differ by a constant share
//! their base or pointer. The address has the same value as before, so the oracle's facts on it stay true.

use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::loops::induction::{Induction, Linear};
use crate::analysis::values::polynomial::Polynomial;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{Address, BinaryOp, Op, Operand, Quad, Routine, Type, VarId};
use crate::passes::context::Context;
use crate::passes::edit::{Edits, Emitter, Steppers, with_loop_form};
use crate::passes::remark::Subject;

/// More bases and pointers than this would not stay in registers.
const MOST_REGISTERS: usize = 8;

pub fn run(routine: &mut Routine, cx: &Context) {
    with_loop_form(routine, cx, |routine, flow| {
        let ranges = Ranges::new(routine, flow, cx.outline);
        let mut edits = Edits::default();
        for found in flow.loops.inner_first().filter(|found| found.is_innermost) {
            let body = Body::new(routine, flow, found);
            let induction = Induction::new(routine, &body, &ranges);
            let address = |(point, quad): (Point, &Quad)| match quad.op {
                Op::Load { address, .. } | Op::Store { address, .. } => {
                    Some((point, induction.address(address, point)?))
                }
                _ => None,
            };
            let accesses: Vec<_> =
                loop_quads(routine, found).filter_map(address).filter(|(_, it)| !it.step.is_zero()).collect();
            let mut rewriter = Rewriter {
                cx,
                induction: &induction,
                bases: Vec::new(),
                steppers: Steppers::default(),
                edits: &mut edits,
            };
            accesses.iter().for_each(|(point, linear)| rewriter.rewrite(routine, *point, linear));
            rewriter.steppers.finish(routine, found, &mut edits);
        }
        edits.apply(routine);
    });
}

struct Rewriter<'a> {
    cx: &'a Context<'a>,
    induction: &'a Induction<'a>,
    bases: Vec<(Polynomial, Operand)>,
    steppers: Steppers,
    edits: &'a mut Edits,
}

/// `rest + (counter << shift)`.
struct Scaled {
    counter: VarId,
    shift: i64,
    rest: Polynomial,
}

impl Rewriter<'_> {
    fn scaled(&self, routine: &Routine, point: Point, linear: &Linear) -> Option<Scaled> {
        let mut counters = self.induction.basics().filter(|&(var, ..)| linear.first.mentions(var));
        let (counter, ..) = counters.next().filter(|_| counters.next().is_none())?;
        let factor = linear.first.split(counter)?.0.as_constant().filter(|factor| matches!(factor, 1 | 2 | 4 | 8))?;
        let present =
            self.induction.operand(counter.into(), point).filter(|_| routine.vars[counter].ty == Type::I64)?;
        Some(Scaled {
            counter,
            shift: factor.ilog2().into(),
            rest: linear.first.clone().plus_scaled(&present.first, -factor),
        })
    }

    fn rewrite(&mut self, routine: &mut Routine, point: Point, linear: &Linear) {
        let (cx, body) = (self.cx, self.induction.body);
        let mut quad = point.quad(routine).clone();
        let (subject, role) = (Subject::from(&quad), quad.role);
        let name = |span| role.name(span, cx.log.sources);
        let (span, Op::Load { address, .. } | Op::Store { address, .. }) = (quad.span, &mut quad.op) else { return };
        if address.index.is_none() && address.base.as_var().is_some_and(|base| self.induction.is_basic(base)) {
            return;
        }
        let scaled = self.scaled(routine, point, linear);
        let needs_register = match &scaled {
            Some(Scaled { rest, .. }) => rest.terms().len() > 1 && self.base_for(rest).is_none(),
            None => self.steppers.find(linear).is_none(),
        };
        if needs_register && self.bases.len() + self.steppers.len() == MOST_REGISTERS {
            return cx.decline(subject, || {
                format!("the address of {} is computed on each iteration: registers would run out", name(span))
            });
        } else if needs_register && scaled.is_none() && !body.runs_on_every_iteration(point.block) {
            return cx
                .decline(subject, || format!("{} gets no pointer: it is not used on every iteration", name(span)));
        }
        let how = if scaled.is_some() { "a fixed base and the scaled counter" } else { "a pointer that steps" };
        if !cx.apply(subject, || format!("{} is addressed by {how}", name(span))) {
            return;
        }
        let mut quads = Vec::new();
        *address = match scaled {
            Some(Scaled { counter, shift, rest }) => {
                let base = self.base_for(&rest).unwrap_or_else(|| self.new_base(routine, &rest, point));
                let mut emitter = Emitter::new(routine, span);
                let index = emitter.binary(BinaryOp::Shl, counter.into(), Operand::Int(shift));
                quads = emitter.quads;
                Address { base, index: Some(index), offset: rest.constant }
            }
            None => {
                let (pointer, offset) = self.steppers.find_or_add(routine, linear, Type::Ptr, span);
                Address::of(pointer).plus(offset)
            }
        };
        self.edits.replace(point, quads.into_iter().chain([quad]));
    }

    fn base_for(&self, rest: &Polynomial) -> Option<Operand> {
        match rest.terms() {
            [(pointer, _)] => Some(pointer[0]),
            terms => self.bases.iter().find(|(known, _)| known.terms() == terms).map(|&(_, base)| base),
        }
    }

    fn new_base(&mut self, routine: &mut Routine, rest: &Polynomial, user: Point) -> Operand {
        let preheader = self.induction.body.of.preheader.expect("loops have been given preheaders");
        let span = user.quad(routine).span;
        let mut emitter = Emitter::new(routine, span);
        let base = emitter.polynomial(&rest.without_constant());
        self.edits.insert(Point::exit_of(emitter.routine, preheader), emitter.quads);
        self.bases.push((rest.clone(), base));
        base
    }
}
