//! Scalar dependences and privatization: how each variable that a loop assigns gets from one iteration to the next, and
//! out of the loop.

use rustc_hash::FxHashSet;

use super::obstacle::Obstacle;
use super::reduction::{Link, Recurrence, Update};
use super::setting::Setting;
use crate::analysis::graph::cfg::Point;
use crate::analysis::graph::loop_body::{Body, loop_quads};
use crate::analysis::loops::induction::Induction;
use crate::analysis::values::interval::Interval;
use crate::analysis::values::polynomial::Polynomial;
use crate::ir::{BinaryOp, BlockId, Op, Operand, Type, UnaryOp, VarId};

#[derive(Clone, Debug)]
pub struct Scalar {
    pub var: VarId,
    pub role: Role,
    pub is_used_after: bool,
}

#[derive(Clone, Debug)]
pub enum Role {
    /// On iteration `k` it starts as its first value plus `k * step`, wrapped to `ty`.
    Induction {
        step: Polynomial,
        ty: Type,
    },
    /// No iteration reads a value that it has not assigned.
    Private,
    /// Private too, and the loop leaves in it what it leaves in the other variable.
    SameAs(VarId),
    /// An iteration assigns it or keeps it, and passes its old value only through copies and selects among `chain`.
    Kept {
        chain: Vec<VarId>,
    },
    /// An iteration combines it with other values by `op`, and only `chain` sees it. Integers wrap to `ty`.
    Reduction {
        op: BinaryOp,
        ty: Type,
        chain: Vec<VarId>,
    },
    Carried {
        are_reals: bool,
    },
}

impl Scalar {
    pub fn is_private(&self) -> bool {
        matches!(self.role, Role::Private | Role::SameAs(_))
    }

    /// Why the iterations must keep their order, if they must for this variable.
    pub fn obstacle(&self) -> Obstacle {
        match self.role {
            Role::Carried { are_reals: true } | Role::Reduction { ty: Type::F32 | Type::F64, .. } => {
                Obstacle::RealOrder(self.var)
            }
            _ => Obstacle::Carried(self.var),
        }
    }
}

/// In the order of the variables. Temporaries that live within one iteration are left out.
pub fn scalars(setting: &Setting, induction: &Induction) -> Vec<Scalar> {
    let mut scan = Scan { setting, body: induction.body, twins: Vec::new() };
    scan.twins = scan.twins();
    let scalar = |var: VarId| {
        let is_used_after = scan.is_used_after(var) || scan.twins.iter().any(|&(_, carried)| carried == var);
        let role = if scan.is_read_first(var) {
            scan.induction(induction, var).unwrap_or_else(|| scan.accumulator(var))
        } else {
            scan.twins.iter().find(|&&(twin, _)| twin == var).map_or(Role::Private, |&(_, it)| Role::SameAs(it))
        };
        let matters = is_used_after || setting.routine.vars[var].name.is_some() || !matches!(role, Role::Private);
        matters.then_some(Scalar { var, role, is_used_after })
    };
    induction.body.assigned_vars().into_iter().filter_map(scalar).collect()
}

struct Scan<'a> {
    setting: &'a Setting<'a>,
    body: &'a Body<'a>,
    /// Each is used after the loop in the place of a variable that iterations hand on.
    twins: Vec<(VarId, VarId)>,
}

