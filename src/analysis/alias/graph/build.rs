//! Makes a routine's sparse graph in one walk down its dominator tree.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::births::{Birth, Paths};
use super::kills::Kills;
use super::marks::{mark_headers, short_loops};
use super::nodes::{Call, Contents, Node, NodeId, Phi, PhiId, Probe, Reference, ReferenceId, Role, Target, Yield};
use super::numbers::{Number, NumberId, Numbers};
use super::origins::origins;
use super::scopes::caught;
use super::sparse::Graph;
use crate::analysis::alias::objects::{Name, Objects};
use crate::analysis::alias::range::{Extent, Strided};
use crate::analysis::graph::cfg::{Point, points};
use crate::analysis::graph::dominators::Step;
use crate::analysis::graph::flow::Flow;
use crate::analysis::program::call_graph::CallGraph;
use crate::analysis::program::handlers::Coverage;
use crate::analysis::values::ssa::{Phis, frontiers};
use crate::ir::{
    Access, BinaryOp, BlockId, Callee, ChainCall, Exit, Op, Operand, Program, Quad, Routine, RoutineId, TryScope, Type,
    UnaryOp, VarId,
};

impl Graph {
    /// `probed` must be sorted.
    pub fn new(program: &Program, id: RoutineId, objects: &Objects, calls: &CallGraph, probed: &[Point]) -> Graph {
        let routine = &program.routines[id];
        if routine.is_dropped() {
            return Graph::default();
        }
        let flow = Flow::new(routine);
        // A probe looks at variables where the routine itself may not.
        let phis = if probed.is_empty() { Phis::new(routine, &flow) } else { Phis::of(routine, &flow, |_| true) };
        let mut graph = Graph {
            paths: Paths::new(&flow.cfg),
            kills: Kills::new(id, routine, &flow.cfg, objects),
            parameter_names: routine.params.iter().map(|it| routine.vars[it.var].name.clone()).collect(),
            roles: vec![Role::Other; routine.size()],
            ..Graph::default()
        };
        let scopes = TryScope::all(routine);
        let mut builder = Builder {
            program,
            id,
            routine,
            objects,
            calls,
            flow: &flow,
            phis: &phis,
            probed,
            coverage: Coverage::new(&scopes),
            is_in_try: false,
            is_in_handler: false,
            memory: graph.nodes.push(Node::Entry),
            graph,
            numbers: Numbers::new(phis.count()),
            birth: Birth::ANYWHERE,
            values: vec![Value::Zero; routine.vars.len()],
            replaced: Vec::new(),
            addresses: FxHashMap::default(),
            pointer_phis: vec![None; phis.count()],
            memory_phis: vec![None; routine.blocks.len()],
            indexed_nodes: Vec::new(),
            indexed_references: Vec::new(),
        };
        builder.place_memory_phis();
        builder.walk();
        let graph = builder.finish();
        Graph { caught: caught(&graph, routine, &scopes), ..graph }
    }
}

/// What a variable holds at the point that the walk has reached.
#[derive(Clone, Copy)]
enum Value {
    Zero,
    Pointer(NodeId),
    Number(NumberId),
}

struct Builder<'a> {
    program: &'a Program,
    id: RoutineId,
    routine: &'a Routine,
    objects: &'a Objects,
    calls: &'a CallGraph,
    flow: &'a Flow,
    phis: &'a Phis,
    probed: &'a [Point],
    coverage: Coverage,
    is_in_try: bool,
    is_in_handler: bool,
    graph: Graph,
    numbers: Numbers,
    birth: Birth,
    memory: NodeId,
    values: Vec<Value>,
    /// The values to put back when the walk leaves a block.
    replaced: Vec<(VarId, Value)>,
    addresses: FxHashMap<Name, NodeId>,
    /// By the number that `phis` gives.
    pointer_phis: Vec<Option<PhiId>>,
    /// By block.
    memory_phis: Vec<Option<PhiId>>,
    /// Offsets that are filled in once the integers are solved.
    indexed_nodes: Vec<(NodeId, NumberId)>,
    indexed_references: Vec<(ReferenceId, NumberId)>,
}

