//! The call graph, as far as it is known before any pointer is followed.
//!
//! An indirect or foreign call may reach every routine
//! whose address is taken. The solver finds the real edges; this graph only says where it must be careful.

use cranelift_entity::EntityRef;
use rayon::prelude::*;

use crate::analysis::containers::components::{for_each_component, is_cycle};
use crate::analysis::containers::lists::Lists;
use crate::ir::{Callee, Global, Initial, Op, Operand, Program, Returned, Routine, RoutineId, Type};

#[derive(Clone, Copy, Default)]
struct Traits {
    component: u32,
    is_recursive: bool,
    is_address_taken: bool,
    moves_pointers: bool,
}

pub struct CallGraph {
    traits: Vec<Traits>,
    pub has_foreign_calls: bool,
}

/// What one routine's own quads show.
#[derive(Default)]
struct Survey {
    callees: Vec<usize>,
    addresses_taken: Vec<RoutineId>,
    moves_pointers: bool,
    has_foreign_calls: bool,
}

impl CallGraph {
    pub fn new(program: &Program, in_parallel: bool) -> CallGraph {
        // One more node stands between the indirect calls and their targets.
        let hub = program.routines.len();
        let routines = program.routines.values().as_slice();
        let survey = |routine| Survey::new(program, routine, hub);
        let surveys: Vec<Survey> =
            if in_parallel { routines.par_iter().map(survey).collect() } else { routines.iter().map(survey).collect() };
        let mut traits = vec![Traits::default(); hub + 1];
        let mut edges = Vec::new();
        for (caller, survey) in surveys.iter().enumerate() {
            traits[caller].moves_pointers = survey.moves_pointers;
            edges.extend(survey.callees.iter().map(|&callee| (caller, callee)));
        }
        let taken_in_quads = surveys.iter().flat_map(|survey| survey.addresses_taken.iter().copied());
        for routine in taken_in_quads.chain(initial_routines(program)) {
            traits[routine.index()].is_address_taken = true;
            edges.push((hub, routine.index()));
        }
        let successors = Lists::new(hub + 1, edges.iter().copied());
        let mut component = 0;
        for_each_component(hub + 1, &successors, |members| {
            let mut reached = members.iter().flat_map(|member| successors.get(*member).iter().chain([member]));
            let moves_pointers = reached.any(|&node| traits[node].moves_pointers);
            let is_recursive = is_cycle(members, &successors);
            for &member in members {
                traits[member] = Traits { component, is_recursive, moves_pointers, ..traits[member] };
            }
            component += 1;
        });
        // A foreign variable may hold the address of foreign code.
        let has_foreign_calls =
            surveys.iter().any(|survey| survey.has_foreign_calls) || program.globals.values().any(Global::is_foreign);
        CallGraph { traits, has_foreign_calls }
    }

    /// Whether two activations of the routine may exist at once.
    pub fn is_recursive(&self, routine: RoutineId) -> bool {
        self.traits[routine.index()].is_recursive
    }

    pub fn share_a_cycle(&self, a: RoutineId, b: RoutineId) -> bool {
        self.traits[a.index()].component == self.traits[b.index()].component
    }

    pub fn is_address_taken(&self, routine: RoutineId) -> bool {
        self.traits[routine.index()].is_address_taken
    }

    /// Whether it, or anything it calls, may allocate, or load, store or overwrite a pointer in memory.
    pub fn moves_pointers(&self, routine: RoutineId) -> bool {
        self.traits[routine.index()].moves_pointers
    }

    /// Whether foreign code may call routines of the program, in any order.
    pub fn has_callbacks(&self) -> bool {
        self.has_foreign_calls && self.traits.iter().any(|traits| traits.is_address_taken)
    }
}

impl Survey {
    fn new(program: &Program, routine: &Routine, hub: usize) -> Survey {
        let mut survey = Survey::default();
        let mut addresses_taken = Vec::new();
        let mut note = |operand| {
            if let Operand::Routine(taken) = operand {
                addresses_taken.push(taken);
            }
        };
        for block in routine.order.iter().map(|&block| &routine.blocks[block]) {
            for quad in &block.quads {
                quad.op.for_each_operand(&mut note);
                survey.add(program, &quad.op, hub);
            }
            block.exit.for_each_operand(&mut note);
        }
        Survey { addresses_taken, ..survey }
    }

    fn add(&mut self, program: &Program, op: &Op, hub: usize) {
        match *op {
            Op::Load { ty, .. } | Op::Store { ty, .. } => self.moves_pointers |= ty == Type::Ptr,
            Op::Move { .. } | Op::Fill { .. } => self.moves_pointers = true,
            Op::Call { callee: Callee::Routine(callee), .. } => self.callees.push(callee.index()),
            Op::Call { callee: Callee::Indirect(_), .. } => self.callees.push(hub),
            Op::Call { callee: Callee::External(external), .. } => match program.externals[external].effects {
                Some(effects) => {
                    self.moves_pointers |= matches!(effects.returned, Returned::Fresh | Returned::FreshOr(_));
                }
                None => {
                    self.callees.push(hub);
                    (self.moves_pointers, self.has_foreign_calls) = (true, true);
                }
            },
            _ => {}
        }
    }
}

fn initial_routines(program: &Program) -> impl Iterator<Item = RoutineId> {
    let relocations = program.globals.values().flat_map(|global| match &global.initial {
        Initial::Bytes(_, relocations) => &relocations[..],
        Initial::Zero | Initial::Imported => &[],
    });
    relocations.filter_map(|laid| if let Operand::Routine(routine) = laid.target { Some(routine) } else { None })
}