impl Scan<'_> {
    fn is_used_after(&self, var: VarId) -> bool {
        self.body.of.exits.iter().any(|&(_, target)| self.setting.liveness.is_live_at_entry(target, var))
    }

    /// Looks back from the exit, as far as there is just one way to it, for the copies that nothing undoes.
    fn twins(&self) -> Vec<(VarId, VarId)> {
        let only_before = |&block: &BlockId| match *self.setting.flow.cfg.predecessors(block) {
            [before] if block != self.body.of.header => Some(before),
            _ => None,
        };
        let blocks = std::iter::successors(self.body.of.exits.first().map(|&(from, _)| from), only_before);
        let mut assigned = FxHashSet::default();
        let mut twins = Vec::new();
        for quad in blocks.flat_map(|block| self.setting.routine.blocks[block].quads.iter().rev()) {
            if let Op::Copy { dst, src: Operand::Var(src) } = quad.op
                && [dst, src].iter().all(|var| !assigned.contains(var))
                && self.body.assigns(src)
                && self.is_used_after(src)
                && self.is_read_first(dst)
                && !self.is_read_first(src)
            {
                twins.push((src, dst));
                assigned.insert(src);
            }
            assigned.extend(quad.op.def());
        }
        twins
    }

    /// Whether some iteration may read the variable before it assigns it.
    fn is_read_first(&self, var: VarId) -> bool {
        let Setting { routine, flow, liveness, .. } = self.setting;
        let mut pending = vec![self.body.of.header];
        let mut seen = FxHashSet::default();
        while let Some(id) = pending.pop() {
            if !liveness.is_live_at_entry(id, var) || !self.body.contains(id) || !seen.insert(id) {
                continue;
            }
            let block = &routine.blocks[id];
            let mut is_read = false;
            match block.quads.iter().find(|quad| quad.op.mentions(var)) {
                Some(quad) => is_read = quad.op.uses(var),
                None => {
                    block.exit.for_each_use(|used| is_read |= used == var);
                    pending.extend(flow.cfg.successors(id));
                }
            }
            if is_read {
                return true;
            }
        }
        false
    }

    /// Every value that the variable has in the loop.
    fn range(&self, var: VarId) -> Interval {
        let at_start = self.setting.ranges.at_header(self.body.of.header, var);
        self.setting.assigned_range(self.body.of, var).map_or(at_start, |assigned| assigned.join(at_start))
    }

    fn induction(&self, induction: &Induction, var: VarId) -> Option<Role> {
        let (_, step, bits) = induction.basics().find(|&(basic, ..)| basic == var)?;
        let ty = if bits == 64 { self.setting.routine.vars[var].ty } else { wrapping_type(bits, self.range(var))? };
        Some(Role::Induction { step: step.clone(), ty })
    }

    /// The variable, and all that are computed from it.
    fn chain(&self, var: VarId) -> Vec<VarId> {
        const LONGEST: usize = 32;
        let mut chain = vec![var];
        let mut next = 0;
        while let Some(&member) = chain.get(next).filter(|_| chain.len() <= LONGEST) {
            next += 1;
            for (_, quad) in loop_quads(self.setting.routine, self.body.of).filter(|(_, quad)| quad.op.uses(member)) {
                chain.extend(quad.op.def().filter(|def| !chain.contains(def)));
            }
        }
        chain
    }

    fn accumulator(&self, var: VarId) -> Role {
        let chain = self.chain(var);
        let Some(links) = self.links(&chain) else { return Role::Carried { are_reals: false } };
        match Recurrence::new(&links, self.setting.routine.vars[var].ty, || self.range(var)) {
            Recurrence::Kept => Role::Kept { chain },
            Recurrence::Reduction { op, ty } => Role::Reduction { op, ty, chain },
            Recurrence::Ordered { are_reals } => Role::Carried { are_reals },
        }
    }

    /// `None` if the chain's value decides anything, is stored, or outlives the iteration other than in its first
    /// member.
    fn links(&self, chain: &[VarId]) -> Option<Vec<Link>> {
        let routine = self.setting.routine;
        let escapes = |member| self.is_used_after(member) && !self.twins.contains(&(member, chain[0]));
        let mut is_seen = chain[1..].iter().any(|&member| self.is_read_first(member) || escapes(member));
        for &block in &self.body.of.blocks {
            routine.blocks[block].exit.for_each_use(|used| is_seen |= chain.contains(&used));
        }
        if is_seen {
            return None;
        }
        let touches = |op: &Op| chain.iter().any(|&member| op.mentions(member));
        let touching = loop_quads(routine, self.body.of).filter(|(_, quad)| touches(&quad.op));
        touching.map(|(point, _)| self.link(point, chain)).collect()
    }

    fn link(&self, point: Point, chain: &[VarId]) -> Option<Link> {
        let routine = self.setting.routine;
        let op = &point.quad(routine).op;
        let is_member = |operand: Operand| operand.as_var().is_some_and(|var| chain.contains(&var));
        let held = routine.vars[op.def().filter(|def| chain.contains(def))?].ty;
        match *op {
            _ if !chain.iter().any(|&member| op.uses(member)) => Some(Link::Replaces),
            Op::Copy { .. } => Link::new(Update::Copy, held),
            Op::Unary { op: UnaryOp::Convert, ty, src, .. } => {
                Link::new(Update::Convert { from: routine.type_of(src) }, ty)
            }
            Op::Binary { op, ty, left, right, .. } => {
                Link::new(Update::Binary { op, left: is_member(left), right: is_member(right) }, ty)
            }
            Op::Select { condition, then, otherwise, .. } => {
                let [condition, then, otherwise] = [condition, then, otherwise].map(is_member);
                Link::new(Update::Select { condition, then, otherwise }, held)
            }
            _ => None,
        }
    }
}

/// The type of so many bits that holds the range.
pub(super) fn wrapping_type(bits: u64, range: Interval) -> Option<Type> {
    [Type::I8, Type::U8, Type::I16, Type::U16, Type::I32, Type::U32]
        .into_iter()
        .find(|&ty| 8 * ty.size() == bits && range.fits(ty))
}