impl Builder<'_> {
    fn changes_memory(&self, op: &Op) -> bool {
        match *op {
            Op::Store { ty, .. } => ty == Type::Ptr,
            Op::Move { .. } | Op::Fill { value: Operand::Int(0), .. } => true,
            Op::Call { callee: Callee::Routine(callee), .. } => self.calls.moves_pointers(callee),
            Op::Call { callee: Callee::External(external), .. } => self.program.externals[external].effects.is_none(),
            Op::Call { callee: Callee::Indirect(_), .. } => true,
            _ => false,
        }
    }

    fn place_memory_phis(&mut self) {
        let changes = |block: &BlockId| self.routine.blocks[*block].quads.iter().any(|it| self.changes_memory(&it.op));
        let mut pending: Vec<BlockId> = self.flow.cfg.order().iter().copied().filter(changes).collect();
        if pending.is_empty() {
            return;
        }
        let frontiers = frontiers(self.routine, self.flow);
        while let Some(block) = pending.pop() {
            for &join in frontiers.get(block.index()) {
                if self.memory_phis[join.index()].is_none() {
                    self.memory_phis[join.index()] = Some(self.new_phi(join));
                    pending.push(join);
                }
            }
        }
    }

    fn new_phi(&mut self, block: BlockId) -> PhiId {
        let cfg = &self.flow.cfg;
        let fork = self.flow.dominators.parent(block).map_or(Birth::ANYWHERE, |parent| Birth::of(cfg, parent));
        self.graph.phis.push(Phi { inputs: SmallVec::new(), fork, is_in_loop_header: cfg.is_reentered(block) })
    }

    fn walk(&mut self) {
        for (position, parameter) in self.routine.params.iter().enumerate() {
            match parameter.ty {
                Type::Ptr => self.assign_node(parameter.var, Node::Parameter(position as u32)),
                ty => self.assign_number(parameter.var, Number::AnyOf(ty)),
            }
        }
        let mut above = Vec::new();
        for &step in self.flow.dominators.walk() {
            match step {
                Step::Enter(block) => {
                    above.push((self.replaced.len(), self.memory));
                    self.block(block);
                }
                Step::Leave => {
                    let (mark, memory) = above.pop().expect("each block is left once");
                    self.replaced.drain(mark..).rev().for_each(|(var, value)| self.values[var.index()] = value);
                    self.memory = memory;
                }
            }
        }
    }

    fn block(&mut self, block: BlockId) {
        self.birth = Birth::of(&self.flow.cfg, block);
        self.graph.may_not_return |= self.flow.cfg.is_reentered(block);
        self.is_in_try = self.coverage.reaches(block);
        let first = self.routine.blocks[block].quads.first();
        self.is_in_handler = first.and_then(|quad| self.program.chain_call(&quad.op)) == Some(ChainCall::Catch);
        self.start_phis(block);
        for (point, quad) in points(self.routine, block) {
            self.probe(point);
            self.quad(quad);
        }
        self.probe(Point::exit_of(self.routine, block));
        match self.routine.blocks[block].exit {
            Exit::Return(result) => {
                let result = result.and_then(|result| self.as_pointer(result));
                self.graph.returns.push((self.memory, result));
            }
            Exit::Unreachable => self.graph.may_not_return = true,
            Exit::Jump(_) | Exit::Branch { .. } | Exit::Switch { .. } | Exit::Try { .. } => {}
        }
        self.flow.cfg.successors(block).iter().for_each(|&next| self.feed_phis(next));
    }

    fn start_phis(&mut self, block: BlockId) {
        let first = self.graph.nodes.len();
        for (number, var) in self.phis.numbered(block) {
            if self.routine.vars[var].ty == Type::Ptr {
                let phi = self.pointer_phi(number, block);
                self.assign_node(var, Node::Phi(phi));
            } else {
                self.assign_number(var, Number::Phi(number));
            }
        }
        if let Some(phi) = self.memory_phis[block.index()] {
            self.memory = self.graph.nodes.push(Node::MemoryPhi(phi));
        }
        if self.flow.cfg.is_reentered(block) {
            self.graph.loop_phis.extend((first..self.graph.nodes.len()).map(NodeId::new));
        }
    }

    fn pointer_phi(&mut self, number: usize, block: BlockId) -> PhiId {
        let phi = self.pointer_phis[number].unwrap_or_else(|| self.new_phi(block));
        *self.pointer_phis[number].insert(phi)
    }

    fn feed_phis(&mut self, block: BlockId) {
        for (number, var) in self.phis.numbered(block) {
            if self.routine.vars[var].ty == Type::Ptr {
                let (phi, input) = (self.pointer_phi(number, block), self.pointer(var.into()));
                self.graph.phis[phi].inputs.push((input, self.birth));
            } else {
                let input = self.number(var.into());
                self.numbers.phis[number].push(input);
            }
        }
        if let Some(phi) = self.memory_phis[block.index()] {
            self.graph.phis[phi].inputs.push((self.memory, self.birth));
        }
    }

    fn probe(&mut self, point: Point) {
        if self.probed.binary_search(&point).is_ok() {
            let named = self.routine.vars.iter().filter(|(_, var)| var.ty == Type::Ptr && var.name.is_some());
            let vars = named.map(|(var, _)| (var, self.pointer(var.into()))).collect();
            self.graph.probes.push(Probe { point, memory: self.memory, vars });
        }
    }

    fn quad(&mut self, quad: &Quad) {
        match quad.op {
            Op::Load { .. } | Op::Store { .. } | Op::Move { .. } | Op::Fill { .. } => self.access(quad),
            Op::Call { dst, callee, ref args } => self.call(quad, dst, callee, args),
            Op::Check { .. } => {
                self.graph.may_not_return = true;
                if let Some(access) = quad.checked() {
                    self.graph.roles[quad.site.0 as usize] = Role::Access(self.reference(access, Contents::Constant));
                }
            }
            ref op => match op.def().map(|dst| (dst, self.routine.vars[dst].ty)) {
                Some((dst, Type::Ptr)) => {
                    let node = self.computed_pointer(op);
                    self.assign(dst, Value::Pointer(node));
                }
                Some((dst, _)) => {
                    let number = self.computed_number(op);
                    self.assign(dst, Value::Number(number));
                }
                None => {}
            },
        }
    }

    fn computed_pointer(&mut self, op: &Op) -> NodeId {
        let is_pointer = |operand| self.routine.type_of(operand) == Type::Ptr;
        match *op {
            Op::Copy { src, .. } | Op::Unary { op: UnaryOp::Convert, src, .. } => self.pointer(src),
            Op::Binary { op: BinaryOp::Add, left, right, .. } if is_pointer(left) && !is_pointer(right) => {
                let (base, index) = (self.pointer(left), self.number(right));
                let node = self.graph.nodes.push(Node::Offset { base, by: Strided::ANY });
                self.indexed_nodes.push((node, index));
                node
            }
            Op::Select { then, otherwise, .. } => {
                let inputs = [then, otherwise].into_iter().map(|it| (self.pointer(it), Birth::ANYWHERE)).collect();
                let phi = self.graph.phis.push(Phi { inputs, ..Phi::default() });
                self.graph.nodes.push(Node::Phi(phi))
            }
            _ => {
                op.for_each_operand(|operand| self.expose(operand));
                self.address(Name::ESCAPED)
            }
        }
    }

    fn computed_number(&mut self, op: &Op) -> NumberId {
        let number = match *op {
            Op::Copy { src, .. } => return self.number(src),
            Op::Unary { op: UnaryOp::Convert, ty, src, .. } if ty.is_integer() => Number::Wrap(ty, self.number(src)),
            Op::Binary { op, .. } if op.finds_bounds() => Number::AnyOf(Type::I64),
            Op::Binary { op, ty, left, right, .. } if ty.is_integer() => {
                Number::Binary(op, ty, self.number(left), self.number(right))
            }
            Op::Select { then, otherwise, .. } => {
                let inputs = smallvec![self.number(then), self.number(otherwise)];
                self.numbers.phis.push(inputs);
                Number::Phi(self.numbers.phis.len() - 1)
            }
            Op::Compare { .. } => Number::AnyOf(Type::U8),
            _ => {
                op.for_each_operand(|operand| self.expose(operand));
                Number::AnyOf(Type::I64)
            }
        };
        self.numbers.definitions.push(number)
    }

    fn access(&mut self, quad: &Quad) {
        let contents = match quad.op {
            Op::Load { ty: Type::Ptr, .. } => Contents::Pointers,
            ref op if self.changes_memory(op) => Contents::Pointers,
            Op::Store { value, .. } | Op::Fill { value, .. } => {
                self.expose(value);
                if value.as_var().is_some() { Contents::Data } else { Contents::Constant }
            }
            _ => Contents::Data,
        };
        let from = quad.read().map(|access| self.reference(access, contents));
        let to = quad.written().map(|access| self.reference(access, contents));
        self.graph.roles[quad.site.0 as usize] = match (to, from) {
            (Some(to), Some(from)) => Role::Move { to, from },
            _ => to.or(from).map_or(Role::Other, Role::Access),
        };
        let (memory, birth) = (self.memory, self.birth);
        match (&quad.op, to, from) {
            (&Op::Load { dst, ty: Type::Ptr, .. }, _, Some(from)) => self.assign_node(dst, Node::Load { from, memory }),
            (&Op::Load { dst, ty, .. }, ..) => self.assign_number(dst, Number::AnyOf(ty)),
            _ if contents != Contents::Pointers => {}
            (&Op::Store { value, .. }, Some(to), _) => {
                let value = self.pointer(value);
                self.memory = self.graph.nodes.push(Node::Store { to, value, memory, birth });
            }
            (_, Some(to), from) => self.memory = self.graph.nodes.push(Node::Move { to, from, memory, birth }),
            (_, None, _) => unreachable!("only a load writes nothing"),
        }
    }

    fn reference(&mut self, access: Access, contents: Contents) -> ReferenceId {
        let base = self.pointer(access.address.base);
        let bytes = Extent::new(Strided::exactly(access.address.offset), access.size);
        let reference = Reference { base, bytes, may_be_header: false, writes: access.writes, contents };
        let id = self.graph.references.push(reference);
        if let Some(index) = access.address.index {
            let index = self.number(index);
            self.indexed_references.push((id, index));
        }
        id
    }

    fn call(&mut self, quad: &Quad, dst: Option<VarId>, callee: Callee, args: &[Operand]) {
        let target = match callee {
            Callee::Routine(routine) => Target::Routine(routine),
            Callee::External(id) => self.program.externals[id].effects.map_or(Target::Foreign, Target::Runtime),
            Callee::Indirect(pointer) => Target::Indirect(self.pointer(pointer)),
        };
        let arguments: SmallVec<[_; 4]> = args.iter().map(|&argument| self.as_pointer(argument)).collect();
        let yields = match dst.map(|dst| self.routine.vars[dst].ty) {
            None => Yield::Nothing,
            Some(Type::Ptr) => Yield::Pointer,
            Some(_) => Yield::Number,
        };
        // A cycle through a handler does not pass the quads that failed.
        let repeats = self.is_in_try || self.graph.paths.is_on_cycle(self.birth);
        let (memory, birth, is_in_handler) = (self.memory, self.birth, self.is_in_handler);
        let call =
            Call { target, arguments, memory, yields, site: quad.site, span: quad.span, birth, repeats, is_in_handler };
        let id = self.graph.calls.push(call);
        self.graph.roles[quad.site.0 as usize] = Role::Call(id);
        let node = self.graph.nodes.push(Node::Call(id));
        if self.changes_memory(&quad.op) {
            self.memory = node;
        }
        let Some(dst) = dst else { return };
        match (yields, callee) {
            (Yield::Pointer, _) => self.assign(dst, Value::Pointer(node)),
            (_, Callee::Routine(callee)) => {
                self.assign_number(dst, Number::AnyOf(self.program.routines[callee].result.unwrap_or(Type::I64)));
            }
            _ => self.assign_number(dst, Number::AnyOf(Type::I64)),
        }
    }

    fn assign(&mut self, var: VarId, value: Value) {
        self.replaced.push((var, std::mem::replace(&mut self.values[var.index()], value)));
    }

    fn assign_node(&mut self, var: VarId, node: Node) {
        let node = self.graph.nodes.push(node);
        self.assign(var, Value::Pointer(node));
    }

    fn assign_number(&mut self, var: VarId, number: Number) {
        let number = self.numbers.definitions.push(number);
        self.assign(var, Value::Number(number));
    }

    fn address(&mut self, name: Name) -> NodeId {
        *self.addresses.entry(name).or_insert_with(|| self.graph.nodes.push(Node::Address(name)))
    }

    fn pointer(&mut self, operand: Operand) -> NodeId {
        let name = match operand {
            Operand::Var(var) => match self.values[var.index()] {
                Value::Pointer(node) => return node,
                Value::Zero => Name::NIL,
                Value::Number(_) => Name::ESCAPED,
            },
            Operand::Nil | Operand::Int(0) => Name::NIL,
            Operand::Object(object) => {
                self.objects.of_variable(self.id, object).expect("the names are of this program")
            }
            Operand::Routine(routine) => self.objects.of_routine(routine),
            Operand::Int(_) | Operand::F64(_) | Operand::F32(_) => Name::ESCAPED,
        };
        self.address(name)
    }

    fn as_pointer(&mut self, operand: Operand) -> Option<NodeId> {
        (self.routine.type_of(operand) == Type::Ptr).then(|| self.pointer(operand))
    }

    fn expose(&mut self, operand: Operand) {
        if let Some(node) = self.as_pointer(operand) {
            self.graph.exposed.push(node);
        }
    }

    fn number(&mut self, operand: Operand) -> NumberId {
        let number = match (operand, operand.as_var().map(|var| self.values[var.index()])) {
            (_, Some(Value::Number(number))) => return number,
            (_, Some(Value::Zero)) => Number::Constant(0),
            (Operand::Int(constant), _) => Number::Constant(constant),
            _ => {
                self.expose(operand);
                Number::AnyOf(Type::I64)
            }
        };
        self.numbers.definitions.push(number)
    }

    fn finish(self) -> Graph {
        let Builder { mut graph, mut numbers, indexed_nodes, indexed_references, .. } = self;
        numbers.solve(indexed_nodes.iter().map(|it| it.1).chain(indexed_references.iter().map(|it| it.1)));
        for (node, index) in indexed_nodes {
            if let Node::Offset { by, .. } = &mut graph.nodes[node] {
                *by = numbers.as_offset(index);
            }
        }
        for (id, index) in indexed_references {
            graph.references[id].bytes = graph.references[id].bytes.shifted(numbers.as_offset(index));
        }
        mark_headers(&mut graph);
        graph.short_loops = short_loops(&graph);
        graph.origins = origins(&graph);
        graph
    }
}
