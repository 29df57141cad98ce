//! One iteration of a loop as a graph of values, in which branches have become selects.

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};
use rustc_hash::FxHashMap;

use super::refusal::{Refusal, no_vector_form};
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::loops::dependence::{Reference, references};
use crate::analysis::loops::induction::{Induction, Linear};
use crate::analysis::values::interval::Interval;
use crate::analysis::values::ranges::Ranges;
use crate::ir::{BinaryOp, BlockId, Comparison, Exit, Op, Operand, Routine, Test, Type, UnaryOp, VarId};
use crate::passes::context::Context;
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);
entity_impl!(NodeId);

pub enum Kind {
    Invariant(Operand),
    /// The value that the last iteration left.
    Carried(VarId),
    Linear(Linear),
    /// The value of one of `Kernel::transfers`.
    Load,
    Unary(UnaryOp, NodeId),
    Binary(BinaryOp, NodeId, NodeId),
    Compare(Comparison, NodeId, NodeId),
    Select(NodeId, NodeId, NodeId),
}

pub struct Node {
    pub kind: Kind,
    /// As a quad's type: what the result is wrapped to.
    pub ty: Type,
    /// Holds on the iterations on which the value matters.
    pub range: Interval,
    pub span: Span,
}

impl Node {
    pub fn inputs(&self) -> impl Iterator<Item = NodeId> + use<> {
        let inputs = match self.kind {
            Kind::Invariant(_) | Kind::Carried(_) | Kind::Linear(_) | Kind::Load => [None; 3],
            Kind::Unary(_, a) => [Some(a), None, None],
            Kind::Binary(_, a, b) | Kind::Compare(_, a, b) => [Some(a), Some(b), None],
            Kind::Select(a, b, c) => [Some(a), Some(b), Some(c)],
        };
        inputs.into_iter().flatten()
    }
}

/// A load or a store, in the order of the iteration.
pub struct Transfer {
    pub reference: usize,
    pub ty: Type,
    /// What is loaded, or what is stored.
    pub value: NodeId,
    /// When a store is made, if not always.
    pub condition: Option<NodeId>,
}

#[derive(Default)]
pub struct Kernel {
    /// A node comes after its inputs.
    pub nodes: PrimaryMap<NodeId, Node>,
    pub references: Vec<Reference>,
    pub transfers: Vec<Transfer>,
    /// What the iteration leaves in the variables that it assigns.
    pub results: FxHashMap<VarId, NodeId>,
    /// The addresses fall from iteration to iteration.
    pub is_descending: bool,
}

/// What is known at the end of a block.
#[derive(Clone, Default)]
struct Path {
    values: FxHashMap<VarId, NodeId>,
    /// When the path is taken, if not always.
    condition: Option<NodeId>,
    /// The references that every way here has made.
    made: Vec<usize>,
}

impl Kernel {
    pub fn new(routine: &Routine, induction: &Induction, ranges: &Ranges, cx: &Context) -> Result<Kernel, Refusal> {
        let kernel = Kernel { references: references(routine, induction), ..Kernel::default() };
        let mut reader = Reader {
            routine,
            induction,
            ranges,
            cx,
            kernel,
            leaves: FxHashMap::default(),
            arrivals: FxHashMap::default(),
        };
        reader.check_strides()?;
        let of = induction.body.of;
        reader.arrivals.insert(of.header, vec![Path::default()]);
        for &block in &of.blocks {
            reader.block(block)?;
        }
        let end = reader.phi(of.header);
        reader.check_speculation(&end)?;
        Ok(Kernel { results: end.values, ..reader.kernel })
    }

    /// The address of a reference; all of a kernel's are linear.
    pub fn address(&self, reference: usize) -> &Linear {
        self.references[reference].address.as_ref().expect("the strides have been checked")
    }

    /// By node, whether a store or one of `roots` depends on it. Most others only compute addresses.
    pub fn needed(&self, roots: impl Iterator<Item = NodeId>) -> SecondaryMap<NodeId, bool> {
        let mut needed = SecondaryMap::new();
        let stores = self.transfers.iter().filter(|it| self.references[it.reference].access.writes);
        stores
            .flat_map(|store| store.condition.into_iter().chain([store.value]))
            .chain(roots)
            .for_each(|root| needed[root] = true);
        for (id, node) in self.nodes.iter().rev() {
            if needed[id] {
                node.inputs().for_each(|input| needed[input] = true);
            }
        }
        needed
    }
}

struct Reader<'a> {
    routine: &'a Routine,
    induction: &'a Induction<'a>,
    ranges: &'a Ranges,
    cx: &'a Context<'a>,
    kernel: Kernel,
    leaves: FxHashMap<Operand, NodeId>,
    arrivals: FxHashMap<BlockId, Vec<Path>>,
}

impl Reader<'_> {
    fn quote(&self, reference: &Reference) -> String {
        self.cx.name(reference.point.quad(self.routine))
    }

    /// Every address moves by one element, all in one direction, or is read and stays where it is.
    fn check_strides(&mut self) -> Result<(), Refusal> {
        let mut direction = None;
        for reference in &self.kernel.references {
            match reference.address.as_ref().map(|address| address.step.as_constant()) {
                None => {
                    return Err(format!("the address of {} does not move in even steps", self.quote(reference)).into());
                }
                Some(Some(0)) if !reference.access.writes => {}
                Some(Some(step)) if Some(step.unsigned_abs()) == reference.access.size => {
                    if *direction.get_or_insert(step < 0) != (step < 0) {
                        return Err(format!(
                            "{} moves against the direction of the other accesses",
                            self.quote(reference)
                        )
                        .into());
                    }
                }
                Some(_) => {
                    return Err(format!(
                        "{} does not move to the next element on each iteration",
                        self.quote(reference)
                    )
                    .into());
                }
            }
        }
        self.kernel.is_descending = direction == Some(true);
        Ok(())
    }

    /// Every lane makes every access, so each must be one that its iteration makes whichever way it goes. A store that
    /// a lane skips writes back what was there; only foreign code can hand out memory that cannot be written.
    fn check_speculation(&self, end: &Path) -> Result<(), Refusal> {
        let has_foreign_memory = self.cx.outline.externals.values().any(Option::is_none);
        for transfer in &self.kernel.transfers {
            let reference = &self.kernel.references[transfer.reference];
            let may_be_read_only = has_foreign_memory && reference.access.address.object().is_none();
            if !end.made.iter().any(|&made| self.is_same_place(made, transfer.reference))
                || transfer.condition.is_some() && may_be_read_only
            {
                return Err(format!(
                    "{} is used on some iterations only, and may not be valid on the others",
                    self.quote(reference)
                )
                .into());
            }
        }
        Ok(())
    }

    fn is_same_place(&self, a: usize, b: usize) -> bool {
        let (a, b) = (&self.kernel.references[a], &self.kernel.references[b]);
        a.address == b.address && a.access.size == b.access.size
    }

    fn add(&mut self, kind: Kind, ty: Type, range: Interval, span: Span) -> NodeId {
        self.kernel.nodes.push(Node { kind, ty, range, span })
    }

    fn logic(&mut self, op: BinaryOp, a: NodeId, b: NodeId) -> NodeId {
        self.add(Kind::Binary(op, a, b), Type::I64, Interval::BOOLEAN, self.kernel.nodes[a].span)
    }

    /// `range` is that at the place of use; a use that only passes a value on gives none.
    fn value(&mut self, path: &Path, operand: Operand, range: Option<Interval>, span: Span) -> NodeId {
        if let Some(&node) = operand.as_var().and_then(|var| path.values.get(&var)) {
            return node;
        }
        if let Some(&leaf) = self.leaves.get(&operand) {
            let node = &mut self.kernel.nodes[leaf];
            node.range = range.map_or(node.range, |range| node.range.join(range));
            return leaf;
        }
        let kind = match operand.as_var().filter(|&var| self.induction.body.assigns(var)) {
            Some(var) => self.induction.at_start(var).map_or(Kind::Carried(var), Kind::Linear),
            None => Kind::Invariant(operand),
        };
        let leaf = self.add(kind, self.routine.type_of(operand), range.unwrap_or(Interval::ALL), span);
        self.leaves.insert(operand, leaf);
        leaf
    }

    fn phi(&mut self, block: BlockId) -> Path {
        let mut paths = self.arrivals.remove(&block).unwrap_or_default();
        let mut merged = paths.pop().unwrap_or_default();
        for path in paths {
            let mut vars: Vec<VarId> = path.values.keys().chain(merged.values.keys()).copied().collect();
            vars.sort_unstable();
            vars.dedup();
            let condition = path.condition.expect("of several paths, none is always taken");
            for var in vars {
                let span = self.kernel.nodes[condition].span;
                let (a, b) = (self.value(&path, var.into(), None, span), self.value(&merged, var.into(), None, span));
                let (ty, range) =
                    (self.routine.vars[var].ty, self.kernel.nodes[a].range.join(self.kernel.nodes[b].range));
                merged
                    .values
                    .insert(var, if a == b { a } else { self.add(Kind::Select(condition, a, b), ty, range, span) });
            }
            merged.made.retain(|&mine| path.made.iter().any(|&theirs| self.is_same_place(mine, theirs)));
            merged.condition = merged.condition.map(|other| self.logic(BinaryOp::Or, other, condition));
        }
        merged.condition = merged.condition.filter(|_| !self.induction.body.runs_on_every_iteration(block));
        merged
    }

    fn block(&mut self, block: BlockId) -> Result<(), Refusal> {
        let mut path = self.phi(block);
        for (point, _) in points(self.routine, block) {
            self.quad(&mut path, point)?;
        }
        let source = &self.routine.blocks[block];
        let stays = |target| self.induction.body.contains(target);
        match source.exit {
            Exit::Branch { test, then, otherwise } if stays(then) && stays(otherwise) => {
                let holds = self.compare(&path, test, Point::exit_of(self.routine, block), source.exit_span);
                let one = self.value(&path, Operand::Int(1), Some(Interval::exactly(1)), source.exit_span);
                let fails = self.logic(BinaryOp::Xor, holds, one);
                for (target, taken) in [(then, holds), (otherwise, fails)] {
                    let condition = Some(path.condition.map_or(taken, |outer| self.logic(BinaryOp::And, outer, taken)));
                    self.arrivals.entry(target).or_default().push(Path { condition, ..path.clone() });
                }
            }
            Exit::Branch { then, otherwise, .. } => {
                self.arrivals.entry(if stays(then) { then } else { otherwise }).or_default().push(path)
            }
            Exit::Jump(target) => self.arrivals.entry(target).or_default().push(path),
            _ => return Err(format!("the `case`{} has no vector form", self.cx.on_line(source.exit_span)).into()),
        }
        Ok(())
    }

    fn compare(&mut self, path: &Path, test: Test, point: Point, span: Span) -> NodeId {
        let [left, right, _] = self.ranges.operands(point);
        let (a, b) = (self.value(path, test.left, Some(left), span), self.value(path, test.right, Some(right), span));
        self.add(Kind::Compare(test.comparison, a, b), Type::I64, Interval::BOOLEAN, span)
    }

    fn quad(&mut self, path: &mut Path, point: Point) -> Result<(), Refusal> {
        let quad = point.quad(self.routine);
        let (span, operands) = (quad.span, self.ranges.operands(point));
        let range = self.ranges.unwrapped(point, &quad.op).wrap(self.cx.outline.result_type(&quad.op));
        let input =
            |this: &mut Self, operand, position: usize| this.value(path, operand, Some(operands[position]), span);
        let node = match quad.op {
            Op::Copy { src, .. } => input(self, src, 0),
            Op::Unary { op, ty, src, .. } => {
                let kind = Kind::Unary(op, input(self, src, 0));
                self.add(kind, ty, range, span)
            }
            Op::Binary { op, ty, left, right, .. } => {
                let kind = Kind::Binary(op, input(self, left, 0), input(self, right, 1));
                self.add(kind, ty, range, span)
            }
            Op::Compare { test, .. } => self.compare(path, test, point, span),
            Op::Select { dst, condition, then, otherwise } => {
                let kind = Kind::Select(input(self, condition, 0), input(self, then, 1), input(self, otherwise, 2));
                self.add(kind, self.routine.vars[dst].ty, range, span)
            }
            Op::Load { ty, .. } => {
                let loaded = self.add(Kind::Load, ty, range, span);
                self.transfer(path, ty, loaded, None)
            }
            Op::Store { ty, address, value } => {
                let stored = input(self, value, address.operands().count());
                self.transfer(path, ty, stored, path.condition)
            }
            _ => return Err(no_vector_form(self.cx, quad)),
        };
        path.values.extend(quad.op.def().map(|var| (var, node)));
        Ok(())
    }

    /// Transfers are met in the order of the references.
    fn transfer(&mut self, path: &mut Path, ty: Type, value: NodeId, condition: Option<NodeId>) -> NodeId {
        let reference = self.kernel.transfers.len();
        path.made.push(reference);
        self.kernel.transfers.push(Transfer { reference, ty, value, condition });
        value
    }
}
